import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Rule } from '../kernel/element.js';
import type { Reals } from '../linalg/heap.js';
import type { Balance } from './balance.js';
import type { Accuracy } from './newton.js';

/** A time-stepping scheme: how it brings a step into the form of a `Balance`, and gets the velocities back. */
export interface Scheme extends Accuracy {
  /** Starts, or starts again after a jump of the velocities. */
  restart(accelerations: Reals): void;
  /** Sets the balance up for a step of size h that ends at `time`. */
  prepare(h: number, time: number): void;
  /** Takes the velocities to the end of the step that has just converged. */
  finish(h: number): void;
}

export interface SchemeKind {
  readonly rule: Rule;

  new (balance: Balance, analysis: DynamicAnalysis): Scheme;
}
