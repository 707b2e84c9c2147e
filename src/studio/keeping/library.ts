import { openDB, type DBSchema, type IDBPDatabase } from 'idb';

/** Tells one save from every other. */
export interface Stamp {
  /** Drawn at random each time that a tab opens a model. */
  writer: string;
  /** Counts that writer's changes. */
  serial: number;
}

export interface StoredModel extends Stamp {
  id: string;
  /** Milliseconds since 1970. */
  savedAt: number;
  /** As it was written, valid or not, in the format of that day. */
  document: unknown;
  /** Text of the JSON view that does not parse. */
  draft?: string;
}

export interface Save {
  model: StoredModel;
  /** The save that the writer started from. */
  base?: Stamp;
}

interface Schema extends DBSchema {
  models: { key: string; value: StoredModel };
}

/** Unlike `crypto.randomUUID`, this is there on a page served without TLS too. */
export const randomId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

let connection: Promise<IDBPDatabase<Schema>> | undefined;

/** A connection that fails or is lost is tried again at the next use. */
async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => (connection = undefined);
  connection ??= openDB<Schema>('lithe', 1, {
    upgrade: (fresh) => void fresh.createObjectStore('models', { keyPath: 'id' }),
    blocking(_current, _wanted, { target }) {
      (target as IDBDatabase).close();
      forget();
    },
    terminated: forget,
  });
  connection.catch(forget);
  return connection;
}

export const findModel = async (id: string): Promise<StoredModel | undefined> =>
  (await database()).get('models', id);

export const deleteModel = async (id: string): Promise<void> => (await database()).delete('models', id);

export const listModels = async (): Promise<StoredModel[]> => (await database()).getAll('models');

/**
 * Stores a model, and returns its id. That is a new one if another writer has changed the model since `base`: the
 * check and the write are one transaction, so no tab overwrites what it has not seen.
 */
export async function storeModel({ model, base }: Save): Promise<string> {
  const { store, done } = (await database()).transaction('models', 'readwrite');
  async function write(): Promise<string> {
    const found = await store.get(model.id);
    const isOwn = found?.writer === model.writer;
    if (isOwn && found.serial >= model.serial) return model.id;
    const isSeen = !found || isOwn || (found.writer === base?.writer && found.serial === base.serial);
    return store.put({ ...model, id: isSeen ? model.id : randomId() });
  }
  return (await Promise.all([write(), done]))[0];
}
