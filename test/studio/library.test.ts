import 'fake-indexeddb/auto';
import { describe, expect, it } from 'vitest';
import { deleteModel, findModel, storeModel, type Stamp } from '../../src/studio/keeping/library.js';

const save = (id: string, writer: string, serial: number, base?: Stamp): Promise<string> =>
  storeModel({ model: { id, writer, serial, savedAt: 0, document: `${writer}${serial}` }, base });
const stored = async (id: string): Promise<unknown> => (await findModel(id))?.document;

describe('the library', () => {
  it('makes a copy for the second of two writers that started from the same save', async () => {
    await save('raced', 'a', 1);
    const base = { writer: 'a', serial: 1 };
    const ids = await Promise.all([save('raced', 'b', 1, base), save('raced', 'c', 1, base)]);
    expect(ids[0]).toBe('raced');
    expect(await Promise.all(ids.map(stored))).toEqual(['b1', 'c1']);
  });

  it('ignores a save that its own writer has overtaken', async () => {
    await save('late', 'a', 2);
    expect(await save('late', 'a', 1)).toBe('late');
    expect(await stored('late')).toBe('a2');
  });

  it('brings back a model that one tab deleted and another goes on editing', async () => {
    await save('gone', 'a', 1);
    await deleteModel('gone');
    await save('gone', 'a', 2);
    expect(await stored('gone')).toBe('a2');
  });
});
