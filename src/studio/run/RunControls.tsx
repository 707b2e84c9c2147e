import type { JSX } from 'react';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { formatSeconds } from '../widgets/format.js';
import { isUnfinished, useRun, type RunState } from './store.js';
import './run.css';

function describe({ phase, recording, solvedTo, stats }: RunState): string {
  const percent = `${Math.floor((100 * solvedTo) / (recording?.outline.end ?? 1))} %`;
  return {
    idle: 'No run',
    running: `Solving, ${percent}`,
    paused: `Paused at ${percent}`,
    cancelled: `Cancelled at ${percent}`,
    stopped: `Stopped at ${percent}`,
    ok: `Solved in ${formatSeconds(stats?.solveSeconds ?? 0)}`,
  }[phase];
}

/** What the solver is doing, and the buttons that pause, cancel and restart it. */
export function RunControls(): JSX.Element {
  const phase = useRun((run) => (run.isStarting ? 'starting' : run.problems.length ? 'invalid' : run.phase));
  const progress = useRun(describe);
  const isRunning = useRun((run) => run.phase === 'running');
  const isPaused = useRun((run) => run.phase === 'paused');
  const canCancel = useRun((run) => run.isStarting || isUnfinished(run));
  return (
    <div className="run-controls" role="group" aria-label="Solver">
      <span className="run-status" data-phase={phase}>
        {phase === 'starting' ? 'Starting' : phase === 'invalid' ? 'Cannot run' : progress}
      </span>
      <CommandButton
        command={isPaused ? COMMANDS.resumeSolver : COMMANDS.pauseSolver}
        disabled={!isRunning && !isPaused}
      />
      <CommandButton command={COMMANDS.cancel} disabled={!canCancel} />
      <CommandButton command={COMMANDS.restart} />
    </div>
  );
}
