import { blendOf } from '../../model/geometry/mesh.js';
import { ZERO, add, cross, dot, subtract, type Vec3 } from '../../model/vector.js';

/** Past this many corners, looking for ears would take too long. */
const MOST_CORNERS = 500;

/** A polygon as itself if it is a triangle or a convex quadrilateral, and else as triangles, by clipping ears. */
export function polygonCells(points: readonly number[], nodes: readonly number[]): (readonly number[])[] {
  if (nodes.length === 3) return [nodes];
  const ring = nodes.map((node) => ({ node, at: blendOf(points, [node], [1]) }));
  const spanOf = (a: Vec3, b: Vec3, c: Vec3): Vec3 => cross(subtract(b, a), subtract(c, a));
  const earAt = (i: number): typeof ring => [-1, 0, 1].map((step) => ring.at((i + step) % ring.length)!);
  const normal = ring.reduce((sum, { at }, i) => add(sum, spanOf(ring[0].at, ring.at(i - 1)!.at, at)), ZERO);
  const turnOf = (a: Vec3, b: Vec3, c: Vec3): number => dot(spanOf(a, b, c), normal);
  const isConvex = ([a, b, c]: typeof ring): boolean => turnOf(a.at, b.at, c.at) > 0;
  if (ring.length === 4 && ring.every((_, i) => isConvex(earAt(i)))) return [nodes];

  const isEmpty = (ear: typeof ring): boolean =>
    ring.every(
      ({ node, at }) =>
        ear.some((corner) => corner.node === node) ||
        ear.some((corner, i) => turnOf(corner.at, ear[(i + 1) % 3].at, at) < 0),
    );
  const triangles: number[][] = [];
  for (let i = 0, misses = 0; ring.length > 3 && ring.length <= MOST_CORNERS && misses < ring.length; i++) {
    const ear = earAt((i %= ring.length));
    misses = isConvex(ear) && isEmpty(ear) ? 0 : misses + 1;
    if (misses) continue;
    triangles.push(ear.map(({ node }) => node));
    ring.splice(i, 1);
  }
  return [...triangles, ...ring.slice(2).map(({ node }, i) => [ring[0].node, ring[i + 1].node, node])];
}
