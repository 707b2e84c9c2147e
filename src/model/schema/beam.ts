import * as z from 'zod';
import { LIMITS } from '../limits.js';
import { bodyKeys, damping, slenderContactKeys } from './common.js';
import { POSITIVE, direction, item, pair, quantity, reference, type Written } from './fields.js';
import { beamPath } from './path.js';

const material = reference('material', 'The name of its material.');
const size = (help: string): z.ZodType<number, Written> => quantity('m', help, POSITIVE);
const [width, height] = [size('Along the local y axis.'), size('Along the local z axis, which is `up`.')];

function oneOrTwo(
  unit: string,
  description: string,
): z.ZodType<number | readonly [number, number], Written | readonly [Written, Written]> {
  const one = quantity(unit, 'The same for both axes.', POSITIVE);
  return z.union([one, pair(one, 'For the local y axis, and for z.')]).meta({ description });
}

const section = z.union([
  item('A rectangle.', { shape: z.literal('rectangle'), width, height, material }),
  item('A round bar.', { shape: z.literal('circle'), radius: size('Its radius.'), material }),
  item('A round tube.', {
    shape: z.literal('tube'),
    radius: size('Its outer radius.'),
    thickness: size('Of its wall.'),
    material,
  }),
  item('An I section, free to warp.', {
    shape: z.literal('I'),
    width,
    height,
    flangeThickness: size('Of each flange.'),
    webThickness: size('Of the web.'),
    material,
  }),
  item('A section given by its properties, about its principal axes.', {
    massPerLength: quantity('kg/m', 'ρA.', POSITIVE),
    axialStiffness: quantity('N', 'EA.', POSITIVE),
    bendingStiffness: oneOrTwo('N·m²', 'EI: one value, or about y and about z.'),
    torsionalStiffness: quantity(
      'N·m²',
      'GJ. Left out: 0.77 of the smaller EI, as in a round bar.',
      POSITIVE,
    ).optional(),
    shearStiffness: oneOrTwo(
      'N',
      'κGA: one value, or along y and along z. Left out: rigid in shear.',
    ).optional(),
    rotaryInertia: oneOrTwo(
      'kg·m',
      'ρI about the centre of mass: one value, or about y and about z. Their sum resists spin. Left out: ρA·EI/EA.',
    ).optional(),
    massCenter: pair(quantity('m', ''), 'The centre of mass from the axis, along y and z.').default([0, 0]),
  }),
]);

export const beam = item('A beam that stretches, shears, bends and twists.', {
  type: z.literal('beam'),
  formulation: z.enum(['exact', 'ancf', 'ancf-continuum']).default('exact').meta({
    description:
      'Geometrically exact, fully parameterized ANCF, or that with a plain continuum law, which locks: see [Beams](beams.md).',
  }),
  path: beamPath.meta({
    description: 'Its centre line as drawn, free of stress. If its ends meet, it is a closed ring.',
  }),
  elements: quantity('', 'How many elements it has.', { min: 1, max: LIMITS.elements, whole: true }).default(
    24,
  ),
  section: section.meta({ description: 'Its cross-section.' }),
  up: direction(
    'The direction of the section’s height at the start of the path. Left out: z, or y for a path that starts along z; in a planar model, in the plane.',
  ).optional(),
  damping,
  ...slenderContactKeys,
  ...bodyKeys,
});

export type Beam = z.output<typeof beam>;
export type BeamSection = Beam['section'];
export type ShapedSection = Extract<BeamSection, { shape: string }>;
