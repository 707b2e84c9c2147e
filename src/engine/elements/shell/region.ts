import { distanceTo } from '../../../model/geometry/regions.js';
import { lowestBetween } from '../../../model/geometry/search.js';
import type { Region } from '../../../model/schema/place.js';
import { distance } from '../../../model/vector.js';
import { SLACK } from '../../system/body.js';
import { CORNERS, type Natural } from './cell.js';
import { pointAt } from './locate.js';
import type { ShellMesh } from './mesh.js';
import type { Site } from './spot.js';

/** What a region catches of a shell. */
export interface Catch {
  /** Cells, each with the share of it that is inside. */
  cells: Map<number, number>;
  /** Straight pieces within cells. None if whole cells are caught. */
  segments: { cell: number; from: Natural; to: Natural }[];
  /** The nodes inside; or where no edge is, also the points at which edges cross it. */
  sites: Site[];
}

/** A box may cut through cells. The share inside is counted on a grid of this many points a side. */
const SAMPLES = 8;
const GRID = Array.from({ length: SAMPLES ** 2 }, (_, i): Natural => [
  (2 * (i % SAMPLES) + 1) / SAMPLES - 1,
  (2 * Math.floor(i / SAMPLES) + 1) / SAMPLES - 1,
]);

export const between = (from: Natural, to: Natural, share: number): Natural => [
  from[0] + share * (to[0] - from[0]),
  from[1] + share * (to[1] - from[1]),
];

/** All of the shell if there is no region. */
export function catchOf(mesh: ShellMesh, region: Region | undefined): Catch {
  const { points, cells, size } = mesh.surface;
  const tolerance = Math.min(SLACK * size, mesh.measure.length / 20);
  const gaps = points.map((point) => (region ? distanceTo(region, point) : 0));
  const gapAt = (cell: number, at: Natural): number => distanceTo(region!, pointAt(mesh, { cell, at }));
  const isIn = (node: number): boolean => gaps[node] <= tolerance;
  const [whole, cut] = [new Map<number, number>(), new Map<number, number>()];
  const [nodes, crossings] = [new Map<number, Site>(), new Map<number, Site>()];
  const [edges, chords] = [new Map<number, Catch['segments'][number]>(), [] as Catch['segments']];

  cells.forEach(({ nodes: corners }, cell) => {
    const reach =
      distance(points[corners[0]], points[corners[2]]) + distance(points[corners[1]], points[corners[3]]);
    if (gaps[corners[0]] > reach) return;
    const hits: Natural[] = [];
    let hasEdge = false;
    corners.forEach((node, i) => {
      const next = corners[(i + 1) % 4];
      const [from, to] = [CORNERS[i], CORNERS[(i + 1) % 4]];
      const key = Math.min(node, next) * points.length + Math.max(node, next);
      if (node === next) return;
      if (isIn(node)) {
        hits.push(from);
        if (!nodes.has(node)) nodes.set(node, { cell, at: from });
        if (isIn(next)) edges.set(key, { cell, from, to });
        hasEdge ||= isIn(next);
      } else if (
        !isIn(next) &&
        gaps[node] + gaps[next] <= distance(points[node], points[next]) + 2 * tolerance
      ) {
        const at = between(
          from,
          to,
          lowestBetween((share) => gapAt(cell, between(from, to, share)), 0, 1),
        );
        if (gapAt(cell, at) > tolerance) return;
        hits.push(at);
        crossings.set(key, { cell, at });
      }
    });
    if (corners.every(isIn) && (!region || gapAt(cell, [0, 0]) <= reach / 16)) return void whole.set(cell, 1);
    if (!hasEdge && hits.length > 1) chords.push({ cell, from: hits[0], to: hits.at(-1)! });
    const inside = 'box' in region! ? GRID.filter((at) => gapAt(cell, at) <= tolerance / 100).length : 0;
    if (inside) cut.set(cell, inside / GRID.length);
  });

  const isBox = region !== undefined && 'box' in region;
  const sites = [...nodes.values(), ...(edges.size || (isBox && nodes.size) ? [] : crossings.values())];
  // A box drawn generously around an edge means that edge.
  if (whole.size || (cut.size && !edges.size && nodes.size !== 1))
    return { cells: new Map([...whole, ...cut]), segments: [], sites };
  return {
    cells: new Map(),
    segments: isBox && nodes.size ? [...edges.values()] : [...edges.values(), ...chords],
    sites,
  };
}

/** A set holds an area if each of its nodes is in a cell that it holds whole. Else it holds edges, or only nodes. */
export function catchOfNodes({ surface: { points, cells } }: ShellMesh, nodes: Iterable<number>): Catch {
  const members = new Set(nodes);
  const [whole, sites] = [new Map<number, number>(), new Map<number, Site>()];
  const [edges, shortCuts] = [new Map<number, Catch['segments'][number]>(), new Set<number>()];
  const lengthOf = (key: number): number =>
    distance(points[key % points.length], points[Math.floor(key / points.length)]);
  cells.forEach(({ nodes: corners }, cell) => {
    const keys = corners.flatMap((node, i) => {
      const next = corners[(i + 1) % 4];
      if (!members.has(node) || node === next) return [];
      if (!sites.has(node)) sites.set(node, { cell, at: CORNERS[i] });
      if (!members.has(next)) return [];
      const key = Math.min(node, next) * points.length + Math.max(node, next);
      edges.set(key, { cell, from: CORNERS[i], to: CORNERS[(i + 1) % 4] });
      return [key];
    });
    if (keys.length < 3) return;
    whole.set(cell, 1);
    // Where a line turns a corner, a triangle may have all its nodes on it.
    if (keys.length === 3) shortCuts.add(keys.reduce((a, b) => (lengthOf(b) > lengthOf(a) ? b : a)));
  });
  const isArea = new Set([...whole.keys()].flatMap((cell) => cells[cell].nodes)).size === members.size;
  const segments = [...edges].flatMap(([key, edge]) => (isArea || shortCuts.has(key) ? [] : [edge]));
  return { cells: isArea ? whole : new Map(), segments, sites: [...sites.values()] };
}
