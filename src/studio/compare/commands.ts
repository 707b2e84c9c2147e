import { Columns2, GitCompareArrows, Pin } from 'lucide-react';
import { lazy } from 'react';
import { canPin, togglePin } from '../run/actions.js';
import { isComparing, useRun } from '../run/store.js';
import type { Command } from '../shell/command.js';
import { showDialog } from '../shell/dialogs.js';
import { setLayout } from './layout.js';
import { useComparing } from './store.js';

const Setup = lazy(async () => ({ default: (await import('./Setup.js')).Setup }));

export const COMPARE_COMMANDS = {
  compare: {
    label: 'Compare runs',
    icon: GitCompareArrows,
    key: 'Shift+c',
    run: () => showDialog({ title: 'Compare runs', Content: Setup }),
  },
  pin: {
    label: 'Pin the run, to compare it with the next edit',
    icon: Pin,
    key: 'Shift+k',
    when: () => canPin(useRun.getState()) || Boolean(useRun.getState().runs[0]?.isPinned),
    run: () => togglePin(useRun.getState().runs[0].ink),
  },
  sideBySide: {
    label: 'Side by side or overlaid',
    icon: Columns2,
    key: 'Shift+s',
    when: () => isComparing(useRun.getState()),
    run: () => setLayout(useComparing.getState().layout === 'overlaid' ? 'side-by-side' : 'overlaid'),
  },
} satisfies Record<string, Command>;
