import { applied, inverseOf } from './dense.js';
import { edgeBetween } from './geometry/search.js';
import { normalCompliance, shearAndBulk, type Material } from './schema/materials.js';

export const MATERIAL_TESTS = ['uniaxial', 'equibiaxial', 'pure shear'] as const;
export type MaterialTest = (typeof MATERIAL_TESTS)[number];

type Rubber = Exclude<Material, { type: 'elastic' | 'orthotropic' }>;

/** Every rubber is a sum of Ogden's terms: μ and α. */
export function ogdenTermsOf(material: Rubber): number[][] {
  if (material.type === 'ogden') return material.mu.map((mu, i) => [mu, material.alpha[i]]);
  return material.type === 'neo-hooke'
    ? [[shearAndBulk(material)[0], 2]]
    : [
        [2 * material.c1, 2],
        [-2 * material.c2, -2],
      ];
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value);

/** λ·∂W/∂λ along each axis. That of an incompressible material lacks its pressure. */
function principalStresses(material: Material, stretches: number[]): number[] {
  const strains = stretches.map((stretch) => (stretch ** 2 - 1) / 2);
  if (material.type === 'orthotropic') {
    const normal = inverseOf(normalCompliance(material));
    return normal ? applied(normal, strains).map((stress, i) => stress * stretches[i] ** 2) : [NaN, NaN, NaN];
  }
  const [shear, given] = shearAndBulk(material);
  const bulk = given < Infinity ? given : 0;
  if (material.type === 'elastic')
    return strains.map(
      (strain, i) => (2 * shear * strain + (bulk - (2 * shear) / 3) * total(strains)) * stretches[i] ** 2,
    );
  const J = stretches.reduce((a, b) => a * b);
  const beta = 'bulkExponent' in material && material.bulkExponent;
  const parts = stretches.map((stretch) =>
    total(ogdenTermsOf(material).map(([mu, alpha]) => mu * (stretch / Math.cbrt(J)) ** alpha)),
  );
  return parts.map((part) => part - total(parts) / 3 + bulk * (beta ? (1 - J ** -beta) / beta : J * (J - 1)));
}

/** The nominal stress along axis 1 at each stretch, without heat or viscosity. NaN where the free sides would collapse. */
export function stressStretch(
  material: Material,
  test: MaterialTest,
  stretches: readonly number[],
): number[] {
  const isIncompressible = material.type !== 'orthotropic' && shearAndBulk(material)[1] === Infinity;
  /** The stretch at which a stress vanishes. */
  const freeing = (stress: (stretch: number) => number): number =>
    Math.exp(edgeBetween((log) => stress(Math.exp(log)) < 0, -7, 4));
  return stretches.map((first) => {
    const withThird = (second: number): number[] => [
      first,
      second,
      isIncompressible
        ? 1 / (first * second)
        : freeing((third) => principalStresses(material, [first, second, third])[2]),
    ];
    const pull = (second: number, axis: number): number => {
      const stresses = principalStresses(material, withThird(second));
      return stresses[axis] - stresses[2];
    };
    const second =
      test === 'pure shear'
        ? 1
        : test === 'equibiaxial'
          ? first
          : isIncompressible
            ? first ** -0.5
            : material.type === 'orthotropic'
              ? Math.sqrt(1 - material.poissonRatio[0] * (first ** 2 - 1))
              : freeing((side) => principalStresses(material, [first, side, side])[1]);
    return withThird(second)[2] > 1e-3 ? pull(second, 0) / first : NaN;
  });
}
