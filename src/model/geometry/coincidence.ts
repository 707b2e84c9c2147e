import { distance, dot, type Vec3 } from '../vector.js';

/** Points nearer than this share of the mesh's size are one node. */
export const COINCIDENT = 1e-7;

/** For each point the first one that coincides with it. Sorting along a skew direction brings them together. */
export function firstsAmong(points: readonly Vec3[], tolerance: number): Int32Array {
  const keys = Float64Array.from(points, (point) => dot(point, [0.5773, 0.3183, 0.7519]));
  const order = Int32Array.from(points.keys()).sort((a, b) => keys[a] - keys[b]);
  const firsts = Int32Array.from(points.keys());
  for (let i = 1; i < order.length; i++) {
    for (let j = i - 1; j >= 0 && keys[order[i]] - keys[order[j]] <= tolerance; j--) {
      if (distance(points[order[i]], points[order[j]]) > tolerance) continue;
      firsts[order[i]] = firsts[order[j]];
      break;
    }
  }
  return firsts;
}
