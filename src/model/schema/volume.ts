import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { AXES, ZERO } from '../vector.js';
import {
  NOT_NEGATIVE,
  POSITIVE,
  direction,
  formula,
  item,
  pair,
  quantity,
  triple,
  twoOrThree,
  vector,
} from './fields.js';
import { placedFileKeys } from './mesh-file.js';

const count = (help = ''): ReturnType<typeof quantity> =>
  quantity('', help, { min: 1, max: LIMITS.solidCells, whole: true });
const length = (help: string): ReturnType<typeof quantity> => quantity('m', help, POSITIVE);
const center = vector('m', 'Its centre.').default(ZERO);
const along = direction('Where its cells start round its axis. Left out: as near to x as can be.').optional();
const rotation = (about: string): z.ZodOptional<ReturnType<typeof vector>> =>
  vector('rad', `The rotation vector by which it is then turned about ${about}.`).optional();

const cells = {
  cell: z
    .enum(['hex', 'tet', 'quad', 'tri'])
    .optional()
    .meta({ description: 'The shape of its cells. Left out: `hex`, or `quad` in two dimensions.' }),
  order: quantity('', '1 for linear cells, and 2 for quadratic ones.', {
    min: 1,
    max: 2,
    whole: true,
  }).default(1),
};

const rod = {
  from: vector('m', 'One end of its axis.'),
  to: vector('m', 'The other end.'),
  radius: length('Its outer radius.'),
  along,
};
const round = (
  usual: [number, number, number],
  help: string,
): z.ZodDefault<ReturnType<typeof triple<number, number | string>>> =>
  triple(count())
    .meta({ description: `How many cells it has ${help}.` })
    .default(usual);

const bore = quantity('m', 'The radius of its bore.', NOT_NEGATIVE).default(0);
const sections = z
  .array(
    item('A round section, full or bored.', {
      length: length('Along the axis.'),
      radius: length('Its outer radius.'),
      innerRadius: bore,
    }),
  )
  .max(LIMITS.shaftSections);
const linkEnd = item('A round end, full or bored.', {
  radius: length('Its outer radius.'),
  innerRadius: bore,
  depth: length('Along the axis, if that is more than the shank’s.').optional(),
  sections: sections
    .optional()
    .meta({ description: 'What stands on the face that the axis points out of: a pin, or a bushing.' }),
});

const shapes = [
  item('A box along the world axes. With two entries each it is a rectangle in plane strain.', {
    type: z.literal('box'),
    min: twoOrThree(quantity('m', ''), 'One corner.'),
    max: twoOrThree(quantity('m', ''), 'The opposite corner.'),
    rotation: rotation('`min`'),
    divisions: twoOrThree(count(), 'How many cells it has along each axis.'),
    ...cells,
  }),
  item('A full cylinder.', {
    type: z.literal('cylinder'),
    ...rod,
    divisions: round([16, 4, 8], 'round it, along a radius and along its axis'),
    ...cells,
  }),
  item('A tube with a thick wall.', {
    type: z.literal('tube'),
    ...rod,
    innerRadius: length('The radius of its bore.'),
    divisions: round([24, 2, 8], 'round it, through its wall and along its axis'),
    ...cells,
  }),
  item('A ball, full or hollow.', {
    type: z.literal('ball'),
    center,
    radius: length('Its outer radius.'),
    innerRadius: quantity('m', 'The radius of its hollow.', NOT_NEGATIVE).default(0),
    rotation: rotation('its centre'),
    divisions: pair(count(), 'How many cells it has round it and along a radius.').default([16, 4]),
    ...cells,
  }),
  item('A ring with a round section, or an arc of one.', {
    type: z.literal('torus'),
    center,
    axis: direction('Its axis.').default(AXES[2]),
    along,
    radius: length('From its centre to the middle of its section.'),
    sectionRadius: length('The radius of its section.'),
    angle: quantity('rad', 'How far round it goes. Left out: all the way.', {
      above: 0,
      max: 6.2832,
    }).optional(),
    divisions: round([8, 2, 24], 'round its section, along a radius of that and round the ring'),
    ...cells,
  }),
  item('An L with one leg along x and one along y.', {
    type: z.literal('l-block'),
    corner: vector('m', 'Its outer corner, where x, y and z are least.').default(ZERO),
    size: vector('m', 'The lengths of both legs, and its depth along z.', POSITIVE),
    width: length('Of each leg.'),
    rotation: rotation('its corner'),
    divisions: count('How many cells it has across a leg.').default(3),
    ...cells,
  }),
  item('A stepped shaft. A short, wide section is a disc on it.', {
    type: z.literal('shaft'),
    from: rod.from,
    axis: direction('Where it runs from there.'),
    sections: sections.min(1).meta({ description: 'Its sections, one after the other.' }),
    along,
    divisions: round([16, 4, 16], 'round it, along its largest radius and along its whole length'),
    ...cells,
  }),
  item('A connecting rod or a lever: two round ends, and a shank of rectangular section between them.', {
    type: z.literal('link'),
    from: vector('m', 'The centre of one end.'),
    to: vector('m', 'The centre of the other.'),
    axis: direction('The axis of both ends. Only its part across the shank counts.').default(AXES[2]),
    width: length('Of the shank, across the axis.'),
    depth: length('Of the shank, along the axis.'),
    fromEnd: linkEnd.meta({ description: 'The end at `from`.' }),
    toEnd: linkEnd.meta({ description: 'The end at `to`.' }),
    divisions: round([12, 2, 2], 'along its shank, across that and through its depth. The ends follow suit'),
    ...cells,
  }),
  item('Any solid, by formulas. With two divisions it is in plane strain. Nodes that coincide are merged.', {
    type: z.literal('mapped'),
    position: twoOrThree(
      formula('m', '', { u: '', v: '', w: '' }),
      'Its points, as u, v and w each go from 0 to 1.',
    ),
    divisions: twoOrThree(count(), 'How many cells it has along u, v and w.'),
    ...cells,
  }),
] as const;

export const volumeMesh = z.discriminatedUnion('type', [
  ...shapes,
  item('The cells of the highest dimension in a mesh file: see [Meshes](meshes.md).', placedFileKeys),
]);

export type VolumeMesh = z.output<typeof volumeMesh>;
export type ShapedVolume = z.output<(typeof shapes)[number]>;
export type RoundSection = z.output<typeof sections>[number];
