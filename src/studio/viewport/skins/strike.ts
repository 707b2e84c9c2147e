import { Vector3, type Ray } from 'three';
import { normalsOf } from '../../../model/vector.js';

/** Where a ray first meets some triangles. */
export interface Strike {
  distance: number;
  /** The vertices of the triangle, each with its share in the point. */
  corners: [vertex: number, weight: number][];
}

let seen = new Float32Array(0);

/**
 * Looks along the ray once at every vertex, which leaves a test of signs for each triangle. The probe does this
 * for every picture, and three.js takes ten times as long.
 */
export function strike(ray: Ray, positions: Float32Array, triangles: ArrayLike<number>): Strike | undefined {
  const { origin, direction } = ray;
  const [[ux, uy, uz], [vx, vy, vz]] = normalsOf(direction.toArray());
  if (seen.length < positions.length) seen = new Float32Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const x = positions[at] - origin.x;
    const y = positions[at + 1] - origin.y;
    const z = positions[at + 2] - origin.z;
    seen[at] = x * ux + y * uy + z * uz;
    seen[at + 1] = x * vx + y * vy + z * vz;
  }
  const turn = (a: number, b: number): number => seen[a] * seen[b + 1] - seen[a + 1] * seen[b];
  let nearest: Strike | undefined;
  for (let i = 0; i < triangles.length; i += 3) {
    const a = 3 * triangles[i];
    const b = 3 * triangles[i + 1];
    const c = 3 * triangles[i + 2];
    // A face that looks at the ray runs clockwise about it.
    if (turn(a, b) > 0 || turn(b, c) > 0 || turn(c, a) > 0) continue;
    const areas = [turn(b, c), turn(c, a), turn(a, b)];
    const whole = areas[0] + areas[1] + areas[2];
    if (!(whole < 0)) continue;
    const corners = areas.map((area, k): [number, number] => [triangles[i + k], area / whole]);
    const point = new Vector3();
    for (const [vertex, weight] of corners)
      point.addScaledVector(new Vector3().fromArray(positions, 3 * vertex), weight);
    const distance = point.sub(origin).dot(direction);
    if (!nearest || distance < nearest.distance) nearest = { distance, corners };
  }
  return nearest;
}
