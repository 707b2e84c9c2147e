import type { Eigenpair } from '../linalg/dense-eigen.js';
import { Lanczos, type ShiftInverted } from '../linalg/lanczos.js';
import { lowestEigenpairs, type Spectrum } from '../linalg/spectrum.js';
import type { Workspace } from './analysis.js';
import type { Gauge, Linearization } from './linearization.js';
import { SolverStop } from './stop.js';

/** The first shift lies this share of the gauge's rate below zero: far enough to outweigh rounding, and no farther. */
const SHIFT = 1e-12;
/** An ω² this many times the gauge's rate belongs to a motion without mass. */
const HORIZON = 1e10;

/** The lowest solutions of K·x = ω²·M·x within the constraints. One object serves any number of searches. */
export class NaturalModes {
  readonly operator: ShiftInverted;
  /** Of the last search or `factorize`: K − shift·M is positive definite. */
  shift = 0;
  private readonly lanczos: Lanczos;

  constructor(
    private readonly workspace: Workspace,
    private readonly linearization: Linearization,
    private readonly wanted: number,
  ) {
    this.operator = linearization.operator((x, out) => workspace.system.mass.addProduct(out, 1, x));
    this.lanczos = new Lanczos(this.operator, wanted);
  }

  /** Factors K − shift·M for a shift below every eigenvalue, and at least `margin` below zero. */
  *factorize({ rate }: Gauge, margin = 0): Generator<void> {
    this.shift = -SHIFT * rate - margin;
    while (this.countBelow(this.shift) > 0) {
      yield void (this.shift *= 10);
      if (-this.shift < HORIZON * rate) continue;
      throw new SolverStop({
        path: ['analysis'],
        message:
          'the model is unstable in a motion that has no mass. Give its bodies inertia about every axis, or hold them.',
      });
    }
  }

  /** Each value is an ω². The vectors are orthonormal under K − shift·M. */
  *search(gauge: Gauge, margin = 0): Generator<void, Spectrum> {
    yield* this.factorize(gauge, margin);
    const { shift, countBelow, lanczos } = this;
    const [resolution, horizon] = [(SHIFT / 10) * gauge.rate, HORIZON * gauge.rate];
    const padding = this.linearization.paddingForm();
    lanczos.keep(0);
    const spectrum = yield* lowestEigenpairs(
      lanczos,
      { shift, horizon, resolution, countBelow, countRoughly: countBelow },
      this.wanted,
    );
    for (const pair of spectrum.pairs) pair.value -= (pair.value - shift) * padding(pair.vector);
    return spectrum;
  }

  /** The stiffness per mass of all that a mode moves. Its ω² is no better than the rounding of that. */
  stiffnessMovedBy({ value, vector }: Eigenpair, { stiffnesses }: Gauge): number {
    let moved = 0;
    for (let j = 0; j < vector.length; j++) moved += stiffnesses[j] * vector[j] * vector[j];
    return (value - this.shift) * moved;
  }

  readonly countBelow = (value: number, blur?: number): number =>
    this.linearization.factorize(-value, this.workspace.state.time, blur);
}
