import { Adjacency } from './adjacency';
import { Cut } from './cut';
import { Ints, zeros } from './ints';
import { LevelStructure } from './level-structure';

/** Parts of no more blocks are left to minimum degree. */
const LEAF_BLOCKS: i32 = 30;
/** Enough to narrow the three far faces of a cube down to one. */
const NARROWINGS: i32 = 3;
/** Separators that halve their parts never come near this. */
const MAX_DEPTH: i32 = 40;

/** After George and Liu, "An automatic nested dissection algorithm for irregular finite element problems". */
export class Dissection {
  /** 0 within the smallest parts, and for a separator one more than the highest in the parts that it separates. */
  stages: Ints;
  private structure: LevelStructure;
  private cut: Cut;
  private seed: Ints = zeros(1);

  constructor(private graph: Adjacency) {
    const count = graph.weights.length;
    this.stages = zeros(count);
    this.structure = new LevelStructure(graph);
    this.cut = new Cut(graph);
    const blocks = zeros(count);
    for (let block = 0; block < count; block++) {
      blocks[block] = block;
      // A block with one neighbour, such as a director's multiplier, separates nothing and would blur the levels.
      if (graph.degreeOf(block) < 2) this.structure.remove(block);
    }
    this.splitComponents(blocks, 0);
  }

  /** Returns the highest stage among them. */
  private splitComponents(blocks: Ints, depth: i32): i32 {
    const structure = this.structure;
    let highest = 0;
    structure.forget(blocks);
    for (let i = 0; i < blocks.length && depth < MAX_DEPTH; i++) {
      if (!structure.isUnseen(blocks[i]) || structure.search(this.only(blocks[i])) <= LEAF_BLOCKS) continue;
      highest = max(highest, this.split(structure.allReached(), depth));
    }
    return highest;
  }

  private split(part: Ints, depth: i32): i32 {
    this.cut.start(part);
    if (!this.cutAtLevel(part)) this.cut.refine();
    const separator = this.cut.separator();
    if (!separator.length) return 0;
    for (let i = 0; i < separator.length; i++) {
      this.structure.remove(separator[i]);
      this.cut.settle(separator[i]);
    }
    const stage = 1 + this.splitComponents(part, depth + 1);
    for (let i = 0; i < separator.length; i++) this.stages[separator[i]] = stage;
    return stage;
  }

  /**
   * In a mesh of quadrilaterals or bricks the levels of a search bend around a corner, while those from a whole side
   * are flat. So the far side is searched from as well, and narrowed in case it is several sides. Returns whether the
   * cut is flat, which is to say as large as that side.
   */
  private cutAtLevel(part: Ints): bool {
    const structure = this.structure;
    this.tryFrom(this.only(structure.cornerOf(structure.lastLevel())), part);
    let side = structure.lastLevel();
    for (let round = 0; round <= NARROWINGS; round++) {
      if (round) {
        this.tryFrom(this.only(structure.cornerOf(side)), part);
        side = structure.farthestOf(side);
      }
      const improved = this.tryFrom(side, part);
      if (this.weightOf(side) === this.cut.separatorWeight) return true;
      if (round && !improved) break;
    }
    return false;
  }

  private tryFrom(seeds: Ints, part: Ints): bool {
    this.structure.forget(part);
    this.structure.search(seeds);
    return this.structure.improve(this.cut);
  }

  private only(block: i32): Ints {
    this.seed[0] = block;
    return this.seed;
  }

  private weightOf(blocks: Ints): i32 {
    let weight = 0;
    for (let i = 0; i < blocks.length; i++) weight += this.graph.weights[blocks[i]];
    return weight;
  }
}
