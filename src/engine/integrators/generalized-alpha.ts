import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { Scheme } from './scheme.js';

/**
 * Generalized-α in the form of Arnold and Brüls, which meets the equations of motion at the end of each step.
 * Newmark's formulas use accelerations a of their own: (1 − αm)·a₁ + αm·a₀ = (1 − αf)·q̈₁ + αf·q̈₀.
 */
export class GeneralizedAlpha implements Scheme {
  static readonly rule = 'point';
  private readonly beta: number;
  private readonly gamma: number;
  /** a₁ = carried + share·q̈₁, and carried = ofTrue·q̈₀ + ofOwn·a₀. */
  private readonly share: number;
  private readonly ofTrue: number;
  private readonly ofOwn: number;
  private readonly a: Reals;
  private readonly carried: Reals;
  /** How far the accelerations take any point off its straight path in the step. */
  private bend = 0;

  constructor(
    private readonly balance: Balance,
    { spectralRadius: rho }: DynamicAnalysis,
  ) {
    const alphaM = (2 * rho - 1) / (rho + 1);
    const alphaF = rho / (rho + 1);
    this.gamma = 0.5 + alphaF - alphaM;
    this.beta = (this.gamma + 0.5) ** 2 / 4;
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

  prepare(h: number, time: number): void {
    const { balance, beta, gamma, a } = this;
    const { heap, coordinateCount: n, lengths } = balance.system;
    const { v } = balance.state;
    this.bend = (h * h * heap.largest(n, a, lengths)) / 2;
    heap.combine3(n, balance.drift, h, v, h * h * (0.5 - beta), a, h * h * beta, this.carried);
    heap.combine(n, balance.baseVelocity, 1 - gamma / beta, v, h * (1 - gamma / (2 * beta)), a);
    balance.begin(time, 1 / (h * h * beta * this.share), gamma / (beta * h));
  }

  /**
   * The scheme's own error in a step is about (ω·h)² of the bend, with ω·h ≈ bend/movement. Solving as well as that,
   * and no better, keeps the order of convergence at any step.
   */
  allowance(movement: number): number {
    const turn = this.bend / movement;
    return Math.min(this.bend * turn * turn || 0, 1e-6 * movement);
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
