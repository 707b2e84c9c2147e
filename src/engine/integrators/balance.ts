import type { Reals } from '../linalg/heap.js';
import type { Entries } from '../linalg/sparse-matrix.js';
import { Instant, type Evaluator } from '../system/batch.js';
import type { ConstraintPoint } from '../system/constraints.js';
import type { State, System, Unknowns } from '../system/system.js';
import type { SaddleMatrix } from './saddle-matrix.js';

/** Where in a step its terms are taken: 0 is the start, and 1 the end. */
export interface Stencil {
  /** For the rule at a point. At 0 there is no f and no weight, except what is `carried`. */
  forces: 0 | 0.5 | 1;
  /** That of G. The constraints always hold at the end. */
  constraints: 0 | 0.5 | 1;
  /** The matrix holds only M and G. */
  isQuasi?: boolean;
}

/** The forces of a moving frame on what is at rest in it. `share` is the part of them that acts. */
export interface FrameForces {
  addResidual(out: Reals, share: number, q: Reals): void;
  /** Their stiffness, as entries and a factor. */
  tangent(share: number): [Entries, number];
}

export const AT_THE_END: Stencil = { forces: 1, constraints: 1 };
/** The solution is the nearest q that meets the constraints. */
export const ASSEMBLING: Stencil = { forces: 0, constraints: 1 };

/**
 * The equations of one step, in the form that every analysis brings them into. The unknowns are Δq and λ:
 *
 *     massGain·M·(Δq − drift) + f(q, v, t) − weight + carried + Gᵀλ = 0,   g(q, t) = 0,
 *     with q = q₀ + Δq and v = baseVelocity + velocityGain·Δq.
 *
 * The system's rule says whether f is taken at a point or over the step, and the stencil where.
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
  /** Forces that a scheme brings along from the last step. */
  carried?: Reals;
  /** The forces of contacts, which stand beside the weight. */
  applied?: Reals;
  /** Those of contacts between deformable bodies. */
  pressed?: Reals;
  /** In statics. Its forces rise with gravity. */
  frame?: FrameForces;
  massGain = 0;
  velocityGain = 0;
  /** Added to `massGain` in the matrix only, so that what nothing holds and nothing pushes stays where it is. */
  steadying = 0;
  private gravity = 0;
  private readonly lead: Reals;
  private readonly forces?: Evaluator;
  private readonly stiffness?: Evaluator;

  constructor(
    readonly system: System,
    readonly state: State,
    readonly stencil = AT_THE_END,
  ) {
    this.unknowns = system.vector();
    this.multipliers = this.unknowns.tail;
    this.drift = system.vector();
    this.baseVelocity = system.vector();
    this.lead = system.vector();
    this.end = system.configuration();
    this.middle =
      stencil.constraints === 0.5 ? system.configuration() : stencil.constraints ? this.end : state.q;
    const point = stencil.forces === 0.5 ? this.middle : this.end;
    this.instant = new Instant(
      system,
      state.q,
      point,
      system.vector(),
      system.configuration(),
      system.vector(),
    );
    if (stencil.forces) this.forces = system.forces(system.rule);
    if (stencil.forces && !stencil.isQuasi) this.stiffness = system.tangent();
  }

  /** Sets up the step from the state's time to `time`. `share` scales the prescribed motions. */
  begin(time: number, massGain: number, velocityGain: number, share = 1): void {
    const { forces, constraints } = this.stencil;
    const startTime = constraints === 1 ? time : this.state.time;
    this.massGain = massGain;
    this.velocityGain = velocityGain;
    this.gravity = forces ? this.system.gravityAt(time) : 0;
    if (forces === 0.5) this.instant.setTimes(startTime, (startTime + time) / 2, 0, 2 * velocityGain);
    else this.instant.setTimes(startTime, time, time - startTime, velocityGain);
    this.instant.setElapsed(forces * (time - this.state.time), forces === 0.5);
    this.system.constraints.prescribe(startTime, time, share, constraints);
  }

  /** Takes the unknowns as they stand for the first guess. In motion the first matrix has the stresses of the step's start. */
  startIterating(): void {
    const { heap, coordinateCount: n, blueprint } = this.system;
    heap.scale(n, this.instant.iterate, 1, this.state.q);
    heap.scale(n, this.instant.correction, blueprint.isStatic ? 1 : 0, this.unknowns);
    this.system.keepDirectors(this.state.q, this.unknowns);
  }

  /** Subtracts a correction from the unknowns of the last `residual`. */
  correct(correction: Reals): void {
    const { heap, coordinateCount: n, unknownCount } = this.system;
    const { instant } = this;
    heap.combine(unknownCount, this.unknowns, 1, this.unknowns, -1, correction);
    this.system.keepDirectors(this.state.q, this.unknowns);
    heap.scale(n, instant.iterate, 1, instant.end);
    heap.scale(n, instant.correction, -this.stencil.forces, correction);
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
    if (this.stencil.constraints === 0.5) heap.combine(n, middle, 1, state.q, 0.5, unknowns);
    if (this.carried) heap.combine(n, out, 1, out, 1, this.carried);
    if (this.applied) heap.combine(n, out, 1, out, -1, this.applied);
    if (this.pressed) heap.combine(n, out, 1, out, -1, this.pressed);
    if (usesVelocities)
      heap.combine(n, this.instant.velocity, 1, this.baseVelocity, this.velocityGain, unknowns);

    mass.addProduct(out, this.massGain, this.lead);
    this.forces?.add(this.instant, out);
    this.frame?.addResidual(out, this.gravity, end);
    constraints.addForces(this, out, out.tail);
  }

  /** At the unknowns of the last `residual`. */
  factorize(matrix: SaddleMatrix, softness: number): void {
    const { forces, constraints, isQuasi } = this.stencil;
    const { values } = matrix.sparse;
    // The middle moves half as far as the end.
    const reach = forces || 1;
    matrix.begin((this.massGain + this.steadying) / reach);
    this.stiffness?.add(this.instant, values);
    if (this.frame) matrix.sparse.add(...this.frame.tangent(this.gravity));
    if (reach < 1) this.system.heap.scale(values.array.length, values, reach, values);
    const hasInertia = !forces || !this.system.blueprint.isStatic;
    const share = isQuasi ? 0 : constraints;
    matrix.factorize(this, { share, massGain: hasInertia ? this.massGain : 0, softness });
  }

  /** Sets `end` from the unknowns. */
  locateEnd(): void {
    this.system.heap.combine(this.system.coordinateCount, this.end, 1, this.state.q, 1, this.unknowns);
  }
}
