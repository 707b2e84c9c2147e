import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { BrowserShelf } from '../../src/studio/reduction/shelf.js';

const ROOM = { memory: 25, storage: 35 };
const fileOf = (key: string, length = 10): Uint8Array => new Uint8Array(length).fill(key.charCodeAt(0));

async function keptOf(shelf: BrowserShelf, keys: string): Promise<string> {
  const found = await Promise.all([...keys].map((key) => shelf.find(key)));
  return found.map((file) => (file ? String.fromCharCode(file[0]) : '')).join('');
}

describe('the shelf of reductions', () => {
  beforeEach(() => {
    let now = 0;
    vi.stubGlobal('indexedDB', new IDBFactory());
    vi.spyOn(Date, 'now').mockImplementation(() => ++now);
  });
  afterEach(() => void vi.restoreAllMocks());

  it('has after a reload those that were used last, as far as its room goes', async () => {
    const shelf = new BrowserShelf(ROOM);
    for (const key of 'abc') await shelf.keep(key, fileOf(key));
    await shelf.find('a');
    await shelf.keep('d', fileOf('d'));
    expect(await keptOf(new BrowserShelf(ROOM), 'abcd')).toBe('acd');
  });

  it('drops nothing from storage for one that would not fit there, and keeps that in memory', async () => {
    const shelf = new BrowserShelf(ROOM);
    await shelf.keep('a', fileOf('a'));
    await shelf.keep('b', fileOf('b', 100));
    expect([await keptOf(shelf, 'b'), await keptOf(new BrowserShelf(ROOM), 'ab')]).toEqual(['b', 'a']);
  });

  it('works from memory where the browser has no IndexedDB', async () => {
    vi.stubGlobal('indexedDB', undefined);
    const shelf = new BrowserShelf(ROOM);
    for (const key of 'abc') await shelf.keep(key, fileOf(key));
    expect(await keptOf(shelf, 'abc')).toBe('bc');
  });
});
