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
  item('A pressure on a shell. It follows the surface as that moves.', {
    type: z.literal('pressure'),
    on: applied.on,
    at: place('The part that it acts on. Left out: all of it.').optional(),
    value: formula(
      'Pa',
      'Positive pushes on the side that the normal points to: the outside of a cylinder, cone or cap.',
    ),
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
