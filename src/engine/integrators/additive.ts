import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';
import type { Balance } from './balance.js';
import type { NewmarkParameters } from './parameters.js';
import type { Projection } from './projection.js';
import type { Scheme } from './scheme.js';
import { StepEnd } from './step-end.js';

/**
 * HHT-ADD (Jay and Negrut, "Extensions of the HHT-α method to differential-algebraic equations in mechanics"). HHT's formulas
 * take the applied forces alone. The constraints act in two kicks of h/2: one at the start, which makes the positions meet
 * them, and one at the end, for the velocities. It carries forces and not accelerations, since M may be singular.
 */
export class Additive implements Scheme {
  private readonly end: StepEnd;
  /** f − weight at the start, and its blend that stands for −M·a₀. */
  private readonly resistance: Reals;
  private readonly blend: Reals;
  private readonly carried: Reals;
  /** Gᵀλ of the balance. */
  private readonly reaction: Unknowns;
  private readonly push: Reals;
  private readonly impulses: Reals;
  /** The first kick's multipliers per those of the balance. */
  readonly kick: number;

  constructor(
    private readonly balance: Balance,
    private readonly parameters: NewmarkParameters,
    projection: Projection,
  ) {
    const { system } = balance;
    this.end = new StepEnd(balance, projection);
    [this.resistance, this.blend, this.carried, this.reaction, this.push, this.impulses] = Array.from(
      { length: 6 },
      () => system.vector(),
    );
    balance.carried = this.carried;
    this.kick = 2 * parameters.beta * (1 - parameters.alphaF);
  }

  restart(): void {
    const { heap, coordinateCount } = this.balance.system;
    this.end.stay();
    this.end.resistance(this.resistance);
    heap.scale(coordinateCount, this.blend, 1, this.resistance);
  }

  prepare(h: number, time: number): void {
    const { system, state, drift, baseVelocity } = this.balance;
    const { heap, coordinateCount: n } = system;
    const { alphaF: alpha, beta, gamma } = this.parameters;
    heap.scale(n, drift, h, state.v);
    heap.scale(n, baseVelocity, 1 - gamma / beta, state.v);
    heap.combine(
      n,
      this.carried,
      (1 - 2 * beta) / this.kick,
      this.blend,
      alpha / (1 - alpha),
      this.resistance,
    );
    this.balance.begin(time, 2 / (this.kick * h * h), gamma / (beta * h));
  }

  allowance(movement: number): number {
    return 1e-10 * movement;
  }

  settle(h: number, time: number): boolean {
    const { balance, end, reaction, push } = this;
    const { heap, coordinateCount: n, constraints } = balance.system;
    const { beta, gamma } = this.parameters;
    const past = 1 - gamma / (2 * beta);
    reaction.array.fill(0);
    constraints.addForces(balance, reaction, reaction.tail);
    heap.combine(n, push, -h * past, this.blend, h * (0.5 - past) * this.kick, reaction);
    end.reach(time, 1 - gamma / beta, balance.state.v, balance.velocityGain);
    heap.scale(constraints.count, this.impulses, 1, end.constrain(push).tail);
    return end.adopt(h);
  }

  finish(h: number): void {
    const { resistance, push: latest } = this;
    const { system, state, unknowns, drift, multipliers, massGain } = this.balance;
    const { heap, coordinateCount: n, constraints, mass } = system;
    const alpha = this.parameters.alphaF;
    // The balance gives the forces at the end without magnifying what Newton's iteration left.
    heap.combine(n, drift, 1, drift, -1, unknowns);
    heap.combine(n, latest, -1, this.carried, -1, this.reaction);
    mass.addProduct(latest, massGain, drift);
    heap.combine(n, this.blend, 1 - alpha, latest, alpha, resistance);
    heap.scale(n, resistance, 1, latest);
    heap.combine(constraints.count, multipliers, this.kick / 2, multipliers, 1 / h, this.impulses);
    heap.scale(n, state.v, 1, this.end.v);
  }
}
