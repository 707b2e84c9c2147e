import type { Problem } from '../model/problems.js';
import type { HistoryLayout } from './history.js';
import type { Scene } from './scene.js';

export interface RunStats {
  unknowns: number;
  steps: number;
  iterations: number;
  factorizations: number;
  meshChanges: number;
  solveSeconds: number;
}

export type RunStatus = 'running' | 'ok' | 'stopped';

/** What is known of a run before its first step. */
export interface RunOutline {
  history: HistoryLayout;
  scene: Scene;
  /** The last time, or 1 for the load factor of statics. */
  end: number;
  /** The rows and the frames that the run gives if it reaches its end. One that stops may add one of each. */
  rowCount: number;
  frameCount: number;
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
  status: RunStatus;
  /** Why the solver stopped. Its path starts with the group and the name of the item to look at. */
  failure?: Problem;
  stats: RunStats;
}
