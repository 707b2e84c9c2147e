import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';

/**
 * The derivatives of a motion by divided differences of its positions. Unlike a scheme's own velocities and accelerations,
 * these mean the same under every scheme, and do not ring where the positions are still.
 */
export class Differences {
  /** Of the step last measured, for the point where each is largest: q̈, its change since the step before, and the rate of that. */
  acceleration = 0;
  change = 0;
  jerk = 0;
  /** Of the last step that was taken. */
  private readonly velocities: Reals;
  private accelerations: Reals;
  private trial: Reals;
  private readonly spare: Reals;
  private lastStep = 0;
  private stepBefore = 0;

  constructor(private readonly balance: Balance) {
    [this.velocities, this.accelerations, this.trial, this.spare] = [0, 1, 2, 3].map(() =>
      balance.system.vector(),
    );
  }

  restart(accelerations: Reals): void {
    const { heap, coordinateCount: n, lengths } = this.balance.system;
    heap.scale(n, this.velocities, 1, this.balance.state.v);
    heap.scale(n, this.accelerations, 1, accelerations);
    this.acceleration = heap.largest(n, accelerations, lengths);
    this.lastStep = this.stepBefore = 0;
  }

  /** Measures the step that the balance has just been solved for. */
  measure(h: number): void {
    const { heap, coordinateCount: n, lengths } = this.balance.system;
    const gain = 2 / (h + this.lastStep);
    heap.combine(n, this.trial, gain / h, this.balance.unknowns, -gain, this.velocities);
    heap.combine(n, this.spare, 1, this.trial, -1, this.accelerations);
    this.acceleration = heap.largest(n, this.trial, lengths);
    this.change = heap.largest(n, this.spare, lengths);
    this.jerk = (3 * this.change) / (h + this.lastStep + this.stepBefore);
  }

  accept(h: number): void {
    const { heap, coordinateCount: n } = this.balance.system;
    const free = this.accelerations;
    heap.scale(n, this.velocities, 1 / h, this.balance.unknowns);
    this.accelerations = this.trial;
    this.trial = free;
    this.stepBefore = this.lastStep;
    this.lastStep = h;
  }
}
