import { mixed, solved } from '../../model/dense.js';
import {
  across,
  addScaled,
  boundsOf,
  distance,
  dot,
  norm,
  normalsOf,
  subtract,
  unit,
  type Vec3,
} from '../../model/vector.js';
import { between } from './segments.js';

export interface Cylinder {
  point: Vec3;
  axis: Vec3;
  radius: number;
}

const ITERATIONS = 12;

/**
 * The cylinder nearest to some points, from a guess at its axis. Its point is halfway along them. Each round solves
 * x² + y² = 2x(a + cz) + 2y(b + dz) + k by least squares, and moves the axis by (a, b) and tilts it by (c, d).
 */
export function cylinderThrough(points: readonly Vec3[], guess: Vec3): Cylinder | undefined {
  const bounds = boundsOf(points);
  const size = distance(...bounds);
  let [point, axis] = [between(...bounds, 0.5), unit(guess)];
  for (let round = 0; round < ITERATIONS; round++) {
    const [u, v] = normalsOf(axis);
    const rows = points.map((each) => {
      const [x, y, z] = [u, v, axis].map((way) => dot(subtract(each, point), way) / size);
      return [2 * x, 2 * y, 2 * x * z, 2 * y * z, 1, x * x + y * y];
    });
    const sums = [0, 1, 2, 3, 4].map((i) =>
      mixed(
        rows.map((row) => row[i]),
        rows,
      ),
    );
    const [[a], [b], [c], [d]] = solved(
      sums.map((row) => row.slice(0, 5)),
      sums.map((row) => row.slice(5)),
    );
    if (!Number.isFinite(a + b + c + d)) return undefined;
    point = addScaled(addScaled(point, u, a * size), v, b * size);
    axis = unit(addScaled(addScaled(axis, u, c), v, d));
  }
  const [[low], [high]] = boundsOf(points.map((each) => [dot(subtract(each, point), axis), 0, 0]));
  const radius =
    points.reduce((sum, each) => sum + norm(across(subtract(each, point), axis)), 0) / points.length;
  return { point: addScaled(point, axis, (low + high) / 2), axis, radius };
}
