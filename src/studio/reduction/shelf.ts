import { openDB, type DBSchema, type IDBPDatabase } from 'idb';
import type { Shelf } from '../../results/stream.js';

/** In bytes. Memory serves where the browser stores nothing, and until it has. */
const ROOM = { memory: 2 ** 26, storage: 2 ** 28 };
/** Reductions can be made again, so they leave most of the browser's quota to the models. */
const QUOTA_SHARE = 0.1;
/** How long a run waits for the database to open, in milliseconds. */
const PATIENCE = 2000;

interface Use {
  key: string;
  size: number;
  /** Milliseconds since 1970. */
  usedAt: number;
}

interface Schema extends DBSchema {
  files: { key: string; value: Uint8Array };
  uses: { key: string; value: Use };
}

/** The keys to drop so that the rest fit, of a list that has the last used first. That one always stays. */
function surplusOf(uses: readonly Omit<Use, 'usedAt'>[], room: number): string[] {
  let total = 0;
  return uses.filter(({ size }, i) => (total += size) > room && i > 0).map(({ key }) => key);
}

/** Keeps reductions outside the workers, which come and go. Whatever fails in the browser's storage is a miss. */
export class BrowserShelf implements Shelf {
  /** The last used is last. */
  private readonly files = new Map<string, Uint8Array>();
  private connection?: Promise<IDBPDatabase<Schema>>;

  constructor(private readonly room = ROOM) {}

  async find(key: string): Promise<Uint8Array | undefined> {
    const file = this.files.get(key) ?? (await this.read(key).catch(() => undefined));
    if (!file) return undefined;
    this.remember(key, file);
    this.touch(key).catch(() => {});
    return file;
  }

  async keep(key: string, file: Uint8Array): Promise<void> {
    this.remember(key, file);
    await this.write(key, file).catch(() => {});
  }

  private remember(key: string, file: Uint8Array): void {
    const { files, room } = this;
    files.delete(key);
    files.set(key, file);
    const uses = [...files].map(([each, { length }]) => ({ key: each, size: length })).reverse();
    for (const each of surplusOf(uses, room.memory)) files.delete(each);
  }

  /** It is apart from that of the models, so that neither holds up the other. */
  private async database(): Promise<IDBPDatabase<Schema>> {
    const forget = (): void => (this.connection = undefined);
    this.connection ??= openDB<Schema>('lithe-reductions', 1, {
      upgrade(fresh) {
        fresh.createObjectStore('files');
        fresh.createObjectStore('uses', { keyPath: 'key' });
      },
      blocking(_current, _wanted, { target }) {
        (target as IDBDatabase).close();
        forget();
      },
      terminated: forget,
    });
    this.connection.catch(forget);
    return Promise.race([this.connection, new Promise<never>((_, fail) => setTimeout(fail, PATIENCE))]);
  }

  private async read(key: string): Promise<Uint8Array | undefined> {
    return (await this.database()).get('files', key);
  }

  private async touch(key: string): Promise<void> {
    const { store, done } = (await this.database()).transaction('uses', 'readwrite');
    await Promise.all([store.get(key).then((use) => use && store.put({ ...use, usedAt: Date.now() })), done]);
  }

  private async write(key: string, file: Uint8Array): Promise<void> {
    const quota = (await globalThis.navigator?.storage?.estimate())?.quota ?? Infinity;
    const room = Math.min(this.room.storage, QUOTA_SHARE * quota);
    if (file.length > room) return;
    const transaction = (await this.database()).transaction(['files', 'uses'], 'readwrite');
    const [files, uses] = [transaction.objectStore('files'), transaction.objectStore('uses')];
    async function replace(): Promise<void> {
      const use = { key, size: file.length, usedAt: Date.now() };
      const others = (await uses.getAll()).filter((each) => each.key !== key);
      const dropped = surplusOf([use, ...others.sort((a, b) => b.usedAt - a.usedAt)], room);
      await Promise.all([
        ...dropped.flatMap((each) => [files.delete(each), uses.delete(each)]),
        files.put(file, key),
        uses.put(use),
      ]);
    }
    await Promise.all([replace(), transaction.done]);
  }
}

export const shelf = new BrowserShelf();
