import type { Polynomial } from './polynomial.js';

/**
 * The part of some constraints that is no polynomial, since it moves from one element to the next. It stands in them as
 * its expansion to second degree, whose coefficients are written anew for each configuration.
 */
export interface Shifting {
  /** Of each constraint, as drawn. They include those that are zero for now. In a product, j is the place. */
  monomials: readonly Polynomial[];
  /** The coordinates that it can depend on at one time. Only those are coupled in the matrix. */
  patches: readonly (readonly number[])[];
  patchAt(q: ArrayLike<number>): number;
  /**
   * Writes the coefficients of each constraint from its place in `firsts` on. Given the `end` of a step whose middle is q,
   * their gradient at q is a discrete one: times the step, it is the change of the constraint.
   */
  expand(out: Float64Array, firsts: readonly number[], q: ArrayLike<number>, end?: ArrayLike<number>): void;
}
