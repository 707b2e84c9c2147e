import { AXES, ZERO, addScaled, cross, subtract, type Vec3 } from '../../model/vector.js';
import { dotOf } from '../linalg/columns.js';
import { rotatePair } from '../linalg/dense-eigen.js';
import { nodeVector, rateOf } from '../system/carried.js';
import type { Workspace } from './analysis.js';

/** A smaller share of a model's mass or inertia is rounding. */
const NEGLIGIBLE = 1e-12;

/**
 * M·d for the six motions d of the whole model as a rigid body: along x, y and z, and about those axes through its
 * centre of mass. Each d has unit modal mass, so the square of x·M·d is a mode's share of the effective mass.
 */
export function rigidMomenta({ system, state }: Workspace): Float64Array[] {
  const { blueprint, mass, coordinateCount: n, totalMass } = system;
  const { points, masses, dimension, size } = blueprint;
  const [motion, momentum] = [system.vector(), system.vector()];
  const valueAt = (node: number): Vec3 => rateOf(nodeVector(node), state.q.array, dimension);
  let centre = ZERO;
  mass.addProduct(momentum, 1, state.q);
  for (const point of points)
    centre = addScaled(centre, rateOf(nodeVector(point), momentum.array, dimension), 1 / totalMass);

  function momentumOf(velocityAt: (node: number) => Vec3, typicalMass: number): Float64Array {
    for (const node of masses.keys()) {
      const velocity = velocityAt(node);
      for (let axis = 0; axis < dimension; axis++) motion.array[node + axis] = velocity[axis];
    }
    momentum.array.fill(0);
    mass.addProduct(momentum, 1, motion);
    const modalMass = dotOf(n, motion.array, momentum.array);
    const factor = modalMass > NEGLIGIBLE * typicalMass ? modalMass ** -0.5 : 0;
    system.heap.scale(n, momentum, factor, momentum);
    return momentum.array.slice(0, n);
  }
  const armOf = (node: number): Vec3 => subtract(valueAt(node), points.has(node) ? centre : ZERO);
  return [
    ...AXES.map((axis) => momentumOf((node) => (points.has(node) ? axis : ZERO), totalMass)),
    ...AXES.map((axis) =>
      momentumOf(
        (node) => (dimension === 3 || axis[2] ? cross(axis, armOf(node)) : ZERO),
        totalMass * size ** 2,
      ),
    ),
  ];
}

/**
 * Any combination of modes with one eigenvalue is a mode too. This turns them among themselves until the first has all
 * of their motion along x, the next all that is left along y, and so on.
 */
export function alignWithAxes(repeated: readonly Float64Array[], momenta: readonly Float64Array[]): void {
  const partsOf = (shapes: readonly Float64Array[], momentum: Float64Array): number[] =>
    shapes.map((shape) => dotOf(shape.length, shape, momentum));
  const largest = Math.max(...momenta.flatMap((momentum) => partsOf(repeated, momentum).map(Math.abs)));
  let open = repeated;
  for (const momentum of momenta) {
    const parts = partsOf(open, momentum);
    if (Math.hypot(...parts) <= 1e-3 * largest) continue;
    for (let k = 1; k < open.length; k++) {
      const both = Math.hypot(parts[0], parts[k]);
      if (both) rotatePair(open[0], open[k], parts[0] / both, parts[k] / both);
      parts[0] = both;
    }
    open = open.slice(1);
  }
}
