import type { Balance } from '../../integrators/balance.js';
import type { Reals } from '../../linalg/heap.js';
import type { System } from '../../system/system.js';
import { Point } from '../detection/point.js';
import type { Rows } from '../rows.js';
import { TouchList } from '../touch.js';
import { Cones } from './cones.js';
import { Islands } from './islands.js';
import type { Mobility } from './mobility.js';

/** An island gets as many sweeps as `budget` multiplications buy, from `least` to `most`. */
export interface Patience {
  /** Of the last sweep's changes, as a share of the largest force. */
  tolerance: number;
  budget: number;
  least: number;
  most: number;
  /** The forces stay as they are once the sweeps have run out in so many of Newton's iterations. */
  tries: number;
}

const shifted = new Point();

/** How often touches are woken by what the others do, in one solve. */
const ROUNDS = 6;
/** The forces stay as they are after so many of Newton's iterations. */
const FREEZE = 12;
/** Once the sweeps have run out, later rounds get this share of them. */
const HASTE = 0.2;
/** A heavy body on a light one is slow to converge. Beyond this ratio of masses the sweeps grow with its root, up to so many times. */
const EVEN = 10;
const UNEVEN_GAIN = 50;
/** Between rigid bodies a touch costs little, and is woken with the others if it is this share of the finer shape from closing. */
const DROWSY = 0.02;
/** What is left of the rebounds of an island, in turn, while its impact would gain energy. */
const CURBS = [0.9, 0.7, 0.5, 0];

/**
 * Finds the forces of touches, for a matrix that knows nothing of them. So its pattern never changes, and every scheme
 * and every body works with every law. Only the touches that need a force cost anything.
 */
export class ContactSolver {
  /** Jᵀ times the forces, as they act. */
  readonly applied: Reals;
  /** How many times over they act, and the time that turns `Touch.before` into the units of `moved`. */
  factor = 1;
  duration = 1;
  private touches = new TouchList();
  private readonly active = new TouchList();
  private readonly system: System;
  private readonly islands: Islands;
  private readonly cones: Cones;
  private readonly change: Reals;
  private readonly trial: Reals;
  private massGain = 1;
  private isArranged = false;
  private packedFor = -1;
  private iterations = 0;
  private unconverged = 0;

  constructor(
    private readonly mobility: Mobility,
    private readonly rows: Rows,
    private readonly patience: Patience,
  ) {
    const system = (this.system = mobility.system);
    [this.applied, this.change, this.trial] = [0, 1, 2].map(() => system.vector());
    this.islands = new Islands(rows, mobility.layout.members.length, system.coordinateCount);
    this.cones = new Cones(this.islands, mobility, rows);
  }

  /** Whether any touch has had a force since `begin`. */
  get isLoaded(): boolean {
    return this.active.count > 0;
  }

  /** Starts from the touches' forces as they stand, for a matrix of `massGain`·M and more. */
  begin(touches: TouchList, massGain: number): void {
    this.touches = touches;
    this.massGain = massGain;
    this.isArranged = false;
    this.active.count = this.iterations = this.unconverged = 0;
    for (let i = 0; i < touches.count; i++) {
      const touch = touches.items[i];
      touch.isActive = touch.force.x !== 0;
      if (touch.isActive) this.active.add(touch);
    }
    this.spread();
  }

  /** For `Newton.solve`: changes a correction so that it meets the touches' laws. */
  steering({ unknowns }: Balance): (correction: Reals) => void {
    const { heap, unknownCount } = this.system;
    return (correction) => {
      if (!this.touches.count || this.iterations >= FREEZE || this.unconverged >= this.patience.tries) return;
      heap.combine(unknownCount, this.trial, 1, unknowns, -1, correction);
      if (this.solve(this.trial)) heap.combine(unknownCount, correction, 1, unknowns, -1, this.trial);
    };
  }

  /** `x` is the solution under the present forces. Changes both, and tells whether it has. */
  solve(x: Reals): boolean {
    const { islands, change, applied, system } = this;
    const { heap, coordinateCount, unknownCount } = system;
    let hasChanged = false;
    let hasConverged = true;
    for (let round = 0; round < ROUNDS; round++) {
      const hasWoken = this.wake(x, round === 0);
      if (!this.active.count || (round && !hasWoken)) break;
      const isNew = hasWoken || !this.isArranged;
      if (isNew) islands.arrange(this.active);
      if (isNew || this.packedFor !== this.mobility.matrix.version)
        this.cones.pack(this.massGain, this.factor);
      this.isArranged = true;
      this.packedFor = this.mobility.matrix.version;
      this.cones.load();
      const share: number = hasConverged ? 1 : HASTE;
      for (let island = 0; island < islands.count; island++)
        hasConverged = this.solveIsland(island, share) && hasConverged;
      change.array.fill(0);
      heap.scale(coordinateCount, change, -1, applied);
      this.spread();
      heap.combine(coordinateCount, change, 1, change, 1, applied);
      if (heap.largest(coordinateCount, change, system.lengths) === 0) break;
      this.mobility.matrix.solve(change, change);
      heap.combine(unknownCount, x, 1, x, 1, change);
      hasChanged = true;
    }
    this.iterations++;
    if (!hasConverged) this.unconverged++;
    return hasChanged;
  }

  private solveIsland(island: number, share: number): boolean {
    const { touches, firstTouch } = this.islands;
    const { tolerance, budget, least, most } = this.patience;
    const gain = Math.min(Math.max(Math.sqrt(this.cones.contrasts[island] / EVEN), 1), UNEVEN_GAIN);
    const sweeps = share * gain * Math.min(Math.max(budget / this.cones.priceOf(island), least), most);
    let hasConverged = this.cones.sweep(island, tolerance, sweeps, this.iterations > 0);
    for (let curb = 0; curb < CURBS.length && this.gains(island); curb++) {
      for (let i = firstTouch[island]; i < firstTouch[island + 1]; i++) {
        if (!touches[i].rebound) continue;
        touches[i].lead.x = -(touches[i].rebound *= CURBS[curb]);
        this.cones.relead(i);
      }
      hasConverged = this.cones.sweep(island, tolerance, sweeps, false);
    }
    return hasConverged;
  }

  /** Newton's impact law can make energy where friction turns a slip round, or several points strike at once. */
  private gains(island: number): boolean {
    const { touches, firstTouch } = this.islands;
    const [first, last] = [firstTouch[island], firstTouch[island + 1]];
    let struck = 0;
    for (let i = first; i < last; i++) struck += touches[i].force.x * touches[i].rebound;
    if (!struck) return false;
    let work = 0;
    for (let i = first; i < last; i++) {
      const { force, moved, before, law } = touches[i];
      if (law) continue;
      work += force.dot(
        this.cones.shiftOf(i, shifted).sum(shifted, 1, moved).sum(shifted, this.duration, before),
      );
    }
    return work > Math.max(1e-3, 100 * this.patience.tolerance) * struck;
  }

  /** Measures the touches, and tells whether any that slept needs a force. */
  private wake(x: Reals, isFirst: boolean): boolean {
    const { touches, active, rows } = this;
    const known = active.count;
    for (let i = 0; i < touches.count; i++) {
      const touch = touches.items[i];
      if (touch.isActive) continue;
      rows.measure(touch, x.array, touch.moved);
      touch.isActive = touch.end > touch.start && touch.needsForce;
      if (touch.isActive) active.add(touch);
    }
    if (active.count > known || (active.count && !this.isArranged))
      for (let i = 0; i < touches.count; i++) {
        const touch = touches.items[i];
        const { a, b, fine } = touch.pair;
        if (touch.isActive || touch.law || !a.isRigid || !b.isRigid) continue;
        touch.isActive = touch.moved.x + touch.lead.x < DROWSY * fine;
        if (touch.isActive) active.add(touch);
      }
    if (isFirst || active.count > known)
      for (let i = 0; i < known; i++) rows.measure(active.items[i], x.array, active.items[i].moved);
    return active.count > known;
  }

  private spread(): void {
    const { active, applied } = this;
    applied.array.fill(0);
    for (let i = 0; i < active.count; i++) this.rows.spread(active.items[i], this.factor, applied.array);
  }
}
