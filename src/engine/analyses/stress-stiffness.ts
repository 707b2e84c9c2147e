import type { Reals } from '../linalg/heap.js';
import { Evaluator } from '../system/batch.js';
import type { Unknowns } from '../system/system.js';
import type { Workspace } from './analysis.js';
import type { Linearization } from './linearization.js';

/** A difference of two tangents below this share of them is rounding. */
const ROUNDING = 8 * Number.EPSILON;

/**
 * −K_σ: the stiffness that a linear solution takes away by its stresses, its constraint forces and its follower loads.
 * The elements' tangents are linear in the movement that stresses them, so a difference of two gives their part
 * exactly. That movement is enlarged to the model's size, which keeps the digits of a small load.
 */
export class StressStiffness {
  private readonly places: number;
  /** Of one triangle, element by element, with the diagonal halved. */
  private readonly values: Reals;
  private readonly multipliers: Reals;
  private readonly gaps: Reals;

  constructor(
    private readonly workspace: Workspace,
    { instant, stressing }: Linearization,
    solution: Unknowns,
  ) {
    const { heap, batches, coordinateCount, constraints, lengths, blueprint } = workspace.system;
    // The first entry takes what is not wanted.
    const [places, shares] = [[0, 0], [0]];
    const place = (coordinates: readonly number[], i: number, j: number): number => {
      places.push(coordinates[i], coordinates[j]);
      return shares.push(i === j ? 0.5 : 1) - 1;
    };
    const tangent = new Evaluator(batches.flatMap((batch) => batch.bind('point', 'lowerTangent', place, 0)));
    const entries = heap.reals(shares.length);
    function tangentAt(time: number, factor: number): Float64Array {
      heap.scale(coordinateCount, stressing, factor, solution);
      instant.setTimes(time, time, 0, 0);
      entries.array.fill(0);
      tangent.add(instant, entries);
      return entries.array.slice();
    }
    const gain = blueprint.size / (heap.largest(coordinateCount, solution, lengths) || 1);
    const [stressed, loaded, plain] = [tangentAt(0, gain), tangentAt(1, 0), tangentAt(0, 0)];
    const lost = (k: number, tangents: Float64Array): number =>
      Math.abs(plain[k] - tangents[k]) > ROUNDING * Math.abs(plain[k]) ? plain[k] - tangents[k] : 0;
    const values = shares.map((share, k) => share * (lost(k, stressed) / gain + lost(k, loaded)));
    this.places = heap.table(
      places.filter((_, i) => values[i >> 1]),
      8,
    );
    this.values = heap.reals(values.filter(Boolean));
    this.multipliers = heap.reals(solution.tail.array.map((multiplier) => -multiplier));
    this.gaps = heap.reals(constraints.count);
  }

  /** Past its coordinates, x must be zero. */
  addProduct(x: Reals, out: Reals): void {
    const { heap, constraints } = this.workspace.system;
    const { places, values, multipliers, gaps } = this;
    heap.kernels.addSymmetricProduct(values.array.length, places, values.address, x.address, out.address);
    constraints.addForces({ end: x, middle: x, multipliers }, out, gaps);
  }
}
