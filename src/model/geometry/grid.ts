import { boundsOf, distance, type Vec3 } from '../vector.js';
import type { Brick } from './brick.js';
import { referenceCell, type CellKind } from './cells.js';
import { COINCIDENT, firstsAmong } from './coincidence.js';
import type { Mesh } from './mesh.js';

/** A corner of a cell, with where it is in its brick. */
interface Corner {
  node: number;
  at: Vec3;
}

const lowest = (corners: readonly Corner[]): Corner => corners.reduce((a, b) => (b.node < a.node ? b : a));

/**
 * Joins the lowest corner to the sides that do not touch it, each of which is cut at its own lowest corner. So
 * neighbours cut the face between them alike, however their bricks are turned.
 */
function simplicesOf(corners: readonly Corner[]): Corner[][] {
  const apex = lowest(corners);
  const sides = referenceCell(corners.length === 8 ? 'hex8' : 'quad4').faces.map(({ nodes }) =>
    nodes.map((i) => corners[i]),
  );
  return sides
    .flatMap((side) => (side.length === 4 ? simplicesOf(side) : [side]))
    .map((side) => [apex, ...side])
    .filter((simplex) => new Set(simplex.map(({ node }) => node)).size === simplex.length);
}

function latticeOf({ divisions: [l, m, n = 0] }: Brick): Vec3[] {
  const places: Vec3[] = [];
  for (let k = 0; k <= n; k++)
    for (let j = 0; j <= m; j++) for (let i = 0; i <= l; i++) places.push([i / l, j / m, n && k / n]);
  return places;
}

/** Cuts bricks into cells whose nodes between the corners lie halfway along an edge. Nodes that coincide are merged. */
export function gridOf(bricks: readonly Brick[], kind: CellKind): Mesh {
  const { cornerCount, dimension, middles } = referenceCell(kind);
  const lattices = bricks.map(latticeOf);
  const grid = lattices.flatMap((lattice, i) => lattice.map((at) => bricks[i].point(...at)));
  const firsts = firstsAmong(grid, COINCIDENT * distance(...boundsOf(grid)));
  const [points, nodes]: number[][] = [[], []];
  const nodeOf = new Int32Array(grid.length).fill(-1);
  for (const first of firsts) if (nodeOf[first] < 0) nodeOf[first] = points.push(...grid[first]) / 3 - 1;
  const halfway = new Map<number, number>();
  function between(brick: Brick, a: Corner, b: Corner): number {
    if (a.node === b.node) return a.node;
    const key = Math.min(a.node, b.node) * grid.length + Math.max(a.node, b.node);
    const [u, v, w] = a.at.map((value, i) => (value + b.at[i]) / 2);
    if (!halfway.has(key)) halfway.set(key, points.push(...brick.point(u, v, w)) / 3 - 1);
    return halfway.get(key)!;
  }

  let start = 0;
  bricks.forEach((brick, index) => {
    const [l, m] = brick.divisions;
    const lattice = lattices[index];
    const steps = referenceCell(dimension === 3 ? 'hex8' : 'quad4').nodes.map(
      ([x, y, z = -1]) => (x + 1 + (l + 1) * (y + 1 + (m + 1) * (z + 1))) / 2,
    );
    lattice.forEach((place, first) => {
      if (place.includes(1)) return;
      const corners = steps.map((step) => ({
        node: nodeOf[firsts[start + first + step]],
        at: lattice[first + step],
      }));
      for (const cell of cornerCount === corners.length ? [corners] : simplicesOf(corners)) {
        for (const { node } of cell) nodes.push(node);
        for (const [a, b] of middles) nodes.push(between(brick, cell[a], cell[b]));
      }
    });
    start += lattice.length;
  });
  return {
    points: Float64Array.from(points),
    blocks: [{ kind, nodes: Uint32Array.from(nodes) }],
    sets: new Map(),
  };
}
