import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import { allowanceFor, type Scheme } from './scheme.js';

/** The backward differentiation formula of second order, at any ratio of steps: Δy = c·(the last Δy) + b·h·ẏ₁ for q and for v. */
export class Bdf2 implements Scheme {
  /** Δq/h and Δv/h of the last step. */
  private readonly velocities: Reals;
  private readonly accelerations: Reals;
  /** 0 at a start, where the two are those of the moment. */
  private lastStep = 0;
  private bend = 0;

  constructor(private readonly balance: Balance) {
    [this.velocities, this.accelerations] = [0, 1].map(() => balance.system.vector());
  }

  restart(accelerations: Reals): void {
    const { heap, coordinateCount: n } = this.balance.system;
    heap.scale(n, this.velocities, 1, this.balance.state.v);
    heap.scale(n, this.accelerations, 1, accelerations);
    this.lastStep = 0;
  }

  /** After a step of no length this is the trapezoidal rule. */
  prepare(h: number, time: number): void {
    const { system, state, drift, baseVelocity } = this.balance;
    const { heap, coordinateCount: n, lengths } = system;
    const past = (h * h) / (2 * h + this.lastStep);
    const reach = h - past;
    this.bend = (h * h * heap.largest(n, this.accelerations, lengths)) / 2;
    heap.combine3(n, drift, past, this.velocities, reach, state.v, reach * past, this.accelerations);
    heap.scale(n, baseVelocity, -past / reach, this.velocities);
    this.balance.begin(time, 1 / reach ** 2, 1 / reach);
  }

  allowance(movement: number): number {
    return allowanceFor(this.bend, movement);
  }

  finish(h: number): void {
    const { system, state, unknowns, baseVelocity: end, velocityGain } = this.balance;
    const { heap, coordinateCount: n } = system;
    heap.combine(n, end, 1, end, velocityGain, unknowns);
    heap.combine(n, this.accelerations, 1 / h, end, -1 / h, state.v);
    heap.scale(n, this.velocities, 1 / h, unknowns);
    heap.scale(n, state.v, 1, end);
    this.lastStep = h;
  }
}
