import type { Adjacency } from './adjacency.js';
import { LevelStructure, type Cut } from './level-structure.js';

/** Parts of no more blocks are left to minimum degree. */
const LEAF_BLOCKS = 30;
/** Enough to narrow the three far faces of a cube down to one. */
const NARROWINGS = 3;
/** Separators that halve their parts never come near this. */
const MAX_DEPTH = 40;

/**
 * A level of a search from a corner, after George and Liu, "An automatic nested dissection algorithm for irregular
 * finite element problems". In a mesh of quadrilaterals or bricks such levels bend around the corner, while those from
 * a whole side are flat. So the far side is searched from as well, and narrowed in case it is several sides.
 */
function findCut(structure: LevelStructure, part: Int32Array, weight: number): Cut | undefined {
  let best: Cut | undefined;
  function tryFrom(seeds: ArrayLike<number>): void {
    structure.forget(part);
    structure.search(seeds);
    best = structure.bestCut(weight, best);
  }
  tryFrom([structure.cornerOf(structure.lastLevel())]);
  let side = structure.lastLevel();
  for (let round = 0; ; round++) {
    const before = best;
    tryFrom(side);
    const isFlat = side.length === best?.separator.length;
    if (isFlat || round === NARROWINGS || (round && best === before)) return best;
    tryFrom([structure.cornerOf(side)]);
    const { levels } = structure;
    const farthest = side.reduce((most, block) => Math.max(most, levels[block]), 0);
    side = side.filter((block) => levels[block] === farthest);
  }
}

/**
 * Nested dissection. Returns a stage for each block: 0 within the smallest parts, and for a separator one more than
 * the highest in the parts that it separates.
 */
export function dissect(graph: Adjacency): Int32Array {
  const { starts, weights } = graph;
  const stages = new Int32Array(weights.length);
  const structure = new LevelStructure(graph);

  /** Returns the highest stage. */
  function dissectComponents(blocks: Int32Array, depth: number): number {
    let highest = 0;
    structure.forget(blocks);
    for (let i = 0; i < blocks.length; i++) {
      if (!structure.isUnseen(blocks[i])) continue;
      const part = structure.search([blocks[i]]);
      if (part.length > LEAF_BLOCKS && depth < MAX_DEPTH)
        highest = Math.max(highest, split(part.slice(), depth));
    }
    return highest;
  }

  function split(part: Int32Array, depth: number): number {
    let weight = 0;
    for (let i = 0; i < part.length; i++) weight += weights[part[i]];
    const cut = findCut(structure, part, weight);
    if (!cut) return 0;
    const { separator } = cut;
    for (let i = 0; i < separator.length; i++) structure.remove(separator[i]);
    const stage = 1 + dissectComponents(part, depth + 1);
    for (let i = 0; i < separator.length; i++) stages[separator[i]] = stage;
    return stage;
  }

  // A block with one neighbour, such as a director's multiplier, separates nothing and would only blur the levels.
  const blocks = stages.map((_, block) => block);
  for (let block = 0; block < blocks.length; block++) {
    if (starts[block + 1] - starts[block] < 2) structure.remove(block);
  }
  dissectComponents(blocks, 0);
  return stages;
}
