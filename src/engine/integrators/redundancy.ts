import type { State, System } from '../system/system.js';
import { SaddleMatrix } from './saddle-matrix.js';

const PROBING = 1e-11;

/**
 * The constraints of every item that takes part in a redundancy at the present configuration.
 * Multiplying by ε·(ε + G·Gᵀ)⁻¹ keeps the part of a vector that Gᵀ maps to zero, and all but removes the rest. So what
 * survives of an arbitrary vector marks them. Masses play no part.
 */
export function findRedundantRows(system: System, { q, time }: State): number[] {
  const { constraints, lengths } = system;
  const rows = Array.from({ length: constraints.count }, (_, row) => row);
  const matrix = new SaddleMatrix(system, rows);
  const vector = system.vector();
  constraints.prescribe(time, time, 0);
  matrix.begin(0);
  matrix.addDiagonal(lengths.array.map((length) => length ** 2));
  matrix.factorize(
    { end: q, middle: q, multipliers: vector.tail },
    { share: 0, massGain: 0, softness: PROBING },
  );
  const { compliances } = matrix;
  const sample = compliances.map((_, row) => Math.sin(1 + row * row));
  for (let pass = 0; pass < 3; pass++) {
    vector.array.fill(0);
    vector.tail.array.set(sample.map((value, row) => PROBING * value * Math.sqrt(compliances[row])));
    matrix.solve(vector, vector);
    sample.set(vector.tail.array.map((value, row) => value * Math.sqrt(compliances[row])));
  }
  return constraints.groups
    .map(({ first, count }) => rows.slice(first, first + count))
    .filter((group) => group.some((row) => Math.abs(sample[row]) > 1e-6))
    .flat();
}
