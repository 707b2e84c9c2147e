import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { Projection } from './projection.js';
import { CONSERVING, type Scheme } from './scheme.js';
import { StepEnd } from './step-end.js';

/**
 * A kick by the forces at the start, a drift, and a kick by those at the end. Each kick meets the constraints, as in
 * Andersen's RATTLE. `first` is the first kick's share of the step: ½ for leapfrog, and 1 for symplectic Euler.
 *
 * Contacts give a whole step's impulse in the first kick, as their forces at the end are not known yet. Leapfrog's second
 * kick lends the velocities half of the last such impulse, and the next step takes that back.
 */
export class Explicit implements Scheme {
  readonly firstOrderError: number;
  private readonly end: StepEnd;
  private readonly resistance: Reals;
  private readonly push: Reals;
  private readonly lent: Reals;
  private readonly repaying: Reals;

  constructor(
    private readonly balance: Balance,
    projection: Projection,
    private readonly first: 0.5 | 1,
  ) {
    this.firstOrderError = first - 0.5;
    this.end = new StepEnd(balance, projection);
    this.resistance = balance.carried = balance.system.vector();
    [this.push, this.lent, this.repaying] = [0, 1, 2].map(() => balance.system.vector());
  }

  restart(): void {
    this.end.stay();
    this.end.resistance(this.resistance);
  }

  prepare(h: number, time: number): void {
    const { system, state, drift } = this.balance;
    system.heap.scale(system.coordinateCount, drift, h, state.v);
    if (this.balance.applied && this.first < 1) {
      this.balance.carried = this.repaying;
      system.heap.combine(system.coordinateCount, this.repaying, 1, this.resistance, 2 / h, this.lent);
    }
    this.balance.begin(time, 1 / (this.first * h * h), 0);
  }

  allowance(movement: number): number {
    return CONSERVING * movement;
  }

  finish(h: number, time: number): void {
    const { end, first, resistance, push } = this;
    const { system, state, multipliers, applied } = this.balance;
    const { heap, coordinateCount: n, constraints } = system;
    if (first < 1) {
      // Dampers get the velocities extrapolated to the end, which keeps the second order.
      end.reach(time, -1, state.v, 2 / h);
      end.resistance(resistance);
      if (applied) heap.scale(n, this.lent, h / 4, applied);
      heap.combine(n, push, -(1 - first) * h, resistance, 1, this.lent);
    }
    end.reach(time, 0, state.v, 1 / h);
    const impulses = end.constrain(push).tail;
    if (first === 1) end.resistance(resistance);
    heap.combine(constraints.count, multipliers, first, multipliers, 1 / h, impulses);
    heap.scale(n, state.v, 1, end.v);
  }
}
