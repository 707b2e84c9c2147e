import * as z from 'zod';
import { LIMITS } from '../limits.js';

import { bodyKeys, slenderContactKeys } from './common.js';
import { NOT_NEGATIVE, POSITIVE, formula, item, quantity, reference } from './fields.js';
import { cablePath } from './path.js';

const material = reference('material', 'The name of its material.');

const section = z.union([
  item('A round section.', {
    shape: z.literal('circle'),
    radius: quantity('m', 'Its radius.', POSITIVE),
    material,
  }),
  item('A rectangle. A cable bends across its height, with the same stiffness in every direction.', {
    shape: z.literal('rectangle'),
    width: quantity('m', 'Its width.', POSITIVE),
    height: quantity('m', 'Its height.', POSITIVE),
    material,
  }),
  item('A section given by its properties.', {
    massPerLength: quantity('kg/m', 'ρA.', POSITIVE),
    axialStiffness: quantity('N', 'EA.', POSITIVE),
    bendingStiffness: quantity('N·m²', 'EI.', NOT_NEGATIVE),
  }),
]);

/** What a cable's own force and moment laws may use, with units. */
export const LAW_VARIABLES = {
  strain: '',
  strainRate: '1/s',
  curvature: '1/m',
  curvatureRate: '1/m/s',
  referenceStrain: '',
  referenceCurvature: '1/m',
  axialStiffness: 'N',
  bendingStiffness: 'N·m²',
  axialDamping: 'N·s',
  bendingDamping: 'N·m²·s',
  s: 'm',
  t: 's',
};

export const cable = item('A cable or slender beam that stretches and bends, but has no twist (ANCF).', {
  type: z.literal('cable'),
  path: cablePath.meta({ description: 'Its centre line as drawn.' }),
  elements: quantity('', 'How many cubic elements it has.', {
    min: 1,
    max: LIMITS.elements,
    whole: true,
  }).default(16),
  section: section.meta({ description: 'Its cross-section.' }),
  strain: z.enum(['material', 'green', 'average']).default('material').meta({
    description: 'The measures of stretch and curvature: see [Cables](cables.md#strain-measures).',
  }),
  quadrature: z.enum(['full', 'reduced', 'lobatto']).default('full').meta({
    description: 'Points for stretch and for bending: 5 and 3, 4 and 2, or 3 (ends and middle) and 2.',
  }),
  axialDamping: quantity('N·s', 'Axial force per rate of strain.', NOT_NEGATIVE).default(0),
  bendingDamping: quantity('N·m²·s', 'Bending moment per rate of curvature.', NOT_NEGATIVE).default(0),
  referenceStrain: quantity('', 'The strain at which it carries no force. Negative pulls it taut.', {
    above: -1,
  }).default(0),
  referenceCurvature: quantity('1/m', 'Added to the curvature at which it carries no moment.').default(0),
  relaxedAsDrawn: quantity('', '1: free of stress as drawn. 0: free of stress when straight.', {
    min: 0,
    max: 1,
  }).default(1),
  axialForce: formula('N', 'Its own law, in place of the linear one.', LAW_VARIABLES).optional(),
  bendingMoment: formula('N·m', 'Its own law, in place of the linear one.', LAW_VARIABLES).optional(),
  ...slenderContactKeys,
  ...bodyKeys,
});

export type Cable = z.output<typeof cable>;

export type LawVariable = keyof typeof LAW_VARIABLES;
