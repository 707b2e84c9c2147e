import type { JSX } from 'react';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { formatSeconds } from '../widgets/format.js';
import { isLive, isStatic, isUnfinished, useLive, useRun, type RunState } from './store.js';
import './run.css';

function describe(run: RunState): string {
  const { phase, recording, solvedTo, stats } = run;
  if (isLive(run) && phase === 'running') return 'Live: drag any body';
  const share = solvedTo / (recording?.outline.end ?? 1);
  const place = isLive(run) ? `${solvedTo.toFixed(1)} s` : `${Math.floor(100 * share)} %`;
  return {
    idle: 'No run',
    running: `Solving, ${place}`,
    paused: `Paused at ${place}`,
    cancelled: `Cancelled at ${place}`,
    stopped: `Stopped at ${place}`,
    ok: `Solved in ${formatSeconds(stats?.solveSeconds ?? 0)}`,
  }[phase];
}

/** What the solver is doing, and the buttons that pause, cancel and restart it. */
export function RunControls(): JSX.Element {
  const phase = useRun((run) => (run.isStarting ? 'starting' : run.problems.length ? 'invalid' : run.phase));
  const progress = useRun(describe);
  const isRunning = useRun((run) => run.phase === 'running');
  const isPaused = useRun((run) => run.phase === 'paused');
  const wantsLive = useLive(({ isWanted }) => isWanted);
  const canBeLive = useRun((run) => !isStatic(run));
  const canCancel = useRun((run) => run.isStarting || isUnfinished(run));
  return (
    <div className="run-controls" role="group" aria-label="Solver">
      <span className="run-status" data-phase={phase}>
        {phase === 'starting' ? 'Starting' : phase === 'invalid' ? 'Cannot run' : progress}
      </span>
      <CommandButton
        command={COMMANDS.live}
        text="Live"
        pressed={wantsLive && canBeLive}
        disabled={!canBeLive}
      />
      <CommandButton
        command={isPaused ? COMMANDS.resumeSolver : COMMANDS.pauseSolver}
        disabled={!isRunning && !isPaused}
      />
      <CommandButton command={COMMANDS.cancel} disabled={!canCancel} />
      <CommandButton command={COMMANDS.restart} />
    </div>
  );
}
