import * as z from 'zod';
import { bodyKeys, damping } from './common.js';
import { POSITIVE, formula, item, quantity, reference } from './fields.js';
import { volumeMesh } from './volume.js';

export const solid = item('A solid. On a mesh of two dimensions it is in plane strain.', {
  type: z.literal('solid'),
  formulation: z.enum(['displacement', 'mixed', 'enhanced']).default('displacement').meta({
    description:
      'Plain cells, cells with a constant pressure for rubber, or bricks with enhanced strains for bending: see [Solids](solids.md).',
  }),
  mesh: volumeMesh.meta({ description: 'Its cells as drawn, free of stress.' }),
  material: reference('material', 'The name of its material.'),
  thickness: quantity('m', 'Its depth along z, in plane strain.', POSITIVE).default(1),
  temperature: formula(
    'K',
    'At the start, if its material is `thermal`. Left out: the material’s reference temperature.',
    { x: 'm', y: 'm', z: 'm' },
  ).optional(),
  fixed: z
    .boolean()
    .default(false)
    .meta({ description: 'It does not move or deform, and only conducts heat.' }),
  damping,
  ...bodyKeys,
});

export type Solid = z.output<typeof solid>;
