import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readLink, writeLink } from '../../src/formats/link.js';
import { LIMITS } from '../../src/model/limits.js';
import { ModelError } from '../../src/model/problems.js';
import type { ModelDocument } from '../../src/model/schema/model.js';

const document = {
  format: 1,
  title: 'Übung ∑ 🙂',
  bodies: { a: { type: 'nonsense' } },
} as unknown as ModelDocument;
const camera = { turn: [0, 0.6, 0, 0.8], closeUp: { target: [1, 2, 3], span: 0.25 } };
const styling = {
  coloring: 'fibreStress' as const,
  layer: 2,
  deformation: 50,
  ghost: false,
  meshLines: true,
};
const shared = { document, view: { camera, ...styling, time: 1.5, isPlaying: false } };
const link = writeLink(shared);

function linkWith(packed: Buffer): string {
  const data = packed.toString('base64url');
  return `lithe1.${data.length}.${data}`;
}
const linkSaying = (text: string): string => linkWith(deflateSync(text));

describe('a link', () => {
  it('carries the model, valid or not, and the view', () => {
    expect(link).toMatch(/^[\w.-]+$/);
    expect(readLink(link)).toEqual(shared);
  });

  it('survives a wrapped line and the punctuation of a sentence', () => {
    expect(readLink(`${link.slice(0, 60)}%20${link.slice(60)}).`)).toEqual(shared);
  });

  it('says that it is cut off, wherever that happens', () => {
    for (let end = 'lithe'.length; end < link.length; end++)
      expect(() => readLink(link.slice(0, end))).toThrow('cut off');
  });

  it('never gives another model when a character changes', () => {
    const change = (at: number, letter: string): void => {
      try {
        expect(readLink(link.slice(0, at) + letter + link.slice(at + 1))).toEqual(shared);
      } catch (error) {
        expect(error).toBeInstanceOf(ModelError);
        expect(String(error)).toContain('damaged');
      }
    };
    const places = fc.integer({ min: link.lastIndexOf('.') + 1, max: link.length - 1 });
    fc.assert(fc.property(places, fc.constantFrom(...'Aa0_-zQ!'), change), { seed: 1, numRuns: 500 });
  });

  it('says when it is from a newer version', () => {
    expect(() => readLink('lithe2.whatever')).toThrow('newer Lithe');
  });

  it('is refused at the size limit, before the rest is read', () => {
    const packed = deflateSync(Buffer.alloc(3 * LIMITS.linkBytes, ' '));
    // A reader that went on would meet this damage.
    packed.fill(0xff, Math.round(packed.length / 2));
    expect(() => readLink(linkWith(packed))).toThrow('limit of 10 MB');
    const large = { ...document, notes: ' '.repeat(LIMITS.linkBytes) };
    expect(() => writeLink({ ...shared, document: large })).toThrow('Send it as a file');
  });

  it('is held to the rules of a file', () => {
    expect(() => readLink(linkSaying(`{}\n${'['.repeat(1e5)}`))).toThrow('nested more than 64');
    expect(() => readLink(linkSaying('{}\n{ "__proto__": {} }'))).toThrow('cannot be a name');
    expect(() => readLink(linkSaying('{}\n[]'))).toThrow('not a model');
  });

  it('leaves out the parts of a view that make no sense', () => {
    const view = '{ "camera": { "turn": [0, 0, 0, 0] }, "coloring": "constructor", "time": 1e999 }';
    for (const text of [view, '{ "layer": 0.5, "deformation": 0, "ghost": "yes", "meshLines": 1 }'])
      expect(readLink(linkSaying(`${text}\n{}`)).view).toEqual({ time: 0, isPlaying: true });
  });
});
