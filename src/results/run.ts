import type { Path, Problem } from '../model/problems.js';
import type { Vec3 } from '../model/vector.js';
import type { Campbell } from './campbell.js';
import type { HistoryLayout } from './history.js';
import type { Mode, ModeSet } from './modes.js';
import type { ReductionFacts } from './reduction.js';
import type { Scene } from './scene.js';

export interface RunStats {
  /** Of the equations that are factored. */
  unknowns: number;
  /** An estimate of the condition number of those equations in the first step, unscaled. 0 until then. */
  condition: number;
  steps: number;
  iterations: number;
  factorizations: number;
  /** Of the two-scale solver: how often it has applied its preconditioner, in all of Newton's iterations. */
  twoScaleIterations?: number;
  meshChanges: number;
  solveSeconds: number;
}

export type RunStatus = 'running' | 'ok' | 'stopped';

/** What follows from a body's entry in the model, in SI. */
export interface BodyFacts {
  mass: number;
  /** Of a rigid body: the principal moments, ascending. */
  inertia?: Vec3;
  /** Of a shell. */
  area?: number;
  /** Of a solid. */
  volume?: number;
  reduction?: ReductionFacts;
  /** These are a cable's or a beam's, which gives its smaller bending stiffness. */
  length?: number;
  axialStiffness?: number;
  bendingStiffness?: number;
  /** An estimate in Hz: its first bending frequency if it were clamped at one end. */
  frequency?: number;
}

export interface ModelFacts {
  /** Coordinates less independent constraints, at the start. A drive takes one away. */
  degreesOfFreedom: number;
  /** The supports and joints that repeat each other, as paths. */
  redundant: Path[];
  /** In seconds: the longest step of an explicit scheme or a quasi-Newton iteration, for the model as drawn. */
  stableStep?: number;
  /** A fixed body has none. */
  bodies: Record<string, BodyFacts>;
}

/** A material point: a share of the length of a cable or beam, a shell's vertex or a solid's node, or from a body's centre in its own axes. */
export type Grip = { share: number } | { vertex: number } | { offset: Vec3 };

/** The user's hand takes hold of a body, moves on to another `target` in the world, or lets go. */
export type HandMove = { body: string; grip: Grip; target: Vec3 } | { target: Vec3 } | undefined;

/** What is known of a run before its first step. */
export interface RunOutline {
  history: HistoryLayout;
  scene: Scene;
  facts: ModelFacts;
  /** The last time, 1 for the load factor of statics, or the most steps of an arc length. A live run has Infinity, and as many rows. */
  end: number;
  /** The rows and the frames that the run gives if it reaches its end. One that stops may add one of each, and a limit point a frame. */
  rowCount: number;
  frameCount: number;
  /** Of one Newton iteration and of one factorization, in arithmetic operations of the linear solver. */
  prices: { iteration: number; factorization: number };
}

/** An event of the model, as it happened. */
export interface Occurrence {
  name: string;
  time: number;
}

/** What a run has produced since the last chunk. The first chunk starts with the row and the frame at time 0. */
export interface RunChunk {
  /** Whole rows of the history. */
  rows: Float64Array<ArrayBuffer>;
  frameTimes: Float64Array<ArrayBuffer>;
  /** One frame for each of `frameTimes`. */
  frames: Float32Array<ArrayBuffer>;
  /** Things worth knowing that did not stop the run. Each is given once. */
  notices: Problem[];
  /** All rows of the run so far at which the load factor turns back. */
  limitPoints: number[];
  /** In order. Missing where none can happen. */
  events?: Occurrence[];
  /** In the last chunk of a search for modes, ascending. */
  modes?: Mode[];
  /** With them, for a Campbell diagram. A run with frames has the shapes at as many of its points as it can afford. */
  campbell?: Campbell & { sets: ModeSet[] };
  status: RunStatus;
  /** Why the solver stopped. Its path starts with the group and the name of the item to look at. */
  failure?: Problem;
  stats: RunStats;
}
