import { gridSizeOf, redivided } from '../../model/geometry/bricks.js';
import { curveOf } from '../../model/geometry/curve.js';
import { hullInFile } from '../../model/geometry/hull.js';
import { patchesOf } from '../../model/geometry/patches.js';
import { volumeOf } from '../../model/geometry/volume.js';
import type { VolumeMesh } from '../../model/schema/volume.js';
import type { SurfaceMesh } from '../../model/schema/mesh.js';
import type { CentreLine } from '../../model/schema/path.js';
import type { Body } from '../../model/schema/model.js';
import type { Rigid, Shape } from '../../model/schema/rigid.js';
import {
  AXES,
  ZERO,
  across,
  add,
  addScaled,
  boundsOf,
  distance,
  dot,
  norm,
  normalsOf,
  rotate,
  scale,
  subtract,
  type Vec3,
} from '../../model/vector.js';
import { Crust } from './crust.js';
import { mapVector, tidy } from './rounding.js';
import { between, boxEdges, nearestOf } from './segments.js';
import { skinOf, type Skin } from './skin.js';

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
  /** Of a shell or a solid. */
  skin?: Skin;
  /** Of a solid, whose skin it is. */
  crust?: Crust;
  /** Of a plane: the direction out of it. */
  normal?: Vec3;
  /** Whether a joint at this point would be on the body. */
  holds(point: Vec3): boolean;
}

type Outline = Pick<Figure, 'size' | 'features' | 'edges' | 'spine' | 'holds'>;

const ARC_SEGMENTS = 96;
/** A solid is a bar if it is this many times as long as it is wide. */
const SLENDER = 3;
/** A point may miss a body by this share of its size. The solver allows a cable 1e-3. */
export const MISS = 8e-4;

const feature =
  (kind: Feature['kind']) =>
  (point: Vec3): Feature => ({ kind, point });

export const circle = (centre: Vec3, axis: Vec3, radius: number): Vec3[] =>
  Array.from({ length: ARC_SEGMENTS + 1 }, (_, i) =>
    add(centre, rotate(scale(normalsOf(axis)[0], radius), scale(axis, (2 * Math.PI * i) / ARC_SEGMENTS))),
  );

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
    edges: boxEdges(corners[0], corners[7]),
    holds: (point) => point.every((part, axis) => Math.abs(part) <= size[axis] / 2 + MISS * longest),
  };
}

/** Its ends are the centres of its caps. */
function capsuleOutline({ axis, radius, length }: Extract<Shape, { type: 'capsule' }>): Outline {
  const ends = [-0.5, 0.5].map((side) => scale(axis, side * length));
  const size = length + 2 * radius;
  const profile = (spoke: Vec3): Vec3[] => {
    const half = ARC_SEGMENTS / 2;
    const cap = Array.from({ length: half + 1 }, (_, i) => {
      const angle = (Math.PI * i) / half;
      return addScaled(addScaled(ends[1], spoke, radius * Math.cos(angle)), axis, radius * Math.sin(angle));
    });
    return [...cap, ...cap.map((point) => scale(point, -1)), cap[0]];
  };
  return {
    size,
    spine: ends,
    features: ends.map(feature('end')),
    edges: [...ends.map((end) => circle(end, axis, radius)), ...normalsOf(axis).map(profile)],
    holds: (point) =>
      Math.hypot(Math.max(0, Math.abs(dot(point, axis)) - length / 2), norm(across(point, axis))) <=
      radius + MISS * size,
  };
}

/** In body axes. */
function outlineOf(shape: Shape | undefined): Outline {
  if (shape?.type === 'box') return boxOutline(shape.size);
  if (shape?.type === 'capsule') return capsuleOutline(shape);
  if (shape?.type === 'file') {
    const [low, high] = boundsOf(hullInFile(shape, []).points);
    const { size, holds } = boxOutline(subtract(high, low));
    const middle = between(low, high, 0.5);
    return {
      size,
      features: [],
      edges: boxEdges(low, high),
      holds: (point) => holds(subtract(point, middle)),
    };
  }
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

function rigidFigure(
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
    normal: shape?.type === 'plane' ? rotate(shape.normal, rotation) : undefined,
    holds: (point) => holds(rotate(subtract(point, position), scale(rotation, -1))),
  };
}

function curveFigure(name: string, type: Body['type'], path: CentreLine): Figure {
  const curve = curveOf(path, []);
  const size = curve.length;
  const points = 'points' in path ? path.points : [];
  const segments = path.type === 'line' ? 2 : Math.max(ARC_SEGMENTS, 12 * points.length);
  const line =
    path.type === 'polyline'
      ? points
      : Array.from({ length: segments + 1 }, (_, i) => curve.point((size * i) / segments));
  const centre = tidy(curve.point(size / 2), size);
  const ends = points.length ? [points[0], points.at(-1)!] : [line[0], line.at(-1)!];
  return {
    name,
    type,
    size,
    centre,
    features: [
      ...ends.map(feature('end')),
      ...points.slice(1, -1).map(feature('corner')),
      { kind: 'centre', point: centre },
    ],
    edges: [line],
    holds: (point) => distance(point, curve.point(curve.nearest(point))) <= MISS * size,
  };
}

function shellFigure(name: string, mesh: SurfaceMesh): Figure {
  const skin = skinOf(mesh);
  const { size, borders, corners, points } = skin;
  const neat = (point: Vec3): Vec3 => tidy(point, size / 1000);
  const hubs = borders.flatMap(({ region }) => (region && 'circle' in region ? [region.circle.center] : []));
  const hasMiddle = mesh.type === 'plate' || mesh.type === 'mapped' || borders.length < 2;
  const middle =
    'from' in mesh
      ? nearestOf(points, mesh.to)
      : mesh.type === 'file'
        ? nearestOf(points, between(...boundsOf(points), 0.5))
        : patchesOf(mesh, [])[0].point(0.5, 0.5);
  return {
    name,
    type: 'shell',
    size,
    skin,
    centre: neat('from' in mesh ? between(mesh.from, mesh.to, 0.5) : between(...boundsOf(points), 0.5)),
    features: [
      ...corners.map(neat).map(feature('corner')),
      ...[...hubs, ...(hasMiddle ? [neat(middle)] : [])].map(feature('centre')),
    ],
    edges: borders.map(({ line }) => line),
    holds: (point) => skin.facetAt(point, MISS * size) !== undefined,
  };
}

/** A ready shape with more cells than this is given fewer, which keeps the pointer quick. Its faces stay the same. */
const MOST_CELLS = 8000;

function coarsened(mesh: VolumeMesh): VolumeMesh {
  if (!('divisions' in mesh)) return mesh;
  const { cells, dimension } = gridSizeOf(mesh);
  const share = (MOST_CELLS / cells) ** (1 / dimension);
  return share < 1 ? redivided(mesh, (count) => Math.ceil(share * count)) : mesh;
}

function solidFigure(name: string, mesh: VolumeMesh): Figure {
  const crust = new Crust(volumeOf(coarsened(mesh), []));
  const { size, borders, corners, points } = crust;
  const neat = (point: Vec3): Vec3 => tidy(point, size / 1000);
  const centre = neat('center' in mesh ? mesh.center : between(...boundsOf(points), 0.5));
  return {
    name,
    type: 'solid',
    size,
    skin: crust,
    crust,
    centre,
    features: [
      ...corners.map(neat).map(feature('corner')),
      ...[centre, ...crust.centres].map(feature('centre')),
    ],
    edges: borders.map(({ line }) => line),
    holds: (point) => crust.facetAt(point, MISS * size) !== undefined || crust.encloses(point),
  };
}

/** @throws ModelError for a path that is no curve, or a mesh that is no surface or no solid. */
export function figureOf(name: string, body: Body): Figure {
  if (body.type === 'rigid') return rigidFigure(name, body.type, body);
  if (body.type === 'mass') return rigidFigure(name, body.type, { position: body.position, rotation: ZERO });
  if (body.type === 'solid') return solidFigure(name, body.mesh);
  return body.type === 'shell' ? shellFigure(name, body.mesh) : curveFigure(name, body.type, body.path);
}
