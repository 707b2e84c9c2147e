import { Euler } from 'three';
import { describe, expect, it } from 'vitest';
import { packMesh } from '../../src/model/geometry/packed-mesh.js';
import { volumeOf } from '../../src/model/geometry/volume.js';
import { resolveModel } from '../../src/model/resolve.js';
import { material } from '../../src/model/schema/materials.js';
import { add, distance, rotate, unit, type Vec3 } from '../../src/model/vector.js';
import { MATERIALS, thermalOf } from '../../src/studio/document/library.js';
import { insertEntry, removeEntry } from '../../src/studio/document/lists.js';
import { repeatItems } from '../../src/studio/document/repeat.js';
import { itemForm, variantOf, type FormOf } from '../../src/studio/inspector/forms.js';
import { converted } from '../../src/studio/inspector/seeds.js';
import { tensionTestsOf } from '../../src/studio/inspector/tension-tests.js';
import { levelsOf } from '../../src/studio/plots/studies/refinement.js';
import { turn } from '../../src/studio/tools/carries.js';
import { drawingOf } from '../../src/studio/tools/drawing.js';
import { moved } from '../../src/studio/tools/moving.js';
import { TOOLS, pickFor } from '../../src/studio/tools/placing.js';
import { knobsOf } from '../../src/studio/tools/reshaping.js';
import { requestedModel } from '../../workers/requested-model.js';
import { X, Z, expectNear, expectShare, run, statics } from '../helpers.js';
import { build, buildOn, under, type Step } from './strokes.js';

const O: Vec3 = [0, 0, 0];
const BLOCK: Step = ['solidBox', O, [0.8, 0.2, 0]];
const PIPE: Step = ['solidTube', O, [0, 0, 0.4], [0.2, 0, 0]];
const SHAPES: Step[] = [
  BLOCK,
  PIPE,
  ['solidCylinder', O, [0.8, 0, 0], [0, 0.1, 0]],
  ['solidBall', O, [0.2, 0, 0]],
  ['torus', O, [0.3, 0, 0]],
  ['lBlock', O, [0.6, 0.9, 0]],
];
const OBLIQUE = new Euler(-0.4, 0.6, 0, 'YXZ');

const figureOf = (document, index = 0) => drawingOf(document)!.figures[index];
const withMesh = (mesh: object) => {
  const document = build(BLOCK);
  return { ...document, bodies: { block: { ...document.bodies!.block, formulation: 'displacement', mesh } } };
};
/** Uses a tool on what the pointer finds at a point. */
const click = (document, tool: Step[0], point: Vec3, euler?: Euler, taking: 'parts' | 'sets' = 'parts') => {
  const pick = pickFor(TOOLS[tool], under(document, point, euler), taking);
  return buildOn(document, [[tool, ...TOOLS[tool].prompts.map(() => pick)]]);
};

/** No tool draws these. */
const PARTS = [
  { type: 'shaft', from: O, axis: Z, sections: [0.1, 0.2].map((radius) => ({ length: 0.3, radius })) },
  {
    type: 'link',
    from: O,
    to: [0.6, 0.2, 0],
    width: 0.1,
    depth: 0.05,
    fromEnd: { radius: 0.1, innerRadius: 0.06 },
    toEnd: { radius: 0.08, sections: [{ length: 0.1, radius: 0.04 }] },
  },
];

describe.each([
  ...SHAPES.map((step) => [step[0], build(step)]),
  ...PARTS.map((mesh) => [mesh.type, withMesh(mesh)]),
])('a ready %s', (_, document) => {
  const { name, crust, centre } = figureOf(document);
  const rotation: Vec3 = [0.3, -0.5, 0.8];
  const expectTurned = ({ points }, about: Vec3) => {
    const gaps = crust!.points.map((point) => {
      const wanted = turn(about, rotation).point(point);
      return Math.min(...points.map((each) => distance(each, wanted)));
    });
    expect(Math.max(...gaps)).toBeLessThan(1e-6);
  };

  it('falls freely', () => {
    const analysis = { type: 'dynamic', step: 0.01, end: 0.01 };
    const sensors = { fall: { type: 'displacement', on: name } };
    expectNear(run({ ...document, sensors, analysis }).sensors.fall.at(-1), [0, -9.81e-4 / 2, 0], 1e-7);
  });

  it('is turned node for node, by the gizmo and by a circular pattern', () => {
    expectTurned(figureOf(moved(drawingOf(document)!, name, turn(centre, rotation))).crust, centre);
    const pattern = {
      along: 'circle',
      count: 2,
      isChain: false,
      center: X,
      axis: unit(rotation),
      angle: Math.hypot(...rotation),
    };
    expectTurned(
      figureOf(repeatItems([{ group: 'bodies', name }], pattern as never).apply(document), 1).crust,
      [1, 0, 0],
    );
  });

  it('becomes every other shape in the inspector', () => {
    const { variants } = itemForm('bodies') as FormOf<'union'>;
    const { parts } = variantOf(variants, { type: 'solid' })!.form as FormOf<'object'>;
    const meshes = (parts.find(({ key }) => key === 'mesh') as FormOf<'union'>).variants;
    const before = (document.bodies![name] as { mesh: unknown }).mesh;
    for (const to of meshes.filter((each) => each.name !== 'file')) {
      const { size } = figureOf(
        withMesh(converted(to, variantOf(meshes, before), { document, before }) as object),
      );
      expect(Math.abs(Math.log(size / crust!.size))).toBeLessThan(1.1);
    }
  });

  it('is refined by the mesh study to cells about half as large each time', () => {
    const source = { ...document, analysis: statics() };
    const subject = { request: { source }, model: resolveModel(source), facts: {} };
    const sizes = levelsOf(subject as never, 'mesh', 0)
      .slice(0, 3)
      .map(
        (request) =>
          volumeOf((requestedModel(request).bodies[name] as never)['mesh'], []).blocks[0].nodes.length,
      );
    expect(sizes[2] / sizes[1]).toBeGreaterThan(4);
  });
});

describe('the pointer on a solid', () => {
  const block = build(BLOCK);

  it('takes a face in sight, an edge, a corner, and a face that is seen as a line', () => {
    const at = (point: Vec3, euler?: Euler) => under(block, point, euler).part?.at;
    expect(at([0.8, 0.05, 0.04], OBLIQUE)).toEqual({ plane: { point: [0.8, 0.1, 0], normal: X } });
    expect(at([0.3, 0.2, 0.1], OBLIQUE)).toHaveProperty('line');
    expect(at([0.8, 0.2, 0.1], OBLIQUE)).toEqual([0.8, 0.2, 0.1]);
    expect(at([0, 0.1, 0])).toEqual({ plane: { point: [0, 0.1, 0], normal: X } });
  });

  it('does not snap to a corner behind it', () => {
    expect(under(block, [0, 0, -0.1], OBLIQUE).part?.at).toMatchObject({ plane: { normal: Z } });
  });

  it.each([{}, { cell: 'tet', order: 2 }])('finds the whole bore of a slanted tube of %o', (cells) => {
    const to = rotate([0, 0, 0.1], [0.2, 0.3, 0]);
    const tube = withMesh({
      type: 'tube',
      from: O,
      to,
      radius: 0.5,
      innerRadius: 0.3,
      divisions: [24, 1, 2],
      ...cells,
    });
    const { crust } = figureOf(tube);
    const inner = crust!.facets.findIndex(({ centre }) => distance(centre, O) < 0.305);
    const { cylinder } = crust!.partOn(inner, O).at as never as { cylinder: { point; axis; radius } };
    expectNear(
      [cylinder.radius, ...cylinder.axis, ...add(cylinder.point, cylinder.point)],
      [0.3, ...unit(to), ...to],
      1e-6,
    );
  });

  it('hinges a tube on its bore', () => {
    const { joints } = click(build(PIPE), 'revolute', [0.12 * Math.cos(0.6), 0.12 * Math.sin(0.6), 0.4]);
    expect(joints!.hinge).toMatchObject({ at: { cylinder: { point: [0, 0, 0.2], radius: 0.12 } }, axis: Z });
  });

  it('tells one of two faces in a plane by a box', () => {
    const arch = withMesh({ type: 'torus', radius: 0.5, sectionRadius: 0.1, angle: '180 deg' });
    expectNear(
      (under(arch, [0.54, 0, 0]).part?.at as never)['box'].flat(),
      [0.4, 0, -0.1, 0.6, 0, 0.1],
      1e-7,
    );
  });

  it('writes a face that is a set by its name, and takes any other set when asked to', () => {
    const { mesh, points } = figureOf(block).crust!;
    const where = (passes) => Uint32Array.from([...points.keys()].filter((node) => passes(points[node])));
    const sets = new Map([
      ['ROOT', where(([x]) => x === 0)],
      ['PAD', where(([x, , z]) => x > 0.39 && z > 0.099)],
    ]);
    const file = withMesh({ type: 'file', path: 'bar.inp', data: packMesh({ ...mesh, sets }) });
    const loaded = click(click(file, 'clamp', [0, 0.1, 0]), 'pressure', [0.6, 0.07, 0], undefined, 'sets');
    expect([loaded.supports!.clamp.at, loaded.loads!.pressure['at']]).toEqual([
      { set: 'ROOT' },
      { set: 'PAD' },
    ]);
  });

  it('presses a bar together by pL/E, in space and in plane strain', () => {
    for (const planar of [false, true]) {
      const bar = buildOn({ format: 1, planar, analysis: statics() }, [BLOCK]);
      const steps = [
        ['clamp', 0],
        ['pressure', 0.8],
        ['sensor', 0.8],
      ] as const;
      const model = steps.reduce((document, [tool, x]) => click(document, tool, [x, 0.07, 0]), bar);
      const strain = (model.loads!.pressure['value'] / 2e9) * (planar ? 1 - 0.3 ** 2 : 1);
      expectShare(0.8 - run(model).sensors.position.at(-1)[0], 0.8 * strain, 0.03);
    }
  });

  it('conducts a flux to a held temperature, and gives the material what that needs', () => {
    const steps = [
      ['clamp', 0],
      ['temperature', 0],
      ['heatFlux', 0.8],
    ] as const;
    const model = steps.reduce((document, [tool, x]) => click(document, tool, [x, 0.07, 0]), block);
    const sensors = { end: { type: 'temperature', on: 'block', at: [0.8, 0.1, 0] } };
    const rise = (model.loads!.flux['value'] * 0.8) / 0.2;
    expectShare(run({ ...model, sensors, analysis: statics() }).sensors.end.at(-1)[0] - 343.15, rise, 0.02);
  });
});

it('stretches a box by a corner, and its clamp stays on its face', () => {
  const drawing = drawingOf(click(build(BLOCK), 'clamp', [0.8, 0.07, 0]))!;
  const knob = knobsOf(drawing.model.bodies.block, drawing.figures[0], [0, 0, 1]).at(-1)!;
  const { bodies, supports } = moved(drawing, 'block', knob.to([1, 0.4, 0.1])!);
  expect(bodies!.block).toMatchObject({ mesh: { min: [0, 0, -0.1], max: [1, 0.4, 0.1] } });
  expect(supports!.clamp.at).toMatchObject({ plane: { point: [1, 0.2, 0] } });
});

it('repeats a rectangle in plane strain', () => {
  const flat = buildOn({ format: 1, planar: true, analysis: statics() }, [BLOCK]);
  const pattern = { along: 'line', count: 2, isChain: false, step: [1, 2, 0] } as const;
  const { bodies } = repeatItems([{ group: 'bodies', name: 'block' }], pattern).apply(flat);
  expect(Object.values(bodies!)[1]).toMatchObject({ mesh: { min: [1, 2], max: [1.8, 2.2] } });
});

describe('the materials of the library', () => {
  const resolved = (written) => material.parse(written);

  it.each([...MATERIALS])('plot %s, also with thermal data', (name, written) => {
    const { curves } = tensionTestsOf(resolved({ ...written, thermal: thermalOf(name) }));
    for (const { stresses } of curves) expect(stresses.at(-1)).toBeGreaterThan(0);
  });

  it('plot a neo-Hookean rubber as G(λ − λ⁻²)', () => {
    const { stretches, unit, curves } = tensionTestsOf(
      resolved({ type: 'mooney-rivlin', density: 1, c1: '1 MPa' }),
    );
    expect(unit).toBe('MPa');
    expectNear(
      curves[0].stresses,
      stretches.map((stretch) => 2 * (stretch - stretch ** -2)),
      1e-6,
    );
  });

  it('keep Ogden’s two lists in step', () => {
    const document = { ...build(BLOCK), materials: { plastic: MATERIALS.get('natural rubber')! } };
    const grown = insertEntry(['materials', 'plastic', 'mu'], 1, '5 kPa').apply(document);
    expect(removeEntry(['materials', 'plastic', 'alpha'], 0).apply(grown).materials!.plastic).toMatchObject({
      mu: ['5 kPa', '1.2 kPa', '-10 kPa'],
      alpha: [2, 5, -2],
    });
  });
});

describe('two solids side by side', () => {
  const cube = (x) => ({
    type: 'solid',
    material: 'm',
    mesh: { type: 'box', min: [x, 0, 0], max: [x + 1, 1, 1], divisions: [2, 2, 2 + x] },
  });
  const model = {
    format: 1,
    materials: { m: { type: 'elastic', density: 1, youngsModulus: 1e3 } },
    bodies: { left: cube(0), right: cube(1) },
    analysis: { type: 'modal', modes: 7 },
  };
  const clicks = [
    [0.5, 0.5, 1],
    [1.5, 0.5, 1],
  ];

  it('are tied by two clicks, and the tool says why it cannot tie others', () => {
    const stroke = ['tie', ...clicks];
    const tied = buildOn(model, [stroke]);
    expect(run(tied).frequencies.map(Math.sign)).toEqual([0, 0, 0, 0, 0, 0, 1]);
    expect(() => buildOn(tied, [stroke])).toThrow('tied already');
    expect(() => buildOn(model, [['tie', stroke[1], stroke[1]]])).toThrow('two solids');
  });

  it('get a mortar contact, which stops one at the other', () => {
    const thrown = {
      ...model,
      bodies: { ...model.bodies, left: { ...cube(0), velocity: [0.1, 0, 0] } },
      sensors: { struck: { type: 'velocity', on: 'right' } },
      analysis: { type: 'dynamic', step: 0.005, end: 0.1 },
    };
    const built = buildOn(thrown, [['contact', ...clicks]]);
    expect(built.contacts!.contact.type).toBe('mortar');
    expect(run(built).last.struck[0]).toBeGreaterThan(0.08);
  });
});
