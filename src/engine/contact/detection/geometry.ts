import { boundaryOf } from '../../../model/geometry/boundary.js';
import { edgesOf, trianglesOf } from '../../../model/geometry/facets.js';
import { hullInFile } from '../../../model/geometry/hull.js';
import { dimensionOf } from '../../../model/geometry/mesh.js';
import { surfaceOf } from '../../../model/geometry/surface.js';
import { volumeOf } from '../../../model/geometry/volume.js';
import { refuse, type Path } from '../../../model/problems.js';
import type { Beam } from '../../../model/schema/beam.js';
import type { Cable } from '../../../model/schema/cable.js';
import type { Body as BodyEntry } from '../../../model/schema/model.js';
import type { Rigid } from '../../../model/schema/rigid.js';
import {
  AXES,
  ZERO,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  normalsOf,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../../model/vector.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body } from '../../system/body.js';
import { fixedVector, type Carried } from '../../system/carried.js';
import { RIM, type Geometry } from './collider.js';

type Shape = Omit<Geometry, 'isRigid' | 'vectors'>;

/** The segments of a rod, for each of its elements. */
const SEGMENTS = 4;
/** Faces that meet at more than this make a ridge. */
const RIDGE = Math.cos(Math.PI / 7);
/** The half thickness of a rigid surface that holds no volume, as a share of its size. */
const FOIL = 1e-3;

const flat = (points: readonly Vec3[]): Float64Array => Float64Array.from(points.flat());
const count = (length: number): number[] => Array.from({ length }, (_, i) => i);
const areaOf = ([a, b, c]: readonly Vec3[]): Vec3 => scale(cross(subtract(b, a), subtract(c, a)), 0.5);

function rod(points: readonly Vec3[], radius: number): Shape {
  const segments = count(points.length - 1);
  return {
    form: 'rod',
    points: flat(points),
    radius,
    size: radius,
    facets: segments.flatMap((i) => [i, i + 1]),
    ridges: segments.flatMap((i) => [i, i + 1, -1, -1]),
  };
}

/** A hull, or with a `radius` a sheet. What cannot bend needs no edges that lie flat or hollow. */
function triangulated(
  points: readonly Vec3[],
  triangles: readonly number[][],
  bends: boolean,
  radius = 0,
): Shape {
  const areas = triangles.map((triangle) => areaOf(triangle.map((i) => points[i])));
  const [ridges, seams]: number[][] = [[], []];
  for (const sides of edgesOf(triangles, points.length)) {
    const [[from, to, left], [, , right] = []] = sides.map(({ polygon, side }) =>
      [0, 1, 2].map((i) => triangles[polygon][(side + i) % 3]),
    );
    const [own, other] = sides.map(({ polygon }) => unit(areas[polygon]));
    if (sides.length !== 2) {
      if (radius) ridges.push(from, to, -1, -1);
      continue;
    }
    const rise = dot(own, unit(subtract(points[right!], points[from])));
    if (!bends && (radius ? Math.abs(rise) : -rise) < 1e-9) continue;
    (dot(own, other) < RIDGE ? ridges : seams).push(from, to, radius ? -1 : left, radius ? -1 : right!);
  }
  const area = areas.reduce((sum, part) => sum + norm(part), 0);
  const volume = areas.reduce(
    (sum, part, i) => sum + dot(part, subtract(points[triangles[i][0]], points[0])) / 3,
    0,
  );
  const size = radius || (1.5 * volume) / area;
  return {
    form: radius ? 'sheet' : 'hull',
    points: flat(points),
    radius,
    size,
    facets: triangles.flat(),
    ridges,
    seams,
  };
}

function box(size: Vec3): Shape {
  const signs = count(8).map((i) => [1, 2, 4].map((bit) => (i & bit ? 1 : -1)) as unknown as Vec3);
  const half = scale(size, 0.5);
  const corners = signs.map(([x, y, z]): Vec3 => [x * half[0], y * half[1], z * half[2]]);
  const faces = ['0231', '4576', '0154', '2673', '0462', '1375'].map((face) => [...face].map(Number));
  const triangles = faces.flatMap(([a, b, c, d]) => [
    [a, b, c],
    [a, c, d],
  ]);
  const inwards = flat(signs.map((sign) => scale(sign, -1)));
  return {
    ...triangulated(corners, triangles, false),
    form: 'box',
    facets: [],
    size: Math.min(...half),
    half,
    inwards,
  };
}

/** Its first edge is its axis, which stands for its side. */
function cylinder(radius: number, length: number): Shape {
  const corners = [-1, 1].flatMap((end) =>
    count(RIM).map((i): Vec3 => [Math.cos((2 * Math.PI * i) / RIM), Math.sin((2 * Math.PI * i) / RIM), end]),
  );
  const ends = [-1, 1].map((end): Vec3 => [0, 0, end]);
  const [low, high] = [2 * RIM, 2 * RIM + 1];
  const next = (i: number): number => (i + 1) % RIM;
  return {
    form: 'cylinder',
    points: flat([...corners, ...ends].map(([x, y, z]) => [x * radius, y * radius, (z * length) / 2])),
    inwards: flat([...corners, ...ends].map((corner) => scale(corner, -1))),
    radius: 0,
    size: Math.min(radius, length / 2),
    half: [radius, radius, length / 2],
    probes: count(2 * RIM),
    ridges: [
      low,
      high,
      -1,
      -1,
      ...count(RIM).flatMap((i) => [i, next(i), RIM + i, low, RIM + i, RIM + next(i), high, i]),
    ],
  };
}

const ball = (radius: number): Shape => ({
  form: 'ball',
  points: flat([ZERO]),
  radius,
  size: radius,
  facets: [0],
});

function shapeOf(shape: NonNullable<Rigid['shape']>, path: Path): Shape {
  switch (shape.type) {
    case 'sphere':
      return ball(shape.radius);
    case 'capsule':
      return rod(
        [-0.5, 0.5].map((end) => scale(AXES[2], end * shape.length)),
        shape.radius,
      );
    case 'box':
      return box(shape.size);
    case 'cylinder':
      return cylinder(shape.radius, shape.length);
    case 'plane':
      return { form: 'plane', points: flat([]), radius: 0, size: Infinity };
    case 'file': {
      const { points, triangles, inside } = hullInFile(shape, path);
      return triangulated(points, triangles, false, inside ? 0 : FOIL * distance(...boundsOf(points)));
    }
  }
}

function rigidGeometry(body: Body, { shape, position, rotation }: Rigid, path: Path): Geometry | undefined {
  if (!shape) return undefined;
  const axis = 'axis' in shape ? shape.axis : 'normal' in shape ? shape.normal : undefined;
  const across = axis && normalsOf(axis)[0];
  const { base, orientation } = body.grip(position, path);
  const axes = (across ? [across, cross(axis, across), axis] : AXES).flatMap((own) =>
    orientation?.kind === 'frame' ? orientation.carry(rotate(own, rotation)) : [],
  );
  return { ...shapeOf(shape, [...path, 'shape']), isRigid: true, vectors: [base, ...axes] };
}

/** A section without a shape is taken for the round bar of its stiffnesses. */
function contactRadiusOf({ contactRadius, section }: Cable | Beam, { facts }: Body): number {
  if (contactRadius !== undefined) return contactRadius;
  if ('shape' in section) return 'radius' in section ? section.radius : section.height / 2;
  return 2 * Math.sqrt(facts!.bendingStiffness! / facts!.axialStiffness!);
}

function slenderGeometry(blueprint: Blueprint, body: Body, entry: Cable | Beam): Geometry {
  const { contactSpheres } = entry;
  const last = contactSpheres ? contactSpheres - 1 : SEGMENTS * entry.elements;
  const vectors = count(last + 1).map((i) => body.spotOf({ share: i / last }).base);
  const points = vectors.map((vector) => blueprint.startOf(vector));
  const shape = rod(points, contactRadiusOf(entry, body));
  const isRing = distance(points[0], points[last]) < 1e-9 * body.facts!.length!;
  const links = [...Array.from(shape.facets!), ...(isRing ? [last, 0] : [])];
  const beads = contactSpheres && ({ form: 'beads', facets: count(last + 1), ridges: [] } as Partial<Shape>);
  return { ...shape, ...(beads || {}), links, isRigid: false, vectors };
}

/** Numbers anew the points that facets of so many corners use. */
function surfaceThrough(
  blueprint: Blueprint,
  facets: ArrayLike<number>,
  corners: number,
  vectorOf: (point: number) => Carried,
): { vectors: Carried[]; points: Vec3[]; facets: number[][]; numberOf(point: number): number } {
  const numbers = new Map<number, number>();
  const numberOf = (point: number): number => numbers.get(point) ?? numbers.set(point, numbers.size).size - 1;
  const numbered = count(facets.length / corners).map((facet) =>
    count(corners).map((i) => numberOf(facets[corners * facet + i])),
  );
  const vectors = [...numbers.keys()].map(vectorOf);
  return { vectors, points: vectors.map((vector) => blueprint.startOf(vector)), facets: numbered, numberOf };
}

function outline(points: readonly Vec3[], segments: readonly number[][]): Shape {
  const ends = segments.map((segment) => segment.map((i) => subtract(points[i], points[0])));
  const area = ends.reduce((sum, [from, to]) => sum + cross(from, to)[2] / 2, 0);
  const length = ends.reduce((sum, [from, to]) => sum + distance(from, to), 0);
  return {
    form: 'outline',
    points: flat(points),
    radius: 0,
    size: (1.5 * area) / length,
    facets: segments.flat(),
  };
}

/** Missing for a rigid body without a shape. */
export function geometryOf(blueprint: Blueprint, body: Body, entry: BodyEntry): Geometry | undefined {
  const path = ['bodies', body.name];
  const atVertex = (vertex: number): Carried => body.spotOf({ vertex }).base;
  switch (entry.type) {
    case 'mass':
      return { ...ball(0), isRigid: true, vectors: [atVertex(0), ...AXES.map(fixedVector)] };
    case 'rigid':
      return rigidGeometry(body, entry, path);
    case 'cable':
    case 'beam':
      return slenderGeometry(blueprint, body, entry);
    case 'shell': {
      const { cells, vertices } = surfaceOf(entry.mesh, [...path, 'mesh']);
      const vertexOf = new Map(vertices.map(({ node }, vertex) => [node, vertex]));
      const triangles = trianglesOf(cells.map(({ nodes }) => ({ kind: 'quad4', nodes })));
      const { vectors, points, facets } = surfaceThrough(blueprint, triangles, 3, (node) =>
        atVertex(vertexOf.get(node)!),
      );
      return { ...triangulated(points, facets, true, body.radius), isRigid: false, vectors };
    }
    case 'solid': {
      const mesh = volumeOf(entry.mesh, [...path, 'mesh']);
      const faces = boundaryOf(mesh.blocks, mesh.points.length / 3);
      const isPlane = dimensionOf(mesh) === 2;
      if (isPlane && !blueprint.planar)
        refuse(path, 'is in plane strain, so it touches others only in a planar model.');
      const corners = isPlane
        ? faces.flatMap(({ nodes: [from, to, middle] }) =>
            middle === undefined ? [from, to] : [from, middle, middle, to],
          )
        : trianglesOf(faces);
      const { vectors, points, facets, numberOf } = surfaceThrough(
        blueprint,
        corners,
        isPlane ? 2 : 3,
        atVertex,
      );
      return {
        faces: faces.map(({ kind, nodes }) => ({ kind, nodes: nodes.map(numberOf) })),
        thickness: isPlane ? entry.thickness : 1,
        ...(isPlane ? outline(points, facets) : triangulated(points, facets, !entry.fixed)),
        isRigid: false,
        vectors,
      };
    }
  }
}
