import type { State, System, Unknowns } from '../system/system.js';
import { SaddleMatrix } from './saddle-matrix.js';

const PROBING = 1e-11;
/** A pivot this far below its constraint's compliance has nothing in it but ε. */
const EMPTY_PIVOT = 1e-8;

export interface Redundancy {
  /** The constraints of every item that takes part in it. */
  rows: number[];
  /** How many constraints could be left out. */
  count: number;
}

/**
 * Which constraints repeat each other at the present configuration.
 * Multiplying by ε·(ε + G·Gᵀ)⁻¹ keeps the part of a vector that Gᵀ maps to zero, and all but removes the rest. So what
 * survives of an arbitrary vector marks them. Masses play no part.
 */
export class RedundancyProbe {
  private readonly rows: number[];
  private readonly matrix: SaddleMatrix;
  private readonly vector: Unknowns;

  constructor(private readonly system: System) {
    this.rows = Array.from({ length: system.constraints.count }, (_, row) => row);
    this.matrix = new SaddleMatrix(system, this.rows, false);
    this.vector = system.vector();
  }

  /** `share` scales the prescribed motions: as drawn, they have none. */
  find({ q, time }: State, share = 0): Redundancy {
    const { system, rows, matrix, vector } = this;
    const { constraints, lengths } = system;
    constraints.prescribe(time, time, share);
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
    const involved = constraints.groups
      .filter(({ isOff }) => !isOff)
      .map(({ first, count }) => rows.slice(first, first + count))
      .filter((group) => group.some((row) => Math.abs(sample[row]) > 1e-6))
      .flat();
    const isSpare = (row: number): boolean =>
      !system.pattern.isRemoved(system.coordinateCount + row) &&
      Math.abs(matrix.sparse.pivot(system.coordinateCount + row)) < EMPTY_PIVOT * compliances[row];
    return { rows: involved, count: involved.filter(isSpare).length };
  }
}
