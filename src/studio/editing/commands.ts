import { Redo2, Undo2 } from 'lucide-react';
import { redo, undo, useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';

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
} satisfies Record<string, Command>;
