import { refuse, type Path } from '../problems.js';
import type { MeshFile } from '../schema/mesh-file.js';
import {
  AXES,
  ZERO,
  add,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  scale,
  subtract,
  type Vec3,
} from '../vector.js';
import { boundaryOf } from './boundary.js';
import { COINCIDENT, firstsAmong } from './coincidence.js';
import { alignedPieces, edgesOf, trianglesOf } from './facets.js';
import { madeOfFile, partOf } from './file-mesh.js';
import { cellsOf, dimensionOf, pointOf, type Mesh } from './mesh.js';
import { orientationOf } from './orientation.js';

/** The outside of a body, as triangles. */
export interface Hull {
  /** Measured from the centre. */
  points: Vec3[];
  /** Anticlockwise seen from outside. */
  triangles: number[][];
  /** Of its volume; or of its box if it holds none. */
  centre: Vec3;
  /** How many edges have a triangle on one side only. */
  openEdges: number;
  /** Missing where it is flat, or has holes that leave its volume in doubt. `spread` is the mean of x ⊗ x. */
  inside?: { volume: number; spread: [Vec3, Vec3, Vec3] };
}

/** Cracks are passed over while the area that is missing is less than this share of the whole. */
const CRACKS = 1e-3;

const tripleProduct = ([a, b, c]: readonly Vec3[]): number => dot(cross(a, b), c);
const areaOf = ([a, b, c]: readonly Vec3[]): Vec3 => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

/** Van Oosterom and Strackee's solid angle of each triangle, summed: ±1 inside a closed surface, and 0 outside. */
function windingAbout(point: Vec3, triangles: readonly Vec3[][]): number {
  const angles = triangles.map((corners) => {
    const [a, b, c] = corners.map((corner) => subtract(corner, point));
    const [p, q, r] = [norm(a), norm(b), norm(c)];
    return Math.atan2(tripleProduct([a, b, c]), p * q * r + dot(a, b) * r + dot(b, c) * p + dot(c, a) * q);
  });
  return angles.reduce((sum, angle) => sum + angle, 0) / (2 * Math.PI);
}

/** Each piece is turned to face outwards. One that faces the other way than a piece around it is a hollow in that. */
function faceOutwards(points: readonly Vec3[], triangles: number[][], pieces: readonly number[][]): void {
  const measured = pieces.map((piece) => {
    const facets = piece.map((index) => triangles[index].map((node) => points[node]));
    const volume = facets.reduce((sum, corners) => sum + tripleProduct(corners), 0);
    return { piece, facets, volume, bounds: boundsOf(facets.flat()) };
  });
  const [outward, inward] = [1, -1].map((sign) => measured.filter(({ volume }) => sign * volume > 0));
  for (const { piece, facets, volume, bounds } of measured) {
    const isHollow = (volume < 0 ? outward : inward).some(
      ({ bounds: [low, high], facets: around }) =>
        low.every((least, i) => least < bounds[0][i] && high[i] > bounds[1][i]) &&
        Math.abs(windingAbout(facets[0][0], around)) > 0.5,
    );
    if (volume < 0 !== isHollow) for (const index of piece) triangles[index].reverse();
  }
}

/** Sums over the tetrahedra between the origin and each triangle. */
function momentsOf(facets: readonly Vec3[][]): { volume: number; first: Vec3; second: number[] } {
  let [volume, first] = [0, ZERO];
  const second = new Array<number>(9).fill(0);
  for (const corners of facets) {
    const [size, sum] = [tripleProduct(corners) / 6, corners.reduce(add)];
    [volume, first] = [volume + size, add(first, scale(sum, size / 4))];
    for (const point of [...corners, sum])
      for (let k = 0; k < 9; k++) second[k] += (size / 20) * point[k % 3] * point[Math.floor(k / 3)];
  }
  return { volume, first, second };
}

/** Over a closed surface ∮ n dA is 0, and ∮ x ⊗ n dA is the volume times the unit tensor. Cracks hardly change either. */
function isNearlyClosed(facets: readonly Vec3[][], area: number, volume: number): boolean {
  const parts = facets.map((corners) => ({
    middle: scale(corners.reduce(add), 1 / 3),
    span: areaOf(corners),
  }));
  const total = (weight: (middle: Vec3) => number): Vec3 =>
    parts.reduce((sum, { middle, span }) => add(sum, scale(span, weight(middle))), ZERO);
  return (
    norm(total(() => 1)) <= CRACKS * area &&
    AXES.every(
      (axis, i) =>
        distance(
          total((middle) => middle[i]),
          scale(axis, volume),
        ) <=
        10 * CRACKS * volume,
    )
  );
}

/** Of a mesh with solid or surface cells. */
export function hullOf(whole: Mesh): Hull {
  const isSolid = dimensionOf(whole) === 3;
  const mesh = isSolid ? orientationOf(partOf(whole, 3)).mesh : partOf(whole, 2);
  const given = Array.from({ length: mesh.points.length / 3 }, (_, node) => pointOf(mesh, node));
  const nodes = trianglesOf(isSolid ? boundaryOf(mesh.blocks, given.length) : cellsOf(mesh.blocks));
  const [low, high] = boundsOf(given);
  const [middle, size] = [scale(add(low, high), 0.5), distance(low, high)];
  const firsts = isSolid ? undefined : firstsAmong(given, COINCIDENT * size);
  const numbers = new Map<number, number>();
  const numberOf = (node: number): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const triangles = Array.from({ length: nodes.length / 3 }, (_, i) =>
    [0, 1, 2].map((corner) => numberOf(firsts?.[nodes[3 * i + corner]] ?? nodes[3 * i + corner])),
  ).filter(([a, b, c]) => a !== b && b !== c && c !== a);
  const points = [...numbers.keys()].map((node) => subtract(given[node], middle));

  let openEdges = 0;
  if (!isSolid) {
    const edges = edgesOf(triangles, points.length);
    const { pieces, isTurned } = alignedPieces(
      triangles.length,
      edges.filter(({ length }) => length === 2),
    );
    openEdges = edges.filter(({ length }) => length === 1).length;
    triangles.forEach((triangle, index) => isTurned[index] && triangle.reverse());
    // Patches that are open on their own may close a volume together, and have an outside only as a whole.
    const isAtEnd = new Set(
      edges
        .filter(({ length }) => length !== 2)
        .flat()
        .map(({ polygon }) => polygon),
    );
    const isOpen = (piece: number[]): boolean => piece.some((index) => isAtEnd.has(index));
    const wholes = [...pieces.filter((piece) => !isOpen(piece)), pieces.filter(isOpen).flat()];
    faceOutwards(
      points,
      triangles,
      wholes.filter(({ length }) => length),
    );
  }
  const facets = triangles.map((triangle) => triangle.map((node) => points[node]));
  const area = facets.reduce((sum, corners) => sum + norm(areaOf(corners)), 0);
  const { volume, first, second } = momentsOf(facets);
  if (!(volume > 1e-9 * area * size) || (openEdges && !isNearlyClosed(facets, area, volume)))
    return { points, triangles, centre: middle, openEdges };
  const shift = scale(first, 1 / volume);
  const row = (i: number): Vec3 =>
    subtract(
      scale([second[3 * i], second[3 * i + 1], second[3 * i + 2]], 1 / volume),
      scale(shift, shift[i]),
    );
  return {
    points: points.map((point) => subtract(point, shift)),
    triangles,
    centre: add(middle, shift),
    openEdges,
    inside: { volume, spread: [row(0), row(1), row(2)] },
  };
}

/** @throws ModelError at `path` for a file that has no outside. */
export const hullInFile = (file: MeshFile, path: Path): Hull =>
  madeOfFile(file, path, 'hull', (mesh) => {
    const hull = dimensionOf(mesh) > 1 ? hullOf(mesh) : undefined;
    return hull?.triangles.length
      ? hull
      : refuse(path, `"${file.path}" holds no surface, so it gives no shape.`);
  });
