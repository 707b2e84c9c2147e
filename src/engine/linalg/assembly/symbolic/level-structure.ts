import { Adjacency } from './adjacency';
import { Cut, cutCost, FAR, NEAR, SEPARATOR } from './cut';
import { Ints, nones, slice, zeros } from './ints';

const UNSEEN: i32 = -1;
const REMOVED: i32 = -2;

/** Breadth-first searches of a graph from which blocks are removed as they go. It describes the last search. */
export class LevelStructure {
  /** The distance of each block from the seeds; negative if it is unseen or removed. */
  private levels: Ints;
  /** The blocks in the order they were reached, and where each level starts among them. */
  private reached: Ints;
  private levelStarts: Ints;
  private depth: i32 = 0;
  /** Whether a block has a neighbour in the next level. */
  private leadsOn: Ints;
  private flags: Ints;

  constructor(private graph: Adjacency) {
    const count = graph.weights.length;
    this.levels = nones(count);
    this.reached = zeros(count);
    this.levelStarts = zeros(count + 1);
    this.leadsOn = zeros(count);
    this.flags = zeros(count);
  }

  remove(block: i32): void {
    this.levels[block] = REMOVED;
  }

  isUnseen(block: i32): bool {
    return this.levels[block] === UNSEEN;
  }

  /** Lets the next search reach these blocks again. */
  forget(blocks: Ints): void {
    const levels = this.levels;
    for (let i = 0; i < blocks.length; i++) if (levels[blocks[i]] >= 0) levels[blocks[i]] = UNSEEN;
  }

  /** Reaches the unseen blocks that the seeds are connected to, and returns their number. */
  search(seeds: Ints): i32 {
    let end = seeds.length;
    for (let i = 0; i < end; i++) {
      this.reached[i] = seeds[i];
      this.levels[seeds[i]] = 0;
    }
    for (this.depth = 0; this.levelStarts[this.depth] < end; this.depth++) {
      this.levelStarts[this.depth + 1] = end;
      end = this.advance(this.levelStarts[this.depth], end, this.depth + 1);
    }
    return end;
  }

  allReached(): Ints {
    return slice(this.reached, 0, this.levelStarts[this.depth]);
  }

  lastLevel(): Ints {
    return slice(this.reached, this.levelStarts[this.depth - 1], this.levelStarts[this.depth]);
  }

  farthestOf(blocks: Ints): Ints {
    const farthest = zeros(blocks.length);
    let level = 0;
    let count = 0;
    for (let i = 0; i < blocks.length; i++) level = max(level, this.levels[blocks[i]]);
    for (let i = 0; i < blocks.length; i++)
      if (this.levels[blocks[i]] === level) farthest[count++] = blocks[i];
    return slice(farthest, 0, count);
  }

  /** The one of these blocks with the fewest neighbours among them: an end or a corner. */
  cornerOf(blocks: Ints): i32 {
    const graph = this.graph;
    const flags = this.flags;
    let corner = blocks[0];
    let fewest = i32.MAX_VALUE;
    for (let i = 0; i < blocks.length; i++) flags[blocks[i]] = 1;
    for (let i = 0; i < blocks.length; i++) {
      const block = blocks[i];
      let count = 0;
      for (let at = graph.starts[block]; at < graph.starts[block + 1]; at++)
        count += flags[graph.neighbours[at]];
      if (count >= fewest) continue;
      fewest = count;
      corner = block;
    }
    for (let i = 0; i < blocks.length; i++) flags[blocks[i]] = 0;
    return corner;
  }

  /** Makes `cut` the cheapest level, if that is cheaper. Only a level's blocks that lead on are needed to separate. */
  improve(cut: Cut): bool {
    const reached = this.reached;
    const weights = this.graph.weights;
    let cost = cut.cost;
    let best = 0;
    let passed = 0;
    for (let level = 0; level < this.depth - 1; level++) {
      let separator = 0;
      let spared = 0;
      for (let i = this.levelStarts[level]; i < this.levelStarts[level + 1]; i++) {
        passed += cut.burdens[reached[i]];
        spared += cut.burdens[reached[i]] * this.leadsOn[reached[i]];
        separator += weights[reached[i]] * this.leadsOn[reached[i]];
      }
      const own = cutCost(separator, passed - spared, cut.burden - passed);
      if (own >= cost) continue;
      cost = own;
      best = level;
    }
    for (let i = 0; best && i < this.levelStarts[this.depth]; i++) {
      const level = this.levels[reached[i]];
      cut.move(
        reached[i],
        level > best ? FAR : level === best && this.leadsOn[reached[i]] ? SEPARATOR : NEAR,
      );
    }
    return best > 0;
  }

  /** Appends the level that follows the blocks reached from `from` up to `to`, and returns its end. */
  private advance(from: i32, to: i32, level: i32): i32 {
    const levels = this.levels;
    const reached = this.reached;
    const starts = this.graph.starts;
    const neighbours = this.graph.neighbours;
    let count = to;
    for (let i = from; i < to; i++) {
      const block = reached[i];
      let leads = 0;
      for (let at = starts[block], end = starts[block + 1]; at < end; at++) {
        const other = neighbours[at];
        if (levels[other] === UNSEEN) {
          levels[other] = level;
          reached[count++] = other;
        }
        leads |= i32(levels[other] === level);
      }
      this.leadsOn[block] = leads;
    }
    return count;
  }
}
