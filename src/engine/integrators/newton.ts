import { brief, type Path } from '../../model/problems.js';
import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';
import { ASSEMBLING, type Balance } from './balance.js';
import { SaddleMatrix } from './saddle-matrix.js';

export interface Effort {
  iterations: number;
  factorizations: number;
  /** Of the first matrix of the loaded model. */
  condition: number;
  twoScaleIterations?: number;
}

export interface Accuracy {
  /** The error that may be left in a step, given its largest movement. */
  allowance(movement: number): number;
}

export const relativeAccuracy = (tolerance: number): Accuracy => ({
  allowance: (movement) => tolerance * movement,
});

export interface NewtonSettings {
  accuracy: Accuracy;
  /** Corrections that stop shrinking below this share of the coordinates' size are rounding. */
  noise: number;
  maxIterations: number;
  /** How long a factorization is kept. `nearby`: only while it stands for the solution's own, and so tells its stability. */
  keepsFactors: 'never' | 'nearby' | 'while it pays';
  /** Where to say that the two-scale quasi-Newton method was given up. Without it, that is never tried. */
  notify?(path: Path, message: string): void;
}

/** The finest change that the coordinates can hold, as a share of their size. */
const RESOLUTION = Number.EPSILON;
/** Corrections from the factors of an earlier step are not trusted to shrink faster than this. */
const OLD_RATE = 0.1;
/** Steps that start with new factors, after factors of only the step before have had to be given up. */
const WARY_STEPS = 5;
/** Factors are nearby once they give a correction below this share of the step. */
const NEARBY = 1e-3;
/** Factors that cost this many iterations are renewed only once in a step, if they converge at this rate and pass the test of `contracts`. */
const DEAR = 20;
const THRIFTY_RATE = 0.01;
/** That test disturbs a solution by this share of the model's size, and wants so much of it left after so many passes. */
const DISTURBANCE = { size: 1e-6, left: 1e-4, passes: 12 };
/** After a solve that took so many factorizations, the next one trusts only nearby factors. */
const STRUGGLING = 3;
/** The two-scale quasi-Newton method converges only linearly, so it may take this many iterations. */
const ROUGH_ITERATIONS = 100;
/** Steering makes no factorization seem cheaper than this many iterations, since its assembly is not counted. */
const LEAST_PRICE = 6;
/** The range of ε for redundant constraints. */
const SOFTNESS = { least: 1e-11, most: 1e-4 };

/** A gap of this share of the model's size is a constraint that does not hold. */
const OPEN = 1e-7;

/** What a correction leaves undone. `rate` is its ratio to the one before, or 0 if there was none. */
function errorLeft(size: number, rate: number, isOwn: boolean): number {
  // What old factors leave unchecked has the same sign step after step, so it weighs more.
  if (!rate) return isOwn ? size : size / OLD_RATE;
  const expected = isOwn ? rate : Math.max(rate, OLD_RATE);
  return expected < 0.5 ? (size * expected) / (1 - expected) : size;
}

/**
 * Newton's iteration on a `Balance`, for every analysis. Sizes are the largest movement of any point, in metres.
 *
 * Redundant constraints repeat each other only where they hold, and in directions that turn with the model. So they get
 * new factors in every step, an ε as large as their present gap (Wright's stabilized method, which keeps the convergence
 * quadratic), and a first iteration that drops the multipliers which only cancel each other.
 */
export class Newton {
  readonly matrix: SaddleMatrix;
  private readonly residual: Unknowns;
  private readonly correction: Unknowns;
  private readonly guess: Reals;
  /** The unknowns before the last correction. */
  private readonly previous: Reals;
  /** How many plain iterations one costs with its steering. */
  burden = 1;
  private factoredFor = NaN;

  /** Since the last factorization. */
  private steps = 0;
  private iterations = 0;
  private wary = 0;
  /** The factorizations of the last solve. */
  private spent = 0;
  /** Whether it is the two-scale quasi-Newton method. */
  private isRough: boolean;

  constructor(
    private readonly balance: Balance,
    private readonly redundantRows: readonly number[],
    private readonly settings: NewtonSettings,
    private readonly effort: Effort,
  ) {
    const { system } = balance;
    this.matrix = new SaddleMatrix(system, redundantRows);
    this.residual = system.vector();
    this.correction = system.vector();
    this.guess = system.vector();
    this.previous = system.vector();
    this.isRough = system.split?.settings.iteration === 'quasi-newton' && settings.notify !== undefined;
  }

  /** What a new factorization costs, in iterations. It is counted, not timed, so that runs repeat exactly. */
  private get price(): number {
    const { iteration, factorization } = this.balance.system.pattern.factor.prices;
    const plain = factorization / iteration;
    return Math.max(plain / this.burden, Math.min(plain, LEAST_PRICE));
  }

  /** Improves the balance's unknowns in place, and tells whether they converged. `steer` may change each correction. */
  solve(steer?: (correction: Unknowns) => void): boolean {
    if (!this.isRough) return this.iterate(false, steer);
    if (this.iterate(true, steer)) return true;
    const { unknowns, state, system } = this.balance;
    unknowns.array.set(this.guess.array);
    // If the exact iteration fails too, the step is to blame.
    if (!this.iterate(false, steer)) return false;
    this.isRough = false;
    this.settings.notify!(
      ['analysis', 'solver', 'iteration'],
      `"quasi-newton" did not converge from ${system.blueprint.hasTime ? `t = ${brief(state.time)} s` : `a load factor of ${brief(state.time)}`}, ` +
        'because the details are too stiff beside the coarse body. Conjugate gradients have taken over.',
    );
    return true;
  }

  /** With `isRough`, the two-scale preconditioner stands for the matrix. */
  private iterate(isRough: boolean, steer?: (correction: Unknowns) => void): boolean {
    const { balance, matrix, residual, correction, settings } = this;
    const maxIterations = isRough ? ROUGH_ITERATIONS : settings.maxIterations;
    if (matrix.twoScale) matrix.twoScale.isRough = isRough;
    const { heap, unknownCount, coordinateCount, lengths, blueprint, canRetreat } = balance.system;
    const { unknowns } = balance;
    const isRedundant = this.redundantRows.length > 0;
    const extent = Math.max(heap.largest(coordinateCount, balance.state.q, lengths), blueprint.size);
    heap.scale(unknownCount, this.guess, 1, unknowns);
    if (canRetreat) this.previous.array.fill(0);
    balance.startIterating();
    const isStruggling = settings.keepsFactors === 'while it pays' && this.spent >= STRUGGLING;
    const staysNearby = isStruggling || settings.keepsFactors === 'nearby';
    const isThrifty = settings.keepsFactors === 'nearby' && this.price > DEAR;
    this.spent = 0;
    let refresh = isRedundant || isStruggling || this.factoredFor !== balance.massGain || matrix.isOutdated;
    const startedYoung = !refresh && this.steps === 1;
    let isOwn = false;
    let isNearby = true;
    let previous = Infinity;

    for (let count = 1; count <= maxIterations; count++) {
      balance.residual(residual);
      if (canRetreat && Number.isNaN(heap.largest(coordinateCount, residual, lengths))) {
        heap.combine(coordinateCount, correction, 0.5, unknowns, -0.5, this.previous);
        correction.tail.array.fill(0);
        balance.correct(correction);
        refresh = true;
        previous = Infinity;
        continue;
      }
      const isFresh = refresh || settings.keepsFactors === 'never';
      if (isFresh) this.factorize();
      isOwn ||= isFresh;
      const relieves = isRedundant && count === 1;
      if (relieves) matrix.relieve(balance.multipliers, residual.tail);
      matrix.solve(residual, correction);
      steer?.(correction);
      this.countIteration();
      const size = heap.largest(unknownCount, correction, matrix.weights);
      const rate = size / previous;
      const isNoise = size <= (isOwn ? settings.noise : 100 * RESOLUTION) * extent;

      if (!isFresh && !(rate < (isThrifty && !isNearby ? THRIFTY_RATE : 1)) && !isNoise) {
        // Factors from an earlier step may have led far astray, so their work is dropped.
        if (!isOwn) {
          heap.scale(unknownCount, unknowns, 1, this.guess);
          balance.startIterating();
        }
        refresh = true;
        previous = Infinity;
        continue;
      }
      if (matrix.twoScale?.isRough && isNoise && rate > 0.5) {
        // Only exact corrections can tell rounding from slow convergence.
        matrix.twoScale.isRough = false;
        previous = Infinity;
        continue;
      }
      if (!(size < 1e3 * extent)) break;
      if (canRetreat) heap.scale(coordinateCount, this.previous, 1, unknowns);
      balance.correct(correction);

      const movement = heap.largest(coordinateCount, unknowns, lengths);
      const allowed = settings.accuracy.allowance(movement) + RESOLUTION * extent;
      isNearby = (isFresh || isNearby) && size <= NEARBY * movement;
      const left = errorLeft(size, rate, isOwn);
      if (!relieves && (left <= allowed || (isNoise && rate > 0.5))) {
        // The null space method closes only as many gaps as were independent at the start.
        if (this.redundantGap() > OPEN + (10 * size) / blueprint.size) break;
        if (isThrifty && !isNearby && count > 1 && !this.contracts()) this.factorizeHere();
        if (settings.keepsFactors === 'while it pays') this.weighFactors(count, startedYoung && isOwn);
        return true;
      }
      refresh = rate > 0.3 || left * rate ** this.price > allowed;
      refresh ||= staysNearby && size > NEARBY * movement && !(isThrifty && count > 1);
      previous = size;
    }
    this.dropFactors();
    return false;
  }

  /** Whether the last factors were for the balance's present step. */
  get hasFactors(): boolean {
    return this.matrix.massGain === this.balance.massGain && !this.matrix.isOutdated;
  }

  dropFactors(): void {
    this.factoredFor = NaN;
  }

  /** Each equation's residual at the first guess, in metres. Where a failed iteration ended says nothing. */
  misfits(): Float64Array {
    const { balance, residual } = this;
    balance.unknowns.array.set(this.guess.array);
    balance.residual(residual);
    return this.matrix.residualWeights.map((weight, j) => Math.abs(residual.array[j]) * (weight || 1));
  }

  /**
   * Whether the iteration with the last factors comes back to the solution from an arbitrary disturbance. If it does, the
   * solution's own matrix has as many negative directions as they have, since a change of sign would drive it away.
   */
  private contracts(): boolean {
    const { balance, matrix, residual, correction, previous: solution } = this;
    const { heap, unknownCount, coordinateCount, lengths, blueprint } = balance.system;
    const { unknowns } = balance;
    heap.scale(unknownCount, solution, 1, unknowns);
    residual.array.fill(0);
    blueprint.measures.forEach(({ length }, j) => (residual.array[j] = length * Math.sin(1 + j * j)));
    balance.system.clearFields(residual);
    matrix.solve(residual, correction);
    const size = DISTURBANCE.size * blueprint.size;
    heap.scale(
      unknownCount,
      correction,
      size / heap.largest(coordinateCount, correction, lengths),
      correction,
    );
    balance.correct(correction);
    let left = size;
    for (let pass = 0; pass < DISTURBANCE.passes && left > DISTURBANCE.left * size; pass++) {
      balance.residual(residual);
      matrix.solve(residual, correction);
      balance.correct(correction);
      this.countIteration();
      heap.combine(coordinateCount, correction, 1, unknowns, -1, solution);
      left = heap.largest(coordinateCount, correction, lengths);
    }
    heap.scale(unknownCount, unknowns, 1, solution);
    return left <= DISTURBANCE.left * size;
  }

  /** At the unknowns as they stand. */
  factorizeHere(): void {
    this.balance.startIterating();
    this.balance.residual(this.residual);
    this.factorize();
  }

  private countIteration(): void {
    const { effort, matrix } = this;
    effort.iterations++;
    if (matrix.twoScale)
      effort.twoScaleIterations = (effort.twoScaleIterations ?? 0) + matrix.twoScale.iterations;
  }

  private factorize(): void {
    const { balance, matrix, effort } = this;
    const isFirst = balance.stencil !== ASSEMBLING && !effort.condition;
    if (isFirst) matrix.sparse.condition = 0;
    balance.factorize(matrix, Math.min(Math.max(this.redundantGap(), SOFTNESS.least), SOFTNESS.most));
    if (isFirst) effort.condition = matrix.sparse.condition;
    effort.factorizations++;
    this.spent++;
    this.factoredFor = balance.massGain;
    this.steps = this.iterations = 0;
  }

  /** In the last residual, as a share of the model's size. */
  private redundantGap(): number {
    const { balance, matrix } = this;
    const { coordinateCount, blueprint } = balance.system;
    let gap = 0;
    for (const row of this.redundantRows) {
      const i = coordinateCount + row;
      gap = Math.max(gap, Math.abs(this.residual.array[i]) * matrix.residualWeights[i]);
    }
    return gap / blueprint.size;
  }

  /**
   * Factors are dropped once a step costs more than the mean, with their price, of the steps they have served, and at
   * the latest when new ones add a tenth to the cost.
   */
  private weighFactors(iterations: number, gaveUpYoung: boolean): void {
    this.wary = gaveUpYoung ? WARY_STEPS : this.wary - 1;
    this.steps++;
    this.iterations += iterations;
    const isDear = iterations * this.steps > this.price + this.iterations;
    if (isDear || this.iterations > 10 * this.price || this.wary > 0) this.dropFactors();
  }
}
