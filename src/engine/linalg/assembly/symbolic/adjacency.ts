import { accumulate, Ints, nones, zeros } from './ints';

/** An undirected graph of blocks. The neighbours of block i are `neighbours[starts[i]]` up to `starts[i + 1]`. */
export class Adjacency {
  constructor(
    public starts: Ints,
    public neighbours: Ints,
    /** The unknowns of each block, and at least 1. */
    public weights: Ints,
  ) {}

  /** Each counted from both its ends. */
  get edges(): i32 {
    return this.starts[this.weights.length];
  }

  degreeOf(block: i32): i32 {
    return this.starts[block + 1] - this.starts[block];
  }

  /** The same blocks, without repeated edges and without the edges of those that are flagged. */
  without(flags: Ints): Adjacency {
    const count = this.weights.length;
    const rest = new Adjacency(zeros(count + 1), zeros(this.edges), this.weights);
    const seenBy = nones(count);
    let kept = 0;
    for (let block = 0; block < count; block++) {
      seenBy[block] = block;
      for (let at = this.starts[block]; !flags[block] && at < this.starts[block + 1]; at++) {
        const other = this.neighbours[at];
        if (seenBy[other] !== block && !flags[other]) rest.neighbours[kept++] = other;
        seenBy[other] = block;
      }
      rest.starts[block + 1] = kept;
    }
    return rest;
  }
}

/** `cliques` holds the length of each clique, followed by its blocks. */
export function adjacencyOf(sizes: Ints, cliques: Ints): Adjacency {
  const count = sizes.length;
  const starts = zeros(count + 1);
  for (let at = 0; at < cliques.length; at += cliques[at] + 1) {
    for (let a = 1; a <= cliques[at]; a++) starts[cliques[at + a]] += cliques[at] - 1;
  }
  const neighbours = zeros(accumulate(starts));
  for (let at = 0; at < cliques.length; at += cliques[at] + 1) {
    const last = at + cliques[at];
    for (let a = at + 1; a <= last; a++) {
      let next = starts[cliques[a]];
      for (let b = at + 1; b <= last; b++) if (a !== b) neighbours[--next] = cliques[b];
      starts[cliques[a]] = next;
    }
  }
  const weights = zeros(count);
  for (let block = 0; block < count; block++) weights[block] = max(sizes[block], 1);
  return new Adjacency(starts, neighbours, weights).without(zeros(count));
}
