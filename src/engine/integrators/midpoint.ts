import type { Balance } from './balance.js';
import { CONSERVING, type Scheme } from './scheme.js';

/**
 * Δq = h·(v₀ + v₁)/2 and M·(v₁ − v₀)/h + f + Gᵀλ = weight, with G in the middle of the step. The schemes of this family
 * differ only in f. As a discrete gradient it gives that of Gonzalez, "Exact energy and momentum conserving algorithms for
 * general models in nonlinear elasticity".
 */
export class Midpoint implements Scheme {
  constructor(
    protected readonly balance: Balance,
    readonly firstOrderError = 0,
  ) {}

  prepare(h: number, time: number): void {
    const { system, state, drift } = this.balance;
    system.heap.scale(system.coordinateCount, drift, h, state.v);
    this.balance.begin(time, 2 / (h * h), 1 / h);
  }

  allowance(movement: number): number {
    return CONSERVING * movement;
  }

  finish(h: number): void {
    const { system, state, unknowns } = this.balance;
    system.heap.combine(system.coordinateCount, state.v, 2 / h, unknowns, -1, state.v);
  }
}
