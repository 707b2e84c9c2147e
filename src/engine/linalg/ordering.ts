import { checkMemory } from './heap.js';
import { symbolicModule } from './kernels.js';

/** The unknowns of a matrix in consecutive blocks, each of which is treated as dense. */
export interface BlockGraph {
  sizes: readonly number[];
  /** Sets of blocks that are all coupled to each other. */
  cliques: Iterable<readonly number[]>;
  /** Blocks that go before all others. Each is in one clique only. */
  leading?: readonly number[];
  /** The blocks that must be eliminated before this one. It must be coupled to each. */
  waitsFor(block: number): readonly number[];
}

/** The structure of the factor: see `assembly/symbolic/layout.ts`. */
export interface Layout {
  positions: Int32Array;
  rows: Int32Array;
  supernodes: Int32Array;
}

/** The exports of `assembly/symbolic`. A list of integers is passed as its address. */
interface Symbolic {
  memory: WebAssembly.Memory;
  reset(): void;
  allocate(length: number): number;
  lengthOf(list: number): number;
  analyze(sizes: number, cliques: number, waits: number, leading: number): number;
}

/** The most that ordering takes for each pair of blocks in a clique. */
const BYTES_PER_PAIR = 32;
const LARGEST_KEPT = 16e6;

let idle: Symbolic | undefined;

function acquire(): Symbolic {
  const symbolic =
    idle ??
    (new WebAssembly.Instance(symbolicModule(), { host: { checkMemory } }).exports as unknown as Symbolic);
  idle = undefined;
  symbolic.reset();
  return symbolic;
}

function view(symbolic: Symbolic, list: number): Int32Array {
  return new Int32Array(symbolic.memory.buffer, list, symbolic.lengthOf(list));
}

function pass(symbolic: Symbolic, values: readonly number[]): number {
  const list = symbolic.allocate(values.length);
  view(symbolic, list).set(values);
  return list;
}

/** Each clique as its length and its blocks. */
function passCliques(symbolic: Symbolic, cliques: (readonly number[])[]): number {
  checkMemory(BYTES_PER_PAIR * cliques.reduce((pairs, { length }) => pairs + length * length, 0));
  const list = symbolic.allocate(cliques.reduce((total, { length }) => total + length + 1, 0));
  const entries = view(symbolic, list);
  let at = 0;
  cliques.forEach((clique) => {
    entries[at++] = clique.length;
    for (let i = 0; i < clique.length; i++) entries[at++] = clique[i];
  });
  return list;
}

/** Orders the blocks for little fill, and finds the structure of the factor. */
export function analyze(graph: BlockGraph): Layout {
  const waits: number[] = [];
  graph.sizes.forEach((_, block) => {
    const awaited = graph.waitsFor(block);
    for (let i = 0; i < awaited.length; i++) waits.push(block, awaited[i]);
  });
  const symbolic = acquire();
  const result = symbolic.analyze(
    pass(symbolic, graph.sizes),
    passCliques(symbolic, Array.from(graph.cliques)),
    pass(symbolic, waits),
    pass(symbolic, graph.leading ?? []),
  );
  if (!result) throw new Error('Blocks of the matrix wait for each other.');
  const [positions, rows, supernodes] = Array.from(view(symbolic, result), (list) =>
    view(symbolic, list).slice(),
  );
  if (symbolic.memory.buffer.byteLength <= LARGEST_KEPT) idle = symbolic;
  return { positions, rows, supernodes };
}
