import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Balance } from '../integrators/balance.js';
import { Differences } from '../integrators/differences.js';
import type { Reals } from '../linalg/heap.js';

/** Of an automatic step, unless the model gives one. */
const TOLERANCE = 1e-6;

/** Undefined with a fixed step. */
export const errorTolerance = ({ step, tolerance = TOLERANCE }: DynamicAnalysis): number | undefined =>
  step === 'auto' ? tolerance : undefined;

/** A motion is taken to be at least this share of the model's size, so that it can start from rest. */
const LEAST_MOTION = 1e-6;
/** A step is doubled if that is expected to use no more than this share of the tolerance. */
const ROOM = 0.6;

/**
 * Judges steps by an estimate of their error, h³/12 times the third derivative of the positions (Zienkiewicz and Xie, "A
 * simple error estimator and adaptive time stepping procedure for dynamic analysis"). The tolerance is a share of the
 * farthest that any point has moved so far, and at most of the model's size.
 */
export class ErrorControl {
  /** Whether the step last judged could be twice as long. */
  hasRoom = false;
  private readonly differences: Differences;
  private readonly displacement: Reals;
  private motion = 0;
  private readonly rounding: number;

  constructor(
    private readonly balance: Balance,
    private readonly tolerance: number,
    private readonly firstOrderError: number,
  ) {
    this.differences = new Differences(balance);
    this.displacement = balance.system.vector();
    const { heap, coordinateCount, lengths, blueprint } = balance.system;
    this.rounding =
      100 *
      Number.EPSILON *
      Math.max(heap.largest(coordinateCount, balance.state.q, lengths), blueprint.size);
  }

  restart(accelerations: Reals): void {
    this.differences.restart(accelerations);
  }

  /** Judges the step that the balance has just been solved for. */
  admits(h: number): boolean {
    const { differences } = this;
    const { system, unknowns } = this.balance;
    const { size } = system.blueprint;
    const movement = system.heap.largest(system.coordinateCount, unknowns, system.lengths);
    const allowed =
      this.tolerance * Math.min(Math.max(this.motion, movement, LEAST_MOTION * size), size) + this.rounding;
    differences.measure(h);
    const second = this.firstOrderError * h ** 2 * differences.acceleration;
    const third = (h ** 3 * differences.jerk) / 12;
    this.hasRoom = 4 * second + 8 * third <= ROOM * allowed;
    return second + third <= allowed;
  }

  accept(h: number): void {
    const { heap, coordinateCount: n, lengths } = this.balance.system;
    this.differences.accept(h);
    heap.combine(n, this.displacement, 1, this.displacement, 1, this.balance.unknowns);
    this.motion = Math.max(this.motion, heap.largest(n, this.displacement, lengths));
  }
}
