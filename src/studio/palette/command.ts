import { Search } from 'lucide-react';
import { lazy, type ComponentType } from 'react';
import type { Command } from '../shell/command.js';
import { showDialog } from '../shell/dialogs.js';
import { afterFirstPicture } from '../shell/first-picture.js';

const load = async (): Promise<ComponentType> => (await import('./Palette.js')).Palette;

let Content: ComponentType = lazy(async () => ({ default: await load() }));

// People type straight after the shortcut, so the palette is fetched ahead. A failure shows when it is opened.
afterFirstPicture(load).then(
  (loaded) => (Content = loaded),
  () => undefined,
);

export const PALETTE: Command = {
  label: 'Find a command or an item',
  icon: Search,
  key: 'Ctrl+k',
  whileTyping: true,
  run: () => showDialog({ title: 'Commands', Content }),
};
