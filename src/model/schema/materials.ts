import * as z from 'zod';
import { NOT_NEGATIVE, POSITIVE, item, notes, quantity, vector } from './fields.js';

const density = quantity('kg/m³', 'Mass per volume.', POSITIVE);

const thermal = item('Gives solids of this material a temperature: see [Heat](heat.md).', {
  heatCapacity: quantity('J/(kg·K)', 'Heat per mass and degree, at constant strain.', POSITIVE),
  conductivity: quantity('W/(m·K)', 'Heat flux per gradient of temperature.', NOT_NEGATIVE),
  expansion: quantity('1/K', 'Linear expansion per degree.').default(0),
  referenceTemperature: quantity('K', 'At which it is free of stress as drawn.', POSITIVE).default(293.15),
  entropic: z.boolean().default(false).meta({
    description:
      'Its stiffness is in proportion to its temperature, as rubber’s is. So it warms when stretched.',
  }),
  softening: quantity('1/K', 'The share of its conductivity that it loses per degree.').default(0),
  expansionExponent: quantity('', 'γ: the pressure of heat goes with the volume ratio to the power γ − 1.', {
    above: 0,
    max: 20,
  }).default(1),
});

const branch = item('A spring and a dashpot in series, beside the elastic law.', {
  shearModulus: quantity('Pa', 'What it adds to the shear modulus until it relaxes.', POSITIVE),
  relaxationTime: quantity('s', 'In which its stress falls to 1/e at a fixed small strain.', POSITIVE),
});

/** The keys that only solids use. */
const ofSolids = {
  viscoelastic: z
    .array(branch)
    .max(8, 'has more than 8 branches.')
    .optional()
    .meta({ description: 'For solids: the branches of Hauret’s viscoelastic model.' }),
  thermal: thermal.optional(),
  notes,
};

const isotropic = {
  density,
  youngsModulus: quantity('Pa', 'Stress over strain in simple tension.', POSITIVE),
  poissonRatio: quantity(
    '',
    'Sideways contraction over stretch; 0.5 is incompressible. Cables do not use it.',
    { above: -1, max: 0.5 },
  ).default(0.3),
};

const bulk = {
  bulkModulus: quantity('Pa', 'Pressure per loss of volume. Left out: incompressible.', POSITIVE).optional(),
  bulkExponent: quantity('', 'β of Ogden’s volume energy κ(β ln J + J^−β − 1)/β². Left out: κ(J − 1)²/2.', {
    above: 0,
    max: 20,
  }).optional(),
};

const terms = (unit: string, help: string, limit = {}): z.ZodArray<ReturnType<typeof quantity>> =>
  z
    .array(quantity(unit, '', limit))
    .min(1, 'is empty. Give it a term.')
    .max(6, 'has more than 6 terms.')
    .meta({ description: help });

const elastic = item('A linear elastic material. In a solid it is St Venant and Kirchhoff’s.', {
  type: z.literal('elastic'),
  ...isotropic,
  ...ofSolids,
});

const neoHooke = item('The simplest rubber.', { type: z.literal('neo-hooke'), ...isotropic, ...ofSolids });

const mooneyRivlin = item('Rubber with W = c1 (I₁ − 3) + c2 (I₂ − 3).', {
  type: z.literal('mooney-rivlin'),
  density,
  c1: quantity('Pa', 'The shear modulus is 2 (c1 + c2).'),
  c2: quantity('Pa', 'With 0 it is neo-Hookean.').default(0),
  ...bulk,
  ...ofSolids,
});

const ogden = item('Rubber with W = Σ μ/α (λ₁^α + λ₂^α + λ₃^α − 3).', {
  type: z.literal('ogden'),
  density,
  mu: terms('Pa', 'μ of each term. The shear modulus is Σ μα/2.'),
  alpha: terms('', 'α of each term.', { min: -30, max: 30 }),
  ...bulk,
  ...ofSolids,
});

const orthotropic = item(
  'A material with fibres along its axis 1. In a shell, axis 3 is the normal; in a beam or cable, axis 1 is the tangent; in a solid they are x, y and z.',
  {
    type: z.literal('orthotropic'),
    density,
    youngsModulus: vector('Pa', 'Along its axes 1, 2 and 3.', POSITIVE),
    poissonRatio: vector('', 'ν₁₂, ν₁₃ and ν₂₃: νᵢⱼ is the contraction along j under tension along i.'),
    shearModulus: vector('Pa', 'G₁₂, G₁₃ and G₂₃.', POSITIVE),
    ...ofSolids,
  },
);

export const material = z.discriminatedUnion('type', [elastic, orthotropic, neoHooke, mooneyRivlin, ogden]);
export type Material = z.output<typeof material>;
export type Thermal = z.output<typeof thermal>;

export type Moduli = Pick<
  z.output<typeof orthotropic>,
  'density' | 'youngsModulus' | 'poissonRatio' | 'shearModulus'
>;

/** At small strain. The bulk modulus of an incompressible material is Infinity. */
export function shearAndBulk(material: Exclude<Material, { type: 'orthotropic' }>): [number, number] {
  if ('youngsModulus' in material) {
    const { youngsModulus: E, poissonRatio: nu } = material;
    return [E / (2 * (1 + nu)), E / (3 * (1 - 2 * nu))];
  }
  const shear =
    material.type === 'ogden'
      ? material.mu.reduce((sum, mu, i) => sum + (mu * material.alpha[i]) / 2, 0)
      : 2 * (material.c1 + material.c2);
  return [shear, material.bulkModulus ?? Infinity];
}

/** Any material's constants along three axes, at small strain. */
export function moduliOf(material: Material): Moduli {
  if (material.type === 'orthotropic') return material;
  const [G, K] = shearAndBulk(material);
  const nu = 'poissonRatio' in material ? material.poissonRatio : (3 - (2 * G) / K) / (6 + (2 * G) / K);
  const E = 'youngsModulus' in material ? material.youngsModulus : 2 * G * (1 + nu);
  return {
    density: material.density,
    youngsModulus: [E, E, E],
    poissonRatio: [nu, nu, nu],
    shearModulus: [G, G, G],
  };
}

/** The strains along a material's three axes per stress along them. */
export function normalCompliance({
  youngsModulus: [E1, E2, E3],
  poissonRatio: [v12, v13, v23],
}: Moduli): number[][] {
  return [
    [1 / E1, -v12 / E1, -v13 / E1],
    [-v12 / E1, 1 / E2, -v23 / E2],
    [-v13 / E1, -v23 / E2, 1 / E3],
  ];
}
