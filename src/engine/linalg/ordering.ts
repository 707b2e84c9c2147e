import { isolate, type Adjacency } from './adjacency.js';
import { dissect } from './dissection.js';
import { minimumDegree } from './minimum-degree.js';

/** The unknowns of a matrix in consecutive blocks, each of which is treated as dense. */
export interface BlockGraph {
  sizes: readonly number[];
  /** Sets of blocks that are all coupled to each other. */
  cliques: Iterable<readonly number[]>;
  /** The blocks that must be eliminated before this one. It must be coupled to each. */
  waitsFor(block: number): readonly number[];
}

/** Below this many operations for each edge of the graph, dissection takes longer than it saves. */
const WORTH_DISSECTING = 2000;

/** Blocks with so many neighbours that they belong last, and that would be visited at nearly every elimination. */
function findHubs({ starts, weights }: Adjacency): Uint8Array {
  const limit = 10 * Math.sqrt(weights.length);
  const hubs = new Uint8Array(weights.length);
  for (let block = 0; block < hubs.length; block++)
    if (starts[block + 1] - starts[block] > limit) hubs[block] = 1;
  return hubs;
}

/** The order of elimination: by minimum degree, within a nested dissection if that takes fewer operations. */
export function orderBlocks(whole: Adjacency, waitsFor: BlockGraph['waitsFor']): Int32Array {
  const count = whole.weights.length;
  const waiting = new Int32Array(count);
  const waiters = new Array<number[] | undefined>(count).fill(undefined);
  for (let block = 0; block < count; block++) {
    const awaited = waitsFor(block);
    waiting[block] = awaited.length;
    for (let i = 0; i < awaited.length; i++) (waiters[awaited[i]] ??= []).push(block);
  }
  const hubs = findHubs(whole);
  const graph = hubs.includes(1) ? isolate(whole, hubs) : whole;

  const plain = minimumDegree(graph, { stages: Int32Array.from(hubs), waiting, waiters });
  if (plain.operations <= WORTH_DISSECTING * graph.neighbours.length) return plain.order;
  const stages = dissect(graph);
  const last = 1 + stages.reduce((highest, stage) => Math.max(highest, stage), 0);
  for (let block = 0; block < count; block++) if (hubs[block]) stages[block] = last;
  const dissected = minimumDegree(graph, { stages, waiting, waiters });
  return dissected.operations < plain.operations ? dissected.order : plain.order;
}
