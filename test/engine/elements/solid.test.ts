import { describe, expect, it } from 'vitest';
import { traceOfPower } from '../../../src/engine/materials/ogden.js';
import { Run } from '../../../src/engine/run.js';
import { jacobianOf } from '../../../src/model/geometry/orientation.js';
import { CELL_KINDS, referenceCell } from '../../../src/model/geometry/cells.js';
import { MATERIAL_TESTS, stressStretch } from '../../../src/model/material-curves.js';
import { resolveModel } from '../../../src/model/resolve.js';
import { CELL, NODE } from '../../../src/results/scene.js';
import {
  ORIGIN,
  X,
  Y,
  Z,
  block,
  box,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  gap,
  imbalance,
  plane,
  randomNumbers,
  refusal,
  run,
  sensorsAt,
  shell,
  plate,
  solid,
  statics,
} from '../../helpers.js';
import { meshOfKind } from './cell-meshes.js';

const CUBE = box(ORIGIN, [1, 1, 1], [1, 1, 1]);
const OGDEN = { type: 'ogden', density: 1000, mu: [630e3, 1.2e3, -10e3], alpha: [1.3, 5, -2] };
const NEO_HOOKE = { ...elastic(1e6, 1000), type: 'neo-hooke' };
const rollers = (dimension = 3) =>
  Object.fromEntries(
    [X, Y, Z]
      .slice(0, dimension)
      .map((axis, i) => ['xyz'[i], { on: 's', at: plane(ORIGIN, axis), fix: ['xyz'[i]] }]),
  );
const moved = (axis, key, by) => ({
  on: 's',
  at: plane(axis, axis),
  fix: [key],
  displacement: { [key]: by },
});
const wall = { wall: { on: 's', at: plane(ORIGIN, X) } };

describe('cells', () => {
  it.each(CELL_KINDS.filter((kind) => !kind.startsWith('line')))(
    '%s passes the patch test in every formulation, and has its mass',
    (kind) => {
      const { dimension } = referenceCell(kind);
      const [E, nu, p] = [1e9, 0.3, 1];
      for (const formulation of ['displacement', 'mixed', 'enhanced']) {
        const { last } = run({
          materials: { m: elastic(E, 7, nu) },
          bodies: { s: solid(meshOfKind(kind), { formulation }) },
          supports: rollers(dimension),
          loads: { p: { type: 'pressure', on: 's', at: plane(X, X), value: 100 * p } },
          sensors: {
            ...sensorsAt('s', [0.3, 0.7, 0.4], 'displacement', 'normalStress', 'shearStress'),
            centre: { type: 'position', on: 's' },
          },
          analysis: statics(),
        });
        const strains = dimension === 3 ? [-1, nu, nu] : [nu * nu - 1, nu * (1 + nu), 0];
        expectNear(
          last.displacement,
          strains.map((strain, i) => (100 * p * strain * [0.3, 0.7, 0.4][i]) / E),
          1e-13,
        );
        expectNear(last.normalStress, [-100 * p, 0, dimension === 3 ? 0 : -100 * nu * p], 1e-4);
        expectNear(last.shearStress, ORIGIN, 1e-4);
        expectNear(last.centre, [0.5, 0.5, dimension === 3 ? 0.5 : 0], 1e-6);
      }
      const thrown = run({
        materials: { m: elastic(E, 7) },
        bodies: { s: solid(meshOfKind(kind), { velocity: X }) },
        analysis: dynamic('hht', 1, 1),
      });
      expectNear(thrown.linearMomentum[0], [7, 0, 0], 1e-12);
    },
  );

  it.each([
    ['enhanced', {}],
    ['displacement', { order: 2 }],
    ['displacement', { order: 2, cell: 'tet' }],
  ])('%s %j bends exactly with one cell through the depth', (formulation, cells) => {
    const { last, said } = run({
      materials: { m: elastic(1e9, 1000, 0) },
      bodies: { s: solid(box([0, -0.5, -0.5], [10, 0.5, 0.5], [3, 1, 1], cells), { formulation }) },
      supports: { ...wall, end: { on: 's', at: plane([10, 0, 0], X), fix: [], displacement: { rz: 1e-6 } } },
      sensors: {
        moment: { type: 'reactionMoment', of: 'end' },
        ...sensorsAt('s', [5, 0.5, 0], 'normalStress', 'rotation'),
      },
      analysis: statics(),
    });
    expectShare(last.moment[2], (1e9 / 12) * 1e-7, 1e-6);
    expectShare(last.normalStress[0], -50, 1e-4);
    expectShare(last.rotation[2], 5e-7, 1e-4);
    expect(said).toBe('');
  });

  it.each([
    ['cylinder', { from: ORIGIN, to: [1, 2, 2], radius: 0.5 }, Math.PI * 0.75],
    ['tube', { from: ORIGIN, to: Z, radius: 1, innerRadius: 0.5 }, Math.PI * 0.75],
    ['ball', { radius: 1 }, (4 * Math.PI) / 3],
    ['ball', { radius: 1, innerRadius: 0.5 }, (3.5 * Math.PI) / 3],
    ['torus', { radius: 2, sectionRadius: 0.5, divisions: [16, 3, 16] }, Math.PI ** 2],
    ['l-block', { size: [2, 3, 1], width: 1 }, 4],
  ])('a %s has its volume, and no crack, in bricks and in tetrahedra', (type, keys, volume) => {
    for (const cell of ['hex', 'tet']) {
      const model = {
        format: 1,
        materials: { m: { ...elastic(1, 1), thermal: { heatCapacity: 1, conductivity: 1 } } },
        analysis: { type: 'quasi-static', step: 1, end: 1 },
      };
      const body = solid({ type, ...keys, cell, order: 2 }, { fixed: true, temperature: 294.15 });
      const { heat } = run({
        ...model,
        bodies: { s: body },
        loads: { l: { type: 'heat-flux', on: 's', value: 1e-3 } },
      });
      expectShare(heat.stored[0], volume, 2e-3);
      const area =
        {
          cylinder: 3.5,
          tube: 4.5,
          ball: keys.innerRadius ? 5 : 4,
          torus: 4 * Math.PI,
          'l-block': 18 / Math.PI,
        }[type] * Math.PI;
      expectShare(heat.supplied[1], 1e-3 * area, 2e-3);
    }
  });

  it('takes cells that collapse onto an axis, in either orientation', () => {
    for (const sense of [1, -1]) {
      const { last } = run({
        materials: { m: elastic(1e9, 1, 0.25) },
        bodies: {
          s: solid({
            type: 'mapped',
            position: ['u*cos(2*pi*v)', `${sense}*u*sin(2*pi*v)`, 'w'],
            divisions: [2, 8, 1],
          }),
        },
        supports: {
          base: { on: 's', at: plane(ORIGIN, Z), fix: ['z'] },
          axis: { on: 's', at: ORIGIN },
          spoke: { on: 's', at: X, fix: ['y'] },
        },
        loads: {
          p: {
            type: 'pressure',
            on: 's',
            at: { cylinder: { point: ORIGIN, axis: Z, radius: 1 } },
            value: 100,
          },
        },
        sensors: sensorsAt('s', [1, 0, 1], 'displacement'),
        analysis: statics(),
      });
      expectNear(last.displacement, [-0.75e-7, 0, 0.5e-7], 1e-13);
    }
  });

  it('draws the true stress and the stretch at its nodes and in its cells', () => {
    const model = resolveModel({
      format: 1,
      materials: { m: OGDEN },
      bodies: { s: solid(CUBE, { formulation: 'mixed' }) },
      supports: { ...rollers(), grip: moved(X, 'x', 1) },
      analysis: statics(4),
    });
    const solving = new Run(model, { frames: true });
    const frame = solving.advance(Infinity).frames.subarray(-solving.outline.scene.frameSize);
    const stress = 2 * stressStretch(model.materials.m, 'uniaxial', [2])[0];
    for (const [at, { stress: first, stretch }] of [
      [5 * NODE.size, NODE],
      [8 * NODE.size, CELL],
    ]) {
      expectNear([...frame.subarray(at + first, at + first + 6)], [stress, 0, 0, 0, 0, 0], 1e-6 * stress);
      expect(frame[at + stretch]).toBeCloseTo(2, 6);
    }
  });
});

describe('materials', () => {
  it('takes powers of C to 1e-8 from its invariants, also where stretches are equal', () => {
    const random = randomNumbers(77);
    for (let trial = 0; trial < 300; trial++) {
      const a = 100 ** (trial % 3 ? random() : random() / 2);
      const b = trial % 3 ? a ** -((1 + random()) / 2) : a;
      const [values, power] = [[a, b, 1 / (a * b)], 6 * random()];
      const sum = (exponent) => values.reduce((total, value) => total + value ** exponent, 0);
      expectShare(traceOfPower(sum(1), sum(-1), power), sum(power), 1e-8);
    }
  });

  const MATERIALS = {
    'St Venant-Kirchhoff': elastic(1e6, 1000),
    'incompressible St Venant-Kirchhoff': elastic(1e6, 1000, 0.5),
    orthotropic: {
      type: 'orthotropic',
      density: 1,
      youngsModulus: [4e6, 1e6, 2e6],
      poissonRatio: [0.3, 0.2, 0.25],
      shearModulus: [1e6, 1e6, 1e6],
    },
    'neo-Hooke': NEO_HOOKE,
    'Mooney-Rivlin': { type: 'mooney-rivlin', density: 1000, c1: 2e5, c2: 5e4, bulkModulus: 3e6 },
    'incompressible Ogden': OGDEN,
    'Ogden with its own volume energy': { ...OGDEN, bulkModulus: 2e6, bulkExponent: 9 },
  };

  // The curves are worked out in principal stretches, and the cells from invariants.
  it.each(Object.entries(MATERIALS))('%s follows its curves of stress against stretch', (_, m) => {
    for (const test of MATERIAL_TESTS) {
      const second = {
        uniaxial: {},
        equibiaxial: { side: moved(Y, 'y', 0.3) },
        'pure shear': { side: moved(Y, 'y', 0) },
      }[test];
      const model = {
        materials: { m },
        bodies: { s: solid(CUBE, { formulation: m.type === 'orthotropic' ? 'displacement' : 'mixed' }) },
        supports: { ...rollers(), grip: moved(X, 'x', 0.3), ...second },
        sensors: { pull: { type: 'reaction', of: 'grip' } },
        analysis: statics(3),
      };
      expectShare(
        run(model).last.pull[0],
        stressStretch(resolveModel({ format: 1, ...model }).materials.m, test, [1.3])[0],
        1e-7,
      );
    }
  });

  it('shears an orthotropic solid by the modulus of each plane', () => {
    const m = { ...MATERIALS.orthotropic, shearModulus: [1e6, 2e6, 3e6] };
    for (const [key, axis, modulus] of [
      ['x', Y, 1e6],
      ['x', Z, 2e6],
      ['y', Z, 3e6],
    ]) {
      const { last } = run({
        materials: { m },
        bodies: { s: solid(CUBE) },
        supports: {
          base: { on: 's', at: plane(ORIGIN, axis) },
          top: { on: 's', at: plane(axis, axis), displacement: { [key]: 1e-6 } },
        },
        sensors: { push: { type: 'reaction', of: 'top' } },
        analysis: statics(),
      });
      expectShare(last.push['xyz'.indexOf(key)], 1e-6 * modulus, 1e-6);
    }
  });

  const viscous = {
    ...NEO_HOOKE,
    viscoelastic: [
      { shearModulus: 5e5, relaxationTime: 0.05 },
      { shearModulus: 2e5, relaxationTime: 1e-4 },
    ],
  };
  const tumbling = (m, integrator, step, end, more = {}) =>
    run({
      materials: { m },
      bodies: {
        s: solid(box(ORIGIN, [0.4, 0.2, 0.1], [2, 1, 1]), { angularVelocity: [20, 40, 10], ...more }),
      },
      sensors: sensorsAt('s', ORIGIN, 'position'),
      analysis: dynamic(integrator, step, end),
    });

  it.each(['energy-momentum', 'simo-tarnow', 'energy-decaying'])(
    'books viscous loss exactly under %s, and never a gain',
    (integrator) => {
      const result = tumbling(viscous, integrator, 0.01, 0.5, { formulation: 'mixed' });
      const { dissipated, kinetic } = result.energy;
      expect(imbalance(result)).toBeLessThan(1e-10);
      expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
      expect(dissipated.at(-1)).toBeGreaterThan(0.01 * kinetic[0]);
      expect(dissipated.filter((value, row) => value < dissipated[row - 1])).toEqual([]);
    },
  );

  it.each(['energy-momentum', 'generalized-alpha', 'midpoint', 'leapfrog'])(
    'creeps at second order under %s',
    (integrator) => {
      const m = {
        ...viscous,
        youngsModulus: 1e5,
        viscoelastic: [{ shearModulus: 1e5, relaxationTime: 0.01 }],
      };
      const [a, b, c] = [4e-4, 2e-4, 1e-4].map((step) => tumbling(m, integrator, step, 0.04).last.position);
      expect(Math.log2(gap(a, b) / gap(b, c))).toBeCloseTo(2, 0.5);
    },
  );

  it('has a stress of Simo and Tarnow that differs from the default one', () => {
    const [own, usual] = ['simo-tarnow', 'energy-momentum'].map((integrator) =>
      tumbling({ ...OGDEN, bulkModulus: 1e6 }, integrator, 0.01, 0.2),
    );
    expect(imbalance(own)).toBeLessThan(1e-11);
    expect(gap(own.last.position, usual.last.position)).toBeGreaterThan(1e-8);
    expect(gap(own.last.position, usual.last.position)).toBeLessThan(1e-3);
  });

  it.each([1e-2, 1e-4, 1e-6])('keeps the volume of an incompressible cell at a step of %f', (step) => {
    const { nodes, rule } = referenceCell('hex8');
    const { sensors, said } = run({
      materials: { m: OGDEN },
      bodies: { s: solid(CUBE, { formulation: 'mixed' }) },
      supports: rollers(),
      loads: { pull: { type: 'force', on: 's', at: plane(X, X), vector: [3e5, 0, 0] } },
      sensors: Object.fromEntries(
        nodes.map((at, i) => [i, { type: 'position', on: 's', at: at.map((x) => (x + 1) / 2) }]),
      ),
      analysis: dynamic('energy-momentum', step, 20 * step),
    });
    expect(said).toBe('');
    const points = nodes.flatMap((_, i) => sensors[i].at(-1));
    expect(sensors[6].at(-1)[0] - 1).toBeGreaterThan(1e-8);
    expectNear(
      rule.reduce((sum, shape) => sum + jacobianOf(points, [...nodes.keys()], shape), 0),
      1,
      1e-12,
    );
  });
});

describe('analyses', () => {
  const column = (more = {}, m = elastic(1e9, 1000, 0)) => ({
    materials: { m },
    bodies: { s: solid(box(ORIGIN, [1, 0.02, 0.04], [20, 1, 1]), { formulation: 'enhanced', ...more }) },
    supports: wall,
  });
  const EI = (1e9 * 0.04 * 0.02 ** 3) / 12;
  const euler = (Math.PI ** 2 * EI) / 4;
  const push = (force) => ({ push: { type: 'force', on: 's', at: plane(X, X), vector: [-force, 0, 0] } });

  it.each(['elastic', 'neo-hooke'])('buckles a column of %s at Euler’s load', (type) => {
    const { loadFactors } = run({
      ...column({}, { ...elastic(1e9, 1000, 0), type }),
      loads: push(1),
      analysis: { type: 'buckling', modes: 2 },
    });
    expectShare(loadFactors[0], euler, 3e-3);
    expectShare(loadFactors[1], 4 * euler, 5e-3);
  });

  it('notices that a large model has passed its buckling load, though it keeps its factors', () => {
    const model = (force) => ({
      materials: { m: elastic(1e9, 1000, 0) },
      bodies: { s: solid(box(ORIGIN, [1, 0.1, 0.1], [24, 6, 6])) },
      supports: wall,
      loads: push(force),
      analysis: statics(),
    });
    const critical = run({ ...model(1), analysis: { type: 'buckling', modes: 1 } }).loadFactors[0];
    const stable = run(model(0.5 * critical));
    expect([stable.said, stable.stats.factorizations]).toEqual(['', 2]);
    expect(run(model(1.1 * critical)).stats.steps).toBeGreaterThan(1);
  });

  it.each([
    ['mixed', 0.5],
    ['mixed', 0.4999],
    ['enhanced', 0.3],
  ])('has six rigid modes when %s with ν = %f', (formulation, nu) => {
    const { frequencies, said } = run({
      materials: { m: { ...NEO_HOOKE, poissonRatio: nu } },
      bodies: { s: solid(box(ORIGIN, [1, 0.1, 0.1], [12, 2, 2]), { formulation }) },
      analysis: { type: 'modal', modes: 8 },
    });
    expect([said, frequencies.slice(0, 6)]).toEqual(['', Array(6).fill(0)]);
    expectShare(frequencies[6], (22.373 / (2 * Math.PI)) * Math.sqrt(1e3 * (0.01 / 12)), 0.12);
  });

  it('carries a rigid body on a face, a torque, and a depth in plane strain', () => {
    const { last } = run({
      materials: { m: elastic(1e9, 1000, 0) },
      bodies: {
        s: solid(box([0, -0.05], [1, 0.05], [10, 1]), { formulation: 'enhanced', thickness: 0.2 }),
        tip: block([1.2, 0, 0]),
      },
      supports: wall,
      joints: { weld: { type: 'fixed', between: ['s', 'tip'], at: plane(X, X) } },
      loads: {
        turn: { type: 'torque', on: 'tip', vector: [0, 0, 3] },
        also: { type: 'torque', on: 's', at: plane([0.5, 0, 0], X), vector: [0, 0, 2] },
      },
      sensors: sensorsAt('tip', undefined, 'rotation'),
      analysis: statics(),
    });
    expectShare(last.rotation[2], 4 / ((1e9 * 0.2 * 0.1 ** 3) / 12), 1e-5);
  });

  it('twists a shaft by a torque on its end', () => {
    const { last } = run({
      materials: { m: elastic(2e9, 1000, 0) },
      bodies: {
        s: solid({ type: 'cylinder', from: ORIGIN, to: X, radius: 0.1, divisions: [8, 2, 4], order: 2 }),
      },
      supports: wall,
      loads: { turn: { type: 'torque', on: 's', at: plane(X, X), vector: [10, 0, 0] } },
      sensors: sensorsAt('s', [0.5, 0.1, 0], 'displacement', 'stress'),
      analysis: statics(),
    });
    const polar = (Math.PI * 0.1 ** 4) / 2;
    expectShare(last.displacement[2], (0.1 * 0.5 * 10) / (1e9 * polar), 0.01);
    expectShare(last.stress, (Math.sqrt(3) * 10 * 0.1) / polar, 0.05);
  });
});

describe('advice', () => {
  const model = (body, m = NEO_HOOKE, more = {}) => ({
    materials: { m },
    bodies: { s: body },
    supports: wall,
    analysis: statics(),
    ...more,
  });
  const fine = (cell) => box(ORIGIN, [1, 1, 1], [2, 2, 2], { cell });
  const tight = { ...NEO_HOOKE, poissonRatio: 0.499 };

  it.each([
    [solid(fine('hex')), tight, /nearly incompressible, so it will lock.*Use "mixed"/],
    [solid(fine('tet'), { formulation: 'mixed' }), tight, /linear tetrahedra do in any formulation/],
    [solid(box(ORIGIN, [1, 0.1, 0.1], [5, 1, 1])), NEO_HOOKE, /lock in bending.*"enhanced"/],
    [solid(fine('tet'), { formulation: 'enhanced' }), NEO_HOOKE, /only linear bricks and quadrilaterals/],
    [solid(fine('hex'), { formulation: 'mixed' }), tight, /^$/],
    [solid(CUBE), NEO_HOOKE, /^$/],
  ])('warns of locking where there is any: %#', (body, m, message) =>
    expect(run(model(body, m)).said).toMatch(message),
  );

  const at = (place, type = 'force') => ({
    loads: { l: { type, on: 's', at: place, ...(type === 'force' ? { vector: X } : { value: 1 }) } },
  });
  it.each([
    [
      model(solid(CUBE), OGDEN),
      /bodies\.s\.formulation: "displacement" cannot solve "m", which is incompressible/,
    ],
    [model(solid(CUBE), { ...OGDEN, alpha: [2] }), /materials\.m: has 3 values of "mu" and 1 of "alpha"/],
    [
      model(solid(CUBE), { type: 'mooney-rivlin', density: 1, c1: 1, c2: -2 }),
      /materials\.m: has no positive shear modulus/,
    ],
    [model(solid(CUBE, { material: 'n' })), /bodies\.s\.material: there is no material "n"/],
    [model(solid(CUBE), NEO_HOOKE, { planar: true }), /bodies\.s: has three dimensions/],
    [
      model(solid(box([0, 0], [1, 1, 1], [1, 1]))),
      /bodies\.s\.mesh: "min", "max" and "divisions" need three/,
    ],
    [model(solid({ ...CUBE, cell: 'tri' })), /bodies\.s\.mesh\.cell: "tri" does not fit/],
    [model(solid({ ...CUBE, divisions: [1000, 1000, 1000] })), /bodies\.s\.mesh\.divisions: .*limit/],
    [model(solid(box(ORIGIN, [1, 0, 1], [1, 1, 1]))), /bodies\.s\.mesh: its element 1.* has no volume/],
    [
      model(solid({ type: 'mapped', position: ['u', 'v*(u - 0.4)', 'w'], divisions: [1, 1, 1] })),
      /its element 1.* is inverted/,
    ],
    [
      {
        ...model(),
        bodies: { s: solid(box([0, 0], [1, 1], [1, 1])), t: shell(plate(ORIGIN, [1, 1], [1, 1])) },
      },
      /bodies\.s: is in plane strain.*bodies\.t needs three/,
    ],
    [model(solid(CUBE), NEO_HOOKE, at([3, 0.5, 0.5])), /loads\.l\.at: is 2 m off the solid "s"/],
    [model(solid(CUBE), NEO_HOOKE, at(plane([0.4, 0, 0], X))), /loads\.l\.at: passes through no node/],
    [model(solid(CUBE), NEO_HOOKE, at(X, 'pressure')), /loads\.l\.at: covers no face/],
    [model(solid(CUBE), NEO_HOOKE, at({ set: 'top' })), /loads\.l\.at: the mesh of "s" has no set/],
    [model(solid(CUBE), NEO_HOOKE, at(X, 'temperature')), /loads\.l\.on: "s" has no temperature/],
  ])('refuses by name: %#', (given, message) => expect(refusal(given)).toMatch(message));
});
