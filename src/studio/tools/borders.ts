import { distanceTo } from '../../model/geometry/regions.js';
import type { Surface } from '../../model/geometry/surface.js';
import type { Region } from '../../model/schema/place.js';
import {
  addScaled,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  unit,
} from '../../model/vector.js';
import type { Vec3 } from '../../model/vector.js';
import { tidy, tidyAxis } from './rounding.js';

/** An edge, a fold or a crease from corner to corner, or a whole rim. */
export interface Border {
  /** A rim ends where it starts. */
  nodes: number[];
  line: Vec3[];
  /** A region that holds its nodes and no others, if there is one. */
  region?: Region;
}

/** A region holds the nodes within this share of the mesh's size. */
export const CATCH = 1e-6;
/** A border that turns by more than 65° at a node has a corner there. */
const STRAIGHT = Math.cos((65 * Math.PI) / 180);

/** For each node on a border, its neighbours along them. */
type Links = Map<number, number[]>;

export interface Outline {
  borders: Border[];
  corners: Vec3[];
}

/** The two nodes of each stretch of an edge or a fold. */
function stretchesOf({ cells, points }: Surface): number[][] {
  const sides = new Map<number, { ends: number[]; vertices: number[] }>();
  for (const { nodes, vertices } of cells) {
    for (let i = 0; i < 4; i++) {
      const corners = [i, (i + 1) % 4].sort((a, b) => nodes[a] - nodes[b]);
      const [ends, own] = [nodes, vertices].map((list) => corners.map((corner) => list[corner]));
      const key = ends[0] * points.length + ends[1];
      const isSmooth = sides.get(key)?.vertices.some((vertex, end) => vertex === own[end]);
      if (isSmooth) sides.delete(key);
      else if (ends[0] !== ends[1]) sides.set(key, { ends, vertices: own });
    }
  }
  return [...sides.values()].map(({ ends }) => ends);
}

/** Whether a node is a corner of just one cell, or a pole. */
function tipsOf({ cells, points }: Surface): (node: number) => boolean {
  const uses = new Int32Array(points.length);
  const poles = new Set<number>();
  for (const { nodes } of cells) {
    nodes.forEach((node, i) => (node === nodes[(i + 1) % 4] ? poles.add(node) : uses[node]++));
  }
  return (node) => uses[node] === 1 || poles.has(node);
}

function cornersOf(points: readonly Vec3[], links: Links, isTip?: (node: number) => boolean): Set<number> {
  const isCorner = ([node, [before, after, third]]: [number, number[]]): boolean =>
    after === undefined ||
    third !== undefined ||
    isTip?.(node) ||
    dot(unit(subtract(points[node], points[before])), unit(subtract(points[after], points[node]))) < STRAIGHT;
  return new Set([...links].filter(isCorner).map(([node]) => node));
}

/** Uses the links up. */
function chainsOf(links: Links, corners: Set<number>): number[][] {
  const chains: number[][] = [];
  for (const start of [...corners, ...links.keys()]) {
    while (links.get(start)!.length) {
      const chain = [start];
      let node = start;
      do {
        const next = links.get(node)!.pop()!;
        const back = links.get(next)!;
        back.splice(back.indexOf(node), 1);
        chain.push((node = next));
      } while (node !== start && !corners.has(node));
      chains.push(chain);
    }
  }
  return chains;
}

/** The regions that might hold just these points, the plainest first. */
function regionsThrough(line: Vec3[], size: number): Region[] {
  const neat = (point: Vec3): Vec3 => tidy(point, size / 1000);
  const segment: Region = { line: [neat(line[0]), neat(line.at(-1)!)] };
  const [low, high] = boundsOf(line);
  const box: Region = { box: [neat(low), neat(high)] };
  const point = line[0];
  const [a, b] = [1, 2].map((third) => subtract(line[Math.floor((third * line.length) / 3)], point));
  const across = cross(a, b);
  if (norm(across) < CATCH * norm(a) * norm(b) || !norm(across)) return [segment, box];
  const toCentre = cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), across);
  const center = addScaled(point, toCentre, 0.5 / dot(across, across));
  const axis = tidyAxis(across);
  const [radius] = neat([distance(center, point), 0, 0]);
  return [
    { circle: { center: neat(center), axis, radius } },
    { plane: { point: neat(point), normal: axis } },
    box,
  ];
}

/** Joins stretches of two nodes each. A region is tried against every node, so that waits until it is asked for. */
export function outlineAlong(
  stretches: readonly number[][],
  { points, size }: { points: readonly Vec3[]; size: number },
  isTip?: (node: number) => boolean,
): Outline {
  const links: Links = new Map();
  for (const ends of stretches)
    ends.forEach((node, end) => links.set(node, [...(links.get(node) ?? []), ends[1 - end]]));
  const corners = cornersOf(points, links, isTip);
  const borders = chainsOf(links, corners).map((chain): Border => {
    const [line, own] = [chain.map((node) => points[node]), new Set(chain)];
    const fits = (region: Region): boolean =>
      line.every((point) => distanceTo(region, point) <= CATCH * size) &&
      points.every((point, node) => own.has(node) || distanceTo(region, point) > CATCH * size);
    let found: { region?: Region } | undefined;
    return {
      nodes: chain,
      line,
      get region() {
        return (found ??= { region: regionsThrough(line, size).find(fits) }).region;
      },
    };
  });
  return { borders, corners: [...corners].map((node) => points[node]) };
}

export const bordersOf = (surface: Surface): Outline =>
  outlineAlong(stretchesOf(surface), surface, tipsOf(surface));
