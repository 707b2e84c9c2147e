import type { Body } from '../../model/schema/model.js';
import type { Rigid, Shape } from '../../model/schema/rigid.js';
import {
  AXES,
  ZERO,
  across,
  add,
  addScaled,
  distance,
  dot,
  norm,
  normalsOf,
  rotate,
  scale,
  subtract,
  type Vec3,
} from '../../model/vector.js';
import { mapVector, tidy } from './rounding.js';

export interface Feature {
  kind: 'end' | 'centre' | 'corner';
  point: Vec3;
}

/** A body as it is drawn, reduced to what the pointer can find on it. */
export interface Figure {
  name: string;
  type: Body['type'];
  centre: Vec3;
  size: number;
  features: Feature[];
  edges: Vec3[][];
  /** The axis of a slender solid, which is a better place for a joint than its edges. */
  spine?: Vec3[];
  /** Whether a joint at this point would be on the body. */
  holds(point: Vec3): boolean;
}

type Outline = Pick<Figure, 'size' | 'features' | 'edges' | 'spine' | 'holds'>;

const ARC_SEGMENTS = 96;
/** A solid is a bar if it is this many times as long as it is wide. */
const SLENDER = 3;
/** A point may miss a body by this share of its size. The solver allows a cable 1e-3. */
const MISS = 8e-4;

const feature =
  (kind: Feature['kind']) =>
  (point: Vec3): Feature => ({ kind, point });

function arc(centre: Vec3, arm: Vec3, axis: Vec3, angle: number): Vec3[] {
  return Array.from({ length: ARC_SEGMENTS + 1 }, (_, i) =>
    add(centre, rotate(arm, scale(axis, (angle * i) / ARC_SEGMENTS))),
  );
}

export const circle = (centre: Vec3, axis: Vec3, radius: number): Vec3[] =>
  arc(centre, scale(normalsOf(axis)[0], radius), axis, 2 * Math.PI);

/** Where the segment passes nearest to a point, from 0 to 1. */
export function shareOf(point: Vec3, from: Vec3, to: Vec3): number {
  const span = subtract(to, from);
  return Math.min(1, Math.max(0, dot(subtract(point, from), span) / dot(span, span) || 0));
}

export const between = (from: Vec3, to: Vec3, share: number): Vec3 =>
  addScaled(from, subtract(to, from), share);

function boxOutline(size: Vec3): Outline {
  const longest = Math.max(...size);
  const corners = Array.from({ length: 8 }, (_, i) =>
    mapVector(size, (edge, axis) => (i & (1 << axis) ? edge : -edge) / 2),
  );
  const faces = AXES.map((axis, i) => [-0.5, 0.5].map((side) => scale(axis, side * size[i])));
  const isBar = size.filter((edge) => edge * SLENDER > longest).length === 1;
  const spine = isBar ? faces[size.indexOf(longest)] : undefined;
  return {
    size: longest,
    spine,
    features: [
      ...(spine?.map(feature('end')) ?? faces.flat().map(feature('centre'))),
      ...corners.map(feature('corner')),
    ],
    edges: corners.flatMap((corner, i) =>
      [1, 2, 4].flatMap((bit) => (i & bit ? [] : [[corner, corners[i | bit]]])),
    ),
    holds: (point) => point.every((part, axis) => Math.abs(part) <= size[axis] / 2 + MISS * longest),
  };
}

/** In body axes. */
function outlineOf(shape: Shape | undefined): Outline {
  if (shape?.type === 'box') return boxOutline(shape.size);
  if (shape?.type === 'sphere') {
    const { radius } = shape;
    const edges = AXES.map((axis) => circle(ZERO, axis, radius));
    return { size: 2 * radius, features: [], edges, holds: (point) => norm(point) <= radius * (1 + MISS) };
  }
  if (shape?.type === 'cylinder') {
    const { axis, radius, length } = shape;
    const ends = [-0.5, 0.5].map((side) => scale(axis, side * length));
    const rims = ends.map((end) => circle(end, axis, radius));
    const size = Math.max(length, 2 * radius);
    return {
      size,
      spine: length > SLENDER * 2 * radius ? ends : undefined,
      features: ends.map(feature('end')),
      edges: [
        ...rims,
        ...[0, 1, 2, 3].map((quarter) => rims.map((rim) => rim[(quarter * ARC_SEGMENTS) / 4])),
      ],
      holds: (point) =>
        Math.abs(dot(point, axis)) <= length / 2 + MISS * size &&
        norm(across(point, axis)) <= radius + MISS * size,
    };
  }
  return { size: 0, features: [], edges: [], holds: (point) => norm(point) < 1e-7 };
}

function solidFigure(
  name: string,
  type: Body['type'],
  { position, rotation, shape }: Pick<Rigid, 'position' | 'rotation' | 'shape'>,
): Figure {
  const { size, features, edges, spine, holds } = outlineOf(shape);
  const toWorld = (point: Vec3): Vec3 => add(position, rotate(point, rotation));
  return {
    name,
    type,
    size,
    centre: position,
    features: [
      { kind: 'centre', point: position },
      ...features.map(({ kind, point }) => ({ kind, point: tidy(toWorld(point), size) })),
    ],
    edges: edges.map((edge) => edge.map(toWorld)),
    spine: spine?.map(toWorld),
    holds: (point) => holds(rotate(subtract(point, position), scale(rotation, -1))),
  };
}

export function figureOf(name: string, body: Body): Figure {
  if (body.type === 'rigid') return solidFigure(name, body.type, body);
  if (body.type === 'mass') return solidFigure(name, body.type, { position: body.position, rotation: ZERO });
  const { path } = body;
  const line =
    path.type === 'line'
      ? [path.from, between(path.from, path.to, 0.5), path.to]
      : arc(path.center, subtract(path.from, path.center), path.axis, path.angle);
  const size = (line.length - 1) * distance(line[0], line[1]);
  const centre = tidy(line[line.length >> 1], size);
  return {
    name,
    type: body.type,
    size,
    centre,
    features: [...[line[0], line.at(-1)!].map(feature('end')), { kind: 'centre', point: centre }],
    edges: [line],
    holds: (point) =>
      line
        .slice(1)
        .some((to, i) => distance(point, between(line[i], to, shareOf(point, line[i], to))) <= MISS * size),
  };
}
