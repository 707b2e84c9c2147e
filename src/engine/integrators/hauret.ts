import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import { secondOrder } from './parameters.js';
import { CONSERVING, type Scheme } from './scheme.js';

/**
 * The dissipative scheme of Hauret and Le Tallec, "Energy-controlling time integration methods for nonlinear elastodynamics
 * and low-velocity impact": Newmark's formulas, with the discrete gradient acting on the mean ā = (1 − γ)·a₀ + γ·a₁.
 * The energy plus α²h²·a·M·a/8 never grows.
 */
export class Hauret implements Scheme {
  private readonly beta: number;
  private readonly gamma: number;
  private readonly a: Reals;

  constructor(
    private readonly balance: Balance,
    alpha: number,
  ) {
    ({ beta: this.beta, gamma: this.gamma } = secondOrder(0, alpha));
    this.a = balance.system.vector();
  }

  restart(accelerations: Reals): void {
    this.balance.system.heap.scale(this.balance.system.coordinateCount, this.a, 1, accelerations);
  }

  prepare(h: number, time: number): void {
    const { system, state, drift } = this.balance;
    const share = this.beta / this.gamma;
    system.heap.combine(system.coordinateCount, drift, h, state.v, h * h * (0.5 - share), this.a);
    this.balance.begin(time, 1 / (share * h * h), 1 / h);
  }

  allowance(movement: number): number {
    return CONSERVING * movement;
  }

  finish(h: number): void {
    const { system, state, unknowns, drift: mean, massGain } = this.balance;
    const { heap, coordinateCount: n } = system;
    heap.combine(n, mean, massGain, unknowns, -massGain, mean);
    heap.combine(n, state.v, 1, state.v, h, mean);
    heap.combine(n, this.a, 1 / this.gamma, mean, 1 - 1 / this.gamma, this.a);
  }
}
