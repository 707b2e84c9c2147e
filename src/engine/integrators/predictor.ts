import type { Heap, Reals } from '../linalg/heap.js';

const LEVELS = 6;

/**
 * Guesses the next of a sequence of vectors from its backward differences. Each difference is the error that a guess
 * from the lower ones would just have had, so the smallest one gives the order: high where the motion is smooth, low
 * where it rings.
 */
export class Predictor {
  private readonly table: Reals;
  private readonly weights: Reals;
  private readonly sizes: Reals;
  private readonly stride: number;
  private known = 0;
  private terms = 0;

  constructor(
    private readonly heap: Heap,
    private readonly sequence: Reals,
    private readonly count: number,
    weights: ArrayLike<number>,
  ) {
    const even = count + (count & 1);
    this.stride = 8 * even;
    this.table = heap.reals((LEVELS + 2) * even);
    this.weights = heap.reals(even);
    this.weights.array.set(weights);
    this.sizes = heap.reals(LEVELS + 1);
  }

  reset(): void {
    this.known = this.terms = 0;
  }

  /** Takes note of the sequence's present value. */
  record(): void {
    const { count, table, stride, sequence, weights } = this;
    const levels = Math.min(this.known++, this.terms + 1, LEVELS);
    this.known = levels + 1;
    this.heap.kernels.updateDifferences(
      count,
      levels,
      table.address,
      stride,
      sequence.address,
      weights.address,
      this.sizes.address,
    );
    const sizes = this.sizes.array;
    this.terms = 1;
    for (let level = 2; level <= levels; level++) if (sizes[level] < sizes[this.terms]) this.terms = level;
  }

  /** Writes the guess into the sequence, and tells whether there was anything to go by. */
  predict(): boolean {
    const { count, terms, table, stride, sequence } = this;
    if (terms) this.heap.kernels.extrapolate(count, terms, table.address, stride, sequence.address);
    return terms > 0;
  }
}
