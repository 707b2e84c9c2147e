import type { State, System } from '../system/system.js';
import { SaddleMatrix } from './saddle-matrix.js';

/** ε of a constraint that stands alone: just enough to survive a singular position. */
const INDEPENDENT = 1e-14;
/** ε of a redundant one: rounding is divided by it, and goes into forces that cancel each other. */
const REDUNDANT = 1e-8;
const PROBING = 1e-11;

/** Which constraints repeat others. */
export interface Redundancy {
  rows: number[];
  /** For `SaddleMatrix`. */
  softness: Float64Array;
}

/**
 * Multiplying by ε·(ε + G·Gᵀ)⁻¹ keeps the part of a vector that Gᵀ maps to zero, and all but removes the rest.
 * What survives of an arbitrary vector marks the constraints that take part in a redundancy. Masses play no part.
 */
function probe(system: System, { q }: State): number[] {
  const { constraints, lengths } = system;
  const matrix = new SaddleMatrix(system, new Float64Array(constraints.count).fill(PROBING));
  const vector = system.vector();
  matrix.begin(0);
  matrix.addDiagonal(lengths.array.map((length) => length ** 2));
  matrix.factorize({ end: q, middle: q, multipliers: vector.tail }, 0, 0);
  const { compliances } = matrix;
  const sample = compliances.map((_, row) => Math.sin(1 + row * row));
  for (let pass = 0; pass < 3; pass++) {
    vector.array.fill(0);
    vector.tail.array.set(sample.map((value, row) => PROBING * value * Math.sqrt(compliances[row])));
    matrix.solve(vector, vector);
    sample.set(vector.tail.array.map((value, row) => value * Math.sqrt(compliances[row])));
  }
  return [...sample.keys()].filter((row) => Math.abs(sample[row]) > 1e-6);
}

export function findRedundancy(system: System, state: State, hasLoops: boolean): Redundancy {
  system.constraints.prescribe(state.time, state.time, 0);
  const rows = hasLoops ? probe(system, state) : [];
  const softness = new Float64Array(system.constraints.count).fill(INDEPENDENT);
  for (const row of rows) softness[row] = REDUNDANT;
  return { rows, softness };
}
