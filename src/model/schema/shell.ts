import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { bodyKeys, damping } from './common.js';
import { POSITIVE, item, quantity, reference } from './fields.js';
import { surfaceMesh } from './mesh.js';

const layer = item('One ply of a laminate.', {
  material: reference('material', 'The name of its material.'),
  thickness: quantity('m', 'Its thickness.', POSITIVE),
  angle: quantity('rad', 'Of its fibres, from the mesh’s first direction about the normal.').default(0),
});

export const shell = item('A plate or a shell. Give `thickness` and `material`, or `layers`.', {
  type: z.literal('shell'),
  formulation: z.enum(['exact', 'ancf', 'ancf-plate']).default('exact').meta({
    description:
      'The geometrically exact shell, the laminated ANCF shell, or the thin ANCF plate: see [Shells](shells.md).',
  }),
  mesh: surfaceMesh.meta({ description: 'Its middle surface as drawn, free of stress.' }),
  thickness: quantity('m', 'Its thickness.', POSITIVE).optional(),
  material: reference('material', 'The name of its material.').optional(),
  layers: z
    .array(layer)
    .min(1, 'is empty. Give it a layer, or use "thickness" and "material".')
    .max(LIMITS.layers, `has more than ${LIMITS.layers} layers.`)
    .optional()
    .meta({ description: 'Its plies, from the back to the side that the normal points to.' }),
  damping,
  ...bodyKeys,
});

export type Shell = z.output<typeof shell>;
export type Layer = z.output<typeof layer>;

/** Of a shell that `resolveModel` has accepted. */
export const layersOf = ({ layers, material, thickness }: Shell): Layer[] =>
  layers ?? [{ material: material!, thickness: thickness!, angle: 0 }];
