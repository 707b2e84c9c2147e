import { create } from 'zustand';
import type { Problem } from '../../model/problems.js';
import type { Model } from '../../model/schema/model.js';
import { hasModes, type HistoryLayout } from '../../results/history.js';
import type { Recording } from '../../results/recording.js';
import type { ReductionProgress } from '../../results/reduction.js';
import type { RunStats, RunStatus } from '../../results/run.js';
import type { RunRequest } from '../../results/stream.js';

export type Phase = RunStatus | 'idle' | 'paused' | 'cancelled';

/** The last good run. Its numbers stay in `recording`, which grows without React's knowledge. */
export interface SingleRun {
  phase: Phase;
  /** The document has changed, and the solver has not yet started or refused it. */
  isStarting: boolean;
  /** How far the reductions that the document waits for have come. */
  reducing?: ReductionProgress & { phase: 'running' | 'paused' | 'cancelled' };
  /** Why the document cannot run. The run on screen is then that of an earlier document. */
  problems: readonly Problem[];
  request?: RunRequest;
  model?: Model;
  recording?: Recording;
  /** The time of the last frame. */
  solvedTo: number;
  notices: readonly Problem[];
  failure?: Problem;
  stats?: RunStats;
}

export interface ShownRun extends SingleRun {
  label: string;
  /** The index of its colour, which no other run has. */
  ink: number;
  isPinned: boolean;
  isHidden: boolean;
}

/** The results of the first run. The phase, the problems and the time that is solved are those of all runs together. */
export interface RunState extends SingleRun {
  /** The plain run or those of the comparison, and then the pinned ones. */
  runs: readonly ShownRun[];
  /** The index of the mode on show. */
  mode?: number;
}

export const NOT_RUN: SingleRun = {
  phase: 'idle',
  isStarting: false,
  problems: [],
  solvedTo: 0,
  notices: [],
};
export const NO_RUN: RunState = { ...NOT_RUN, runs: [] };

export const useRun = create<RunState>(() => NO_RUN);

/** Whether dynamic runs are to be live. */
export const useLive = create<{ isWanted: boolean }>(() => ({ isWanted: false }));

/** Whether more frames may come. */
export const isUnfinished = ({ phase }: SingleRun): boolean => phase === 'running' || phase === 'paused';

/** The phase of what the solver is at: a reduction, or else the run. */
export const solverPhaseOf = ({ reducing, phase }: SingleRun): Phase => reducing?.phase ?? phase;

/** A live run has no end, keeps pace with the clock, and can be pulled by hand. */
export const isLive = ({ recording }: SingleRun): boolean => recording?.outline.end === Infinity;

export const analysisOf = ({ recording }: SingleRun): HistoryLayout['analysis'] | undefined =>
  recording?.outline.history.analysis;

/** Whether the run is a row of equilibria under a load factor. */
export const isStatic = ({ recording }: SingleRun): boolean => recording?.outline.history.path !== undefined;

export const isModes = ({ recording }: SingleRun): boolean =>
  recording !== undefined && hasModes(recording.outline.history);

/** Only motion in time can go on without end. */
export const canBeLive = (run: RunState): boolean => (analysisOf(run) ?? 'dynamic') === 'dynamic';

export const isComparing = ({ runs }: RunState): boolean => runs.length > 1;

/** The runs that set the scale of a picture or a plot. One that has blown up would dwarf the others. */
export function soundRuns<Run extends ShownRun>(runs: readonly Run[]): Run[] {
  const recorded = runs.filter(({ recording }) => recording?.history.length);
  const shown = recorded.filter(({ isHidden }) => !isHidden);
  const sound = shown.filter(({ phase }) => phase !== 'stopped');
  return [sound, shown].find(({ length }) => length) ?? recorded;
}

/** The time that the timeline and the plots reach to. Where the end is not known, it doubles whenever the run gets there. */
export function horizonOf(run: RunState): number {
  const end = Math.max(0, ...run.runs.map(({ recording }) => recording?.outline.end ?? 0)) || 1;
  const doubled = (first: number): number =>
    first * 2 ** Math.max(0, Math.ceil(Math.log2(run.solvedTo / first)));
  if (analysisOf(run) === 'arc-length')
    return isUnfinished(run) ? Math.min(doubled(50), end) : run.solvedTo || 1;
  return isLive(run) ? doubled(10) : end;
}
