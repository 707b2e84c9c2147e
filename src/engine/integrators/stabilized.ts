import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { Projection } from './projection.js';
import type { Scheme } from './scheme.js';
import { StepEnd } from './step-end.js';

/**
 * The stabilized index-2 form of a scheme (Gear, Gupta and Leimkuhler), which adds M⁻¹·Gᵀμ to its formula for Δq so that the
 * velocities meet their constraints too. In the balance that term only shifts λ. So Δq is that of the index-3 form, and μ is
 * what projects its velocities: no matrix with a second set of multipliers is needed.
 */
export class Stabilized implements Scheme {
  readonly firstOrderError?: number;
  readonly evenOut?: Scheme['evenOut'];
  private readonly end: StepEnd;

  constructor(
    private readonly scheme: Scheme,
    private readonly balance: Balance,
    projection: Projection,
  ) {
    this.firstOrderError = scheme.firstOrderError;
    this.evenOut = scheme.evenOut?.bind(scheme);
    this.end = new StepEnd(balance, projection);
  }

  restart(accelerations: Reals): void {
    this.scheme.restart?.(accelerations);
  }

  accelerate(change: Reals): void {
    this.scheme.accelerate?.(change);
  }

  prepare(h: number, time: number): void {
    this.scheme.prepare(h, time);
  }

  allowance(movement: number): number {
    return this.scheme.allowance(movement);
  }

  settle(h: number, time: number): boolean {
    const { system, drift, baseVelocity, multipliers, massGain, velocityGain } = this.balance;
    const { heap, coordinateCount, constraints } = system;
    this.end.reach(time, 1, baseVelocity, velocityGain);
    const change = this.end.constrain();
    heap.combine(coordinateCount, drift, 1, drift, -1 / velocityGain, change);
    heap.combine(constraints.count, multipliers, 1, multipliers, massGain / velocityGain, change.tail);
    return this.end.adopt(h);
  }

  finish(h: number, time: number): void {
    this.scheme.finish(h, time);
  }
}
