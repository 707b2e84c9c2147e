import * as z from 'zod';
import { POSITIVE, item, notes, quantity, vector } from './fields.js';

const density = quantity('kg/m³', 'Mass per volume.', POSITIVE);

const elastic = item('A linear elastic material.', {
  type: z.literal('elastic'),
  density,
  youngsModulus: quantity('Pa', 'Stress over strain in simple tension.', POSITIVE),
  poissonRatio: quantity('', 'Sideways contraction over stretch. Cables do not use it.', {
    above: -1,
    max: 0.5,
  }).default(0.3),
  notes,
});

const orthotropic = item(
  'A material with fibres along its axis 1. In a shell, axis 3 is the normal; in a beam or cable, axis 1 is the tangent.',
  {
    type: z.literal('orthotropic'),
    density,
    youngsModulus: vector('Pa', 'Along its axes 1, 2 and 3.', POSITIVE),
    poissonRatio: vector('', 'ν₁₂, ν₁₃ and ν₂₃: νᵢⱼ is the contraction along j under tension along i.'),
    shearModulus: vector('Pa', 'G₁₂, G₁₃ and G₂₃.', POSITIVE),
    notes,
  },
);

export const material = z.discriminatedUnion('type', [elastic, orthotropic]);
export type Material = z.output<typeof material>;

export type Moduli = Omit<z.output<typeof orthotropic>, 'type' | 'notes'>;

/** Any material's constants along three axes. */
export function moduliOf(material: Material): Moduli {
  if (material.type === 'orthotropic') return material;
  const { density, youngsModulus: E, poissonRatio: nu } = material;
  const G = E / (2 * (1 + nu));
  return { density, youngsModulus: [E, E, E], poissonRatio: [nu, nu, nu], shearModulus: [G, G, G] };
}
