import { ChevronLeft, ChevronRight, Maximize, RotateCcw, X } from 'lucide-react';
import { useDocument } from '../document/store.js';
import { FILE_COMMANDS } from '../keeping/commands.js';
import { showStep } from '../lesson/showing.js';
import { useLesson, writtenSteps } from '../lesson/store.js';
import { isModes, useRun } from '../run/store.js';
import type { Command, CommandGroups } from '../shell/command.js';
import { COMMANDS, COMMAND_GROUPS } from '../shell/commands.js';
import { useDialog } from '../shell/dialogs.js';
import { VIEW_COMMANDS } from '../viewport/commands.js';
import { leavePresenter, setFullScreen, toggleBlank, turn } from './presenting.js';

const hasLesson = (): boolean => writtenSteps(useDocument.getState().document).length > 0;
const hasNoModes = (): boolean => hasLesson() && !isModes(useRun.getState());

/** A clicker must work when a list, such as that of speeds, has kept the focus. */
const CLICKER = { whileTyping: true, when: () => !useDialog.getState().open };

const next = { label: 'Next step', icon: ChevronRight, run: () => turn(1) };
const previous = { label: 'Previous step', icon: ChevronLeft, run: () => turn(-1) };
const blank = { label: 'Blank the screen', run: toggleBlank };
const fullScreen = { label: 'Full screen', icon: Maximize, run: () => setFullScreen(true) };

/** Clickers differ in the keys that they send, so most commands have several. */
export const PRESENTER_COMMANDS = {
  next: { ...next, key: 'PageDown', ...CLICKER },
  right: { ...next, key: 'ArrowRight', when: hasLesson },
  down: { ...next, key: 'ArrowDown', when: hasNoModes },
  previous: { ...previous, key: 'PageUp', ...CLICKER },
  left: { ...previous, key: 'ArrowLeft', when: hasLesson },
  up: { ...previous, key: 'ArrowUp', when: hasNoModes },
  again: {
    label: 'Reset the step',
    icon: RotateCcw,
    key: 'r',
    run: () => showStep(useLesson.getState().step),
  },
  blank: { ...blank, key: 'b' },
  dot: { ...blank, key: '.' },
  fullScreen: { ...fullScreen, key: 'F5', whileTyping: true },
  resume: { ...fullScreen, key: 'Shift+F5', whileTyping: true },
  leave: { label: 'Leave for the studio', icon: X, key: 'Escape', run: leavePresenter },
} satisfies Record<string, Command>;

const ARROWS = ['ArrowLeft', 'ArrowRight', 'ArrowUp', 'ArrowDown'];

const without = (commands: Record<string, Command>, keys: string[]): Record<string, Command> =>
  Object.fromEntries(Object.entries(commands).filter(([, { key = '' }]) => !keys.includes(key)));

/** No key edits the model. */
export const presenterGroups = (): CommandGroups => ({
  Presenting: hasLesson() ? PRESENTER_COMMANDS : without(PRESENTER_COMMANDS, ARROWS),
  Playback: without(COMMAND_GROUPS.Playback, hasLesson() ? ['ArrowLeft', 'ArrowRight'] : []),
  View: without(VIEW_COMMANDS, ['Escape']),
  Page: {
    zoomIn: COMMANDS.zoomIn,
    zoomOut: COMMANDS.zoomOut,
    wholeRun: COMMANDS.wholeRun,
    live: COMMANDS.live,
    gallery: FILE_COMMANDS.gallery,
    theme: COMMANDS.theme,
    shortcuts: COMMANDS.shortcuts,
  },
});
