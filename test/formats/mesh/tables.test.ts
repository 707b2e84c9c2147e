import { expect, it } from 'vitest';
import { surveyOf } from '../../../src/formats/mesh/facts.js';
import { readMesh } from '../../../src/formats/mesh/read.js';
import { referenceCell } from '../../../src/model/geometry/cells.js';
import { packMesh, unpackMesh } from '../../../src/model/geometry/packed-mesh.js';
import { bytesOf, read } from '../../file-meshes.js';
import { CORNERS, DECK, ELEMENTS, LABELS, NODES } from '../matrix/samples.js';
import { expectSoundOrRefused } from './damage.js';

const readTables = (elements, nodes) =>
  readMesh({ name: 'a.txt', bytes: bytesOf(elements) }, undefined, {
    name: 'a.txt.nodes',
    bytes: bytesOf(nodes),
  });

const rows = (of) => LABELS.map((label, i) => of(label, ...CORNERS[i])).join('\r\n');

it.each([
  [NODES, 'mm'],
  [`X;Y;Z;Node\n${rows((label, x, y, z) => `${x},0;${y};${z};${label}`)}`, undefined],
  [rows((...row) => row.join(' ')), undefined],
  [
    `Brick, 8 nodes\n\n"Node","Z [in]","X [in]","Y [in]","Stress"\n${rows((label, x, y, z) => `${label},"${z},0",${x},${y},7`)}`,
    'in',
  ],
])('reads Workbench’s tables, with the labels of their nodes and their unit (%#)', (nodes, unit) => {
  const { mesh, ...reading } = readTables(ELEMENTS, nodes);
  expect([...mesh.points]).toEqual(CORNERS.flat());
  expect([...mesh.labels!]).toEqual(LABELS);
  expect(surveyOf(mesh).facts.volume).toBeCloseTo(2, 12);
  expect(reading.unit).toBe(unit);
});

const PYRAMID = [
  ...referenceCell('pyramid5')
    .nodes.slice(0, 4)
    .map(([x, y]) => [x, y, 0]),
  [0, 0, 3],
];
const EDGES = ['01', '12', '23', '30', '04', '14', '24', '34'];
const middleOf = ([a, b]: string) => PYRAMID[a].map((part, i) => (part + PYRAMID[b][i]) / 2);

it.each([
  ...(
    [
      ['Tet4', 'tet4', 1 / 6],
      ['Tet10', 'tet10', 1 / 6],
      ['Hex20', 'hex20', 8],
      ['Wed6', 'wedge6', 1],
      ['Wed15', 'wedge15', 1],
      ['Tri3', 'tri3', 0.5],
      ['Tri6', 'tri6', 0.5],
      ['Quad4', 'quad4', 4],
      ['Quad8', 'quad8', 4],
    ] as const
  ).map(([type, kind, size]) => [type, referenceCell(kind).nodes, size]),
  ['Pyr5', PYRAMID, 4],
  ['Pyr13', [...PYRAMID, ...EDGES.map(middleOf)], 4],
])('reads a %s', (type, points, size) => {
  const nodes = points.map((at, i) => [i + 1, ...at].join('\t')).join('\n');
  const { mesh } = readTables([1, type, ...points.map((_, i) => i + 1)].join('\t'), nodes);
  const { volume, area, inverted } = surveyOf(mesh).facts;
  expect(area ?? volume).toBeCloseTo(size, 12);
  expect(inverted).toEqual([]);
  expect(mesh.labels).toBeUndefined();
});

it.each([
  [ELEMENTS.replace('\t66', ''), NODES, 'a.txt, line 2: element 3 has 7 nodes, but a Hex8 has 8.'],
  [ELEMENTS.replace('66', '67'), NODES, 'line 2: element 3 uses node 67, which a.txt.nodes does not have.'],
  [
    ELEMENTS,
    NODES.replace('17\t0,2', '17\t0,2x'),
    'a.txt.nodes, line 4: "0.2xe+001" stands where a coordinate',
  ],
  [NODES, ELEMENTS, 'Swap the two.'],
])('gives the place and the cause in broken tables (%#)', (elements, nodes, message) => {
  expect(() => readTables(elements, nodes)).toThrow(message);
});

it('asks for the other table where one comes alone', () => {
  expect(() => read('a.txt', ELEMENTS)).toThrow('needs its table of nodes');
  expect(() => read('a.txt', NODES)).toThrow('is only a table of nodes');
});

it('reads or refuses damaged tables', () => {
  const check =
    ({ mesh }) =>
    () =>
      expect(surveyOf(unpackMesh(packMesh(mesh), [])).facts.volume).not.toBeNaN();
  expectSoundOrRefused('a.txt', ELEMENTS, 100, (bytes) => check(readTables(bytes, NODES)));
  expectSoundOrRefused('a.txt', NODES, 100, (bytes) => check(readTables(ELEMENTS, bytes)));
});

it.each([
  ['a.inp', DECK, [7, ...LABELS]],
  [
    'a.msh',
    '$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n2\n9 0 0 0\n4 1 0 0\n$EndNodes\n$Elements\n1\n1 1 0 9 4\n$EndElements',
    [9, 4],
  ],
])('keeps and stores the labels of the nodes of %s', (name, content, labels) => {
  expect([...unpackMesh(packMesh(read(name, content).mesh), []).labels!]).toEqual(labels);
});
