import { checkMemory } from './heap.js';

/** An undirected graph of blocks. The neighbours of block i are `neighbours[starts[i]]` up to `starts[i + 1]`. */
export interface Adjacency {
  starts: Int32Array;
  neighbours: Int32Array;
  /** The unknowns of each block, and at least 1. */
  weights: Int32Array;
}

/** Turns counts into running totals, and returns the last. */
export function runningTotals(counts: Int32Array): number {
  let total = 0;
  for (let i = 0; i < counts.length; i++) counts[i] = total += counts[i];
  return total;
}

/** Fills each list from its end, so that `ends` become the starts. */
function connect(clique: readonly number[], ends: Int32Array, neighbours: Int32Array): void {
  for (let a = 0; a < clique.length; a++) {
    let at = ends[clique[a]];
    for (let b = 0; b < clique.length; b++) if (a !== b) neighbours[--at] = clique[b];
    ends[clique[a]] = at;
  }
}

export function adjacencyOf(sizes: readonly number[], cliques: Iterable<readonly number[]>): Adjacency {
  const count = sizes.length;
  const all = Array.from(cliques);
  const starts = new Int32Array(count + 1);
  let entries = 0;
  for (let c = 0; c < all.length; c++) {
    const clique = all[c];
    for (let a = 0; a < clique.length; a++) starts[clique[a]] += clique.length - 1;
    entries += clique.length ** 2;
  }
  checkMemory(12 * entries);
  const neighbours = new Int32Array(runningTotals(starts));
  for (let c = 0; c < all.length; c++) connect(all[c], starts, neighbours);

  const seenBy = new Int32Array(count).fill(-1);
  const weights = new Int32Array(count);
  let kept = 0;
  function dropRepeats(block: number): void {
    const from = starts[block];
    starts[block] = kept;
    seenBy[block] = block;
    for (let at = from, end = starts[block + 1]; at < end; at++) {
      const other = neighbours[at];
      if (seenBy[other] !== block) neighbours[kept++] = other;
      seenBy[other] = block;
    }
  }
  for (let block = 0; block < count; block++) {
    dropRepeats(block);
    weights[block] = sizes[block] || 1;
  }
  starts[count] = kept;
  return { starts, neighbours: neighbours.subarray(0, kept), weights };
}

/** The same blocks, without the edges of those that are flagged. */
export function isolate({ starts, neighbours, weights }: Adjacency, flags: Uint8Array): Adjacency {
  const rest = { starts: new Int32Array(starts.length), neighbours: neighbours.slice(), weights };
  let kept = 0;
  for (let block = 0; block < weights.length; block++) {
    for (let at = starts[block]; !flags[block] && at < starts[block + 1]; at++) {
      if (!flags[neighbours[at]]) rest.neighbours[kept++] = neighbours[at];
    }
    rest.starts[block + 1] = kept;
  }
  return { ...rest, neighbours: rest.neighbours.subarray(0, kept) };
}
