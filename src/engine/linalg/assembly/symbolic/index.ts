// AssemblyScript, as a module with a memory of its own. It runs once for a pattern, and JavaScript would be done
// before it was optimized. `../../ordering.ts` describes these functions to TypeScript.
import { adjacencyOf } from './adjacency';
import { EliminationTree } from './fronts';
import { Ints, zeros } from './ints';
import { Layout } from './layout';
import { orderBlocks } from './ordering';
import { Precedence } from './precedence';

/** Frees everything. */
export function reset(): void {
  heap.reset();
}

export function allocate(length: i32): Ints {
  return zeros(length);
}

export function lengthOf(list: Ints): i32 {
  return list.length;
}

/** Returns the positions, rows and supernodes of a `Layout`, or null if blocks wait for each other. */
export function analyze(sizes: Ints, cliques: Ints, waits: Ints, leading: Ints): StaticArray<Ints> | null {
  const graph = adjacencyOf(sizes, cliques);
  const elimination = orderBlocks(graph, new Precedence(sizes.length, waits), leading);
  if (elimination.ordered < sizes.length) return null;
  const layout = new Layout(new EliminationTree(graph, elimination.order), sizes);
  return [layout.positions, layout.rows, layout.supernodes];
}
