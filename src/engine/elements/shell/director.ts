import { addScaled, norm } from '../../../model/vector.js';
import { plus, times, type Scalar } from '../../kernel/scalar.js';
import { dot, type Vector } from '../../kernel/vector.js';
import { addCongruent, applied, multiplied, zeros, type Matrix } from '../../../model/dense.js';
import {
  CENTRE,
  CORNERS,
  bilinear,
  jacobianAt,
  modesOf,
  squareRule,
  type CellShape,
  type Natural,
  type ShellFormulation,
} from './cell.js';
import { strainMap, type Laminate } from './laminate.js';

// What the two shells with a director have in common. The nodes are four positions and then four directors, so
// r = a₀ + ξ·a₁ + η·a₂ + ξη·a₃ and d = d₀ + ξ·d₁ + η·d₂ + ξη·d₃. The vectors are a₁ to a₃, and d₀ to d₃.

export const FOUR_POINTS = squareRule(2);

export const directorVectors = (nodes: readonly Vector[]): Vector[] => [
  ...modesOf(nodes.slice(0, 4)).slice(1),
  ...modesOf(nodes.slice(4)),
];

/** The symmetric products 11, 22, 12, 13, 23 and 33 of two sets of three coefficients. The mixed ones are doubled. */
export function products(u: readonly Vector[], w: readonly Vector[]): Scalar[] {
  const mixed = (i: number, j: number): Scalar => plus(dot(u[i], w[j]), dot(u[j], w[i]));
  return [dot(u[0], w[0]), dot(u[1], w[1]), mixed(0, 1), mixed(0, 2), mixed(1, 2), dot(u[2], w[2])];
}

/** Those of Green's strain. */
export const halfProducts = (u: readonly Vector[]): Scalar[] =>
  products(u, u).map((product) => times(0.5, product));

/**
 * The assumed transverse shear of Dvorkin and Bathe, which is sampled in the middle of each edge:
 * γ_ξ = g₀ + η·g₁ and γ_η = g₂ + ξ·g₃.
 */
export const shearProducts = ([a1, a2, a3, d0, d1, d2]: readonly Vector[]): Scalar[] => [
  plus(dot(a1, d0), dot(a3, d2)),
  plus(dot(a3, d0), dot(a1, d2)),
  plus(dot(a2, d0), dot(a3, d1)),
  plus(dot(a3, d0), dot(a2, d1)),
];

/** In a triangle it is Whitney's field of the three edges, which favours no corner. */
export function shearAt({ isTriangle }: CellShape, [xi, eta]: Natural): Matrix {
  const s = (1 - eta) / 2;
  return [isTriangle ? [s * s, -s * s, 0, 2 * s * (s - 1)] : [1, eta, 0, 0], [0, 0, 1, xi]];
}

const STABILIZATION = 0.1;

/**
 * The share of its transverse shear stiffness that a cell keeps. A mesh of triangles has as many edges as unknowns of
 * bending, and would lock. Lyly, Stenberg and Vihinen's factor t²/(t² + αh²) frees it, and vanishes with refinement.
 */
export function shearShareOf({ isTriangle, spans: [a, b, c] }: CellShape, thickness: number): number {
  if (!isTriangle) return 1;
  const edges = [-1, 1].flatMap((side) => [addScaled(a, c, side), addScaled(b, c, side)]);
  const longest = 2 * Math.max(...edges.map(norm));
  return 1 / (1 + STABILIZATION * (longest / thickness) ** 2);
}

const NONE = [0, 0, 0, 0];

export function directorShell({
  thickness,
  inertia: [mass, first, second],
}: Laminate): Pick<ShellFormulation, 'masses' | 'interpolate' | 'strains'> {
  return {
    masses: (shape) =>
      FOUR_POINTS.reduce((sum, { at, weight }) => {
        const N = bilinear(at);
        return addCongruent(
          sum,
          [
            [...N, ...NONE],
            [...NONE, ...N],
          ],
          [
            [mass, first],
            [first, second],
          ],
          weight * jacobianAt(shape, at).area,
        );
      }, zeros(8)),
    interpolate(shape, at) {
      const natural = [
        CORNERS.map(([a, b]) => (a * (1 + b * at[1])) / 4),
        CORNERS.map(([a, b]) => (b * (1 + a * at[0])) / 4),
      ];
      return {
        position: bilinear(at),
        slopes: multiplied(jacobianAt(shape, at).inverse, natural),
        director: [...NONE, ...bilinear(at)],
      };
    },
    strains(shape, values) {
      const vectors = directorVectors(values);
      const [a, d] = [vectors.slice(0, 3), vectors.slice(4)];
      const { inverse } = jacobianAt(shape, CENTRE);
      const map = strainMap(inverse[0], inverse[1]);
      const shear = applied(shearAt(shape, CENTRE), shearProducts(vectors) as number[]);
      return [
        ...applied(map, halfProducts(a) as number[]),
        ...applied(map, products(a, d) as number[]),
        ...applied(inverse, shear).map((strain) => strain * shearShareOf(shape, thickness)),
      ];
    },
  };
}
