/** Quadrilaterals. The vertices on the sides of a fold share a node. */
export interface QuadMesh {
  nodes: Uint32Array;
  cells: Uint32Array;
  /** For each side of each cell, which starts at the corner of the same index: 1 if it lies on the solver's mesh. */
  isDrawn: Uint8Array;
}

/** The sides of a mesh's cells, gathered by the two labels at their ends. */
export interface Edges {
  /** The edge of each side. */
  ofSide: Uint32Array;
  /** The first side of each edge, and how many it has. */
  firstSides: number[];
  uses: number[];
}

/** The index of the corner at which a side ends. */
export const endOf = (side: number): number => (side % 4 === 3 ? side - 3 : side + 1);

/** `labels` has a vertex or a node for each corner, all below `count`. */
export function edgesOf(labels: Uint32Array, count: number): Edges {
  const edges: Edges = { ofSide: new Uint32Array(labels.length), firstSides: [], uses: [] };
  // The edges from each label to higher ones make a linked list.
  const latest = new Int32Array(count).fill(-1);
  const [previous, highs] = [new Int32Array(labels.length), new Uint32Array(labels.length)];
  for (let side = 0; side < labels.length; side++) {
    const low = Math.min(labels[side], labels[endOf(side)]);
    const high = Math.max(labels[side], labels[endOf(side)]);
    let edge = latest[low];
    while (edge >= 0 && highs[edge] !== high) edge = previous[edge];
    if (edge < 0) {
      edge = edges.firstSides.push(side) - 1;
      edges.uses.push(0);
      previous[edge] = latest[low];
      latest[low] = edge;
      highs[edge] = high;
    }
    edges.ofSide[side] = edge;
    edges.uses[edge]++;
  }
  return edges;
}

export const edgesByVertex = ({ cells, nodes }: QuadMesh): Edges => edgesOf(cells, nodes.length);

/** An edge along a fold is one here, and two by vertex. No node is numbered as high as the count of vertices. */
export const edgesByNode = ({ cells, nodes }: QuadMesh): Edges =>
  edgesOf(
    cells.map((vertex) => nodes[vertex]),
    nodes.length,
  );

/** Orders stretches end to end, as far as they go. Each starts with its two ends. */
export function chained(stretches: readonly number[][], nodeOf = (end: number): number => end): number[][] {
  const leaving = new Map(stretches.map((ends) => [nodeOf(ends[0]), ends]));
  const reached = new Set(stretches.map(([, end]) => nodeOf(end)));
  const left = new Set(
    stretches.toSorted(([a], [b]) => Number(reached.has(nodeOf(a))) - Number(reached.has(nodeOf(b)))),
  );
  const ordered: number[][] = [];
  for (const first of left)
    for (
      let ends: number[] | undefined = first;
      ends && left.delete(ends);
      ends = leaving.get(nodeOf(ends[1]))
    )
      ordered.push(ends);
  return ordered;
}
