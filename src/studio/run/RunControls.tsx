import type { JSX } from 'react';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { formatSeconds } from '../widgets/format.js';
import {
  analysisOf,
  canBeLive,
  horizonOf,
  isLive,
  isModes,
  isUnfinished,
  solverPhaseOf,
  useLive,
  useRun,
  type RunState,
} from './store.js';
import './run.css';

/** How far the run has come. A search for modes cannot tell. */
function placeOf(run: RunState): string | undefined {
  const { solvedTo } = run;
  if (isModes(run)) return undefined;
  if (isLive(run)) return `${solvedTo.toFixed(1)} s`;
  if (analysisOf(run) === 'arc-length') return `step ${solvedTo}`;
  return `${Math.floor((100 * solvedTo) / horizonOf(run))} %`;
}

function describe(run: RunState): string {
  const { phase, stats, runs, reducing } = run;
  if (reducing) return reducing.phase === 'running' ? 'Reducing' : `Reduction ${reducing.phase}`;
  if (run.isStarting) return 'Starting';
  if (run.problems.length) return 'Cannot run';
  if (isLive(run) && phase === 'running') return 'Live: drag any body';
  const solved = runs.filter((each) => each.phase === 'ok').length;
  if (phase === 'ok' && runs.length > 1) return `Solved ${solved} of ${runs.length}`;
  const place = placeOf(run);
  const at = place ? ` at ${place}` : '';
  return {
    idle: 'No run',
    running: place ? `Solving, ${place}` : 'Finding modes',
    paused: `Paused${at}`,
    cancelled: `Cancelled${at}`,
    stopped: `Stopped${at}`,
    ok: `Solved in ${formatSeconds(stats?.solveSeconds ?? 0)}`,
  }[phase];
}

/** What the solver is doing, and the buttons that pause, cancel and restart it. */
export function RunControls(): JSX.Element {
  const phase = useRun(
    (run) =>
      run.reducing?.phase ?? (run.isStarting ? 'starting' : run.problems.length ? 'invalid' : run.phase),
  );
  const progress = useRun(describe);
  const isRunning = useRun((run) => solverPhaseOf(run) === 'running');
  const isPaused = useRun((run) => solverPhaseOf(run) === 'paused');
  const wantsLive = useLive(({ isWanted }) => isWanted);
  const offersLive = useRun(canBeLive);
  const canCancel = useRun((run) => run.isStarting || isUnfinished(run));
  return (
    <div className="run-controls" role="group" aria-label="Solver">
      <span className="run-status" data-phase={phase}>
        {progress}
      </span>
      <CommandButton
        command={COMMANDS.live}
        text="Live"
        pressed={wantsLive && offersLive}
        disabled={!offersLive}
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
