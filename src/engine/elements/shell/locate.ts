import { ZERO, addScaled, cross, distance, dot, norm, subtract, type Vec3 } from '../../../model/vector.js';
import { SLACK } from '../../system/body.js';
import { bilinear, modesOf, type Natural } from './cell.js';
import type { ShellMesh } from './mesh.js';
import type { Site } from './spot.js';

const blend = (corners: readonly Vec3[], at: Natural): Vec3 =>
  bilinear(at).reduce((sum, weight, i) => addScaled(sum, corners[i], weight), ZERO);

export const pointAt = ({ surface }: ShellMesh, { cell, at }: Site): Vec3 =>
  blend(
    surface.cells[cell].nodes.map((node) => surface.points[node]),
    at,
  );

export interface Found {
  site: Site;
  /** From the point to the shell, beyond its faces or its rim. */
  gap: number;
}

/** Solves r(ξ, η) + height·d(ξ, η) = point within a cell, by Newton's iteration. */
function siteIn(mesh: ShellMesh, cell: number, point: Vec3, reach: number): Found {
  const { points, vertices, cells, size } = mesh.surface;
  const corners = cells[cell].nodes.map((node) => points[node]);
  const normals = cells[cell].vertices.map((vertex) => vertices[vertex].normal);
  const [, a1, a2, a3] = modesOf(corners);
  let [xi, eta, height] = [0, 0, 0];
  const missed = (): Vec3 =>
    subtract(point, addScaled(blend(corners, [xi, eta]), blend(normals, [xi, eta]), height));
  const within = (value: number): number => Math.min(Math.max(value || 0, -1), 1);
  for (let count = 0; count < 20; count++) {
    const base = [addScaled(a1, a3, 0.999 * eta), addScaled(a2, a3, 0.999 * xi), blend(normals, [xi, eta])];
    const volume = dot(cross(base[0], base[1]), base[2]);
    const [u, v, w] = base.map((_, i) => dot(missed(), cross(base[(i + 1) % 3], base[(i + 2) % 3])) / volume);
    [xi, eta, height] = [within(xi + u), within(eta + v), height + w];
  }
  // A point typed with few digits means the node or the edge that it nearly lies on.
  const near = (SLACK / 10) * size;
  const snapped = (value: number, span: Vec3): number =>
    (1 - Math.abs(value)) * norm(span) < Math.min(near, norm(span) / 20) ? Math.sign(value) : value;
  // A flat cell sags below the curved surface that it stands for.
  const sag =
    Math.max(
      ...[0, 1].map((i) => distance(normals[i], normals[i + 2]) * distance(corners[i], corners[i + 2])),
    ) / 8;
  const gap = Math.hypot(norm(missed()), Math.max(Math.abs(height) - reach - sag, 0));
  const isOnMiddle = Math.abs(height) < Math.min(near, reach / 2);
  const at: Natural = [snapped(xi, a1), snapped(eta, a2)];
  const isAtTip = at[1] === 1 && cells[cell].nodes[2] === cells[cell].nodes[3];
  return { site: { cell, at: isAtTip ? [1, 1] : at, height: isOnMiddle ? 0 : height }, gap };
}

/** The site of a point that is within `reach` of the middle surface. It is looked for around the nearest node. */
export function locate(mesh: ShellMesh, point: Vec3, reach: number): Found {
  const { points, cells } = mesh.surface;
  let [nearest, least] = [0, Infinity];
  points.forEach(([x, y, z], node) => {
    const squared = (x - point[0]) ** 2 + (y - point[1]) ** 2 + (z - point[2]) ** 2;
    if (squared < least) [nearest, least] = [node, squared];
  });
  const around = (node: number): number[] => mesh.verticesOf[node].flatMap((vertex) => mesh.cellsOf[vertex]);
  const candidates = new Set(around(nearest).flatMap((cell) => cells[cell].nodes.flatMap(around)));
  const rank = ({ gap, site }: Found): number => gap + 1e-3 * Math.abs(site.height!);
  return [...candidates]
    .map((cell) => siteIn(mesh, cell, point, reach))
    .reduce((best, found) => (rank(found) < rank(best) ? found : best));
}
