import type { Reals } from '../linalg/heap.js';
import { Instant, type Evaluator } from '../system/batch.js';
import type { ConstraintPoint } from '../system/constraints.js';
import type { State, System, Unknowns } from '../system/system.js';
import type { SaddleMatrix } from './saddle-matrix.js';

/**
 * The equations of one step, in the form that every analysis brings them into. The unknowns are Δq and λ:
 *
 *     massGain·M·(Δq − drift) + f(q, v, t) − weight + Gᵀλ = 0,   g(q, t) = 0,
 *     with q = q₀ + Δq and v = baseVelocity + velocityGain·Δq.
 *
 * The system's rule says whether f and G are taken at the end of the step, or over it.
 */
export class Balance implements ConstraintPoint {
  readonly unknowns: Unknowns;
  readonly multipliers: Reals;
  /** The Δq that inertia alone would make. */
  readonly drift: Reals;
  readonly baseVelocity: Reals;
  readonly end: Reals;
  readonly middle: Reals;
  readonly instant: Instant;
  massGain = 0;
  /** Added to `massGain` in the matrix only, so that what nothing holds and nothing pushes stays where it is. */
  steadying = 0;
  private velocityGain = 0;
  private gravity = 0;
  private readonly lead: Reals;
  /** In statics, where the last correction started from: see `Element.linearized`. */
  private readonly iterate?: Reals;
  private readonly forces?: Evaluator;
  private readonly stiffness?: Evaluator;

  /** Without `loaded` there is no f and no weight, and the solution is the nearest q that meets the constraints. */
  constructor(
    readonly system: System,
    readonly state: State,
    readonly loaded = true,
  ) {
    const overStep = loaded && system.rule === 'step';
    this.unknowns = system.vector();
    this.multipliers = this.unknowns.tail;
    this.drift = system.vector();
    this.baseVelocity = system.vector();
    this.lead = system.vector();
    this.end = system.configuration();
    this.middle = overStep ? system.configuration() : this.end;
    this.iterate = system.blueprint.isStatic ? system.configuration() : undefined;
    this.instant = new Instant(system.heap, this.iterate ?? state.q, this.end, system.vector());
    if (loaded) {
      this.forces = system.forces(system.rule);
      this.stiffness = system.tangent();
    }
  }

  /** Sets up the step from the state's time to `time`. `share` scales the prescribed motions. */
  begin(time: number, massGain: number, velocityGain: number, share = 1): void {
    const startTime = this.middle === this.end ? time : this.state.time;
    this.massGain = massGain;
    this.velocityGain = velocityGain;
    this.gravity = this.loaded ? this.system.gravityAt(time) : 0;
    this.instant.setTimes(startTime, time, time - startTime, velocityGain);
    this.system.constraints.prescribe(startTime, time, share);
  }

  /** Takes the unknowns as they stand for the first guess. */
  startIterating(): void {
    const { heap, coordinateCount: n } = this.system;
    if (this.iterate) {
      heap.scale(n, this.iterate, 1, this.state.q);
      heap.scale(n, this.instant.velocity, 1, this.unknowns);
    }
    this.system.keepDirectors(this.state.q, this.unknowns);
  }

  /** Subtracts a correction from the unknowns of the last `residual`. */
  correct(correction: Reals): void {
    const { heap, coordinateCount: n, unknownCount } = this.system;
    heap.combine(unknownCount, this.unknowns, 1, this.unknowns, -1, correction);
    this.system.keepDirectors(this.state.q, this.unknowns);
    if (!this.iterate) return;
    heap.scale(n, this.iterate, 1, this.end);
    heap.scale(n, this.instant.velocity, -1, correction);
  }

  residual(out: Unknowns): void {
    const { heap, coordinateCount: n, mass, weight, constraints, usesVelocities } = this.system;
    const { unknowns, state, end, middle } = this;
    heap.kernels.startResidual(
      n,
      unknowns.address,
      state.q.address,
      end.address,
      this.drift.address,
      this.lead.address,
      out.address,
      -this.gravity,
      weight.address,
    );
    if (middle !== end) heap.combine(n, middle, 1, state.q, 0.5, unknowns);
    if (usesVelocities && !this.iterate)
      heap.combine(n, this.instant.velocity, 1, this.baseVelocity, this.velocityGain, unknowns);

    mass.addProduct(out, this.massGain, this.lead);
    this.forces?.add(this.instant, out);
    constraints.addForces(this, out, out.tail);
  }

  /** At the unknowns of the last `residual`. */
  factorize(matrix: SaddleMatrix, softness: number): void {
    matrix.begin(this.massGain + this.steadying);
    this.stiffness?.add(this.instant, matrix.sparse.values);
    const hasInertia = !this.loaded || !this.system.blueprint.isStatic;
    const share = this.middle === this.end ? 1 : 0.5;
    matrix.factorize(this, { share, massGain: hasInertia ? this.massGain : 0, softness });
  }

  /** Sets `end` from the unknowns. */
  locateEnd(): void {
    this.system.heap.combine(this.system.coordinateCount, this.end, 1, this.state.q, 1, this.unknowns);
  }
}
