import { FilePlus2, LayoutGrid } from 'lucide-react';
import { openDocument } from '../document/store.js';
import { Gallery } from '../gallery/Gallery.js';
import type { Command } from '../shell/command.js';
import { showDialog } from '../shell/dialogs.js';

function newModel(): void {
  openDocument({
    format: 1,
    gravity: [0, -9.81, 0],
    analysis: { type: 'dynamic', step: '2 ms', end: '5 s' },
  });
}

export const FILE_COMMANDS = {
  newModel: { label: 'New model', icon: FilePlus2, key: 'n', run: newModel },
  gallery: {
    label: 'Examples',
    icon: LayoutGrid,
    key: 'e',
    run: () => showDialog({ title: 'Examples', Content: Gallery }),
  },
} satisfies Record<string, Command>;
