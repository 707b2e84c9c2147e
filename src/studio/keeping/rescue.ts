import { withStorage } from '../shell/web-storage.js';
import { storeModel, type Save } from './library.js';

/** A page that closes cannot wait for IndexedDB. It leaves its last change in localStorage for the next page. */
const PREFIX = 'lithe.rescue.';

/** Returns whether there was room. */
export function leaveRescue(save: Save): boolean {
  const left = withStorage((storage) => {
    storage.setItem(PREFIX + save.model.writer, JSON.stringify(save));
    return true;
  });
  return left ?? false;
}

export function dropRescue(writer: string): void {
  withStorage((storage) => storage.removeItem(PREFIX + writer));
}

export function rescues(): Save[] {
  const keys = withStorage(Object.keys) ?? [];
  return keys
    .filter((key) => key.startsWith(PREFIX))
    .map((key) => withStorage((storage): Save => JSON.parse(storage.getItem(key)!)))
    .filter((save): save is Save => typeof save?.model?.id === 'string');
}

/** Moves what was left into the library, and returns the new id of each model that had to become a copy. */
export async function storeRescues(): Promise<Map<string, string>> {
  const copies = new Map<string, string>();
  for (const save of rescues()) {
    // What the library cannot take stays where it is, and is opened from there.
    const id = await storeModel(save).catch(() => undefined);
    if (id === undefined) continue;
    dropRescue(save.model.writer);
    if (id !== save.model.id) copies.set(save.model.id, id);
  }
  return copies;
}
