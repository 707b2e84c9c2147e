import type { Path } from '../../model/problems.js';
import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';
import type { Balance } from './balance.js';
import { SaddleMatrix } from './saddle-matrix.js';

export interface Effort {
  iterations: number;
  factorizations: number;
}

export interface NewtonSettings {
  /** The error that may be left, as a share of the largest movement in the step. */
  tolerance: number;
  /** Corrections that stop shrinking below this share of the coordinates' size are rounding. */
  noise: number;
  maxIterations: number;
  /** Whether a factorization is kept for as long as it pays. */
  keepsFactors: boolean;
}

/** The finest change that the coordinates can hold, as a share of their size. */
const RESOLUTION = 4 * Number.EPSILON;

/** Newton's iteration on a `Balance`, for every analysis. Sizes are the largest movement of any point, in metres. */
export class Newton {
  readonly matrix: SaddleMatrix;
  private readonly residual: Unknowns;
  private readonly correction: Unknowns;
  private readonly guess: Reals;
  /** What a new factorization costs, in iterations. It is counted, not timed, so that runs repeat exactly. */
  private readonly price: number;
  private factoredFor = NaN;
  /** Since the last factorization. */
  private steps = 0;
  private iterations = 0;
  /** How fast corrections have been shrinking. */
  private rate = 1;

  constructor(
    private readonly balance: Balance,
    softness: ArrayLike<number>,
    private readonly settings: NewtonSettings,
    private readonly effort: Effort,
  ) {
    const { system } = balance;
    this.matrix = new SaddleMatrix(system, softness);
    this.residual = system.vector();
    this.correction = system.vector();
    this.guess = system.vector();
    this.price = 3 + system.pattern.operations / (4 * system.pattern.triangle);
  }

  /** Improves the balance's unknowns in place, and tells whether they converged. */
  solve(): boolean {
    const { balance, matrix, residual, correction, settings } = this;
    const { heap, unknownCount, coordinateCount, lengths, blueprint } = balance.system;
    const { unknowns } = balance;
    const extent = Math.max(heap.largest(coordinateCount, balance.state.q, lengths), blueprint.size);
    heap.scale(unknownCount, this.guess, 1, unknowns);
    let refresh = this.factoredFor !== balance.massGain;
    let isOwn = false;
    let previous = Infinity;

    for (let count = 1; count <= settings.maxIterations; count++) {
      balance.residual(residual);
      const isFresh = refresh || !settings.keepsFactors;
      if (isFresh) this.factorize();
      isOwn ||= isFresh;
      matrix.solve(residual, correction);
      this.effort.iterations++;
      const size = heap.largest(unknownCount, correction, matrix.weights);
      const rate = size / previous;
      const isNoise = size <= (isOwn ? settings.noise : 100 * RESOLUTION) * extent;

      if (!isFresh && !(rate < 1) && !isNoise) {
        // Factors from an earlier step may have led far astray, so their work is dropped.
        if (!isOwn) heap.scale(unknownCount, unknowns, 1, this.guess);
        [refresh, previous] = [true, Infinity];
        continue;
      }
      if (!(size < 1e3 * extent)) break;
      heap.combine(unknownCount, unknowns, 1, unknowns, -1, correction);

      const allowed =
        settings.tolerance * heap.largest(coordinateCount, unknowns, lengths) + RESOLUTION * extent;
      // A step's first correction has no rate of its own, and the last known one is trusted less each time.
      this.rate = previous === Infinity ? Math.min(2 * this.rate + 1e-4, 1) : rate;
      const left = this.rate < 0.5 ? (size * this.rate) / (1 - this.rate) : size;
      if (left <= allowed || (isNoise && rate > 0.5)) return this.accept(count);
      refresh = rate > 0.3 || left * rate ** this.price > allowed;
      previous = size;
    }
    this.factoredFor = NaN;
    return false;
  }

  /** The item with the largest residual at the unknowns as they are, or at the first guess if those are lost. */
  culprit(): Path {
    const { balance, residual } = this;
    const { system, unknowns } = balance;
    const weights = this.matrix.residualWeights;
    if (!(system.heap.largest(system.coordinateCount, unknowns, system.lengths) < system.blueprint.size)) {
      unknowns.array.set(this.guess.array);
    }
    balance.residual(residual);
    const sizeAt = (j: number): number => {
      const size = Math.abs(residual.array[j]) * (weights[j] || 1);
      return Number.isNaN(size) ? Infinity : size;
    };
    let worst = 0;
    for (let j = 1; j < system.unknownCount; j++) if (sizeAt(j) > sizeAt(worst)) worst = j;
    return system.itemOf(worst);
  }

  private factorize(): void {
    this.balance.factorize(this.matrix);
    this.effort.factorizations++;
    this.factoredFor = this.balance.massGain;
    this.steps = this.iterations = 0;
  }

  /** Factors are dropped once a step costs more than the mean, with their price, of the steps they have served. */
  private accept(iterations: number): true {
    this.steps++;
    this.iterations += iterations;
    if (iterations * this.steps > this.price + this.iterations) this.factoredFor = NaN;
    return true;
  }
}
