import type { Eigenpair } from './dense-eigen.js';
import type { Lanczos } from './lanczos.js';

/** The problem K·x = μ·B·x, as far as a search for its lowest eigenvalues has to know it. */
export interface Window {
  /** Below every eigenvalue that is looked for. K − shift·B is positive definite, and factored. */
  shift: number;
  /** Eigenvalues above this stand for none. */
  horizon: number;
  /** Eigenvalues that differ by less than this cannot be told apart by a count. */
  resolution: number;
  /** Factors K − μ·B, and gives the number of eigenvalues between the shift and μ. */
  countBelow(value: number): number;
}

export interface Spectrum {
  /** Ascending. The vectors are orthonormal under K − shift·B. */
  pairs: Eigenpair[];
  /** How many eigenvalues the count shows below the last of them that were not found. */
  missing: number;
}

/** A count is taken at least this share of an eigenvalue away from it. */
const MARGIN = 1e-4;

/** A value just below the last eigenvalue and those that cannot be told from it. */
function boundBelow(values: readonly number[], { shift, resolution }: Window): number {
  let bound = Infinity;
  for (const value of values.toReversed()) {
    const margin = MARGIN * (value - shift) + resolution;
    if (value + margin > bound || bound === Infinity) bound = value - margin;
  }
  return bound;
}

/** The lowest eigenpairs. Sylvester's law of inertia tells whether any were passed over, and those are then sought. */
export function* lowestEigenpairs(
  lanczos: Lanczos,
  window: Window,
  wanted: number,
): Generator<void, Spectrum> {
  const { shift, horizon } = window;
  const floor = 1 / (horizon - shift);
  const sorted = (): number[] => {
    lanczos.keep(wanted);
    return lanczos.values.map((theta) => shift + 1 / theta);
  };
  yield* lanczos.search(wanted, floor);
  let values = sorted();
  let missing = 0;
  while (values.length) {
    const bound = boundBelow(values, window);
    const known = values.filter((value) => value < bound).length;
    missing = bound > shift ? Math.max(window.countBelow(bound) - known, 0) : 0;
    if (!missing) break;
    yield void window.countBelow(shift);
    yield* lanczos.search(Math.min(missing, wanted), floor);
    values = sorted();
    if (values.filter((value) => value < bound).length === known) break;
  }
  return { pairs: values.map((value, k) => ({ value, vector: lanczos.vectors.column(k).slice() })), missing };
}
