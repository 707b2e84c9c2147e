import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { AXES } from '../vector.js';
import { direction, item, quantity, vector } from './fields.js';

const line = item('A straight line.', {
  type: z.literal('line'),
  from: vector('m', 'Its start.'),
  to: vector('m', 'Its end.'),
});

const arc = item('A circular arc.', {
  type: z.literal('arc'),
  center: vector('m', 'Its centre.'),
  from: vector('m', 'Its start.'),
  axis: direction('The axis it turns about, by the right-hand rule.').default(AXES[2]),
  angle: quantity('rad', 'How far it turns.'),
});

const points = z
  .array(vector('m', ''))
  .min(2, 'needs at least two points.')
  .max(LIMITS.pathPoints, `has more than ${LIMITS.pathPoints} points.`)
  .meta({ description: 'The points it passes through, in order.' });

export const cablePath = z.discriminatedUnion('type', [line, arc]);

export const beamPath = z.discriminatedUnion('type', [
  line,
  arc,
  item('Straight legs with rigid corners.', { type: z.literal('polyline'), points }),
  item('A smooth curve: a natural cubic spline.', { type: z.literal('spline'), points }),
]);

export type CentreLine = z.output<typeof beamPath>;
