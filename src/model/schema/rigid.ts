import * as z from 'zod';
import { AXES, ZERO } from '../vector.js';
import { bodyKeys } from './common.js';
import { NOT_NEGATIVE, POSITIVE, direction, item, quantity, reference, triple, vector } from './fields.js';
import { fileKeys } from './mesh-file.js';

const radius = quantity('m', 'Its radius.', POSITIVE);

const shape = z.discriminatedUnion('type', [
  item('A box.', { type: z.literal('box'), size: vector('m', 'Its edges along the body axes.', POSITIVE) }),
  item('A ball.', { type: z.literal('sphere'), radius }),
  item('A solid cylinder.', {
    type: z.literal('cylinder'),
    radius,
    length: quantity('m', 'Its length.', POSITIVE),
    axis: direction('Its axis, in body axes.').default(AXES[2]),
  }),
  item('A cylinder with round ends.', {
    type: z.literal('capsule'),
    radius,
    length: quantity('m', 'Between the centres of its ends.', POSITIVE),
    axis: direction('Its axis, in body axes.').default(AXES[2]),
  }),
  item('A half-space, for a fixed body.', {
    type: z.literal('plane'),
    normal: direction('The direction out of it, in body axes.'),
  }),
  item(
    'The outside of a mesh file, such as STL or OBJ, with the centre of its volume at `position`.',
    fileKeys,
  ),
]);

export const pointMass = item('A mass without extent or orientation.', {
  type: z.literal('mass'),
  position: vector('m', 'Where it is.'),
  mass: quantity('kg', 'Its mass.', POSITIVE),
  ...bodyKeys,
});

export const rigid = item('A rigid body. Give `mass` or `density`, and `shape` or `inertia`.', {
  type: z.literal('rigid'),
  position: vector('m', 'Its centre of mass.').default(ZERO),
  rotation: vector('rad', 'The rotation vector that turns the world axes into its body axes.').default(ZERO),
  shape: shape.optional().meta({ description: 'Its shape, about the centre of mass.' }),
  mass: quantity('kg', 'Its mass.', POSITIVE).optional(),
  density: quantity('kg/m³', 'Gives the mass from the shape.', POSITIVE).optional(),
  inertia: z
    .union([
      vector('kg·m²', 'Principal moments.', NOT_NEGATIVE),
      triple(vector('kg·m²', 'A row of the tensor.')),
    ])
    .optional()
    .meta({
      description:
        'Three principal moments or a 3×3 tensor, in body axes about the centre of mass. Left out, it comes from the shape.',
    }),
  material: reference('material', 'Gives Hertz’s stiffness of its contacts.').optional(),
  fixed: z.boolean().default(false).meta({ description: 'It is part of the ground, and needs no mass.' }),
  ...bodyKeys,
});

export type Shape = z.output<typeof shape>;
export type PointMass = z.output<typeof pointMass>;
export type Rigid = z.output<typeof rigid>;
