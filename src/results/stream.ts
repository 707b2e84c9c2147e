import type { Problem } from '../model/problems.js';
import type { ComparedRun } from '../model/schema/comparison.js';
import type { Model } from '../model/schema/model.js';
import type { ReductionProgress } from './reduction.js';
import type { HandMove, RunChunk, RunOutline } from './run.js';

/** A run to solve: a document, which may be invalid, and how the run departs from it. */
export interface RunRequest {
  source: unknown;
  changes?: ComparedRun;
  /** Every count of elements or cells is multiplied by `coarsest` and rounded, and then multiplied by `finer`. */
  mesh?: { coarsest: number; finer: number };
  /** Whether to give frames to draw. */
  frames?: boolean;
  live?: boolean;
}

/** What a solver in another thread reports, in order. `id` is the one given to `start`. */
export type SolverEvent =
  | { type: 'reducing'; id: number; progress: ReductionProgress }
  | { type: 'started'; id: number; model: Model; outline: RunOutline; chunk: RunChunk }
  | { type: 'advanced'; id: number; chunk: RunChunk }
  | { type: 'refused'; id: number; problems: readonly Problem[] }
  | { type: 'crashed'; id: number; failure: Problem };

/** Saved reductions by their keys. The page has them, so that they outlast any solver. Neither call fails. */
export interface Shelf {
  find(key: string): Promise<Uint8Array | undefined>;
  keep(key: string, file: Uint8Array): Promise<void>;
}

/** The files of the reduced bodies in a document. A call fails with a message for the user. */
export interface ReductionFiles {
  save(source: unknown, body: string): Promise<File[]>;
  /** The mass and the stiffness of the whole mesh, in Matrix Market form. */
  matrices(source: unknown, body: string): Promise<File[]>;
  /** Gives the bodies that a saved reduction is of. If there are any, it goes on the shelf. */
  load(source: unknown, file: File): Promise<string[]>;
}

/** A solver in another thread. It takes these calls between steps. */
export interface SolverService {
  listen(listener: (event: SolverEvent) => void, shelf: Shelf): void;
  /** Replaces the current run, unless the document is refused. Of several that wait, only the last starts. */
  start(id: number, request: RunRequest): void;
  pause(id: number): void;
  resume(id: number): void;
  moveHand(id: number, hand: HandMove): void;
  cancel(): void;
  reductionFiles(): Promise<ReductionFiles>;
}
