import { create } from 'zustand';
import type { Problem } from '../../model/problems.js';
import type { Model } from '../../model/schema/model.js';
import type { Recording } from '../../results/recording.js';
import type { RunStats, RunStatus } from '../../results/run.js';

export type Phase = RunStatus | 'idle' | 'paused' | 'cancelled';

/** The last good run. Its numbers stay in `recording`, which grows without React's knowledge. */
export interface RunState {
  phase: Phase;
  /** The document has changed, and the solver has not yet started or refused it. */
  isStarting: boolean;
  /** Why the document cannot run. The run on screen is then that of an earlier document. */
  problems: readonly Problem[];
  model?: Model;
  recording?: Recording;
  /** The time of the last frame. */
  solvedTo: number;
  notices: readonly Problem[];
  failure?: Problem;
  stats?: RunStats;
}

export const NO_RUN: RunState = { phase: 'idle', isStarting: false, problems: [], solvedTo: 0, notices: [] };

export const useRun = create<RunState>(() => NO_RUN);

/** Whether dynamic runs are to be live. */
export const useLive = create<{ isWanted: boolean }>(() => ({ isWanted: false }));

/** Whether more frames may come. */
export const isUnfinished = ({ phase }: RunState): boolean => phase === 'running' || phase === 'paused';

/** A live run has no end, keeps pace with the clock, and can be pulled by hand. */
export const isLive = ({ recording }: RunState): boolean => recording?.outline.end === Infinity;

/** The time that the timeline and the plots reach to. For a live run it doubles whenever the run gets there. */
export function horizonOf(run: RunState): number {
  return isLive(run)
    ? 10 * 2 ** Math.max(0, Math.ceil(Math.log2(run.solvedTo / 10)))
    : (run.recording?.outline.end ?? 1);
}

export const isStatic = ({ recording }: RunState): boolean =>
  recording?.outline.history.analysis === 'static';
