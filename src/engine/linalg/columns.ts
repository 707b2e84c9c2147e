import type { Heap, Reals } from './heap.js';

/** The rows that are taken at a time for several vectors, so that they stay in cache. */
const BAND = 512;

/** Long vectors side by side, with the products that an eigensolver needs of them. */
export class Columns {
  private readonly store: Reals;
  private readonly weights: Reals;
  private readonly band: Reals;
  private readonly pitch: number;

  constructor(
    private readonly heap: Heap,
    private readonly length: number,
    capacity: number,
  ) {
    this.pitch = length + (length & 1);
    this.store = heap.reals(this.pitch * capacity);
    this.weights = heap.reals(capacity);
    this.band = heap.reals(BAND * capacity);
  }

  /** A view, which the next allocation on the heap may make void. */
  column(k: number): Float64Array {
    return this.store.array.subarray(k * this.pitch, k * this.pitch + this.length);
  }

  /** Column k = factor·x */
  set(k: number, factor: number, x: Reals): void {
    this.heap.kernels.combine(this.length, this.addressOf(k), factor, x.address, 0, x.address);
  }

  /** The products of x with `count` columns from `first` on. */
  dots(count: number, x: Reals, first = 0): Float64Array {
    const { length, pitch, weights } = this;
    this.heap.kernels.dotColumns(length, count, this.addressOf(first), 8 * pitch, x.address, weights.address);
    return weights.array.slice(0, count);
  }

  /** x −= Σ weights[k]·column (first + k) */
  subtract(weights: Float64Array, x: Reals, first = 0): void {
    this.addRows(0, this.length, first, weights, -1, x.address);
  }

  /** As `dots` with the first columns, for several vectors in one pass over them. */
  dotsOfEach(count: number, xs: readonly Reals[]): Float64Array[] {
    const { length, pitch, store, weights } = this;
    const sums = xs.map(() => new Float64Array(count));
    for (let top = 0; top < length; top += BAND) {
      const rows = Math.min(BAND, length - top);
      for (let k = 0; k < xs.length; k++) {
        this.heap.kernels.dotColumns(
          rows,
          count,
          store.address + 8 * top,
          8 * pitch,
          xs[k].address + 8 * top,
          weights.address,
        );
        for (let j = 0; j < count; j++) sums[k][j] += weights.array[j];
      }
    }
    return sums;
  }

  /** As `subtract` of the first columns, likewise. */
  subtractFromEach(weights: readonly Float64Array[], xs: readonly Reals[]): void {
    for (let top = 0; top < this.length; top += BAND)
      for (let k = 0; k < xs.length; k++)
        this.addRows(top, Math.min(BAND, this.length - top), 0, weights[k], -1, xs[k].address + 8 * top);
  }

  /** Replaces the columns from `first` on by combinations of them, one for each list of weights. */
  recombine(first: number, combinations: readonly Float64Array[]): void {
    const { band, length } = this;
    for (let top = 0; top < length; top += BAND) {
      const rows = Math.min(BAND, length - top);
      band.array.fill(0, 0, BAND * combinations.length);
      combinations.forEach((weights, k) =>
        this.addRows(top, rows, first, weights, 1, band.address + 8 * BAND * k),
      );
      combinations.forEach((_, k) =>
        this.column(first + k).set(band.array.subarray(BAND * k, BAND * k + rows), top),
      );
    }
  }

  private addressOf(k: number): number {
    return this.store.address + 8 * k * this.pitch;
  }

  private addRows(
    top: number,
    rows: number,
    first: number,
    weights: Float64Array,
    factor: number,
    to: number,
  ): void {
    this.weights.array.set(weights);
    const from = this.addressOf(first) + 8 * top;
    this.heap.kernels.addColumns(
      rows,
      weights.length,
      from,
      8 * this.pitch,
      this.weights.address,
      factor,
      to,
    );
  }
}

/** x·y over the first n entries. */
export function dotOf(n: number, x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < n; j++) sum += x[j] * y[j];
  return sum;
}
