import { referenceCell, type CellKind, type Natural } from '../../model/geometry/cells.js';
import type { MeshCell } from '../../model/geometry/mesh.js';
import { gauss } from '../../model/geometry/quadrature.js';
import {
  AXES,
  ZERO,
  addScaled,
  cross,
  dot,
  norm,
  normalsOf,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../model/vector.js';
import { areaOf, clipped, convexParts, turnOf, weightsIn, type Polygon } from './polygon.js';

// Where two faces overlap: project, clip, triangulate and integrate (Puso, as in Hesch and Betsch, "Transient
// three-dimensional contact problems: mortar method. Mixed methods and conserving integration").

/** A linear part of a face: a triangle, a quadrilateral, or in the plane a line. */
export interface Piece {
  /** Its index among the faces. */
  face: number;
  nodes: number[];
  /** Those of its corners, within the face. */
  naturals: Natural[];
}

export interface SegmentPoint {
  /** The area that it stands for, or in the plane the length. */
  weight: number;
  /** Within the two faces. */
  slaveAt: Natural;
  masterAt: Natural;
  /** From the slave's piece to the master's, along the segment's normal. */
  gap: number;
}

/** What a slave's piece and a master's share, seen along the slave's normal. */
export interface Segment {
  slave: Piece;
  master: Piece;
  /** Out of the slave. */
  normal: Vec3;
  area: number;
  /** Its corners, on the slave. */
  outline: { point: Vec3; at: Natural }[];
  points: SegmentPoint[];
}

/** Points of the triangle (0, 0), (1, 0), (0, 1) or of the line from 0 to 1, with weights that sum to 1. */
export type SegmentRule = Record<'triangle' | 'line', readonly { u: number; v: number; weight: number }[]>;

/** Exact for polynomials of the degree 2·count − 2. */
export function segmentRule(count: number): SegmentRule {
  const line = gauss(count).map(({ place, weight }) => ({ u: place, v: 0, weight }));
  const triangle = line.flatMap(({ u, weight }) =>
    line.map((inner) => ({ u, v: inner.u * (1 - u), weight: 2 * weight * inner.weight * (1 - u) })),
  );
  return { line, triangle };
}

/** A point within this share of a piece's size of an edge lies on it, and a segment of this share of its area is none. */
const HAIR = 1e-12;

const lists = (text: string): number[][] => text.split(' ').map((list) => [...list].map(Number));

const PIECES: Partial<Record<CellKind, number[][]>> = {
  line2: lists('01'),
  line3: lists('02 21'),
  tri3: lists('012'),
  tri6: lists('035 143 254 345'),
  quad4: lists('0123'),
  quad8: lists('047 154 265 376 4567'),
  quad9: lists('0487 4158 8526 7863'),
};

/** Of faces whose corners run anticlockwise seen from outside. A corner that is there twice counts once. */
export const piecesOf = (faces: readonly MeshCell[]): Piece[] =>
  faces.flatMap(({ kind, nodes }, face) =>
    PIECES[kind]!.flatMap((own) => {
      const corners = own.filter((i, k) => nodes[i] !== nodes[own[(k + 1) % own.length]]);
      if (corners.length < Math.min(own.length, 3)) return [];
      return {
        face,
        nodes: corners.map((i) => nodes[i]),
        naturals: corners.map((i) => referenceCell(kind).nodes[i]),
      };
    }),
  );

/** A piece where it is at present. */
export interface Placed {
  piece: Piece;
  corners: Vec3[];
  /** Outwards. */
  normal: Vec3;
  area: number;
}

/** `points` has x, y and z of each node. */
export function placed(piece: Piece, points: ArrayLike<number>): Placed {
  const corners = piece.nodes.map((node): Vec3 => [
    points[3 * node],
    points[3 * node + 1],
    points[3 * node + 2],
  ]);
  const [a, b, c, d = a] = corners;
  const across = c ? scale(cross(subtract(c, a), subtract(d, b)), 0.5) : cross(subtract(b, a), AXES[2]);
  return { piece, corners, normal: unit(across), area: norm(across) };
}

const blended = (weights: readonly number[], values: readonly Natural[]): number[] =>
  values[0].map((_, axis) => weights.reduce((sum, weight, i) => sum + weight * values[i][axis], 0));

/** A piece as it is seen along a normal. */
interface Seen {
  flat: Polygon;
  heights: number[][];
  weightsAt(x: number, y: number): number[];
}

function seen({ corners }: Placed, origin: Vec3, [u, v, normal]: readonly Vec3[]): Seen {
  const arms = corners.map((corner) => subtract(corner, origin));
  const flat = arms.flatMap((arm) => [dot(arm, u), dot(arm, v)]);
  const along = (x: number): number[] => [
    (flat[2] - x) / (flat[2] - flat[0]),
    (x - flat[0]) / (flat[2] - flat[0]),
  ];
  return {
    flat,
    heights: arms.map((arm) => [dot(arm, normal)]),
    weightsAt: corners.length === 2 ? along : (x, y) => weightsIn(flat, x, y),
  };
}

function reversed(polygon: Polygon): Polygon {
  return polygon.map((_, i) => polygon[polygon.length - 2 - (i & ~1) + (i & 1)]);
}

function overlapsOf(slave: Polygon, master: Polygon, area: number): Polygon[] {
  if (slave.length === 4) {
    const [from, to] = [Math.max(slave[0], master[2]), Math.min(slave[2], master[0])];
    return to - from > HAIR * area ? [[from, 0, to, 0]] : [];
  }
  return convexParts(slave)
    .flatMap((window) =>
      convexParts(reversed(master)).map((part) => clipped(part, window, HAIR * Math.sqrt(area))),
    )
    .filter((polygon) => areaOf(polygon) > HAIR * area);
}

/** The segments of two pieces that face each other. There is at most one, unless a quadrilateral is not convex. */
export function segmentsOf(slave: Placed, master: Placed, rule: SegmentRule): Segment[] {
  const { normal, corners } = slave;
  if (!(dot(normal, master.normal) < 0)) return [];
  const isLine = corners.length === 2;
  const axes = [...(isLine ? [cross(AXES[2], normal), ZERO] : normalsOf(normal)), normal];
  const [own, other] = [slave, master].map((side) => seen(side, corners[0], axes));

  function pointAt(x: number, y: number, weight: number): SegmentPoint {
    const [here, there] = [own.weightsAt(x, y), other.weightsAt(x, y)];
    return {
      weight,
      slaveAt: blended(here, slave.piece.naturals),
      masterAt: blended(there, master.piece.naturals),
      gap: blended(there, other.heights)[0] - blended(here, own.heights)[0],
    };
  }

  return overlapsOf(own.flat, other.flat, slave.area).map((p) => {
    const points = isLine
      ? rule.line.map(({ u, weight }) => pointAt(p[0] + u * (p[2] - p[0]), 0, weight * (p[2] - p[0])))
      : [];
    for (let i = 2; i + 3 < p.length; i += 2) {
      const area = turnOf(p, 0, i, i + 2) / 2;
      for (const { u, v, weight } of area > 0 ? rule.triangle : []) {
        const [x, y] = [0, 1].map((axis) => (1 - u - v) * p[axis] + u * p[i + axis] + v * p[i + 2 + axis]);
        points.push(pointAt(x, y, area * weight));
      }
    }
    const outline = Array.from({ length: p.length / 2 }, (_, i) => {
      const weights = own.weightsAt(p[2 * i], p[2 * i + 1]);
      const point = weights.reduce((sum, weight, k) => addScaled(sum, corners[k], weight), ZERO);
      return { point, at: blended(weights, slave.piece.naturals) };
    });
    const area = points.reduce((sum, { weight }) => sum + weight, 0);
    return { slave: slave.piece, master: master.piece, normal, area, outline, points };
  });
}
