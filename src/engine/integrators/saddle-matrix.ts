import type { Reals } from '../linalg/heap.js';
import { SparseMatrix, type Entries } from '../linalg/sparse-matrix.js';
import type { ConstraintPoint } from '../system/constraints.js';
import type { System } from '../system/system.js';
import { Augmentation } from './augmentation.js';

/** The share of its scale that is added to the diagonal of a massless coordinate, in case nothing determines it. */
const MASSLESS_DIAGONAL = 1e-13;
/** No coordinate's scale is less than this share of the stiffest one's where there is no inertia to go by. */
const STATIC_SCALE = 1e-4;

/**
 * The matrix of every Newton iteration:
 *
 *     A   Gᵀ
 *     G  −ε
 *
 * The small diagonal ε is never in a residual, so constraints still converge exactly, but redundant ones no longer make
 * the matrix singular. Elimination in a fixed order is blind to the scaling of rows and columns. So nothing is scaled,
 * and instead ε, the pivot floors and the norm are each set against the scale of their own unknown.
 */
export class SaddleMatrix {
  readonly sparse: SparseMatrix;
  /** Turns a correction into metres: for a multiplier, the gap that ε leaves in its constraint. */
  readonly weights: Reals;
  /** Turns a residual into metres. */
  readonly residualWeights: Float64Array;
  /** The least stiffness, in N/m, that a coordinate is taken to have. */
  leastStiffness = 0;
  /** An estimate of each diagonal entry of G·A⁻¹·Gᵀ. */
  readonly compliances: Float64Array;
  private readonly scales: Float64Array;
  private readonly diagonalSlots: Int32Array;
  private readonly padded: number[];
  private readonly padding: Entries;
  private readonly augmentation: Augmentation;
  private scaledFor = NaN;

  /** `softness` holds each constraint's ε as a share of its compliance. */
  constructor(
    private readonly system: System,
    private readonly softness: ArrayLike<number>,
  ) {
    const { heap, pattern, blueprint, coordinateCount, unknownCount, constraints } = system;
    this.sparse = new SparseMatrix(pattern);
    this.weights = heap.reals(unknownCount);
    this.weights.array.set(system.lengths.array);
    this.residualWeights = new Float64Array(unknownCount);
    this.compliances = new Float64Array(constraints.count);
    this.scales = new Float64Array(coordinateCount);
    this.diagonalSlots = new Int32Array(unknownCount).map((_, j) => pattern.slot(j, j));
    this.padded = [...this.diagonalSlots.keys()].filter(
      (j) => j >= coordinateCount || blueprint.measures[j].massless,
    );
    const slots = heap.table(
      this.padded.map((j) => this.diagonalSlots[j]),
      8,
    );
    this.padding = { slots, values: heap.reals(this.padded.length) };
    this.augmentation = new Augmentation(system);
  }

  /** Starts A as a multiple of the mass matrix. Stiffness may then be added to `sparse`. */
  begin(massGain: number): void {
    this.sparse.clear();
    this.sparse.add(this.system.mass.entries, massGain);
  }

  addDiagonal(values: ArrayLike<number>): void {
    for (let j = 0; j < values.length; j++) this.sparse.values.array[this.diagonalSlots[j]] += values[j];
  }

  /** Adds the constraints, with `share` of their own stiffness, and factors. `massGain` is 0 where inertia is no guide. */
  factorize(point: ConstraintPoint, share: number, massGain: number): void {
    if (!massGain || massGain !== this.scaledFor) this.findScales(point, massGain);
    this.system.constraints.addTangent(point, share, this.sparse);
    this.augmentation.addTo(this.sparse, point, this.compliances);
    this.sparse.add(this.padding, 1);
    this.sparse.factorize();
  }

  /** `given` is left as it is only if no constraint is augmented. */
  solve(given: Reals, out: Reals): void {
    this.augmentation.transform(given.array);
    this.sparse.solve(given, out);
  }

  /** The directions, within the constraints, in which a symmetric A is not positive. */
  get unstableDirections(): number {
    return this.sparse.negativePivots - this.system.constraints.count;
  }

  private findScales({ end }: ConstraintPoint, massGain: number): void {
    const { scales, compliances, residualWeights, diagonalSlots } = this;
    const { blueprint, coordinateCount, constraints, tied } = this.system;
    const { measures } = blueprint;
    const values = this.sparse.values.array;
    const floors = this.sparse.pivotFloors.array;
    let least = this.leastStiffness;
    measures.forEach(({ length, inertia }, j) => {
      scales[j] = Math.max(Math.abs(values[diagonalSlots[j]]), massGain * inertia);
      if (!massGain) least = Math.max(least, (STATIC_SCALE * scales[j]) / length ** 2);
    });
    measures.forEach(({ length }, j) => {
      scales[j] = Math.max(scales[j], least * length ** 2);
      floors[j] = Number.EPSILON * scales[j];
      residualWeights[j] = length / scales[j];
    });

    const gradient = new Float64Array(end.array.length);
    tied.forEach((coordinates, row) => {
      constraints.addGradient(row, 'value', end.array, 1, gradient);
      let [compliance, steepest] = [0, 0];
      for (const j of coordinates) {
        compliance += gradient[j] ** 2 / scales[j];
        steepest = Math.max(steepest, Math.abs(gradient[j]) / measures[j].length);
        gradient[j] = 0;
      }
      const i = coordinateCount + row;
      // A constraint that has no gradient just now is given the scale of its first coordinate.
      compliances[row] = compliance || 1 / scales[coordinates[0]];
      residualWeights[i] = steepest ? 1 / steepest : measures[coordinates[0]].length;
      floors[i] = (-this.softness[row] * compliances[row]) / 2;
      this.weights.array[i] = this.softness[row] * compliances[row] * residualWeights[i];
    });
    this.padded.forEach((j, k) => {
      this.padding.values.array[k] = j < coordinateCount ? MASSLESS_DIAGONAL * scales[j] : 2 * floors[j];
    });
    this.scaledFor = massGain;
  }
}
