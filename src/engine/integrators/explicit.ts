import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { Projection } from './projection.js';
import { CONSERVING, type Scheme } from './scheme.js';
import { StepEnd } from './step-end.js';

/**
 * A kick by the forces at the start, a drift, and a kick by those at the end. Each kick meets the constraints, as in
 * Andersen's RATTLE. `first` is the first kick's share of the step: ½ for leapfrog, and 1 for symplectic Euler.
 */
export class Explicit implements Scheme {
  readonly firstOrderError: number;
  private readonly end: StepEnd;
  private readonly resistance: Reals;
  private readonly push: Reals;

  constructor(
    private readonly balance: Balance,
    projection: Projection,
    private readonly first: 0.5 | 1,
  ) {
    this.firstOrderError = first - 0.5;
    this.end = new StepEnd(balance, projection);
    this.resistance = balance.carried = balance.system.vector();
    this.push = balance.system.vector();
  }

  restart(): void {
    this.end.stay();
    this.end.resistance(this.resistance);
  }

  prepare(h: number, time: number): void {
    const { system, state, drift } = this.balance;
    system.heap.scale(system.coordinateCount, drift, h, state.v);
    this.balance.begin(time, 1 / (this.first * h * h), 0);
  }

  allowance(movement: number): number {
    return CONSERVING * movement;
  }

  finish(h: number, time: number): void {
    const { end, first, resistance, push } = this;
    const { system, state, multipliers } = this.balance;
    const { heap, coordinateCount: n, constraints } = system;
    if (first < 1) {
      // Dampers get the velocities extrapolated to the end, which keeps the second order.
      end.reach(time, -1, state.v, 2 / h);
      end.resistance(resistance);
      heap.scale(n, push, -(1 - first) * h, resistance);
    }
    end.reach(time, 0, state.v, 1 / h);
    const impulses = end.constrain(push).tail;
    if (first === 1) end.resistance(resistance);
    heap.combine(constraints.count, multipliers, first, multipliers, 1 / h, impulses);
    heap.scale(n, state.v, 1, end.v);
  }
}
