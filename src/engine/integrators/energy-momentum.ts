import type { Balance } from './balance.js';
import type { Scheme } from './scheme.js';

/**
 * Gonzalez, "Exact energy and momentum conserving algorithms for general models in nonlinear elasticity":
 * Δq = h·(v₀ + v₁)/2 and M·(v₁ − v₀)/h + f + Gᵀλ = weight, with f and G as discrete gradients over the step.
 */
export class EnergyMomentum implements Scheme {
  static readonly rule = 'step';

  constructor(private readonly balance: Balance) {}

  /** It carries nothing from step to step. */
  restart(): void {}

  prepare(h: number, time: number): void {
    const { system, state, drift } = this.balance;
    system.heap.scale(system.coordinateCount, drift, h, state.v);
    this.balance.begin(time, 2 / (h * h), 1 / h);
  }

  /** Energy is kept only as well as the step is solved. */
  allowance(movement: number): number {
    return 1e-12 * movement;
  }

  finish(h: number): void {
    const { system, state, unknowns } = this.balance;
    system.heap.combine(system.coordinateCount, state.v, 2 / h, unknowns, -1, state.v);
  }
}
