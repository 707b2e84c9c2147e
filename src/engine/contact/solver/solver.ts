import type { Balance } from '../../integrators/balance.js';
import type { Reals } from '../../linalg/heap.js';
import type { System } from '../../system/system.js';
import type { Rows } from '../rows.js';
import { TouchList } from '../touch.js';
import { Islands } from './islands.js';
import type { Mobility } from './mobility.js';
import { needsForce } from './one-touch.js';
import { Sweeps, type Patience } from './sweeps.js';

/** How often touches are woken by what the others do, in one solve. */
const ROUNDS = 6;
/** The forces stay as they are after so many of Newton's iterations, or so many in which the sweeps ran out. */
const FREEZE = { iterations: 12, unconverged: 2 };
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
  private readonly sweeps: Sweeps;
  private readonly change: Reals;
  private readonly trial: Reals;
  private massGain = 1;
  private isArranged = false;
  private iterations = 0;
  private unconverged = 0;

  constructor(
    private readonly mobility: Mobility,
    private readonly rows: Rows,
    private readonly patience: Patience,
  ) {
    const system = (this.system = mobility.system);
    [this.applied, this.change, this.trial] = [0, 1, 2].map(() => system.vector());
    const inertias = Float64Array.from(system.blueprint.measures, ({ inertia }) => inertia);
    this.islands = new Islands(rows, mobility, inertias);
    this.sweeps = new Sweeps(this.islands);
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
      if (
        !this.touches.count ||
        this.iterations >= FREEZE.iterations ||
        this.unconverged >= FREEZE.unconverged
      )
        return;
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
      if (hasWoken || !this.isArranged || this.mobility.isStale)
        islands.arrange(this.active, this.massGain, this.factor);
      this.isArranged = true;
      islands.shifts.fill(0);
      for (let island = 0; island < islands.count; island++)
        hasConverged = this.solveIsland(island) && hasConverged;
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

  private solveIsland(island: number): boolean {
    const { touches, firstTouch } = this.islands;
    let hasConverged = this.sweeps.solve(island, this.patience, this.iterations > 0);
    for (let curb = 0; curb < CURBS.length && this.gains(island); curb++) {
      for (let i = firstTouch[island]; i < firstTouch[island + 1]; i++)
        if (touches[i].rebound) touches[i].lead.x = -(touches[i].rebound *= CURBS[curb]);
      hasConverged = this.sweeps.solve(island, this.patience, false);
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
      const { force, moved, before, heading, pair } = touches[i];
      if (pair.entry.law) continue;
      work += force.dot(
        this.islands.measure(touches[i], heading).sum(heading, 1, moved).sum(heading, this.duration, before),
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
      touch.isActive = touch.end > touch.start && needsForce(touch);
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
