import type { Unknowns } from '../system/system.js';
import type { Workspace } from './analysis.js';
import type { Gauge, Linearization } from './linearization.js';

/**
 * Springs and cables may be stressed as drawn, and the constraints' part in bearing that stiffens the model too. This
 * sets the state's multipliers to it, and gives the gauge of the model then.
 */
export function bearPrestress({ system, state, notify }: Workspace, linearization: Linearization): Gauge {
  const { measures, size, positions, blocks, blockOf } = system.blueprint;
  const imbalance = system.vector();
  /** The size of the force that is left over on each coordinate. */
  const looseForces = (out: Unknowns): number[] => {
    linearization.imbalance(0, out);
    return system.forceSizes(out);
  };
  const gauge = linearization.gauge();
  const extent = positions.reduce((most, value) => Math.max(most, Math.abs(value)), size);
  const forces = looseForces(imbalance);
  if (forces.every((force, j) => force * measures[j].length ** 2 <= 1e-13 * extent * gauge.stiffnesses[j]))
    return gauge;

  const response = system.vector();
  const largest = forces.reduce((most, force) => Math.max(most, force));
  linearization.factorizeMass();
  linearization.solve(imbalance, response);
  system.heap.scale(system.constraints.count, state.multipliers, -1, response.tail);
  const loose = looseForces(imbalance).findIndex((force) => force > 1e-3 * largest);
  if (loose >= 0)
    notify(
      blocks[blockOf[loose]].item,
      'is stressed as drawn and would not stay at rest, so these are not the modes of an equilibrium. Set the analysis’s start to "equilibrium".',
    );
  return linearization.gauge();
}
