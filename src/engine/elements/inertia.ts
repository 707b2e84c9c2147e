import { hullInFile, type Hull } from '../../model/geometry/hull.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { MeshFile } from '../../model/schema/mesh-file.js';
import type { Rigid, Shape } from '../../model/schema/rigid.js';
import { AXES, ZERO, add, norm, rotate, scale, type Vec3 } from '../../model/vector.js';
import type { DrawnShape, HullShape } from '../../results/scene.js';
import { diagonal, eigenvalues, tensorFrom, trace, type Tensor } from '../linalg/tensor.js';

type Solid = Exclude<Shape, { type: 'plane' }>;

function insideOf(file: MeshFile, path: Path): NonNullable<Hull['inside']> {
  const { inside, openEdges } = hullInFile(file, path);
  const fault = openEdges ? `is not closed: ${openEdges} edges border on a hole` : 'is flat';
  return (
    inside ??
    refuse(
      path,
      `"${file.path}" ${fault}, so it has no volume. Mend it, or give the body "mass" and "inertia".`,
    )
  );
}

function volumeOf(shape: Solid, path: Path): number {
  if (shape.type === 'file') return insideOf(shape, path).volume;
  if (shape.type === 'box') return shape.size[0] * shape.size[1] * shape.size[2];
  const ends = shape.type === 'cylinder' ? 0 : (4 / 3) * shape.radius;
  return Math.PI * shape.radius ** 2 * (ends + (shape.type === 'sphere' ? 0 : shape.length));
}

/** The mean of x ⊗ x over a shape. */
function spreadOf(shape: Solid, path: Path): Tensor {
  if (shape.type === 'file') return insideOf(shape, path).spread;
  if (shape.type === 'box') return tensorFrom((i, j) => (i === j ? shape.size[i] ** 2 / 12 : 0));
  const squared = shape.radius ** 2;
  if (shape.type === 'sphere') return tensorFrom((i, j) => (i === j ? squared / 5 : 0));
  const { axis, length, radius } = shape;
  // The share of the mass that is in a capsule's two half balls.
  const ends = shape.type === 'capsule' ? (4 * radius) / (4 * radius + 3 * length) : 0;
  const across = (1 - ends) * (squared / 4) + ends * (squared / 5);
  const along =
    (1 - ends) * (length ** 2 / 12) + ends * (length ** 2 / 4 + (3 * length * radius) / 8 + squared / 5);
  return tensorFrom((i, j) => (i === j ? across : 0) + (along - across) * axis[i] * axis[j]);
}

const isTensor = (inertia: Vec3 | Tensor): inertia is Tensor => Array.isArray(inertia[0]);

/** Moments typed with few digits may miss the limit of a flat body by this share. */
const ROUNDING = 1e-3;

function checkedInertia(given: Vec3 | Tensor, path: Path): Tensor {
  const typed = isTensor(given) ? given : diagonal(given);
  const size = Math.abs(trace(typed));
  const inertia = tensorFrom((i, j) => {
    if (Math.abs(typed[i][j] - typed[j][i]) > 1e-6 * size) {
      refuse(path, `is not symmetric: ${brief(typed[i][j])} stands opposite ${brief(typed[j][i])}.`);
    }
    return (typed[i][j] + typed[j][i]) / 2;
  });
  const [low, middle, high] = eigenvalues(inertia);
  const remedy = 'Check the units, or leave inertia out to take it from the shape.';
  if (low < -1e-12 * size)
    refuse(path, `has the negative principal moment ${brief(low)}, which no real body has. ${remedy}`);
  if (high > (low + middle) * (1 + ROUNDING)) {
    refuse(
      path,
      `${brief(high)} is more than the other two moments together (${brief(low + middle)}), which no real body has. ${remedy}`,
    );
  }
  return inertia;
}

/** The mass, and the Euler tensor ∫ x ⊗ x dm in body axes, which is the mass matrix of the directors. */
export function massPropertiesOf(body: Rigid, path: Path): { mass: number; euler: Tensor } {
  const { shape, density } = body;
  if (shape?.type === 'plane')
    refuse([...path, 'shape'], 'a plane is endless, so its body must have "fixed": true.');
  if (body.mass !== undefined && density !== undefined)
    refuse(path, 'has both a mass and a density. Remove one.');
  const mass =
    body.mass ??
    (shape && density
      ? density * volumeOf(shape, [...path, 'shape'])
      : refuse(path, 'needs a mass, or a density and a shape.'));
  if (body.inertia) {
    const inertia = checkedInertia(body.inertia, [...path, 'inertia']);
    return { mass, euler: tensorFrom((i, j) => (i === j ? trace(inertia) / 2 : 0) - inertia[i][j]) };
  }
  const spread = shape
    ? spreadOf(shape, [...path, 'shape'])
    : refuse(path, 'needs an inertia, or a shape to take it from.');
  return { mass, euler: tensorFrom((i, j) => mass * spread[i][j]) };
}

function drawnHull({ points: corners, triangles, centre, inside }: Hull): HullShape {
  const radius = corners.reduce((most, point) => Math.max(most, norm(point)), 0);
  const key = [corners.length, triangles.length, radius, centre, inside?.volume].join();
  return {
    type: 'hull',
    key,
    radius,
    points: Float32Array.from(corners.flat()),
    triangles: Uint32Array.from(triangles.flat()),
  };
}

/** The shape that a body is drawn by: its own, or the box that has its moments of inertia. */
export function drawnShape({ shape, mass, inertia }: Rigid, fallbackSize: number, path: Path): DrawnShape {
  if (shape) return shape.type === 'file' ? drawnHull(hullInFile(shape, [...path, 'shape'])) : shape;
  const moments = inertia && isTensor(inertia) ? inertia.map((row, i) => row[i]) : (inertia ?? ZERO);
  const half = (moments[0] + moments[1] + moments[2]) / 2;
  const edges = moments.map((moment) => Math.sqrt((12 * Math.max(half - moment, 0)) / (mass ?? Infinity)));
  const least = Math.max(...edges) / 25 || fallbackSize;
  return {
    type: 'box',
    size: [Math.max(edges[0], least), Math.max(edges[1], least), Math.max(edges[2], least)],
  };
}

/** Half the edges of a box along the world axes that holds a body. */
export function halfExtent(body: Rigid, path: Path): Vec3 {
  const shape = drawnShape(body, 0, path);
  if (shape.type === 'plane') return ZERO;
  if (shape.type === 'sphere' || shape.type === 'hull') return scale([1, 1, 1], shape.radius);
  const reach = (edge: Vec3): Vec3 =>
    rotate(edge, body.rotation).map((part) => Math.abs(part) / 2) as unknown as Vec3;
  if (shape.type === 'box') return AXES.map((axis, i) => reach(scale(axis, shape.size[i]))).reduce(add);
  return add(reach(scale(shape.axis, shape.length)), scale([1, 1, 1], shape.radius));
}
