import { minus, times, type Scalar } from '../../kernel/scalar.js';
import { combination, dot, scale, subtract, type Vector } from '../../kernel/vector.js';
import { addCongruent, diagonalMatrix, mixed, zeros, type Matrix } from '../../../model/dense.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import { slopeWeights } from '../hermite.js';
import { endVectors, outlineOf, type BeamFormulation } from './formulation.js';
import type { Sides } from './mesh.js';
import type { Fibre } from './section.js';

const POINTS = gauss(5);
const COUNT = 15;

/** With r_x = a + y·p + z·s, r_y = b and r_z = c, Green's strain is a polynomial in y and z with these coefficients. */
function coefficients([a, b, c, p, s]: readonly Vector[]): Scalar[] {
  const half = (vector: Vector): Scalar => times(0.5, dot(vector, vector));
  return [
    ...[half(a), dot(a, p), dot(a, s), half(p), dot(p, s), half(s)],
    ...[b, c].flatMap((side) => [a, p, s].map((part) => dot(part, side))),
    ...[half(b), half(c), dot(b, c)],
  ];
}

/** Exx, Eyy, Ezz, γxy, γxz and γyz of a fibre, per coefficient. */
function strainsOf({ y, z }: Fibre): Matrix {
  const placed = (first: number, values: number[]): number[] =>
    Array.from({ length: COUNT }, (_, i) => values[i - first] ?? 0);
  return [
    placed(0, [1, y, z, y * y, y * z, z * z]),
    placed(12, [1]),
    placed(13, [1]),
    placed(6, [1, y, z]),
    placed(9, [1, y, z]),
    placed(14, [1]),
  ];
}

/**
 * The fully parameterized ANCF beam as a plain continuum of St Venant-Kirchhoff material. Its sections cannot bulge as
 * the Poisson effect in bending asks, nor warp, so it is too stiff however fine its mesh.
 */
export function continuumBeam(
  fibres: readonly Fibre[],
  normalStiffness: Matrix,
  shearModuli: readonly number[],
  planar: boolean,
  sides: Sides,
): BeamFormulation {
  const C = diagonalMatrix([0, 0, 0, ...shearModuli]);
  normalStiffness.forEach((row, i) => C[i].splice(0, 3, ...row));
  const perLength = fibres.reduce(
    (D, fibre) => addCongruent(D, strainsOf(fibre), C, fibre.area),
    zeros(COUNT),
  );
  return {
    kinematics: {
      ...outlineOf('continuum', planar, sides),
      passes: POINTS.length,
      numberCount: 5,
      blocks: [COUNT],
      vectors(nodes, [perLength, x, ...weights]) {
        const [chord, tA, yA, zA, tB, yB, zB] = endVectors(nodes, perLength, sides);
        // A constant side, as ẑ is in the plane, stays a constant.
        const between = (a: Vector, b: Vector): Vector => combination([a, subtract(a, b)], [1, minus(0, x)]);
        const slope = (a: Vector, b: Vector): Vector => scale(subtract(b, a), perLength);
        return [
          combination([chord, tA, tB], weights),
          between(yA, yB),
          between(zA, zB),
          slope(yA, yB),
          slope(zA, zB),
        ];
      },
      strains: coefficients,
    },
    passes: (l) =>
      POINTS.map(({ place, weight }) => ({
        numbers: [1 / l, place, ...slopeWeights(place)],
        stiffness: perLength.map((row) => row.map((entry) => entry * weight * l)),
      })),
    resultants(stresses, l) {
      const s = mixed(
        POINTS.map(() => 1 / l),
        stresses,
      );
      return [s[0], s[6], s[9], s[10] - s[8], s[2], -s[1]];
    },
    deformation(strains) {
      const e = mixed(
        POINTS.map(({ weight }) => weight),
        strains,
      );
      return [e[0], (e[10] - e[8]) / 2, e[2], -e[1]];
    },
  };
}
