import type { BlockGraph } from '../../../src/engine/linalg/ordering.js';

export interface Graph extends BlockGraph {
  cliques: number[][];
}

export const graphOf = (sizes: number[], cliques: number[][]): Graph => ({
  sizes,
  cliques,
  waitsFor: () => [],
});

/** A line, a rectangle or a box with so many nodes along each side. Each cell is a clique. */
export function grid(counts: number[], blockSize: number): Graph {
  let [nodes, cells] = [1, [[0]]];
  for (const count of counts) {
    const layers = Array.from({ length: count - 1 }, (_, layer) => layer * nodes);
    cells = layers.flatMap((first) =>
      cells.map((cell) => cell.flatMap((node) => [first + node, first + node + nodes])),
    );
    nodes *= count;
  }
  return graphOf(Array(nodes).fill(blockSize), cells);
}

/** The same graph with its blocks numbered at random. */
export function shuffled({ sizes, cliques }: Graph, random: () => number): Graph {
  const keys = sizes.map(random);
  const numbers = [...sizes.keys()].sort((a, b) => keys[a] - keys[b]);
  const renumbered = [...sizes];
  numbers.forEach((number, block) => (renumbered[number] = sizes[block]));
  return graphOf(
    renumbered,
    cliques.map((clique) => clique.map((block) => numbers[block])),
  );
}

/** With one more block for each tie, which is coupled to the tie's blocks and waits for the first `awaited` of them. */
export function withMultipliers({ sizes, cliques }: Graph, ties: number[][], awaited = Infinity): Graph {
  return {
    sizes: [...sizes, ...ties.map(() => 1)],
    cliques: [...cliques, ...ties.flatMap((tie, i) => tie.map((block) => [block, sizes.length + i]))],
    waitsFor: (block) => ties[block - sizes.length]?.slice(0, awaited) ?? [],
  };
}
