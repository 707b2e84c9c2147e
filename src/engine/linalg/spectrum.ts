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
  /** The same in less time, where eigenvalues within `blur` of μ may be counted or not. */
  countRoughly?(value: number, blur: number): number;
}

export interface Spectrum {
  /** Ascending. The vectors are orthonormal under K − shift·B. */
  pairs: Eigenpair[];
  /** How many eigenvalues the count shows below the last of them that were not found. */
  missing: number;
}

/** A count is taken at least this share of an eigenvalue away from it. */
const MARGIN = 1e-4;

const marginAt = (value: number, { shift, resolution }: Window): number =>
  MARGIN * (value - shift) + resolution;

/** A value just below the last eigenvalue and those that cannot be told from it. */
function boundBelow(values: readonly number[], window: Window): number {
  let bound = Infinity;
  for (const value of values.toReversed()) {
    const margin = marginAt(value, window);
    if (value + margin > bound || bound === Infinity) bound = value - margin;
  }
  return bound;
}

/**
 * Whether a rough count finds just the known eigenvalues, in the widest gap after `values` and among those `following`.
 * Its blur stays within the gap, so it cannot overlook one that lies below.
 */
function isConfirmed(values: readonly number[], following: readonly number[], window: Window): boolean {
  const known = [...values, ...following];
  let widest = { count: 0, middle: 0, blur: 0 };
  for (let count = values.length; count && count < known.length; count++) {
    const [below, above] = [known[count - 1], known[count]];
    const margin = marginAt(above, window);
    if (above < below - margin) return false;
    const blur = (above - below) / 2 - margin;
    if (blur > widest.blur) widest = { count, middle: (below + above) / 2, blur };
  }
  return widest.count > 0 && window.countRoughly?.(widest.middle, widest.blur) === widest.count;
}

/** The lowest eigenpairs. Sylvester's law of inertia tells whether any were passed over, and those are then sought. */
export function* lowestEigenpairs(
  lanczos: Lanczos,
  window: Window,
  wanted: number,
): Generator<void, Spectrum> {
  const { shift, horizon } = window;
  const floor = 1 / (horizon - shift);
  const valueOf = (theta: number): number => shift + 1 / theta;
  const sorted = (): number[] => {
    lanczos.keep(wanted);
    return lanczos.values.map(valueOf);
  };
  yield* lanczos.search(wanted, floor);
  let values = sorted();
  let missing = 0;
  const isComplete = isConfirmed(values, lanczos.following.map(valueOf), window);
  while (values.length && !isComplete) {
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
