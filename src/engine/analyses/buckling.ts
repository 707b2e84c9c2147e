import { brief } from '../../model/problems.js';
import type { BucklingAnalysis } from '../../model/schema/analysis.js';
import type { Eigenpair } from '../linalg/dense-eigen.js';
import { Lanczos } from '../linalg/lanczos.js';
import { lowestEigenpairs, type Spectrum } from '../linalg/spectrum.js';
import type { Unknowns } from '../system/system.js';
import type { Workspace } from './analysis.js';
import { ModeSearch } from './mode-search.js';
import type { Statics } from './static.js';
import { SolverStop, checkFormulas } from './stop.js';
import { StressStiffness } from './stress-stiffness.js';

/** Shares of the gauge's rate: the ω² below which a motion is free, and the one that then holds such motions. */
const FREE = { below: 4 * Number.EPSILON, held: 1e-13 };
/** Factors are sought up to this multiple of the smallest that buckles the model, with the loads as given or reversed. */
const HORIZON = 1e6;
/** A model that has moved by this share of its size before it buckles is past what linear theory describes. */
const FAR = 0.2;

/** Classical linear buckling: (K + factor·K_σ)·x = 0, about the equilibrium at the load factor 0. */
export class Buckling extends ModeSearch {
  /** The multiple of the mass matrix that holds free motions. */
  private steadying = 0;

  constructor(
    workspace: Workspace,
    private readonly settings: BucklingAnalysis,
    private readonly statics: Statics,
  ) {
    super(workspace);
  }

  start(): void {
    this.statics.start();
    checkFormulas(this.workspace, 1);
  }

  protected *search(): Generator<void, Spectrum> {
    const { linearization, workspace } = this;
    const { heap, unknownCount, coordinateCount, lengths } = workspace.system;
    const solution = this.linearSolution();
    yield;
    const softening = new StressStiffness(workspace, linearization, solution);
    const countBelow = (factor: number): number => {
      heap.scale(unknownCount, linearization.stressing, factor, solution);
      return linearization.factorize(this.steadying, factor);
    };
    const most = Math.min(this.settings.modes, workspace.freedoms);
    const lanczos = new Lanczos(
      linearization.operator((x, out) => softening.addProduct(x, out)),
      most,
    );
    const least = 1 / lanczos.spectralRadius();
    const horizon = HORIZON * least;
    const wanted = least < Infinity ? Math.min(most, countBelow(horizon)) : 0;
    // Where the reversed loads would buckle the model much sooner, only a shift brings the positive factors forward.
    let shift = 0;
    for (let trial = 4 * least; wanted > 0 && trial < horizon && !countBelow(trial); trial *= 8)
      yield void (shift = trial / 2);
    yield void countBelow(shift);
    const spectrum = yield* lowestEigenpairs(
      lanczos,
      { shift, horizon: 2 * horizon, resolution: 0, countBelow },
      wanted,
    );
    for (const pair of spectrum.pairs) pair.value = this.unsteadied(pair, shift);
    spectrum.pairs.sort((a, b) => a.value - b.value);
    this.comment(spectrum.pairs[0]?.value, heap.largest(coordinateCount, solution, lengths), least);
    return spectrum;
  }

  /** Rayleigh's quotient without the steadying. It is 0 for a mode that nothing else holds. */
  private unsteadied({ value, vector }: Eigenpair, shift: number): number {
    const factor = value - (value - shift) * this.steadying * this.massOf(vector);
    return factor > (FREE.below / FREE.held) * value ? factor : 0;
  }

  /** The displacements and multipliers that the rise of the loads from t = 0 to 1 gives. It leaves K factored. */
  private linearSolution(): Unknowns {
    const { linearization } = this;
    const { system, state } = this.workspace;
    const { heap, coordinateCount, constraints, mass, blueprint } = system;
    const [load, solution, held] = [system.vector(), system.vector(), system.vector()];
    const { rate } = linearization.gauge();
    if (linearization.factorize(-FREE.below * rate, 0) > 0) this.steadying = FREE.held * rate;
    if (linearization.factorize(this.steadying, 0) > 0) {
      throw new SolverStop({
        path: ['analysis'],
        message: 'the model is unstable before any load acts. Lessen its prestress, or hold it better.',
      });
    }
    linearization.imbalance(0, load);
    linearization.imbalance(1, solution);
    heap.combine(coordinateCount, load, 1, load, -1, solution);
    for (const drive of constraints.drives) load.tail.array[drive.row] = -drive.rate(0, state.q.array);
    linearization.solve(load, solution);

    mass.addProduct(held, this.steadying, solution);
    const total = (forces: Unknowns): number =>
      this.workspace.system.forceSizes(forces).reduce((sum, size) => sum + size);
    if (!total(load) || total(held) < 0.01 * total(load)) return solution;
    const worst = blueprint.measures.reduce(
      (best, _, j) => (Math.abs(held.array[j]) > Math.abs(held.array[best]) ? j : best),
      0,
    );
    throw new SolverStop({
      path: blueprint.blocks[blueprint.blockOf[worst]].item,
      message:
        'gives way to the loads without any stiffness, so it has no linear solution to buckle from. Hold it, or use a static analysis.',
    });
  }

  /** `movement` is that of the linear solution, and `least` the smallest size of a factor of either sign. */
  private comment(first: number | undefined, movement: number, least: number): void {
    const { notify, system } = this.workspace;
    if (first === undefined) {
      const reason =
        least < Infinity
          ? 'they only stiffen it. Check their direction.'
          : 'they stress nothing that could give way. Add a load that compresses it.';
      return notify(['analysis'], `the model does not buckle under any multiple of these loads: ${reason}`);
    }
    if (!first)
      notify(
        ['analysis'],
        'the model is a mechanism that any load topples, so its first factor is 0. Hold it better.',
      );
    if (first * movement > FAR * system.blueprint.size) {
      notify(
        ['analysis'],
        `by linear theory the model has moved ${brief(first * movement)} m before it buckles, which is too far for the factors to hold. ` +
          'Use an arc-length analysis.',
      );
    }
  }
}
