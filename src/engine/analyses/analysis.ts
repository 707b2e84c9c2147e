import type { Path } from '../../model/problems.js';
import type { Campbell } from '../../results/campbell.js';
import type { Mode } from '../../results/modes.js';
import type { Occurrence } from '../../results/run.js';
import type { Effort } from '../integrators/newton.js';
import type { Projection } from '../integrators/projection.js';
import type { State, System, Unknowns } from '../system/system.js';

/** What every analysis works on. */
export interface Workspace {
  system: System;
  state: State;
  /** Events may change them, in place. */
  redundantRows: number[];
  /** Coordinates less independent constraints. */
  freedoms: number;
  projection: Projection;
  effort: Effort & { steps: number };
  notify(path: Path, message: string): void;
}

/** The times at which a run gives results: 0, and `count` more. */
export interface Schedule {
  count: number;
  end: number;
  timeAt(output: number): number;
}

export interface ModeShape extends Omit<Mode, 'sensors' | 'swing' | 'quarter'> {
  /** The change of the coordinates. */
  shape: Float64Array;
  /** In a spinning model: the same a quarter of a cycle later. */
  quarter?: Float64Array;
}

/** The modes at one point of a Campbell diagram, about the coordinates q. */
export interface ModesAt {
  point: number;
  q: Float64Array;
  modes: ModeShape[];
}

export interface Analysis {
  /** What the history has for its time, where that is not the state's. */
  readonly position?: number;
  /** Set when it has come to its end before the schedule has. */
  readonly isFinished?: boolean;
  /** The outputs so far at which the load factor turns back. */
  readonly limitPoints?: readonly number[];
  /** The events that have happened, for whoever takes them out. */
  readonly occurrences?: Occurrence[];
  /** The longest step that it can take, if it has one. */
  readonly stableStep?: number;
  /** Of those that it took towards the present output. */
  readonly shortestStep?: number;
  /** Set when they have been found. */
  readonly modes?: readonly ModeShape[];
  /** Set with them, where they were followed over a range of speeds. */
  readonly campbell?: { diagram: Campbell; shapes: readonly ModesAt[] };
  /** Makes the state at time 0 one that the model allows. */
  start(): void;
  /** Takes one step towards an output, and tells whether it is reached. */
  stepTowards(output: number): boolean;
  /** The accelerations and multipliers that go with the present state. */
  forces(): Unknowns;
}
