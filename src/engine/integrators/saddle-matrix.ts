import type { Reals } from '../linalg/heap.js';
import type { Part } from '../linalg/pattern.js';
import { ReducedMatrix } from '../linalg/reduced-matrix.js';
import type { Entries } from '../linalg/sparse-matrix.js';
import type { ConstraintPoint } from '../system/constraints.js';
import type { System } from '../system/system.js';
import type { TwoScale } from '../two-scale/two-scale.js';
import { Augmentation } from './augmentation.js';

/** The share of its scale that is added to the diagonal of a massless coordinate, in case nothing determines it. */
const MASSLESS_DIAGONAL = 1e-13;
/** No coordinate's scale is less than this share of the stiffest one's where there is no inertia to go by. */
const STATIC_SCALE = 1e-4;
/** ε of a constraint that is not redundant, as a share of its compliance: enough to survive a singular position. */
const FIRM = 1e-14;
/** The null space turns away from that of old factors, so about this share of a removed multiplier's error moves the model. */
const LEAK = 0.03;

/** The pivot of a field in a matrix without stiffness, where nothing is coupled to it. */
const NOTHING = 1e-150;

export interface Factoring {
  /** How much of the constraints' own stiffness λ·∇²g to add. */
  share: number;
  /** The multiple of the mass matrix in A, or 0 where inertia is no guide to the scales. */
  massGain: number;
  /** ε of the redundant constraints, as a share of their compliance. */
  softness: number;
  /** For factors that only count `unstableDirections`: the error that each unknown's diagonal entry can bear. */
  slack?: Float64Array;
}

/**
 * The matrix of every Newton iteration:
 *
 *     A   Gᵀ
 *     G  −ε
 *
 * The small diagonal ε is never in a residual, so constraints still converge exactly, but redundant ones no longer make
 * the matrix singular. Elimination in a fixed order is blind to the scaling of rows and columns. So nothing is scaled,
 * and instead ε, the pivot floors and the norm are each set against the scale of their own unknown.
 * Constraints that the null space method removes have no ε.
 */
export class SaddleMatrix {
  readonly sparse: ReducedMatrix;
  /** Solves it where the system is split, and `sparse` holds only its blocks. */
  readonly twoScale?: TwoScale;
  /** Turns a correction into metres: for a multiplier, the gap that ε leaves in its constraint. */
  readonly weights: Reals;
  /** Turns a residual into metres. */
  readonly residualWeights: Float64Array;
  /** The least stiffness, in N/m, that a coordinate is taken to have. */
  leastStiffness = 0;
  /** An estimate of each diagonal entry of G·A⁻¹·Gᵀ. */
  readonly compliances: Float64Array;
  /** Counts the factorizations. */
  version = 0;
  private readonly scales: Float64Array;
  private readonly diagonalSlots: Int32Array;
  private readonly massless: number[];
  /** What is added to the diagonal: for each constraint, and then for each massless coordinate. */
  private readonly padding: Entries;
  private readonly augmentation: Augmentation;
  private scaledFor = NaN;
  private constraintsVersion = 0;

  /** `isWhole`: otherwise it is just the blocks of a system that is split. */
  constructor(
    private readonly system: System,
    private readonly redundantRows: readonly number[],
    isWhole = true,
  ) {
    const { heap, pattern, blueprint, coordinateCount, unknownCount, constraints } = system;
    this.sparse = new ReducedMatrix(pattern, system.lengths);
    this.weights = heap.reals(unknownCount);
    this.weights.array.set(system.lengths.array);
    this.residualWeights = new Float64Array(unknownCount);
    this.compliances = new Float64Array(constraints.count);
    this.scales = new Float64Array(coordinateCount);
    this.diagonalSlots = new Int32Array(unknownCount).map((_, j) => pattern.slot(j, j));
    this.massless = blueprint.measures.flatMap(({ massless }, j) => (massless ? [j] : []));
    const slots = [
      ...this.diagonalSlots.subarray(coordinateCount),
      ...this.massless.map((j) => this.diagonalSlots[j]),
    ];
    this.padding = { slots: heap.table(slots, 8), values: heap.reals(slots.length) };
    this.augmentation = new Augmentation(system);
    if (isWhole) this.twoScale = system.split?.solverFor(system, this);
  }

  /** Starts A as a multiple of the mass matrix. Stiffness may then be added to `sparse`. */
  begin(massGain: number): void {
    this.sparse.clear();
    this.sparse.add(this.system.mass.entries, massGain);
  }

  addDiagonal(values: ArrayLike<number>): void {
    for (let j = 0; j < values.length; j++) this.sparse.values.array[this.diagonalSlots[j]] += values[j];
  }

  /** Adds the constraints to A, and factors. */
  factorize(point: ConstraintPoint, { share, massGain, softness, slack }: Factoring): void {
    const isRescaled = !massGain || massGain !== this.scaledFor || this.isOutdated;
    this.constraintsVersion = this.system.constraints.version;
    if (isRescaled) this.findScales(point, massGain);
    const leak = this.repeatsSwitchedRows() ? softness : LEAK;
    for (const row of this.redundantRows) this.soften(row, softness, leak);
    if (isRescaled || this.redundantRows.length) this.sparse.updateFloors();
    this.system.constraints.addTangent(point, share, this.sparse);
    this.augmentation.addTo(this.sparse, point, this.compliances);
    this.sparse.add(this.padding, 1);
    if (this.twoScale) this.twoScale.factorize(point.end);
    else this.sparse.factorize(slack);
    this.version++;
  }

  /** Changes the gaps of a right-hand side so that its solution takes out the multipliers that Gᵀ maps to zero. */
  relieve(multipliers: Reals, gaps: Reals): void {
    for (const row of this.redundantRows)
      gaps.array[row] += this.padding.values.array[row] * multipliers.array[row];
  }

  /** `given` is left as it is only if no constraint is augmented. */
  solve(given: Reals, out: Reals): void {
    if (this.twoScale) this.twoScale.solveAll(given, out);
    else this.substitute(given, out);
  }

  /** Solves with the factors alone, or with a part of them. */
  substitute(given: Reals, out: Reals, part?: Part): void {
    this.augmentation.transform(given.array);
    this.sparse.solve(given, out, part);
  }

  /** See `SparseMatrix.solveBlock`. */
  solveBlock(vectors: readonly Reals[]): void {
    if (this.twoScale) return vectors.forEach((vector) => this.solve(vector, vector));
    for (const { array } of vectors) this.augmentation.transform(array);
    this.sparse.solveBlock(vectors);
  }

  /** Gives x·P·x, where P is what the present factors add to the diagonal of the massless coordinates. */
  paddingForm(): (x: Float64Array) => number {
    const added = this.padding.values.array.slice(this.system.constraints.count);
    return (x) => this.massless.reduce((sum, j, k) => sum + added[k] * x[j] ** 2, 0);
  }

  /** Whether an event has changed the constraints since the last factorization. */
  get isOutdated(): boolean {
    return this.constraintsVersion !== this.system.constraints.version;
  }

  get massGain(): number {
    return this.scaledFor;
  }

  /** The directions, within the constraints, in which a symmetric A is not positive. */
  get unstableDirections(): number {
    return this.sparse.negativePivots - this.system.multiplierCount + (this.twoScale?.negativeExcess ?? 0);
  }

  /** Those are never removed, so what ε leaves open in their multipliers is in those of the removed ones that they repeat. */
  private repeatsSwitchedRows(): boolean {
    const { blueprint, constraints } = this.system;
    return (
      blueprint.switches.size > 0 &&
      this.redundantRows.some((row) => blueprint.switchOf(constraints.itemOf(row)))
    );
  }

  private soften(row: number, softness: number, leak = LEAK): void {
    const i = this.system.coordinateCount + row;
    const isRemoved = this.system.pattern.isRemoved(i);
    const epsilon = isRemoved ? 0 : softness * this.compliances[row];
    this.padding.values.array[row] = -epsilon;
    this.sparse.pivotFloors.array[i] = -epsilon / 2;
    this.weights.array[i] = (isRemoved ? leak * this.compliances[row] : epsilon) * this.residualWeights[i];
  }

  private findScales({ end }: ConstraintPoint, massGain: number): void {
    const { scales, compliances, residualWeights, diagonalSlots } = this;
    const { blueprint, coordinateCount, constraints, tied } = this.system;
    const { measures } = blueprint;
    const values = this.sparse.values.array;
    const floors = this.sparse.pivotFloors.array;
    let least = this.leastStiffness;
    measures.forEach(({ length, inertia, field, stiffness = 0 }, j) => {
      scales[j] = Math.max(Math.abs(values[diagonalSlots[j]]), massGain ? massGain * inertia : stiffness);
      if (!massGain && !field) least = Math.max(least, (STATIC_SCALE * scales[j]) / length ** 2);
    });
    measures.forEach(({ length, field }, j) => {
      if (field) return void (floors[j] = residualWeights[j] = NOTHING);
      scales[j] = Math.max(scales[j], least * length ** 2);
      floors[j] = Number.EPSILON * scales[j];
      residualWeights[j] = length / scales[j];
    });

    const gradient = new Float64Array(end.array.length);
    tied.forEach((coordinates, row) => {
      constraints.addGradient(row, 'value', end.array, 1, gradient);
      this.system.split?.trim(row, gradient);
      let compliance = 0;
      let steepest = 0;
      for (const j of coordinates) {
        compliance += gradient[j] ** 2 / scales[j];
        steepest = Math.max(steepest, Math.abs(gradient[j]) / measures[j].length);
        gradient[j] = 0;
      }
      const i = coordinateCount + row;
      // A constraint that has no gradient just now is given the scale of its first coordinate.
      compliances[row] = compliance || 1 / scales[coordinates[0]];
      residualWeights[i] = steepest ? 1 / steepest : measures[coordinates[0]].length;
      this.soften(row, FIRM);
    });
    this.padding.values.array.set(
      this.massless.map((j) => MASSLESS_DIAGONAL * scales[j]),
      constraints.count,
    );
    // Where drives leave no freedom, the coordinates converge before the multipliers that the drives' work is made of.
    for (const { row } of massGain ? constraints.drives : []) {
      const i = coordinateCount + row;
      this.weights.array[i] += 1 / (residualWeights[i] * massGain * this.system.totalMass);
    }
    this.scaledFor = massGain;
  }
}
