import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import { loadKernels, type Kernels } from './kernels.js';

/** An array that kernels reach by its address. Read `array` anew after any allocation, which may replace it. */
export interface Reals {
  readonly address: number;
  array: Float64Array;
}

const PAGE = 65_536;
/** Kernels work on pairs and tiles, and may read this far past the end of an array. */
const SLACK = 32;

/** The memory of one run. It only grows, and is freed as a whole with the run. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 4 });
  readonly kernels: Kernels = loadKernels(this.memory);
  private readonly views: { reals: Reals; length: number }[] = [];
  private top = 64;

  /** Zeros of the given length, or a copy of the given values. */
  reals(content: number | ArrayLike<number>): Reals {
    const length = typeof content === 'number' ? content : content.length;
    const reals = this.view({ address: this.allocate(8 * length) }, 0, length);
    if (typeof content !== 'number') reals.array.set(content);
    return reals;
  }

  /** A part of an array, sharing its memory. */
  view(whole: { address: number }, first: number, length: number): Reals {
    const address = whole.address + 8 * first;
    const reals = { address, array: new Float64Array(this.memory.buffer, address, length) };
    this.views.push({ reals, length });
    return reals;
  }

  /** Stores a table of integers, each times `factor`, and returns its address. 8 turns indices into offsets. */
  table(values: ArrayLike<number>, factor = 1): number {
    const address = this.allocate(4 * values.length);
    const table = new Int32Array(this.memory.buffer, address, values.length);
    for (let i = 0; i < values.length; i++) table[i] = values[i] * factor;
    return address;
  }

  /** out = a·x + b·y, in the first n entries. */
  combine(n: number, out: Reals, a: number, x: Reals, b: number, y: Reals): void {
    this.kernels.combine(n, out.address, a, x.address, b, y.address);
  }

  /** out = a·x + b·y + c·z, in the first n entries. */
  combine3(n: number, out: Reals, a: number, x: Reals, b: number, y: Reals, c: number, z: Reals): void {
    this.kernels.combine3(n, out.address, a, x.address, b, y.address, c, z.address);
  }

  /** out = a·x, in the first n entries. */
  scale(n: number, out: Reals, a: number, x: Reals): void {
    this.combine(n, out, a, x, 0, x);
  }

  /** The largest |weight·x| of the first n entries; NaN if any is not finite. */
  largest(n: number, x: Reals, weights: Reals): number {
    return this.kernels.largest(n, x.address, weights.address);
  }

  private allocate(bytes: number): number {
    const address = this.top;
    this.top = Math.ceil((address + bytes + SLACK) / 16) * 16;
    checkMemory(this.top);
    const size = this.memory.buffer.byteLength;
    if (this.top > size) {
      const wanted = Math.min(Math.max(this.top, 4 * size), LIMITS.memoryBytes);
      this.memory.grow(Math.ceil((wanted - size) / PAGE));
      for (const { reals, length } of this.views) {
        reals.array = new Float64Array(this.memory.buffer, reals.address, length);
      }
    }
    return address;
  }
}

export function checkMemory(bytes: number): void {
  if (bytes <= LIMITS.memoryBytes) return;
  refuse(
    [],
    `The model needs more than the ${LIMITS.memoryBytes / 1e9} GB that the solver may use. ` +
      'Use fewer elements, or fewer joints on one body.',
  );
}
