import {
  apply,
  inverse,
  knot,
  minus,
  over,
  plus,
  product,
  sqrt,
  square,
  sum,
  times,
  type Scalar,
} from '../kernel/scalar.js';

/** A symmetric tensor: xx, yy, zz, xy, yz and xz. */
export type Symmetric = readonly Scalar[];
/** Green's strain in that order, with its last three entries doubled. So its partner in work is the stress itself. */
export type Strain = readonly Scalar[];

export const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [1, 2],
  [0, 2],
] as const;

export const traceOf = (a: Symmetric): Scalar => sum(a.slice(0, 3));

/** The inverse times the determinant. */
export const adjugateOf = ([xx, yy, zz, xy, yz, xz]: Symmetric): Symmetric => [
  minus(times(yy, zz), square(yz)),
  minus(times(xx, zz), square(xz)),
  minus(times(xx, yy), square(xy)),
  minus(times(yz, xz), times(xy, zz)),
  minus(times(xy, xz), times(yz, xx)),
  minus(times(xy, yz), times(xz, yy)),
];

export function determinantOf(a: Symmetric): Scalar {
  const adjugate = adjugateOf(a);
  return sum([0, 3, 5].map((i) => times(a[i], adjugate[i])));
}

export const contracted = (a: Symmetric, b: Symmetric): Scalar =>
  sum(a.map((entry, i) => product(i < 3 ? 1 : 2, entry, b[i])));

export const scaled = (a: Symmetric, factor: Scalar): Symmetric => a.map((entry) => times(entry, factor));

/** The tensor times a vector. */
export const mappedBy = ([xx, yy, zz, xy, yz, xz]: Symmetric, vector: readonly Scalar[]): Scalar[] =>
  [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ].map((row) => sum(row.map((entry, i) => times(entry, vector[i]))));

const doubled = (strain: Strain): Symmetric => PAIRS.map((_, i) => times(i < 3 ? 2 : 1, strain[i]));

export const plusIdentity = (a: Symmetric): Symmetric => a.map((entry, i) => plus(entry, Number(i < 3)));

/** C = FᵀF */
export const metricOf = (strain: Strain): Symmetric => plusIdentity(doubled(strain));

/** What rubber's energy depends on. Each is formed so that a small strain keeps its digits. */
export interface Invariants {
  /** J − 1 */
  swelling: Scalar;
  /** J^(−2/3), which takes the change of volume out of C. */
  shrink: Scalar;
  /** The first two invariants of what is left, each less 3. */
  first: Scalar;
  second: Scalar;
}

export function invariantsOf(strain: Strain): Invariants {
  const D = doubled(strain);
  const [e1, e2] = [traceOf(D), traceOf(adjugateOf(D))].map(knot);
  const growth = knot(sum([e1, e2, determinantOf(D)]));
  const root = apply('cbrt', plus(1, growth));
  const excess = over(growth, sum([square(root), root, 1]));
  const shrink = inverse(root);
  return {
    swelling: over(growth, plus(1, sqrt(plus(1, growth)))),
    shrink,
    first: times(minus(e1, times(3, excess)), shrink),
    second: times(minus(plus(times(2, e1), e2), product(3, excess, plus(2, excess))), square(shrink)),
  };
}
