import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { AXES, ZERO } from '../vector.js';
import { NOT_NEGATIVE, POSITIVE, direction, formulaVector, item, pair, quantity, vector } from './fields.js';
import { placedFileKeys } from './mesh-file.js';

const count = quantity('', '', { min: 1, max: LIMITS.cells, whole: true });
const divisions = (help: string, usual: [number, number]): z.ZodDefault<ReturnType<typeof pair<number>>> =>
  pair(count, `How many cells it has ${help}.`).default(usual);

const center = vector('m', 'Its centre.').default(ZERO);
const radius = quantity('m', 'Its radius.', POSITIVE);
const normal = direction('Its normal.').default(AXES[2]);
const along = direction('Its first direction. Left out: as near to x as can be.').optional();

const tube = {
  from: vector('m', 'One end of its axis.'),
  to: vector('m', 'The other end.'),
  angle: quantity('rad', 'How far round it goes. Left out: all the way.', {
    above: 0,
    max: 6.2832,
  }).optional(),
  crown: direction('From the axis to the middle of its arc. Left out: as near to z as can be.').optional(),
  divisions: divisions('round it and along it', [32, 12]),
};

export const surfaceMesh = z.discriminatedUnion('type', [
  item('A flat rectangle.', {
    type: z.literal('plate'),
    center,
    size: pair(quantity('m', '', POSITIVE), 'Its edges: along its first direction, and across.'),
    normal,
    along,
    divisions: divisions('along its first direction and across', [16, 16]),
  }),
  item('A flat disc or ring.', {
    type: z.literal('disc'),
    center,
    radius,
    innerRadius: quantity('m', 'The radius of its hole.', NOT_NEGATIVE).default(0),
    normal,
    along,
    divisions: divisions('round it and along a radius', [32, 8]),
  }),
  item('A cylinder, or a panel of one. Its normal points outwards, and its first direction round it.', {
    type: z.literal('cylinder'),
    radius,
    ...tube,
  }),
  item('A cone, or a panel of one. Its normal points outwards, and its first direction round it.', {
    type: z.literal('cone'),
    radius: quantity('m', 'Its radius at `from`.', POSITIVE),
    endRadius: quantity('m', 'Its radius at `to`.', NOT_NEGATIVE).default(0),
    ...tube,
  }),
  item('A cap of a sphere. Its normal points outwards.', {
    type: z.literal('sphere-cap'),
    center: vector('m', 'The centre of the sphere.').default(ZERO),
    radius,
    axis: direction('From the centre to the pole.').default(AXES[2]),
    angle: quantity('rad', 'From the pole to the rim. Left out: a hemisphere.', {
      above: 0,
      max: 3.1416,
    }).optional(),
    holeAngle: quantity('rad', 'From the pole to the rim of a hole.', NOT_NEGATIVE).default(0),
    along,
    divisions: divisions('round it and from pole to rim', [32, 8]),
  }),
  item(
    'Any surface, by formulas. Its first direction is that of u, and its normal ∂/∂u × ∂/∂v. Nodes that coincide are merged, and a kink along a line of nodes is a fold.',
    {
      type: z.literal('mapped'),
      position: formulaVector('m', 'Its points, as u and v each go from 0 to 1.', { u: '', v: '' }),
      divisions: divisions('along u and along v', [16, 16]),
    },
  ),
  item('The triangles and quadrilaterals of a mesh file: see [Meshes](meshes.md).', {
    ...placedFileKeys,
    along: direction('Its first direction. Left out: as near to the file’s x as can be.').optional(),
    creaseAngle: quantity('rad', 'Cells that meet at a larger angle form a fold. Left out: 35°.', {
      min: 0,
      max: 1.5708,
    }).optional(),
  }),
]);

export type SurfaceMesh = z.output<typeof surfaceMesh>;
export type FileSurface = Extract<SurfaceMesh, { type: 'file' }>;
export type ShapedSurface = Exclude<SurfaceMesh, FileSurface>;
