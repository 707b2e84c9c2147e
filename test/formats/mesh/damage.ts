import { inflateSync } from 'node:zlib';
import fc from 'fast-check';
import { expect } from 'vitest';
import { surveyOf } from '../../../src/formats/mesh/facts.js';
import { joined } from '../../../src/model/bytes.js';
import { packMesh, unpackMesh } from '../../../src/model/geometry/packed-mesh.js';
import { ModelError } from '../../../src/model/problems.js';
import { bytesOf, read } from '../../file-meshes.js';

const WORDS = [
  '',
  ' ',
  '\n',
  ',',
  '-1',
  '0',
  '999999999999',
  '1e999',
  'nan',
  '1.5',
  '*',
  '$',
  '<',
  '"',
  '\xff\xff',
];

/** Bytes are cut out, repeated, overwritten or put in, or the file ends early. */
const damage = fc.record({
  place: fc.noBias(fc.nat(1e6)),
  length: fc.constantFrom(0, 1, 1, 2, 4, 30, Infinity),
  insert: fc.oneof(
    fc.constantFrom(...WORDS).map(bytesOf),
    fc.uint8Array({ maxLength: 4 }),
    fc.constant('repeat'),
  ),
  keepsLength: fc.boolean(),
});

function damaged(bytes, { place, length, insert, keepsLength }) {
  const at = place % (bytes.length + 1);
  const put = insert === 'repeat' ? bytes.subarray(at, at + 40) : insert;
  return joined([bytes.subarray(0, at), put, bytes.subarray(at + (keepsLength ? put.length : length))]);
}

/** A damaged file gives an error that names it, or else `reading` gives a check of what was read. */
export function expectSoundOrRefused(name, content, numRuns, reading) {
  const property = fc.property(fc.array(damage, { minLength: 1, maxLength: 3 }), (damages) => {
    let check;
    try {
      check = reading(damages.reduce(damaged, bytesOf(content)));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      expect(error.message.startsWith(name), error.message).toBe(true);
      return void expect(error.message).not.toMatch(/undefined|\[object/);
    }
    check();
  });
  fc.assert(property, { seed: 6, numRuns, endOnFailure: true });
}

/** A damaged file gives a mesh that can be stored and measured, or an error that names the file. */
export function expectClearOutcomes(name, content, numRuns) {
  expectSoundOrRefused(name, content, numRuns, (bytes) => {
    const { mesh } = read(name, bytes);
    return () => {
      expect(unpackMesh(packMesh(mesh), []).points.length).toBe(mesh.points.length);
      expect(surveyOf(mesh).facts.volume).not.toBeNaN();
    };
  });
}

/** Deflate can say the same in two ways, so a changed character is refused unless Node's zlib gives the same bytes. */
export function expectDamageFound(data, unpack, message) {
  const start = data.indexOf('.') + 1;
  const contentOf = (text) => {
    try {
      return inflateSync(Buffer.from(text.slice(start), 'base64')).toString('hex');
    } catch {
      return undefined;
    }
  };
  for (let at = start + 4; at < data.length - 4; at += 3) {
    const changed = data.slice(0, at) + (data[at] === 'A' ? 'B' : 'A') + data.slice(at + 1);
    if (contentOf(changed) !== contentOf(data)) expect(() => unpack(changed, ['data'])).toThrow(message);
    expect(() => unpack(data.slice(0, at), ['data'])).toThrow(message);
  }
}
