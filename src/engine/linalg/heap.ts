import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import { kernelModule, type Kernels } from './kernels.js';

/** An array that kernels reach by its address. Read `array` anew after any allocation, which may replace it. */
export interface Reals {
  readonly address: number;
  array: Float64Array;
}

const PAGE = 65_536;
/** Kernels work on pairs and tiles, and may read this far past the end of an array. */
const SLACK = 32;

const FIRST_ADDRESS = 64;
const EMPTY: Float64Array = new Float64Array(0);
const LARGEST_KEPT = 64e6;
let idle: Heap | undefined;
const keep = (heap: Heap): void => void (idle = heap);

/** The memory of one run. It only grows, and is freed as a whole with the run. */
export class Heap {
  readonly memory = new WebAssembly.Memory({ initial: 4 });

  private readonly instances = new WeakMap<WebAssembly.Module, WebAssembly.Exports>();
  readonly kernels = this.exportsOf(kernelModule(), {}) as unknown as Kernels;
  private views: { reals: Reals; length: number }[] = [];
  private top = FIRST_ADDRESS;

  /** The last one released, if any: code that the JavaScript engine has optimized for its kernels stays valid. */
  static acquire(): Heap {
    const heap = idle ?? new Heap();
    idle = undefined;
    new Uint8Array(heap.memory.buffer, 0, heap.top).fill(0);
    heap.top = FIRST_ADDRESS;
    return heap;
  }

  /** Hands the memory on to the next run. No array of it may be used afterwards. */
  release(): void {
    if (this.top > LARGEST_KEPT) return;
    this.views = [];
    keep(this);
  }

  /** The functions of a module, working on this memory. */
  exportsOf(module: WebAssembly.Module, imports: WebAssembly.Imports): WebAssembly.Exports {
    if (!this.instances.has(module)) {
      this.instances.set(
        module,
        new WebAssembly.Instance(module, { ...imports, env: { memory: this.memory } }).exports,
      );
    }
    return this.instances.get(module)!;
  }

  /** Zeros of the given length, or a copy of the given values. */
  reals(content: number | ArrayLike<number>): Reals {
    const length = typeof content === 'number' ? content : content.length;
    const reals = this.track({ address: this.allocate(8 * length), array: EMPTY }, length);
    if (typeof content !== 'number') reals.array.set(content);
    return reals;
  }

  /** Zeros, with a view of `count` of them from `first` on. */
  realsWithTail(length: number, first: number, count: number): Reals & { readonly tail: Reals } {
    const address = this.allocate(8 * length);
    return this.track(
      { address, array: EMPTY, tail: this.track({ address: address + 8 * first, array: EMPTY }, count) },
      length,
    );
  }

  /** Stores a table of integers, each times `factor`, and returns its address. 8 turns indices into offsets. */
  table(values: ArrayLike<number>, factor = 1): number {
    const table = this.integers(values.length);
    for (let i = 0; i < values.length; i++) table[i] = values[i] * factor;
    return table.byteOffset;
  }

  /** A table to be filled before anything else is allocated. Its address is its `byteOffset`. */
  integers(length: number): Int32Array {
    const address = this.allocate(4 * length);
    return new Int32Array(this.memory.buffer, address, length);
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

  private track<T extends Reals>(reals: T, length: number): T {
    reals.array = new Float64Array(this.memory.buffer, reals.address, length);
    this.views.push({ reals, length });
    return reals;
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
