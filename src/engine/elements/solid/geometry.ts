import type { ShapeFunctions } from '../../../model/geometry/cells.js';
import { basisOf } from '../../../model/geometry/mesh.js';
import { cross, dot, scale, type Vec3 } from '../../../model/vector.js';

/** The map from natural coordinates at a point of a cell. */
export interface Mapping {
  /** Volume per natural volume. */
  jacobian: number;
  /** The gradient of each natural coordinate. */
  duals: Vec3[];
}

export function mappingAt(
  points: ArrayLike<number>,
  nodes: ArrayLike<number>,
  shape: ShapeFunctions,
): Mapping {
  const [a, b, c] = basisOf(points, nodes, shape);
  const duals = [cross(b, c), cross(c, a), cross(a, b)];
  const jacobian = dot(a, duals[0]);
  return { jacobian, duals: duals.slice(0, shape.slopes.length).map((dual) => scale(dual, 1 / jacobian)) };
}

/** For each axis, the derivatives of some shape functions along it. */
export const gradientsOf = ({ duals }: Mapping, { slopes }: ShapeFunctions): number[][] =>
  duals.map((_, axis) =>
    slopes[0].map((_, node) => {
      let total = 0;
      for (let k = 0; k < duals.length; k++) total += duals[k][axis] * slopes[k][node];
      return total;
    }),
  );

/** Takes the next parameter of an element. Its name is the word with the indices. */
export type Put = (value: number, word: string, first?: number, second?: number) => void;
