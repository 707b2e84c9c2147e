import { points } from '../detection/point.js';
import { grown } from '../rows.js';
import type { Islands } from './islands.js';
import { solveTouch } from './one-touch.js';

/** The sweeps that an island gets: as many as so many multiplications buy, within these bounds. */
export interface Patience {
  /** It has converged when a sweep moves no touch by more than this share of what the largest force does. */
  tolerance: number;
  budget: number;
  least: number;
  most: number;
}

/** Friction that would change by less than this share of the touch's force stays. Its work is booked as it acts. */
const SETTLED_FRICTION = 1e-6;

const [moved, change] = points(2);

/**
 * Projected Gauss-Seidel on the cones of one island, sped up by the nonsmooth conjugate gradients of Silcowitz-Hansen,
 * Niebe and Erleben, "A nonsmooth nonlinear conjugate gradient method for interactive contact force problems".
 */
export class Sweeps {
  /** The shifts before the last sweep, and their part of the heading. */
  private lastShifts = new Float64Array(0);
  private heading = new Float64Array(0);
  /** Of the last sweep, in the units of `moved`: the largest change, the sum of their squares, and the largest force. */
  private largest = 0;
  private squares = 0;
  private scale = 0;

  constructor(private readonly islands: Islands) {}

  /** Tells whether it has converged. With `isSettled`, forces that are good enough stay exactly as they are. */
  solve(island: number, { tolerance, budget, least, most }: Patience, isSettled: boolean): boolean {
    const { islands } = this;
    const { touches, firstTouch, firstSlot, shifts } = islands;
    const [first, last] = [firstTouch[island], firstTouch[island + 1]];
    const lastShifts = (this.lastShifts = grown(this.lastShifts, shifts.length));
    const heading = (this.heading = grown(this.heading, shifts.length));
    const sweeps = Math.min(Math.max(budget / islands.priceOf(island), least), most);
    for (let count = 1, before = 0; ; count++, before = this.squares) {
      for (let slot = firstSlot[island]; slot < firstSlot[island + 1]; slot++)
        lastShifts[slot] = shifts[slot];
      this.sweep(first, last);
      if (this.largest <= tolerance * this.scale) {
        if (isSettled && count === 1)
          for (let i = first; i < last; i++) touches[i].force.copy(touches[i].lastForce);
        return true;
      }
      if (count >= sweeps) return false;
      // A sweep that changes more than the one before starts the headings anew.
      const gain = this.squares < before ? this.squares / before : 0;
      for (let i = first; i < last; i++) {
        const { force, lastForce, heading: own } = touches[i];
        if (gain) force.sum(force, gain, own);
        own.minus(force, lastForce);
      }
      for (let slot = firstSlot[island]; slot < firstSlot[island + 1]; slot++) {
        if (gain) shifts[slot] += gain * heading[slot];
        heading[slot] = shifts[slot] - lastShifts[slot];
      }
    }
  }

  private sweep(first: number, last: number): void {
    const { islands } = this;
    let largest = 0;
    let squares = 0;
    let scale = 0;
    for (let i = first; i < last; i++) {
      const touch = islands.touches[i];
      const { force, lastForce } = touch;
      lastForce.copy(force);
      solveTouch(touch, islands.measure(touch, moved).sum(moved, 1, touch.moved));
      if (
        touch.pair.entry.law &&
        Math.abs(force.y - lastForce.y) + Math.abs(force.z - lastForce.z) < SETTLED_FRICTION * force.x
      )
        force.set(force.x, lastForce.y, lastForce.z);
      const mobility = touch.byNormal.x + touch.rigidity;
      const squared = change.minus(force, lastForce).dot(change) * mobility;
      scale = Math.max(scale, mobility * Math.abs(force.x));
      if (!squared) continue;
      islands.shift(touch, change);
      squares += squared;
      largest = Math.max(largest, squared * mobility);
    }
    this.largest = Math.sqrt(largest);
    this.squares = squares;
    this.scale = scale;
  }
}
