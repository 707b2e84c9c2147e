import {
  CirclePause,
  CirclePlay,
  CircleStop,
  Grid3x3,
  Keyboard,
  LayoutGrid,
  Play,
  Repeat,
  RotateCw,
  Route,
  Scan,
  Shapes,
  SkipBack,
  StepBack,
  StepForward,
  SunMoon,
  X,
  ZoomIn,
  ZoomOut,
} from 'lucide-react';
import { select } from '../document/selection.js';
import { showWholeRun, zoomPlots } from '../plots/store.js';
import { cancelRun, pauseRun, restartRun, resumeRun } from '../run/actions.js';
import { useRun } from '../run/store.js';
import { changeSpeed, seek, step, toggleLoop, togglePlaying } from '../timeline/playback.js';
import { aimCamera, nextColoring, toggleLayer } from '../viewport/store.js';
import type { Command } from './command.js';
import { showDialog } from './dialogs.js';
import { toggleTheme } from './theme.js';

const playback = {
  play: { label: 'Play or pause', icon: Play, key: ' ', run: togglePlaying },
  stepBack: { label: 'Previous frame', icon: StepBack, key: 'ArrowLeft', run: () => step(-1) },
  stepForward: { label: 'Next frame', icon: StepForward, key: 'ArrowRight', run: () => step(1) },
  leapBack: { label: 'Ten frames back', key: 'Shift+ArrowLeft', run: () => step(-10) },
  leapForward: { label: 'Ten frames forward', key: 'Shift+ArrowRight', run: () => step(10) },
  toStart: { label: 'First frame', icon: SkipBack, key: 'Home', run: () => seek(0) },
  toEnd: { label: 'Last frame', key: 'End', run: () => seek(Infinity) },
  slower: { label: 'Slower', key: '[', run: () => changeSpeed(-1) },
  faster: { label: 'Faster', key: ']', run: () => changeSpeed(1) },
  loop: { label: 'Loop', icon: Repeat, key: 'l', run: toggleLoop },
} satisfies Record<string, Command>;

const view = {
  fit: { label: 'Fit the whole motion', icon: Scan, key: 'f', run: () => aimCamera() },
  front: { label: 'Front view', key: '1', run: () => aimCamera('front') },
  side: { label: 'Side view', key: '2', run: () => aimCamera('side') },
  top: { label: 'Top view', key: '3', run: () => aimCamera('top') },
  oblique: { label: '3D view', key: '4', run: () => aimCamera('oblique') },
  coloring: { label: 'Next colouring', key: 'c', run: nextColoring },
  trails: { label: 'Trails', icon: Route, key: 't', run: () => toggleLayer('trails') },
  symbols: { label: 'Symbols', icon: Shapes, key: 's', run: () => toggleLayer('symbols') },
  grid: { label: 'Grid', icon: Grid3x3, key: 'g', run: () => toggleLayer('grid') },
  deselect: { label: 'Clear the selection', icon: X, key: 'Escape', run: () => select(undefined) },
} satisfies Record<string, Command>;

const solver = {
  pauseSolver: {
    label: 'Pause the solver',
    icon: CirclePause,
    key: 'p',
    run: () => (useRun.getState().phase === 'paused' ? resumeRun() : pauseRun()),
  },
  resumeSolver: { label: 'Resume the solver', icon: CirclePlay, key: 'p', run: resumeRun },
  cancel: { label: 'Cancel the run', icon: CircleStop, key: 'x', run: cancelRun },
  restart: { label: 'Solve again', icon: RotateCw, key: 'r', run: restartRun },
} satisfies Record<string, Command>;

const page = {
  zoomIn: { label: 'Zoom the plots in', icon: ZoomIn, key: '+', run: () => zoomPlots(0.5) },
  zoomOut: { label: 'Zoom the plots out', icon: ZoomOut, key: '-', run: () => zoomPlots(2) },
  wholeRun: { label: 'Plot the whole run', icon: Scan, key: '0', run: showWholeRun },
  gallery: { label: 'Examples', icon: LayoutGrid, key: 'e', run: () => showDialog('gallery') },
  theme: { label: 'Light or dark', icon: SunMoon, key: 'd', run: toggleTheme },
  shortcuts: { label: 'Shortcuts', icon: Keyboard, key: '?', run: () => showDialog('shortcuts') },
} satisfies Record<string, Command>;

export const COMMAND_GROUPS: Record<string, Record<string, Command>> = {
  Playback: playback,
  View: view,
  Solver: solver,
  Page: page,
};

export const COMMANDS = { ...playback, ...view, ...solver, ...page };
