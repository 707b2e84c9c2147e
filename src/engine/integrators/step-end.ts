import type { Reals } from '../linalg/heap.js';
import { Instant, type Evaluator } from '../system/batch.js';
import type { Unknowns } from '../system/system.js';
import type { Balance } from './balance.js';
import type { Phase, Projection } from './projection.js';

/** Velocities that move the end of a step by less than this share of the step leave the forces as they were. */
const SETTLED = 1e-8;

/** The end of a step that is solved but not yet taken, for the schemes that hold its velocities to the constraints. */
export class StepEnd implements Phase {
  time = 0;
  readonly q: Reals;
  readonly v: Reals;
  private readonly instant: Instant;
  private readonly forces: Evaluator;

  constructor(
    private readonly balance: Balance,
    private readonly projection: Projection,
  ) {
    const { system, end } = balance;
    [this.q, this.v] = [end, system.vector()];
    this.instant = new Instant(system, balance.state.q, end, this.v);
    this.forces = system.forces('point');
  }

  /** Goes to the end of a step of no length. */
  stay(): void {
    const { system, state } = this.balance;
    system.heap.scale(system.coordinateCount, this.q, 1, state.q);
    system.heap.scale(system.coordinateCount, this.v, 1, state.v);
    this.time = state.time;
  }

  /** Goes to where the balance's unknowns lead, with the velocities share·base + gain·Δq. */
  reach(time: number, share: number, base: Reals, gain: number): void {
    const { system, unknowns } = this.balance;
    this.balance.locateEnd();
    system.heap.combine(system.coordinateCount, this.v, share, base, gain, unknowns);
    this.time = time;
  }

  /** See `Projection.velocities`. */
  constrain(push?: Reals): Unknowns {
    return this.projection.velocities(this, push);
  }

  /** Sets `out` to f − weight. */
  resistance(out: Reals): void {
    const { heap, coordinateCount, weight } = this.balance.system;
    heap.scale(coordinateCount, out, -1, weight);
    this.instant.setTimes(this.time, this.time, 0, 0);
    this.instant.setElapsed(this.time - this.balance.state.time);
    this.forces.add(this.instant, out);
    this.balance.system.clearFields(out);
  }

  /** Makes these velocities the balance's, and tells whether its solution still holds. */
  adopt(h: number): boolean {
    const { system, state, unknowns, baseVelocity, velocityGain, massGain } = this.balance;
    const { heap, coordinateCount: n, lengths, usesVelocities, blueprint } = system;
    heap.combine3(n, baseVelocity, 1, this.v, -velocityGain, unknowns, -1, baseVelocity);
    const shift = h * heap.largest(n, baseVelocity, lengths);
    heap.combine(n, baseVelocity, 1, this.v, -velocityGain, unknowns);
    if (!usesVelocities) return true;
    const rounding = 1e-14 * Math.max(heap.largest(n, state.q, lengths), blueprint.size);
    this.balance.begin(this.time, massGain, velocityGain);
    return shift <= SETTLED * heap.largest(n, unknowns, lengths) + rounding;
  }
}
