import { CirclePause, CirclePlay, CircleStop, Hand, RotateCw } from 'lucide-react';
import type { Command } from '../shell/command.js';
import { cancelRun, pauseRun, restartRun, resumeRun, toggleLive } from './actions.js';
import { canBeLive, solverPhaseOf, useRun } from './store.js';

export const SOLVER_COMMANDS = {
  pauseSolver: {
    label: 'Pause the solver',
    icon: CirclePause,
    key: 'p',
    run: () => (solverPhaseOf(useRun.getState()) === 'paused' ? resumeRun() : pauseRun()),
  },
  resumeSolver: { label: 'Resume the solver', icon: CirclePlay, key: 'p', run: resumeRun },
  cancel: { label: 'Cancel the run', icon: CircleStop, key: 'x', run: cancelRun },
  live: {
    label: 'Live: run without end, and pull bodies with the pointer',
    icon: Hand,
    key: 'v',
    when: () => canBeLive(useRun.getState()),
    run: toggleLive,
  },
  restart: { label: 'Solve again', icon: RotateCw, key: 'r', run: restartRun },
} satisfies Record<string, Command>;
