import { describe, expect, it } from 'vitest';
import { matrixMarketOf } from '../../../src/formats/matrix/matrix-market.js';
import { readMatrix } from '../../../src/formats/matrix/read.js';
import { packMatrix, unpackMatrix } from '../../../src/model/geometry/packed-matrix.js';
import { bytesOf } from '../../file-meshes.js';
import { expectSoundOrRefused, expectDamageFound } from '../mesh/damage.js';
import * as write from './samples.js';

const read = (content) => readMatrix({ name: 'k.mtx', bytes: bytesOf(content) });
const { LOWER, UPPER, SOLVED, denseOf } = write;
const { stiffness } = write.trussIn(SOLVED);

const MATRICES = {
  'both triangles': write.coordinates(stiffness),
  'the lower triangle': write.coordinates(stiffness, LOWER),
  'the upper triangle': write.coordinates(stiffness, UPPER),
  'Abaqus’s matrix input': write.matrixInput(stiffness, SOLVED),
  'symmetric Matrix Market': write.market(stiffness),
  'general Matrix Market': write.market(stiffness, 'general'),
  'a symmetric array': write.marketArray(stiffness, 'symmetric'),
  'a general array': write.marketArray(stiffness, 'general'),
  'Harwell-Boeing': write.harwellBoeing(stiffness),
  'a spreadsheet’s text': `\ufeffrow;column;value\r\n;;\r\n${write
    .coordinates(stiffness)
    .replace(/ +/g, ';')
    .replaceAll('.', ',')
    .replaceAll('\n', ';\r\n')}`,
};

const MAPPINGS = {
  'a Matrix Market vector': write.nodeVector(SOLVED),
  'a list': SOLVED.join('.\n'),
  'ANSYS’s table': write.equations(SOLVED),
  'CalculiX’s list': write.freedoms(SOLVED),
};

it.each(Object.entries(MATRICES))('reads a matrix exactly from %s', (_, content) => {
  const { entries, mapping } = read(content);
  const rowOf = (i) => (mapping ? 3 * SOLVED.indexOf(mapping.nodes[i]) + mapping.freedoms![i] - 1 : i);
  const [rows, columns] = [entries!.rows.map(rowOf), entries!.columns.map(rowOf)];
  expect(denseOf({ ...entries!, rows, columns })).toEqual(stiffness);
});

it.each(Object.entries(MAPPINGS))('reads a mapping from %s', (_, content) => {
  const { nodes, freedoms } = read(content).mapping!;
  expect([...nodes]).toEqual(freedoms ? SOLVED.flatMap((node) => [node, node, node]) : SOLVED);
  if (freedoms) expect([...freedoms]).toEqual(SOLVED.flatMap(() => [1, 2, 3]));
});

it('adds up entries that are given again, and lets rounding differ across the diagonal', () => {
  const { entries } = read('1 1 4\n2 2 1\n1 1 5\n1 2 1.0-16\n2 1 -1.0-16\n3 3 1');
  expect(denseOf(entries!).flat()).toEqual([9, 0, 0, 0, 1, 0, 0, 0, 1]);
});

const BANNER = '%%MatrixMarket matrix coordinate real general\n';

it.each([
  [
    '1 1 4\n2 2 4\n1 2 1\n2 1 1.1',
    'line 3: the matrix is not symmetric: this entry is 1, but the one across',
  ],
  ['1 1 4\n1 2 1\n2 1 1\n3 1 2', 'line 4: the matrix is not symmetric: this entry is 2, but the one across'],
  ['1 1 4\n2 2 four', 'line 2: "four" stands where a value should.'],
  ['1 1 4\n2 2', 'line 2: it has 2 fields, but the first row has 3. Was the file cut off?'],
  ['0 0 4', 'line 1: there is no row 0'],
  ['1 1 4\n99999999 1 4', 'line 2: there is no row 99999999'],
  ['1,1, 1,1, 1.0e+36', 'line 1: 1e36 on the diagonal marks a support.'],
  ['1,1, 1,1, 2\n-1,1, 1,1, 2', 'line 2: -1 stands for a node within an element'],
  ['2 2 2\n1 1 4\n2 2 4', 'line 1: these look like the sizes of a Matrix Market file.'],
  ['1 1 4\n#REF! 2 4', 'line 2: "#REF!" stands where the number of a row should.'],
  ['about 1,1, 1,1, 4\n1,2, 1,2, 4', 'line 1: it looks like a row of the table, but has a word in it.'],
  ['1 1 0', 'nothing but zeros'],
  [`${BANNER}2 3 1\n1 1 1`, 'line 2: the matrix has 2 rows and 3 columns'],
  [`${BANNER}2 2 2\n1 1 1.00000000`, 'the file ends after 1 of its 2 entries.'],
  [`${BANNER}2 2 1\n1 1 1\n2 2 1`, 'line 4: more follows than the 1 entries'],
  [`${BANNER}2 2 1\n3 1 1`, 'line 3: there is no row 3: they run from 1 to 2.'],
  [`${BANNER}99999999 99999999 1\n1 1 1`, 'past the limit'],
  [BANNER.replace('real', 'complex'), 'line 1: the matrix is complex'],
  ['1 5 UX\n3 5 UY', 'line 2: equation 3 is given, but 2 is missing.'],
  ['*USER ELEMENT, NODES=8\n*MATRIX,TYPE=STIFFNESS', 'holds the matrices of single elements'],
  [write.DECK, 'k.mtx is not a matrix or a mapping'],
  [write.NODES, 'k.mtx is not a matrix or a mapping'],
  ['', 'k.mtx is empty.'],
])('gives the place and the cause in a broken file (%#)', (content, message) => {
  expect(() => read(content)).toThrow(message);
});

it.each(Object.entries({ ...MATRICES, ...MAPPINGS }))('stores or refuses %s when damaged', (_, content) => {
  expectSoundOrRefused('k.mtx', content, 40, (bytes) => {
    const { entries, mapping } = read(bytes);
    return () => expect(unpackMatrix(packMatrix({ entries, mapping }), [])).toEqual({ entries, mapping });
  });
});

it('writes Matrix Market that reads back exactly', () => {
  const size = 10_001;
  const rows = new Uint32Array(size).map((_, i) => i);
  const entries = {
    size,
    rows,
    columns: rows.map((i) => i >> 1),
    values: Float64Array.from(rows, (i) => Math.exp(i / 100 - 60) / 3),
  };
  const text = matrixMarketOf(entries, 'Mass\nin kg').join('');
  expect(text).toMatch(
    /^%%MatrixMarket matrix coordinate real symmetric\n% Mass\n% in kg\n10001 10001 10001\n1 1 /,
  );
  expect(read(text).entries).toEqual(entries);
});

describe('a stored matrix', () => {
  const data = packMatrix(read(MATRICES['Abaqus’s matrix input']));

  it('is refused if any character that counts has changed, or if it is cut off', () => {
    expectDamageFound(data, unpackMatrix, 'data: is not a matrix as Lithe stores it.');
  });

  it('is refused if it is from a newer version', () => {
    expect(() => unpackMatrix(data.replace('matrix1', 'matrix2'), [])).toThrow('Update Lithe');
  });
});
