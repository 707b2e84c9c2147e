import type { Natural } from '../../../model/geometry/cells.js';
import { blendOf } from '../../../model/geometry/mesh.js';
import { brief, refuse, type Path } from '../../../model/problems.js';
import { distance, dot, subtract, type Vec3 } from '../../../model/vector.js';
import { SLACK } from '../../system/body.js';
import { mappingAt } from './geometry.js';
import type { SolidCell, SolidMesh } from './mesh.js';

/** A flat face sags below the curved surface that it stands for, by up to this share of its cell. */
const SAG = 1 / 12;

export const spanOf = (mesh: SolidMesh, { nodes }: Pick<SolidCell, 'nodes'>): number =>
  nodes.reduce((most, node) => Math.max(most, distance(mesh.point(node), mesh.point(nodes[0]))), 0);

/** By Newton's iteration, which is kept within the cell. */
function siteIn(
  { source: { points } }: SolidMesh,
  { nodes, reference }: SolidCell,
  point: Vec3,
): { at: Natural; foot: Vec3 } {
  let at = reference.centre;
  for (let count = 0; count < 12; count++) {
    const shape = reference.shapeAt(at);
    const missed = subtract(point, blendOf(points, nodes, shape.values));
    const { duals } = mappingAt(points, nodes, shape);
    at = reference.within(at.map((value, k) => value + (dot(duals[k], missed) || 0)));
  }
  return { at, foot: blendOf(points, nodes, reference.shapeAt(at).values) };
}

/** The node that a point typed with few digits means, or else where in which cell it lies. */
export function locate(mesh: SolidMesh, given: Vec3, path: Path): number | { cell: number; at: Natural } {
  const point: Vec3 = mesh.dimension === 3 ? given : [given[0], given[1], mesh.point(0)[2]];
  const gaps = Float64Array.from({ length: mesh.nodeCount }, (_, node) => distance(mesh.point(node), point));
  const nearest = gaps.reduce((best, gap, node) => (gap < gaps[best] ? node : best), 0);
  if (gaps[nearest] <= Math.min((SLACK / 10) * mesh.size, mesh.edge / 100)) return nearest;
  const reach = 2 * Math.max(gaps[nearest], spanOf(mesh, mesh.cells[mesh.cellOf[nearest]]));
  const candidates = mesh.cells
    .flatMap((cell, index) =>
      cell.nodes.some((node) => gaps[node] <= reach)
        ? [{ index, gap: cell.nodes.reduce((sum, node) => sum + gaps[node], 0) / cell.nodes.length }]
        : [],
    )
    .sort((a, b) => a.gap - b.gap)
    .slice(0, 200);
  let best = { cell: 0, at: [] as Natural, foot: point, gap: Infinity };
  for (const { index } of candidates) {
    const site = siteIn(mesh, mesh.cells[index], point);
    const gap = distance(site.foot, point);
    if (gap < best.gap) best = { cell: index, ...site, gap };
    if (gap < 1e-12 * mesh.size) break;
  }
  if (best.gap <= Math.max(SLACK * mesh.size, SAG * spanOf(mesh, mesh.cells[best.cell]))) return best;
  return refuse(
    path,
    `is ${brief(best.gap)} m off the solid "${mesh.name}". A point of it nearby is [${best.foot.map(brief).join(', ')}].`,
  );
}
