import 'fake-indexeddb/auto';
import { readFileSync, readdirSync } from 'node:fs';
import fc from 'fast-check';
import { openDB } from 'idb';
import { describe, expect, it } from 'vitest';
import { readLink } from '../../src/formats/link.js';
import { documentOf, writeModelText } from '../../src/formats/model-text.js';
import { MIGRATIONS, migrate, type Migration } from '../../src/model/migrations.js';
import { readModelFile } from '../../src/model/read.js';
import { FORMAT, type ModelDocument } from '../../src/model/schema/model.js';
import { findModel } from '../../src/studio/keeping/library.js';
import { G, run } from '../helpers.js';

const READERS: Record<string, (text: string) => unknown> = {
  file: readModelFile,
  link: (text) => readLink(text).document,
  async storage(text) {
    const database = await openDB('lithe', 1, {
      upgrade: (fresh) => void fresh.createObjectStore('models', { keyPath: 'id' }),
    });
    const id = await database.put('models', JSON.parse(text));
    database.close();
    return (await findModel(String(id)))?.document;
  },
};

describe('the kept samples', () => {
  const names = readdirSync('test/samples').filter((name) => name !== 'reductions');

  it('have every kind, and a file of every format', () => {
    expect(new Set(names.map((name) => name.split('-')[0]))).toEqual(new Set(Object.keys(READERS)));
    for (let format = 1; format <= FORMAT; format++) expect(names).toContain(`file-${format}.json`);
  });

  it.each(names)('%s opens, and its bob passes the bottom at √(2gL)', async (name) => {
    const source = await READERS[name.split('-')[0]](readFileSync(`test/samples/${name}`, 'utf8'));
    const speeds = run(documentOf(source)).sensors.speed.map((velocity) => Math.hypot(...velocity));
    expect(Math.max(...speeds)).toBeCloseTo(Math.sqrt(2 * G * 0.5), 3);
  });
});

describe('migration', () => {
  const steps: Migration[] = [
    ({ name, ...rest }) => ({ ...rest, title: name }),
    (source) => ({ ...source, title: `${source.title}, from ${source.format}` }),
  ];

  it('has a step up to every format', () => {
    expect(MIGRATIONS.length).toBe(FORMAT - 1);
  });

  it('takes the steps after the format of the model, in order', () => {
    expect(migrate(Object.freeze({ format: 1, name: 'a' }), steps)).toEqual({
      format: 3,
      title: 'a, from 2',
    });
    expect(migrate({ format: 2, title: 'b' }, steps)).toEqual({ format: 3, title: 'b, from 2' });
  });

  it.each([3, 4, 0, -1, 1.5, '1', undefined])('leaves format %s alone', (format) => {
    const source = { format };
    expect(migrate(source, steps)).toBe(source);
  });
});

describe('the text of a model', () => {
  it('reads back as what was written', () => {
    const documents = fc.dictionary(fc.string(), fc.jsonValue());
    const readsBack = (document: object, width: number): void =>
      void expect(JSON.stringify(JSON.parse(writeModelText(document as ModelDocument, width)))).toBe(
        JSON.stringify(document),
      );
    fc.assert(fc.property(documents, fc.nat(120), readsBack), { seed: 1 });
  });

  it('is laid out as the sample is', () => {
    const text = readFileSync('test/samples/file-1.json', 'utf8');
    expect(writeModelText(JSON.parse(text))).toBe(text);
  });
});
