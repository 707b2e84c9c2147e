import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { NewmarkParameters } from './parameters.js';
import { allowanceFor, type Scheme } from './scheme.js';

/**
 * Newmark's family, up to generalized-α in the form of Arnold and Brüls, which meets the equations of motion at the end of
 * each step. Newmark's formulas use accelerations a of their own: (1 − αm)·a₁ + αm·a₀ = (1 − αf)·q̈₁ + αf·q̈₀.
 */
export class Newmark implements Scheme {
  readonly firstOrderError: number;
  private readonly beta: number;
  private readonly gamma: number;
  /** a₁ = carried + share·q̈₁, and carried = ofTrue·q̈₀ + ofOwn·a₀. */
  private readonly share: number;
  private readonly ofTrue: number;
  private readonly ofOwn: number;
  private readonly a: Reals;
  private readonly carried: Reals;
  private bend = 0;

  constructor(
    private readonly balance: Balance,
    { alphaM, alphaF, beta, gamma }: NewmarkParameters,
  ) {
    [this.beta, this.gamma] = [beta, gamma];
    this.firstOrderError = Math.abs(gamma - 0.5 - alphaF + alphaM);
    this.share = (1 - alphaF) / (1 - alphaM);
    this.ofTrue = alphaF / (1 - alphaM);
    this.ofOwn = -alphaM / (1 - alphaM);
    this.a = balance.system.vector();
    this.carried = balance.system.vector();
  }

  restart(accelerations: Reals): void {
    const { heap, coordinateCount: n } = this.balance.system;
    heap.scale(n, this.a, 1, accelerations);
    heap.scale(n, this.carried, this.ofTrue + this.ofOwn, accelerations);
  }

  accelerate(change: Reals): void {
    const { heap, coordinateCount: n } = this.balance.system;
    heap.combine(n, this.a, 1, this.a, 1, change);
    heap.combine(n, this.carried, 1, this.carried, this.ofTrue + this.ofOwn, change);
  }

  evenOut(accelerations: Reals, h: number): void {
    const { a, carried, share } = this;
    const { system, state } = this.balance;
    const { heap, coordinateCount: n } = system;
    heap.combine(n, state.v, 1, state.v, (2 * this.beta - this.gamma) * share * h, accelerations);
    heap.combine(n, a, 1, a, -share, accelerations);
    heap.combine(n, carried, 1, carried, -this.ofTrue - this.ofOwn * share, accelerations);
  }

  prepare(h: number, time: number): void {
    const { balance, beta, gamma, a } = this;
    const { heap, coordinateCount: n, lengths } = balance.system;
    const { v } = balance.state;
    this.bend = (h * h * heap.largest(n, a, lengths)) / 2;
    heap.combine3(n, balance.drift, h, v, h * h * (0.5 - beta), a, h * h * beta, this.carried);
    heap.combine(n, balance.baseVelocity, 1 - gamma / beta, v, h * (1 - gamma / (2 * beta)), a);
    balance.begin(time, 1 / (h * h * beta * this.share), gamma / (beta * h));
  }

  allowance(movement: number): number {
    return allowanceFor(this.bend, movement);
  }

  finish(h: number): void {
    const { a, carried, share, ofTrue } = this;
    const { system, state, unknowns, drift, baseVelocity, massGain } = this.balance;
    const { heap, coordinateCount: n } = system;
    heap.combine(n, state.v, 1, baseVelocity, this.gamma / (this.beta * h), unknowns);
    // q̈₁ = massGain·(Δq − drift)
    heap.combine(n, drift, massGain, unknowns, -massGain, drift);
    heap.combine(n, a, 1, carried, share, drift);
    heap.combine(n, carried, ofTrue, drift, this.ofOwn, a);
  }
}
