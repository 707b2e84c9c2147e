import {
  Braces,
  Keyboard,
  Play,
  Repeat,
  Scan,
  SkipBack,
  StepBack,
  StepForward,
  SunMoon,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { lazy } from 'react';
import { COMPARE_COMMANDS } from '../compare/commands.js';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { FILE_COMMANDS } from '../keeping/commands.js';
import { LESSON_COMMANDS } from '../lesson/commands.js';
import { MODE_COMMANDS } from '../modes/choice.js';
import { PALETTE } from '../palette/command.js';
import { showWholeRun, zoomPlots } from '../plots/store.js';
import { SOLVER_COMMANDS } from '../run/commands.js';
import { changeSpeed, seek, step, toggleLoop, togglePlaying } from '../timeline/playback.js';
import { VIEWPORT_GROUPS, VIEW_COMMANDS } from '../viewport/commands.js';
import type { Command, CommandGroups } from './command.js';
import { showDialog } from './dialogs.js';
import { toggleJson } from './panels.js';
import { toggleTheme } from './theme.js';

const Shortcuts = lazy(async () => ({ default: (await import('./Shortcuts.js')).Shortcuts }));

const playback = {
  play: { label: 'Play or pause', icon: Play, key: ' ', run: togglePlaying },
  stepBack: { label: 'Previous frame', icon: StepBack, key: 'ArrowLeft', run: () => step(-1) },
  stepForward: { label: 'Next frame', icon: StepForward, key: 'ArrowRight', run: () => step(1) },
  leapBack: { label: 'Ten frames back', key: 'Shift+ArrowLeft', run: () => step(-10) },
  leapForward: { label: 'Ten frames forward', key: 'Shift+ArrowRight', run: () => step(10) },
  toStart: { label: 'First frame', icon: SkipBack, key: 'Home', run: () => seek(0) },
  toEnd: { label: 'Last frame', key: 'End', run: () => seek(Infinity) },
  ...MODE_COMMANDS,
  slower: { label: 'Slower', key: '[', run: () => changeSpeed(-1) },
  faster: { label: 'Faster', key: ']', run: () => changeSpeed(1) },
  loop: { label: 'Loop', icon: Repeat, key: 'l', run: toggleLoop },
} satisfies Record<string, Command>;

const page = {
  zoomIn: { label: 'Zoom the plots in', icon: ZoomIn, key: '+', run: () => zoomPlots(0.5) },
  zoomOut: { label: 'Zoom the plots out', icon: ZoomOut, key: '-', run: () => zoomPlots(2) },
  wholeRun: { label: 'Plot the whole run', icon: Scan, key: '0', run: showWholeRun },
  json: { label: 'JSON or inspector', icon: Braces, key: 'j', run: toggleJson },
  palette: PALETTE,
  theme: { label: 'Light or dark', icon: SunMoon, key: 'd', run: toggleTheme },
  shortcuts: {
    label: 'Shortcuts',
    icon: Keyboard,
    key: '?',
    run: () => showDialog({ title: 'Shortcuts', Content: Shortcuts }),
  },
} satisfies Record<string, Command>;

export const COMMAND_GROUPS: CommandGroups = {
  File: FILE_COMMANDS,
  Edit: EDIT_COMMANDS,
  ...VIEWPORT_GROUPS,
  Playback: playback,
  Solver: SOLVER_COMMANDS,
  Lesson: LESSON_COMMANDS,
  Compare: COMPARE_COMMANDS,
  Page: page,
};

export const COMMANDS = { ...playback, ...VIEW_COMMANDS, ...SOLVER_COMMANDS, ...COMPARE_COMMANDS, ...page };
