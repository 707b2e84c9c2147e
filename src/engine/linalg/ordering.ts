import { checkMemory } from './heap.js';

/** The unknowns of a matrix in consecutive blocks, each of which is treated as dense. */
export interface BlockGraph {
  sizes: readonly number[];
  /** Sets of blocks that are all coupled to each other. */
  cliques: Iterable<readonly number[]>;
  /** The blocks that must be eliminated before this one. */
  waitsFor(block: number): readonly number[];
}

export interface Elimination {
  /** The blocks in the order of their elimination. Each subtree of the elimination tree is consecutive. */
  order: number[];
  /** For each block, the later ones that its columns of the factor reach. */
  reach: number[][];
}

/** Buckets by degree. An entry is left behind when a degree changes, and skipped when it comes up. */
class DegreeQueue {
  private readonly buckets: number[][] = [];
  private lowest = 0;

  constructor(private readonly degrees: Int32Array) {}

  push(block: number): void {
    const degree = this.degrees[block];
    (this.buckets[degree] ??= []).push(block);
    this.lowest = Math.min(this.lowest, degree);
  }

  pop(): number {
    for (;;) {
      const block = this.buckets[this.lowest]?.pop();
      if (block === undefined) this.lowest++;
      else if (this.degrees[block] === this.lowest) return block;
    }
  }
}

function postorder(order: number[], reach: number[][]): number[] {
  const position = new Int32Array(order.length);
  order.forEach((block, i) => (position[block] = i));
  const children = order.map((): number[] => []);
  const pending: number[] = [];
  for (const block of order) {
    let parent = -1;
    for (const other of reach[block]) if (parent < 0 || position[other] < position[parent]) parent = other;
    (parent < 0 ? pending : children[parent]).push(block);
  }
  const reversed: number[] = [];
  for (let block = pending.pop(); block !== undefined; block = pending.pop()) {
    reversed.push(block);
    for (const child of children[block]) pending.push(child);
  }
  return reversed.reverse();
}

/** Minimum degree on the graph of blocks. A block that waits for another must be coupled to it. */
export function minimumDegree({ sizes, cliques, waitsFor }: BlockGraph): Elimination {
  const count = sizes.length;
  const neighbours = sizes.map(() => new Set<number>());
  const degrees = new Int32Array(count);
  function connect(clique: readonly number[]): void {
    checkMemory(40 * clique.length ** 2);
    for (const a of clique) {
      for (const b of clique) {
        if (a === b || neighbours[a].has(b)) continue;
        neighbours[a].add(b);
        degrees[a] += sizes[b];
      }
    }
  }
  for (const clique of cliques) connect(clique);

  const waiting = Int32Array.from(sizes, (_, block) => waitsFor(block).length);
  const queue = new DegreeQueue(degrees);
  for (let block = count - 1; block >= 0; block--) if (!waiting[block]) queue.push(block);

  const order: number[] = [];
  const reach: number[][] = new Array(count);
  let known = new Set<number>();
  while (order.length < count) {
    const block = queue.pop();
    const clique = [...neighbours[block]];
    order.push(block);
    reach[block] = clique;
    degrees[block] = -1;
    // Within a dense part of the factor, each clique lies in the one before it.
    if (!clique.every((other) => known.has(other))) connect(clique);
    known = neighbours[block];
    for (const other of clique) {
      neighbours[other].delete(block);
      degrees[other] -= sizes[block];
      if (waiting[other] && waitsFor(other).includes(block)) waiting[other]--;
      if (!waiting[other]) queue.push(other);
    }
  }
  return { order: postorder(order, reach), reach };
}
