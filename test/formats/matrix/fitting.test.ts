import { describe, expect, it } from 'vitest';
import { readMatrix } from '../../../src/formats/matrix/read.js';
import { readMesh } from '../../../src/formats/mesh/read.js';
import { withStoredMeshes } from '../../../src/formats/mesh/storing.js';
import { matricesOf } from '../../../src/model/geometry/file-matrices.js';
import { pointOf } from '../../../src/model/geometry/mesh.js';
import { volumeOf } from '../../../src/model/geometry/volume.js';
import { reduced } from '../../../src/model/schema/reduced.js';
import { bytesOf } from '../../file-meshes.js';
import * as write from './samples.js';

const { ASCENDING, LABELS, SOLVED, DECK, coordinates, denseOf, truss, trussIn } = write;

/** Each file is named as its key. */
function load({ mesh = DECK, nodes = undefined as string | undefined, ...files }, placement = {}, more = {}) {
  const sourceOf = (name) => ({ name, bytes: bytesOf({ mesh, nodes, ...files }[name]) });
  const body = {
    type: 'reduced',
    material: 'steel',
    reduction: { type: 'free-free' },
    mesh: { type: 'file', path: 'mesh', nodes: nodes && 'nodes', ...placement },
    matrices: { ...Object.fromEntries(Object.keys(files).map((path) => [path, { path }])), ...more },
  };
  const { bodies } = withStoredMeshes(
    { bodies: { body } },
    (name, _, table) => readMesh(sourceOf(name), undefined, table ? sourceOf(table) : undefined).mesh,
    (name) => readMatrix(sourceOf(name)),
  );
  const stored = reduced.parse(bodies.body);
  const solid = volumeOf(stored.mesh, []);
  return {
    ...matricesOf(stored.matrices!, stored.mesh as never, ['bodies', 'body', 'matrices']),
    points: Array.from({ length: solid.points.length / 3 }, (_, node) => pointOf(solid, node)),
  };
}

const written = ({ mass, stiffness }, format) => ({ mass: format(mass), stiffness: format(stiffness) });
const abaqus = written(trussIn(ASCENDING), coordinates);
const ansys = written(trussIn(SOLVED), write.market);

/** They are those of the same bars between the solid's nodes as they lie in the world. */
function expectTruss(found, labels = LABELS, factor = 1, dimension = 3) {
  const expected = truss(found.points, labels, dimension);
  for (const kind of ['mass', 'stiffness']) {
    const { size, rows, columns } = found[kind];
    expect(size).toBe(dimension * labels.length);
    expect(rows.every((row, i) => row >= columns[i])).toBe(true);
    expect(new Set(Array.from(rows, (row: number, i) => row * size + columns[i])).size).toBe(rows.length);
    const errors = denseOf(found[kind]).flatMap((row, i) =>
      row.map((value, j) => Math.abs(value / factor - expected[kind][i][j])),
    );
    expect(Math.max(...errors)).toBeLessThan(1e-10);
  }
}

/** With empty rows for the labels that are no nodes of the brick. */
function spreadOver(labels) {
  const rows = labels.flatMap((label) => [0, 1, 2].map((axis) => 3 * ASCENDING.indexOf(label) + axis));
  return written(trussIn(ASCENDING), (dense) =>
    coordinates(rows.map((i) => rows.map((j) => dense[i]?.[j] ?? 0))),
  );
}

describe('the matrices of a mesh', () => {
  it.each(
    Object.entries({
      'ascending labels': abaqus,
      'ascending labels, with a reference point': spreadOver([4, 5, 7, ...ASCENDING.slice(2)]),
      'labels with their gaps': spreadOver(Array.from({ length: 120 }, (_, i) => i + 1)),
      'the labels in each line': written(trussIn(SOLVED), (dense) => write.matrixInput(dense, SOLVED)),
      'a vector of nodes': {
        ...ansys,
        mapping: write.nodeVector(SOLVED),
        mesh: write.ELEMENTS,
        nodes: write.NODES,
      },
      'a table of equations': { ...ansys, mapping: write.equations(SOLVED) },
      'CalculiX’s list': { ...ansys, mapping: write.freedoms(SOLVED) },
    }),
  )('find their nodes by %s, and turn with the mesh', (_, files) => {
    expectTruss(load(files));
    expectTruss(load(files, { rotation: [0.3, -1.1, 0.7], position: [1, 2, 3] }));
  });

  it('count on through the instances of an assembly', () => {
    const cell = `*NODE\n${write.CORNERS.map((at, i) => [i + 1, ...at]).join('\n')}\n*ELEMENT, TYPE=C3D8\n1,1,2,3,4,5,6,7,8`;
    const instance = (name, shift) => `*INSTANCE, NAME=${name}, PART=P\n${shift},0,0\n*END INSTANCE\n`;
    const mesh = `*PART, NAME=P\n${cell}\n*END PART\n${instance('A', 0)}${instance('B', 5)}`;
    const points = [0, 5].flatMap((shift) => write.CORNERS.map(([x, y, z]) => [x + shift, y, z]));
    const labels = points.map((_, i) => i + 1);
    expectTruss(load({ mesh, ...written(truss(points, labels), coordinates) }), labels);
  });

  it('have two rows to a node in the plane', () => {
    const mesh = '*NODE\n3, 0, 0\n1, 2, 0\n2, 0, 1\n*ELEMENT, TYPE=CPE3\n1, 3, 1, 2';
    const matrices = truss(
      [1, 3, 0].map((i) => write.CORNERS[i]),
      [1, 2, 3],
      2,
    );
    expectTruss(
      load({ mesh, ...written(matrices, coordinates) }, { rotation: [0, 0, 0.4] }),
      [3, 1, 2],
      1,
      2,
    );
  });

  it.each([
    ['mm', undefined, 1000],
    ['mm', 'kg', 1],
    ['cm', undefined, 0.001],
    ['in', undefined, (0.45359237 * 9.80665) / 0.0254],
    ['ft', undefined, (0.45359237 * 9.80665) / 0.3048],
  ])('of a mesh in %s, with the unit of mass %s, are scaled by %d', (unit, massUnit, factor) => {
    expectTruss(load(abaqus, { unit }, { massUnit }), LABELS, factor);
  });

  const held = written(trussIn(SOLVED.slice(1)), write.market);
  const diagonal = (size) => Array.from({ length: size }, (_, i) => `${i + 1} ${i + 1} 1\n`).join('');

  it.each([
    [held, 'mass: "mass" has 21 rows, but the 8 nodes of the mesh need 24. Supports take rows away.'],
    [
      { ...abaqus, stiffness: diagonal(48) },
      'stiffness: "stiffness" has 48 rows, but the 8 nodes of the mesh need 24. Six rows',
    ],
    [{ ...abaqus, mass: diagonal(27) }, 'mass: "mass" has mass in row 7, at a node that no solid cell uses'],
    [{ ...abaqus, mass: diagonal(24).replace('5 5 1\n', '') }, '"mass" has no mass for node 5 in y.'],
    [
      { ...held, mapping: write.equations(SOLVED.slice(1)) },
      'mapping: "mapping" has no row for node 17 in x, nor for 2 more. Were supports',
    ],
    [{ ...held, mapping: write.nodeVector(SOLVED) }, 'has 21 rows, but the mapping "mapping" stands for 24.'],
    [{ ...ansys, mapping: write.nodeVector([...SOLVED, 8]) }, 'names node 8, which the mesh does not have.'],
    [{ ...ansys, mapping: write.nodeVector([...SOLVED, 4]) }, 'names node 4 in x twice.'],
    [{ ...ansys, mapping: write.equations(SOLVED, ['UX', 'ROTZ']) }, 'gives node 17 a rotation'],
    [
      { ...ansys, mapping: write.equations(SOLVED, ['TEMP']) },
      'gives node 17 a degree of freedom that is no displacement',
    ],
    [{ ...ansys, mapping: ansys.mass }, 'mapping: "mapping" is a matrix, not a mapping'],
    [
      { ...ansys, mass: write.nodeVector(SOLVED) },
      'mass: "mass" is a mapping of rows to nodes, not a matrix.',
    ],
    [{ ...ansys, mass: '1 1 1\n2 2 x' }, 'bodies.body.matrices.mass: mass, line 2:'],
  ])('are refused where they do not fit (%#)', (files, message) => {
    expect(() => load(files)).toThrow(message);
  });

  it('are refused if a file is not stored', () => {
    expect(() => load(abaqus, {}, { mapping: { path: '' } })).toThrow('matrices.mapping: has no file yet.');
  });
});
