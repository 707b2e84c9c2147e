import * as z from 'zod';
import {
  NOT_NEGATIVE,
  between,
  formula,
  formulaVector,
  item,
  notes,
  quantity,
  reference,
  vector,
} from './fields.js';
import { place } from './place.js';

const applied = {
  on: reference('body', 'The body.'),
  at: place('Where it acts; over a region it is spread evenly. Left out: over the whole body.').optional(),
};

export const load = z.discriminatedUnion('type', [
  item('A force that keeps its direction in space.', {
    type: z.literal('force'),
    ...applied,
    vector: formulaVector('N', 'The total force.'),
    notes,
  }),
  item('A torque that keeps its direction in space.', {
    type: z.literal('torque'),
    ...applied,
    vector: formulaVector('N·m', 'The total torque.'),
    notes,
  }),
  item('A pressure on a shell or a solid. It follows the surface as that moves.', {
    type: z.literal('pressure'),
    on: applied.on,
    at: place('The part that it acts on. Left out: all of it.').optional(),
    value: formula(
      'Pa',
      'Positive pushes on a solid’s surface, or on the side of a shell that its normal points to: the outside of a cylinder, cone or cap.',
    ),
    notes,
  }),
  item('Holds a part of a solid at a temperature.', {
    type: z.literal('temperature'),
    on: applied.on,
    at: place('The part that it holds. Left out: all of its surface.').optional(),
    value: formula('K', 'The temperature.'),
    notes,
  }),
  item('Heat that flows in through the surface of a solid.', {
    type: z.literal('heat-flux'),
    on: applied.on,
    at: place('The part of the surface. Left out: all of it.').optional(),
    value: formula('W/m²', 'Per area as drawn. Negative draws heat out.'),
    notes,
  }),
  item('A spring and a damper between two points.', {
    type: z.literal('spring'),
    between,
    from: vector('m', 'The point on a.'),
    to: vector('m', 'The point on b.'),
    stiffness: quantity('N/m', 'Force per extension.', NOT_NEGATIVE).default(0),
    damping: quantity('N·s/m', 'Force per rate of extension.', NOT_NEGATIVE).default(0),
    restLength: quantity('m', 'Its length without force. Left out: as placed.', NOT_NEGATIVE).optional(),
    notes,
  }),
]);

export type Load = z.output<typeof load>;
