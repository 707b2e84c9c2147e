import { describe, expect, it } from 'vitest';
import { Run, resolveModel } from '../../../src/index.js';
import { surfaceOf } from '../../../src/model/geometry/surface.js';
import { volumeOf } from '../../../src/model/geometry/volume.js';
import { read, sheet, stored } from '../../file-meshes.js';
import { ASSEMBLY, CORNERS, FACES, GMSH_2, STL } from '../../formats/mesh/samples.js';
import {
  DOWN,
  G,
  elastic,
  expectNear,
  expectShare,
  refusal,
  run,
  sensorsAt,
  shell,
  statics,
} from '../../helpers.js';

const fileOf = (name, content, more?) => stored(read(name, content).mesh, more);
const modelOf = (body, more = {}) => ({
  materials: { m: elastic(210e9, 7850) },
  bodies: { part: body },
  analysis: statics(),
  ...more,
});
const resolved = (body) =>
  resolveModel({ format: 1, ...modelOf(body) }).bodies.part as never as { mesh: never };
const solid = (mesh) => ({ type: 'solid', mesh, material: 'm' });
const held = (set, fix?) => ({ on: 'part', at: { set }, fix });

describe('a solid from a file', () => {
  it('keeps only its solid cells, in its unit and its place, and stands on a named set', () => {
    const mesh = fileOf('a.msh', GMSH_2, { unit: 'cm', position: [1, 0, 0], rotation: [0, 0, '90 deg'] });
    const { last } = run(
      modelOf(solid(mesh), {
        gravity: DOWN,
        supports: { floor: held('The Floor') },
        sensors: { weight: { type: 'reaction', of: 'floor' }, centre: { type: 'position', on: 'part' } },
      }),
    );
    expectNear(last.weight, [0, 7850e-6 * G, 0], 1e-8);
    expectNear(last.centre, [0.995, 0.005, 0.005], 1e-9);
  });

  it('is not made again when the model is resolved again', () => {
    const body = solid(fileOf('a.inp', ASSEMBLY));
    expect(volumeOf(resolved(body).mesh, [])).toBe(volumeOf(resolved(structuredClone(body)).mesh, []));
  });

  it.each([
    ['base', '"base" may mean LEFT.BASE or RIGHT.BASE.'],
    ['feat', 'has no set "feat". Did you mean "FEET"?'],
  ])('refuses the set %s', (name, message) => {
    expect(refusal(modelOf(solid(fileOf('a.inp', ASSEMBLY)), { supports: { floor: held(name) } }))).toContain(
      message,
    );
  });

  const fan = (tip, last = '1,3,2,5') =>
    `*NODE,NSET=ALL\n1,0,0,0\n2,1,0,0\n3,0,1,0\n4,0,0,1\n5,${tip}\n6,1,1,1\n*ELEMENT,TYPE=C3D4\n10,1,2,3,4\n20,2,3,4,6\n30,${last}`;

  it.each([
    [fan('.2,.2,.2'), 'its element 30, at [0, 0, 0], is inverted: it lies inside its neighbours'],
    [fan('.2,.2,0'), 'its element 30, at [0, 0, 0], has no volume'],
    [ASSEMBLY.replace('5, 6, 7, 8', '6, 5, 8, 7').replace('7, 1, 1, 1', '7, 1, 2, 1'), 'its element 7,'],
  ])('gives the id of an unsound element (%#)', (deck, message) => {
    expect(refusal(modelOf(solid(fileOf('a.inp', deck))))).toContain(message);
  });

  it('turns an element that is only numbered inside out, and says so', () => {
    const { said } = run(
      modelOf(solid(fileOf('a.inp', fan('0,0,-1', '1,2,3,5'))), { supports: { all: held('all') } }),
    );
    expect(said).toContain('Element 30 is inverted, but only by the order of nodes');
  });

  it('says so if its file is not stored', () => {
    expect(refusal(modelOf(solid({ type: 'file', path: 'a.inp' })))).toContain(
      '"a.inp" is not stored with the model',
    );
  });
});

describe('a shell from a file', () => {
  const flat = (u, v) => [u, v, 0];

  it.each([
    ['tri3', 'exact', 20],
    ['tri3', 'ancf', 20],
    ['tri6', 'exact', 8],
    ['quad8', 'exact', 4],
    ['quad9', 'ancf', 6],
  ])(
    'in %s, %s, sags as Timoshenko’s clamped plate of 1/1000, however its cells are numbered',
    (kind, formulation, n) => {
      const mesh = stored(sheet(kind, [n, n], flat, (cell) => cell % 3 === 0));
      const { last } = run(
        modelOf(shell(mesh, { formulation, thickness: 1e-3 }), {
          supports: { rim: held('rim') },
          loads: { air: { type: 'pressure', on: 'part', at: { set: 'all' }, value: 0.01 } },
          sensors: sensorsAt('part', [0.5, 0.5, 0], 'displacement'),
        }),
      );
      expectShare(-last.displacement[2], (0.001265 * 0.01 * 12 * 0.91) / 210, 0.01);
    },
  );

  it('sags as the roof of Scordelis and Lo, in 2,048 triangles', () => {
    const half = (40 * Math.PI) / 180;
    const place = (u, v) => [25 * Math.sin(half * (2 * u - 1)), 50 * v, 25 * Math.cos(half * (2 * u - 1))];
    const { last } = run(
      modelOf(shell(stored(sheet('tri3', [32, 32], place)), { thickness: 0.25 }), {
        gravity: [0, 0, -1e-3],
        materials: { m: elastic(4.32e8, 360, 0) },
        supports: {
          front: held('v0', ['x', 'z']),
          back: held('v1', ['x', 'z']),
          crown: { on: 'part', at: place(0.5, 0.5), fix: ['y'] },
        },
        sensors: sensorsAt('part', place(1, 0.5), 'displacement'),
      }),
    );
    expectShare(-last.displacement[2], 0.30202e-3, 0.05);
  });

  it('takes the mean along a set of edges, also round the corner of a triangle', () => {
    const { last } = run(
      modelOf(shell(stored(sheet('tri3', [3, 1], (u, v) => [u * u, v, 0]))), {
        supports: { all: held('all') },
        sensors: sensorsAt('part', { set: 'v1' }, 'position'),
      }),
    );
    expectNear(last.position, [0.5, 1, 0], 1e-12);
    const square = run(
      modelOf(shell(stored(sheet('tri3', [3, 3], (u, v) => [u * u, v, 0]))), {
        supports: { all: held('all') },
        sensors: sensorsAt('part', { set: 'rim' }, 'position'),
      }),
    );
    expectNear(square.last.position, [0.5, 0.5, 0], 1e-12);
  });

  it('finds any point of a triangle', () => {
    const points = [
      [0.02, 0.97, 0],
      [0.26, 0.49, 0],
      [0.5, 0.5, 0],
      [0.499, 0.003, 0],
      [0.51, 0.49, 0],
    ];
    const sensors = Object.fromEntries(
      points.map((at, i) => [`s${i}`, { type: 'position', on: 'part', at }]),
    );
    const { last } = run(
      modelOf(shell(stored(sheet('tri3', [2, 2], flat))), { supports: { all: held('all') }, sensors }),
    );
    points.forEach((at, i) => expectNear(last[`s${i}`], at, 1e-9));
  });

  it('has folds where its cells meet at more than the crease angle', () => {
    const verticesOf = (mesh) => surfaceOf(resolved(shell(mesh)).mesh, []).vertices.length;
    expect(verticesOf(fileOf('a.stl', STL))).toBe(24);
    const arch = sheet('tri3', [6, 1], (u, v) => [Math.cos(Math.PI * u), Math.sin(Math.PI * u), v]);
    expect(verticesOf(stored(arch))).toBe(14);
    expect(verticesOf(stored(arch, { creaseAngle: '20 deg' }))).toBe(24);
  });

  it('bends round a fold as a frame does', () => {
    const angle = sheet('tri3', [32, 2], (u, v) => [Math.max(2 * u - 1, 0), 0.1 * v, Math.min(2 * u, 1)]);
    const { last } = run(
      modelOf(shell(stored(angle), { thickness: 0.01 }), {
        materials: { m: elastic(210e9, 7850, 0) },
        supports: { foot: held('u0') },
        loads: { tip: { type: 'force', on: 'part', at: { set: 'u1' }, vector: [0, 0, 0.1] } },
        sensors: sensorsAt('part', { set: 'u1' }, 'displacement'),
      }),
    );
    expectShare(last.displacement[2], (0.1 * 4) / 3 / 1750, 0.005);
  });

  it('refuses triangles for the ANCF plate', () => {
    const body = shell(stored(sheet('tri3', [2, 2], flat)), { formulation: 'ancf-plate' });
    expect(refusal(modelOf(body))).toContain('needs quadrilaterals');
  });
});

describe('a rigid body from a file', () => {
  const boxOf = (size, shift, faces = FACES) =>
    CORNERS.map((corner) => `v ${corner.map((x, i) => shift + (x - 0.5) * size[i]).join(' ')}\n`).join('') +
    faces.map((face) => `f ${face.map((node) => node - 8).join(' ')}\n`).join('');
  const reversed = (faces) => faces.map((face) => face.toReversed());
  const bodyOf = (obj, more = {}) => ({ type: 'rigid', density: 1, shape: fileOf('a.obj', obj), ...more });
  const factsOf = (body) =>
    new Run(resolveModel({ format: 1, ...modelOf(body, { analysis: { type: 'dynamic', step: 1, end: 1 } }) }))
      .outline.facts.bodies.part;

  it.each([
    ['right side out', FACES],
    ['inside out', reversed(FACES)],
    ['with two faces turned', [...reversed(FACES.slice(0, 2)), ...FACES.slice(2)]],
  ])('has the mass and the inertia of a box that is %s', (_, faces) => {
    const { mass, inertia } = factsOf(bodyOf(boxOf([1, 2, 3], 100, faces)));
    expectNear([mass, ...inertia!], [6, 2.5, 5, 6.5], 1e-11);
  });

  it('leaves out a hollow, and counts a piece beside it whichever way that faces', () => {
    const [outer, small] = [boxOf([2, 2, 2], 0), (shift) => boxOf([1, 1, 1], shift, reversed(FACES))];
    expect(factsOf(bodyOf(outer + small(0))).inertia![0]).toBeCloseTo((32 - 1) / 6, 12);
    expect(factsOf(bodyOf(outer + small(5))).mass).toBeCloseTo(9, 12);
  });

  it('passes over a crack round a face', () => {
    const cracked =
      boxOf(
        [1, 1, 1],
        0,
        FACES.filter((_, i) => i !== 1),
      ) + boxOf([1, 1, 1], 1e-5, [FACES[1]]);
    expect(factsOf(bodyOf(cracked + boxOf([1, 1, 1], 5))).mass).toBeCloseTo(2, 3);
  });

  it('takes the outside of solid cells', () => {
    expect(
      factsOf({ type: 'rigid', density: 1e9, shape: fileOf('a.inp', ASSEMBLY, { unit: 'mm' }) }).mass,
    ).toBeCloseTo(2, 12);
  });

  it('needs a mass and an inertia if its surface is open', () => {
    const open = boxOf([1, 1, 1], 0, FACES.slice(2));
    expect(() => factsOf(bodyOf(open))).toThrow(
      'bodies.part.shape: "part" is not closed: 8 edges border on a hole',
    );
    expect(factsOf(bodyOf(open, { density: undefined, mass: 3, inertia: [1, 1, 1] })).mass).toBe(3);
  });
});
