import type { Adjacency } from './adjacency.js';

const UNSEEN = -1;
const REMOVED = -2;

/** One level of a search as a separator. */
export interface Cut {
  separator: Int32Array;
  /** All blocks of the levels up to and including the separator's. */
  near: Int32Array;
  cost: number;
}

/** Low for a light separator between two equal sides. */
export const cutCost = (separator: number, near: number, far: number): number => separator / (near * far);

/** Breadth-first searches of a graph from which blocks are removed as they go. Each describes the last search. */
export class LevelStructure {
  /** The distance of each block from the seeds; negative if it is unseen or removed. */
  readonly levels: Int32Array;
  /** The blocks in the order they were reached, and where each level starts among them. */
  private readonly reached: Int32Array;
  private readonly levelStarts: Int32Array;
  private depth = 0;
  /** Whether a block has a neighbour in the next level. */
  private readonly leadsOn: Uint8Array;
  private readonly flags: Uint8Array;

  constructor(private readonly graph: Adjacency) {
    const count = graph.weights.length;
    this.levels = new Int32Array(count).fill(UNSEEN);
    this.reached = new Int32Array(count);
    this.levelStarts = new Int32Array(count + 1);
    this.leadsOn = new Uint8Array(count);
    this.flags = new Uint8Array(count);
  }

  remove(block: number): void {
    this.levels[block] = REMOVED;
  }

  isUnseen(block: number): boolean {
    return this.levels[block] === UNSEEN;
  }

  /** Lets the next search reach these blocks again. */
  forget(blocks: Int32Array): void {
    const { levels } = this;
    for (let i = 0; i < blocks.length; i++) if (levels[blocks[i]] >= 0) levels[blocks[i]] = UNSEEN;
  }

  /** Returns the unseen blocks that the seeds are connected to, as a view that the next search overwrites. */
  search(seeds: ArrayLike<number>): Int32Array {
    const { levels, reached, levelStarts } = this;
    for (let i = 0; i < seeds.length; i++) levels[(reached[i] = seeds[i])] = 0;
    let end = seeds.length;
    for (this.depth = 0; levelStarts[this.depth] < end; this.depth++) {
      levelStarts[this.depth + 1] = end;
      end = this.advance(levelStarts[this.depth], end, this.depth + 1);
    }
    return reached.subarray(0, end);
  }

  lastLevel(): Int32Array {
    return this.reached.slice(this.levelStarts[this.depth - 1], this.levelStarts[this.depth]);
  }

  /** The one of these blocks with the fewest neighbours among them: an end or a corner. */
  cornerOf(blocks: Int32Array): number {
    const { starts, neighbours } = this.graph;
    const { flags } = this;
    let corner = blocks[0];
    let fewest = Infinity;
    for (let i = 0; i < blocks.length; i++) flags[blocks[i]] = 1;
    for (let i = 0; i < blocks.length; i++) {
      let count = 0;
      for (let at = starts[blocks[i]], end = starts[blocks[i] + 1]; at < end; at++)
        count += flags[neighbours[at]];
      if (count >= fewest) continue;
      fewest = count;
      corner = blocks[i];
    }
    for (let i = 0; i < blocks.length; i++) flags[blocks[i]] = 0;
    return corner;
  }

  /** The cheapest level, if it is cheaper than `rival`. Only its blocks that lead on are needed to separate. */
  bestCut(totalWeight: number, rival: Cut | undefined): Cut | undefined {
    const { reached, levelStarts, leadsOn } = this;
    const { weights } = this.graph;
    let cost = rival?.cost ?? Infinity;
    let best = 0;
    let passed = 0;
    for (let level = 0; level < this.depth - 1; level++) {
      let separator = 0;
      for (let i = levelStarts[level], end = levelStarts[level + 1]; i < end; i++) {
        passed += weights[reached[i]];
        if (leadsOn[reached[i]]) separator += weights[reached[i]];
      }
      const own = cutCost(separator, passed - separator, totalWeight - passed);
      if (!level || own >= cost) continue;
      cost = own;
      best = level;
    }
    if (!best) return rival;
    const near = reached.slice(0, levelStarts[best + 1]);
    return { separator: near.subarray(levelStarts[best]).filter((block) => leadsOn[block]), near, cost };
  }

  /** Appends the level that follows the blocks reached from `from` up to `to`, and returns its end. */
  private advance(from: number, to: number, level: number): number {
    const { levels, reached, leadsOn } = this;
    const { starts, neighbours } = this.graph;
    let count = to;
    for (let i = from; i < to; i++) {
      const block = reached[i];
      let leads = 0;
      for (let at = starts[block], end = starts[block + 1]; at < end; at++) {
        const found = levels[neighbours[at]];
        if (found === UNSEEN) levels[(reached[count++] = neighbours[at])] = level;
        else if (found !== level) continue;
        leads = 1;
      }
      leadsOn[block] = leads;
    }
    return count;
  }
}
