import type { Reals } from './heap.js';
import type { Part, Pattern } from './pattern.js';

/** Entries that are added to a matrix together, as the address of their slots and their values. */
export interface Entries {
  slots: number;
  values: Reals;
}

/** How many right-hand sides share one pass over the factors. */
export const BLOCK = 4;

/**
 * A sparse matrix that is factored in place by supernodes: L·D·Lᵀ where it is symmetric, else L·U on the same
 * pattern. The order is fixed beforehand, so the caller sees to it that no pivot vanishes.
 */
export class SparseMatrix {
  readonly values: Reals;
  /** For each unknown, the signed value that replaces a pivot of smaller size. */
  readonly pivotFloors: Reals;
  /** The bytes from an entry below the diagonal to its mirror image; 0 if symmetric. */
  readonly mirror: number;
  /** Of the last factorization. For a symmetric matrix it is the number of negative eigenvalues. */
  negativePivots = 0;
  private readonly work: Reals;

  constructor(readonly pattern: Pattern) {
    const { heap, symmetric, triangle, size, largestPanel } = pattern;
    this.values = heap.reals(symmetric ? triangle : 2 * triangle);
    this.pivotFloors = heap.reals(size);
    this.work = heap.reals(Math.max(BLOCK * size, largestPanel));
    this.mirror = symmetric ? 0 : 8 * triangle;
  }

  clear(): void {
    this.values.array.fill(0);
  }

  add({ slots, values }: Entries, factor: number): void {
    this.pattern.heap.kernels.addAt(values.array.length, this.values.address, slots, factor, values.address);
  }

  /**
   * Factors that only count the negative pivots of a symmetric matrix may be rough, which is faster. `slack` then holds
   * the error that each unknown's diagonal entry can bear, and is left with what was not used of it.
   */
  factorize(slack?: Reals, { records }: Part = this.pattern): void {
    const { heap, supernodes, tables, order } = this.pattern;
    this.negativePivots = heap.kernels.factorize(
      supernodes.length,
      records,
      tables,
      order,
      this.values.address,
      this.mirror,
      this.work.address,
      this.pivotFloors.address,
      slack?.address ?? 0,
    );
  }

  /** Of the last factorization. */
  pivot(unknown: number): number {
    return 1 / this.values.array[this.pattern.slot(unknown, unknown)];
  }

  /** `given` and `out` may be the same array. Only the unknowns of a part are solved for. */
  solve(given: Reals, out: Reals, { records }: Part = this.pattern): void {
    const { heap, supernodes, tables, order } = this.pattern;
    heap.kernels.substitute(
      supernodes.length,
      records,
      tables,
      order,
      this.values.address,
      this.mirror,
      this.work.address,
      given.address,
      out.address,
    );
  }

  /** Solves in place for up to `BLOCK` right-hand sides, in little more than the time of one if it is large and symmetric. */
  solveBlock(vectors: readonly Reals[]): void {
    if (this.mirror || vectors.length < 2) return vectors.forEach((vector) => this.solve(vector, vector));
    const { heap, supernodes, records, tables, order } = this.pattern;
    heap.kernels.substituteBlock(
      supernodes.length,
      records,
      tables,
      order,
      this.values.address,
      this.work.address,
      ...Array.from({ length: BLOCK }, (_, k) => (vectors[k] ?? vectors[0]).address),
    );
  }
}
