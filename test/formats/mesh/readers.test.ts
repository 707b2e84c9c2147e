import { describe, expect, it } from 'vitest';
import { surveyOf } from '../../../src/formats/mesh/facts.js';
import { pointOf } from '../../../src/model/geometry/mesh.js';
import { packMesh, unpackMesh } from '../../../src/model/geometry/packed-mesh.js';
import { read } from '../../file-meshes.js';
import { expectNear } from '../../helpers.js';
import { expectClearOutcomes, expectDamageFound } from './damage.js';
import { ASSEMBLY, BINARY_STL, CUBES, GMSH_2, GMSH_4, NODES, OBJ, STL, VTK, archive } from './samples.js';

const factsOf = (...file: Parameters<typeof read>) => surveyOf(read(...file).mesh).facts;
const DECK = CUBES['cube.inp'];

const GENERATED = `*NODE
1, 1, 0
5, 0, 1
*NODE, SYSTEM=C
21, 2, 0
25, 2, 90
*NGEN, LINE=C, NSET=IN
1, 5, 1, , 0, 0, 0
*NGEN, LINE=C, NSET=OUT
21, 25, 1, , 0, 0, 0
*NFILL
IN, OUT, 2, 10
*ELEMENT, TYPE=CPE4
1, 1, 11, 12, 2
*ELGEN, ELSET=RING
1, 4, 1, 1, 2, 10, 4
*SURFACE, NAME=RIM
RING
`;

describe.each(Object.entries(CUBES))('%s', (name, content) => {
  it('is a unit cube, and is the same once it is stored', () => {
    const { mesh } = read(name, content);
    const { volume, min, max, inverted } = surveyOf(mesh).facts;
    expectNear([volume, ...min, ...max], [1, 0, 0, 0, 1, 1, 1], 1e-12);
    expect(inverted).toEqual([]);
    expect(unpackMesh(packMesh(mesh), [])).toEqual(mesh);
  });

  if (typeof content === 'string')
    it('reads the same as other systems and editors save it', () => {
      const text = content;
      const saved = [
        `\ufeff${text}`,
        text.replaceAll('\n', '\r\n'),
        text.replaceAll('\n', '\r'),
        text.trimEnd(),
        Buffer.from(`\ufeff${text}`, 'utf16le'),
      ];
      for (const variant of saved) expect(read(name.toUpperCase(), variant)).toEqual(read(name, text));
    });

  it('ends in a clear error or a mesh when it is damaged', () => expectClearOutcomes(name, content, 100));
});

describe('a deck of Abaqus or CalculiX', () => {
  it('places its instances, and keeps their sets and surfaces', () => {
    const { mesh, skipped } = read('two.inp', ASSEMBLY);
    const { volume, min, max, sets } = surveyOf(mesh).facts;
    expectNear([volume, ...min, ...max], [2, -1, 0, 0, 1, 4, 1], 1e-12);
    expect(sets).toEqual({
      TIP: 1,
      FEET: 8,
      SIDE: 4,
      'LEFT.BASE': 4,
      'RIGHT.BASE': 4,
      'LEFT.ALL': 8,
      'RIGHT.ALL': 8,
    });
    expectNear(pointOf(mesh, mesh.sets.get('TIP')![0]), [-1, 4, 1], 1e-12);
    for (const node of mesh.sets.get('SIDE')!) expect(pointOf(mesh, node)[1]).toBeCloseTo(4, 12);
    expect(skipped).toEqual(['*MATERIAL', '*ELASTIC']);
  });

  it('goes on in the files that it includes', () => {
    const deck = '*include, input=parts\\cube.msh\n*STEP\n*INCLUDE, INPUT=loads.inp';
    const others = {
      'parts/cube.msh': DECK.replace(NODES, '*Include, Input="all nodes"'),
      'all nodes': NODES,
    };
    expect(factsOf('job.inp', deck, others).volume).toBeCloseTo(1, 12);
    expect(read('job.inp', deck, others).skipped).toContain('the missing file loads.inp');
    expect(() => read('job.inp', deck)).toThrow(
      'job.inp, line 1: it includes "parts\\cube.msh", which is not there.',
    );
    expect(() => read('a.inp', '*INCLUDE,INPUT=a.inp', { 'a.inp': '' })).toThrow('"a.inp" includes itself');
  });

  it('generates a quarter of a ring', () => {
    const { area, sets } = factsOf('ring.inp', GENERATED);
    expect(area).toBeCloseTo(4 * 1.5 * Math.sin(Math.PI / 8), 12);
    expect(sets).toEqual({ IN: 5, OUT: 5, RING: 15, RIM: 12 });
  });

  it('reads Fortran exponents, and names in Latin-1', () => {
    const deck = `** Würfel\n${DECK.replace('7, 1, 1, 1', '7, 0.1D+01, 10.-1, +1.')}*NSET,NSET=Füße\n1,2`;
    expect(factsOf('cube.inp', Buffer.from(deck, 'latin1'))).toMatchObject({
      max: [1, 1, 1],
      sets: { FÜSSE: 2 },
    });
  });

  it('keeps a node set apart from an element set of its name, and cuts a range to what there is', () => {
    const sets = '*NSET,NSET=A\n1\n*ELSET,ELSET=A,GENERATE\n1,2000000000\n*NSET,NSET=B,ELSET=A';
    expect(factsOf('cube.inp', DECK + sets).sets).toEqual({ A: 1, B: 8, 'A (elements)': 8 });
  });

  it('ends in a clear error or a mesh when it is damaged', () => {
    for (const deck of [ASSEMBLY, GENERATED]) expectClearOutcomes('deck.inp', deck, 300);
  });
});

describe('names', () => {
  it.each([
    ['old.msh', { 'the floor': 4, part: 8, 'volume 9': 8 }, { hex8: 1, quad4: 1 }],
    ['new.msh', { 'volume 5': 8 }, { hex8: 1 }],
    ['cube.vtk', { 'material 3': 8 }, { hex8: 1 }],
    ['linear.cdb', { BASE: 4, TIP: 4 }, { wedge6: 1, pyramid5: 1, tet4: 1 }],
    ['quadratic.cdb', { BASE: 4, TIP: 10 }, { wedge15: 1, hex20: 1, tet10: 1 }],
    ['text.stl', { cube: 8 }, { tri3: 12 }],
    ['cube.obj', { floor: 4, walls: 8 }, { quad4: 6 }],
  ])('survive as sets in %s', (name, sets, cells) => {
    const facts = factsOf(name, CUBES[name]);
    expect([facts.sets, facts.cells]).toEqual([sets, cells]);
  });
});

it('says what it skips', () => {
  expect(read('a.msh', GMSH_4).skipped).toEqual(['$NodeData']);
  expect(read('a.vtk', VTK).skipped).toEqual(['the field speed']);
  expect(read('a.cdb', archive()).skipped).toEqual(['1 element of type 21', 'materials']);
  expect(read('a.inp', `${DECK}*ELEMENT,TYPE=SPRINGA\n2,1,2\n3,2,3`).skipped).toEqual([
    '2 elements of type SPRINGA',
  ]);
});

it('cuts a polygon with a notch into triangles that cover it once', () => {
  const corners = ['2 0', '2 1', '1 1', '1 2', '0 2', '0 0'].map((point) => `v ${point} 0\n`).join('');
  expect(factsOf('l.obj', `${corners}f 1 2 3 4 5 6`)).toMatchObject({ area: 3, cells: { tri3: 4 } });
});

it.each([
  ['a.inp', DECK.replace('3, 1, 1', '3, 1, l'), 'line 4: "l" stands where a coordinate should.'],
  ['a.inp', DECK.replace('7,8', '7,9'), 'line 11: element 1 uses node 9, which the file does not have.'],
  ['a.inp', DECK.replace(',8\n', '\n2,1,2,3,4,5,6,7,8'), 'line 11: element 1 has 7 nodes, but a C3D8 has 8.'],
  ['a.inp', `${DECK}*ELGEN\n1,9999,1,1,9999`, 'line 13: it makes more than 5000000 nodes or elements.'],
  ['a.inp', `*NODE\n${NODES}`, 'holds 8 nodes, but no cells that Lithe reads.'],
  ['a.msh', GMSH_2.replace('\n8\n', '\n8000000000\n'), 'line 10: it announces 8000000000 nodes'],
  ['a.msh', GMSH_2.slice(0, -20), 'line 24: the file ends where the number of a node should follow.'],
  ['a.msh', GMSH_4.replace('4.1', '3.0'), 'line 2: Lithe does not read version 3'],
  ['a.msh', '(0 "Fluent")', 'line 1: "(0 \\"Fluent\\")" stands where Gmsh’s "$MeshFormat" should.'],
  ['a.vtk', VTK.replace('7 6\n', '7 8\n'), 'line 17: cell 0 uses point 8, but there are only 8.'],
  ['a.vtu', CUBES['zlib.vtu'].subarray(0, -40), 'line 6: the array "types" is damaged or cut off.'],
  [
    'a.cdb',
    archive().replace('1,185', '3,185'),
    'line 19: element 1 is of type 1, which no ET command gives.',
  ],
  [
    'a.stl',
    BINARY_STL.subarray(0, 300),
    'byte 80: it announces 12 triangles, which the rest of the file cannot hold.',
  ],
  ['a.stl', STL.replace('vertex 0 0 0\n', ''), 'line 6: "endloop" stands where "vertex" should.'],
  ['a.obj', `${OBJ}f 1 2 9`, 'line 21: it uses vertex 9, but 8 are given so far.'],
  ['a.obj', ' ', 'a.obj is empty.'],
  ['a.step', 'ISO-10303-21;', 'a.step is not a mesh that Lithe reads.'],
])('gives the place and the cause in a broken %s (%#)', (name, content, message) => {
  expect(() => read(name, content)).toThrow(message);
});

describe('a stored mesh', () => {
  const data = packMesh(read('a.inp', ASSEMBLY).mesh);

  it('is refused if any character that counts has changed, or if it is cut off', () => {
    expectDamageFound(data, unpackMesh, 'data: is not a mesh as Lithe stores it.');
  });

  it('is refused if it is from a newer version', () => {
    expect(() => unpackMesh(data.replace('mesh1', 'mesh2'), [])).toThrow('Update Lithe');
  });
});
