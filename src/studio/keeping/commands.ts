import { FilePlus2, FolderOpen, LayoutGrid, Link, Upload } from 'lucide-react';
import { lazy } from 'react';
import { useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';
import { showDialog } from '../shell/dialogs.js';
import { SAVE_FILE } from './download.js';
import { chooseFiles, openNewModel } from './opening.js';

const Gallery = lazy(async () => ({ default: (await import('../gallery/Gallery.js')).Gallery }));
const MyModels = lazy(async () => ({ default: (await import('./MyModels.js')).MyModels }));
const Rename = lazy(async () => ({ default: (await import('./Rename.js')).Rename }));
const Share = lazy(async () => ({ default: (await import('./Share.js')).Share }));

export const FILE_COMMANDS = {
  newModel: { label: 'New model', icon: FilePlus2, key: 'n', run: openNewModel },
  gallery: {
    label: 'Examples',
    icon: LayoutGrid,
    key: 'e',
    run: () => showDialog({ title: 'Examples', Content: Gallery }),
  },
  myModels: {
    label: 'My models',
    icon: FolderOpen,
    run: () => showDialog({ title: 'My models', Content: MyModels }),
  },
  openFile: {
    label: 'Open a file',
    icon: Upload,
    key: 'Ctrl+o',
    whileTyping: true,
    run: () => chooseFiles(),
  },
  saveFile: SAVE_FILE,
  renameModel: {
    label: 'Rename the model',
    when: () => useDocument.getState().document !== undefined,
    run: () => showDialog({ title: 'Rename the model', Content: Rename }),
  },
  share: {
    label: 'Share',
    icon: Link,
    when: () => useDocument.getState().document !== undefined,
    run: () => showDialog({ title: 'Share', Content: Share }),
  },
} satisfies Record<string, Command>;
