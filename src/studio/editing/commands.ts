import { ClipboardPaste, Copy, CopyPlus, Grid2x2Plus, Pencil, Redo2, Trash2, Undo2 } from 'lucide-react';
import { isReducible } from '../document/body-types.js';
import { valueAt } from '../document/paths.js';
import { useSelection } from '../document/selection.js';
import { redo, undo, useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';
import type * as Actions from './actions.js';
import { startRenaming } from './renaming.js';

const hasSelection = (): boolean => useSelection.getState().selected !== undefined;

/** The edits on items are no part of the first script. */
export const withActions = (action: (actions: typeof Actions) => unknown) => (): void =>
  void import('./actions.js').then(action);

export const EDIT_COMMANDS = {
  undo: {
    label: 'Undo',
    icon: Undo2,
    key: 'Ctrl+z',
    when: () => useDocument.getState().past.length > 0,
    run: undo,
  },
  redo: {
    label: 'Redo',
    icon: Redo2,
    key: 'Ctrl+Shift+z',
    when: () => useDocument.getState().future.length > 0,
    run: redo,
  },
  rename: { label: 'Rename', icon: Pencil, key: 'F2', when: hasSelection, run: startRenaming },
  duplicate: {
    label: 'Duplicate',
    icon: CopyPlus,
    key: 'Ctrl+d',
    when: hasSelection,
    run: withActions((actions) => actions.duplicate()),
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    key: 'Ctrl+c',
    when: hasSelection,
    run: withActions((actions) => actions.copy()),
  },
  paste: {
    label: 'Paste',
    icon: ClipboardPaste,
    key: 'Ctrl+v',
    when: () => useDocument.getState().document !== undefined,
    run: withActions((actions) => actions.pasteFromClipboard()),
  },
  repeat: {
    label: 'Repeat along a line or a circle',
    icon: Grid2x2Plus,
    when: () => useSelection.getState().items.some(({ group }) => group !== 'materials'),
    run: withActions((actions) => actions.askToRepeat()),
  },
  reduce: {
    label: 'Switch between a full and a reduced body',
    when() {
      const { group, name } = useSelection.getState().selected ?? {};
      return group === 'bodies' && isReducible(valueAt(useDocument.getState().document, [group, name!]));
    },
    run: () =>
      void import('../reduction/switching.js').then(({ switchBody }) =>
        switchBody(useSelection.getState().selected!.name),
      ),
  },
  remove: {
    label: 'Delete',
    icon: Trash2,
    key: 'Delete',
    when: hasSelection,
    run: withActions((actions) => actions.remove()),
  },
} satisfies Record<string, Command>;
