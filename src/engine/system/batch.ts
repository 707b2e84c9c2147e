import type { Path } from '../../model/problems.js';
import { instantiate, type Kernel } from '../kernel/compiler.js';
import { SHARED, type ElementKind, type Rule } from '../kernel/element.js';
import { kernelFor, type Output } from '../kernel/library.js';
import type { Heap, Reals } from '../linalg/heap.js';
import type { Memory } from './attendant.js';
import type { Blueprint, ElementInstance } from './blueprint.js';

/** What an instant reads of a system. */
interface Setting {
  heap: Heap;
  blueprint: Blueprint;
  bias: number;
  zero: Reals;
}

/** What the elements are evaluated at. The rule at a point reads only the end of the step. */
export class Instant {
  readonly shared: Reals;

  constructor(
    private readonly system: Setting,
    readonly start: Reals,
    readonly end: Reals,
    readonly velocity: Reals,
    /** Where Newton's last correction started from, and that correction: see `Element.linearized`. Left out: none. */
    readonly iterate = end,
    readonly correction = system.zero,
  ) {
    this.shared = system.heap.reals(SHARED.states + 2 * system.blueprint.signals.names.length);
  }

  /** `velocityGain` is the change of a velocity per change of its coordinate at the end. */
  setTimes(startTime: number, time: number, duration: number, velocityGain: number): void {
    const shared = this.shared.array;
    const { signals } = this.system.blueprint;
    shared[SHARED.startTime] = startTime;
    shared[SHARED.time] = time;
    shared[SHARED.duration] = duration;
    shared[SHARED.velocityGain] = velocityGain;
    shared[SHARED.bias] = this.system.bias;
    for (let i = 0; i < signals.names.length; i++) {
      shared[SHARED.states + 2 * i] = signals.valueAt(i, time);
      shared[SHARED.states + 2 * i + 1] = signals.valueAt(i, startTime);
    }
  }

  /** The time from `start` to `end`, for laws with a history. Until this is called it is 0. */
  setElapsed(elapsed: number, isHalfway = false): void {
    this.shared.array[SHARED.elapsed] = elapsed;
    this.shared.array[SHARED.isHalfway] = Number(isHalfway);
  }
}

/** A kernel with the addresses of its tables. */
export interface BoundKernel {
  kernel: Kernel;
  pairs: number;
  coordinates: number;
  parameters: number;
  targets: number;
}

/** Adds the outputs of all elements of some batches into an array. */
export class Evaluator {
  constructor(public parts: readonly BoundKernel[]) {}

  get isEmpty(): boolean {
    return this.parts.length === 0;
  }

  add({ shared, start, end, velocity, iterate, correction }: Instant, out: Pick<Reals, 'address'>): void {
    for (let i = 0; i < this.parts.length; i++) {
      const { kernel, pairs, coordinates, parameters, targets } = this.parts[i];
      kernel(
        pairs,
        coordinates,
        parameters,
        targets,
        shared.address,
        out.address,
        start.address,
        end.address,
        velocity.address,
        iterate.address,
        correction.address,
      );
    }
  }
}

/** Where an output goes, given the element's coordinates. */
export type Placement = (coordinates: readonly number[], row: number, column: number) => number;

/** Of each lane. */
const CACHED_OUTPUTS = 4000;

/** All elements of one kind, laid out in pairs for their kernels. */
export class Batch {
  private readonly pairs: number;
  private readonly coordinates: number[][];
  private readonly coordinateTable: number;
  /** One table for each pass. */
  private readonly parameters: Reals[];

  constructor(
    private readonly heap: Heap,
    private readonly dimension: 2 | 3,
    readonly kind: ElementKind,
    readonly instances: readonly ElementInstance[],
  ) {
    this.pairs = Math.ceil(instances.length / 2);
    this.coordinates = instances.map(({ nodes, scalars = [] }) => {
      const coordinates: number[] = [];
      for (const node of nodes) for (let axis = 0; axis < dimension; axis++) coordinates.push(node + axis);
      coordinates.push(...scalars);
      return coordinates;
    });
    this.coordinateTable = this.offsets(
      this.coordinates[0].map((_, row) => ({ row, column: 0 })),
      (coordinates, row) => coordinates[row],
    );
    const width = kind.parameters.length;
    const numbers = instances.map(({ parameters }) =>
      Array.isArray(parameters) ? parameters : kind.parameters.map((name) => parameters[name]),
    );
    this.parameters = Array.from({ length: kind.passes ?? 1 }, (_, pass) => {
      const table = heap.reals(2 * this.pairs * width);
      this.interleave(table.array, width, numbers, pass * width);
      return table;
    });
  }

  /**
   * Nothing if the output is zero for this kind. An odd element's idle partner writes to `spare`. A few elements go
   * through all their passes before the next few, so that what they write to stays in cache.
   */
  bind(rule: Rule, output: Output, place: Placement, spare: number): BoundKernel[] {
    const passes = this.bindPasses(rule, output, place, spare);
    if (passes.length < 2) return passes;
    const outputs = kernelFor(this.kind, this.dimension, rule, output).entries.length;
    const stride = Math.ceil(CACHED_OUTPUTS / outputs);
    return Array.from({ length: Math.ceil(this.pairs / stride) }, (_, i) => i * stride).flatMap((first) =>
      passes.map(({ kernel, coordinates, parameters, targets }) => ({
        kernel,
        pairs: Math.min(stride, this.pairs - first),
        coordinates: coordinates + 8 * first * this.coordinates[0].length,
        parameters: parameters + 16 * first * this.kind.parameters.length,
        targets: targets + 8 * first * outputs,
      })),
    );
  }

  private bindPasses(rule: Rule, output: Output, place: Placement, spare: number): BoundKernel[] {
    const { module, entries } = kernelFor(this.kind, this.dimension, rule, output);
    if (!module) return [];
    const kernel = instantiate(module, this.heap);
    const targets = this.offsets(entries, place, spare);
    const { pairs, coordinateTable: coordinates } = this;
    return this.parameters.map(({ address }) => ({
      kernel,
      pairs,
      coordinates,
      parameters: address,
      targets,
    }));
  }

  /** Adds to the parameters what a step changes them by. Its outputs are placed from the start of the memory. */
  bindAdvance(): BoundKernel[] {
    const width = this.kind.parameters.length;
    const elementOf = this.elementsByCoordinates();
    const spare = this.heap.reals(1).address / 8;
    return this.parameters.flatMap(({ address }, pass) => {
      const place: Placement = (coordinates, row) => {
        const element = elementOf.get(coordinates)!;
        return address / 8 + (element & ~1) * width + (element & 1) + 2 * row;
      };
      return this.bindPasses('step', 'advance', place, spare).slice(pass, pass + 1);
    });
  }

  /** Adds what each element observes, pass after pass, to an array from its instance's `observedAt` on. */
  bindObserved(spare: number): (at: Instant, out: Reals) => void {
    const elementOf = this.elementsByCoordinates();
    const place: Placement = (coordinates, row) =>
      this.instances[elementOf.get(coordinates)!].observedAt! + row;
    const passes = this.bindPasses('point', 'observed', place, spare).map((part) => new Evaluator([part]));
    return (at, { address }) =>
      passes.forEach((pass, i) => pass.add(at, { address: address + 8 * i * this.kind.observes! }));
  }

  /** Changes a parameter of every element. */
  set(name: string, value: number): void {
    const width = this.kind.parameters.length;
    const first = 2 * this.kind.parameters.indexOf(name);
    for (let pair = 0; pair < this.pairs; pair++)
      for (const { array } of this.parameters)
        array.fill(value, 2 * pair * width + first, 2 * pair * width + first + 2);
  }

  /** Of the element that was added with these very parameters, if it is in this batch. */
  memoryOf(parameters: ElementInstance['parameters']): Memory | undefined {
    const element = this.instances.findIndex((instance) => instance.parameters === parameters);
    if (element < 0) return undefined;
    const [[table], names] = [this.parameters, this.kind.parameters];
    const first = (element & ~1) * names.length + (element & 1);
    const slots = new Map(names.map((name, i) => [name, first + 2 * i]));
    return {
      get: (name) => table.array[slots.get(name)!],
      set: (name, value) => void (table.array[slots.get(name)!] = value),
    };
  }

  /** The item of the first element whose force is not a number. */
  findUndefined(at: Instant): Path | undefined {
    const count = this.instances.length;
    const sums = this.heap.reals(count + 1);
    const elementOf = this.elementsByCoordinates();
    new Evaluator(this.bind('point', 'force', (coordinates) => elementOf.get(coordinates)!, count)).add(
      at,
      sums,
    );
    return this.instances.find((_, i) => !Number.isFinite(sums.array[i]))?.item;
  }

  private elementsByCoordinates(): Map<readonly number[], number> {
    return new Map(this.coordinates.map((coordinates, i) => [coordinates, i]));
  }

  /** The address of a table of where each element's entries are, as byte offsets. */
  private offsets(
    entries: readonly { row: number; column: number }[],
    place: Placement,
    idle?: number,
  ): number {
    const width = entries.length;
    const table = this.heap.integers(2 * this.pairs * width);
    for (let element = 0; element < 2 * this.pairs; element++) {
      const first = (element & ~1) * width + (element & 1);
      const own = this.coordinates.at(element);
      for (let i = 0; i < width; i++) {
        const at = first + 2 * i;
        if (own) table[at] = 8 * place(own, entries[i].row, entries[i].column);
        else table[at] = idle === undefined ? table[at - 1] : 8 * idle;
      }
    }
    return table.byteOffset;
  }

  /** Lays out `width` of each element's numbers from `from` on. An odd element's idle partner repeats it. */
  private interleave(table: Float64Array, width: number, numbers: readonly number[][], from: number): void {
    for (let element = 0; element < 2 * this.pairs; element++) {
      const first = (element & ~1) * width + (element & 1);
      const own = numbers[Math.min(element, numbers.length - 1)];
      for (let i = 0; i < width; i++) table[first + 2 * i] = own[from + i];
    }
  }
}
