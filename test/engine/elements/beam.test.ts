import { describe, expect, it } from 'vitest';
import {
  BEAMS,
  INTEGRATORS,
  ORIGIN,
  X,
  Y,
  Z,
  arc,
  beam,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
} from '../../helpers.js';
import { gap, imbalance, line, rectangle, refusal, run, sensorsAt, statics } from '../../helpers.js';

const [E, RHO, NU] = [2e9, 1000, 0.25];
const SHEAR = E / (2 * (1 + NU));
const materials = { m: elastic(E, RHO, NU) };
const FREE_OF_LOCKING = ['exact', 'ancf'];

/** Clamped at the start of its path, and loaded at `tip`. */
const cantilever = (more, type, vector, { root = ORIGIN, tip = X, ...rest } = {}) => ({
  materials,
  bodies: { b: beam(more) },
  supports: { wall: { on: 'b', at: root } },
  loads: { load: { type, on: 'b', at: tip, vector } },
  sensors: sensorsAt('b', tip, 'displacement', 'rotation', 'position'),
  analysis: statics(),
  ...rest,
});

describe.each(FREE_OF_LOCKING)('the %s beam', (formulation) => {
  it.each([0.2, 0.02, 0.0005])('bends as Timoshenko says at a height of %s, with four elements', (height) => {
    const [EI, kGA] = [(E * 0.1 * height ** 3) / 12, (5 / 6) * SHEAR * 0.1 * height];
    const force = 1e-5 * EI;
    const { last } = run(
      cantilever({ formulation, elements: 4, section: rectangle(0.1, height) }, 'force', [0, 0, force]),
    );
    expectShare(last.displacement[2], force * (1 / (3 * EI) + 1 / kGA), 1e-3);
  });

  // Roark's Formulas for Stress and Strain, tables A.1 and 10.1. Open sections are thin-walled there.
  it.each([
    [
      { shape: 'rectangle', width: 0.04, height: 0.02 },
      8e-4,
      (0.04 * 0.02 ** 3) / 12,
      0.2287 * 0.04 * 0.02 ** 3,
    ],
    [{ shape: 'circle', radius: 0.01 }, Math.PI * 1e-4, (Math.PI * 1e-8) / 4, (Math.PI * 1e-8) / 2],
    [
      { shape: 'tube', radius: 0.01, thickness: 0.002 },
      Math.PI * 36e-6,
      (Math.PI * 5904e-12) / 4,
      (Math.PI * 5904e-12) / 2,
    ],
    [
      { shape: 'I', width: 0.04, height: 0.06, flangeThickness: 2e-4, webThickness: 1e-4 },
      16e-6 + 0.0596e-4,
      (0.04 * 0.06 ** 3 - 0.0399 * 0.0596 ** 3) / 12,
      (2 * 0.04 * 8e-12 + 0.06 * 1e-12) / 3,
    ],
  ])('has the area, moment and torsion constant of %j', (shape, area, moment, torsion) => {
    const under = (type, vector) =>
      run(cantilever({ formulation, section: { ...shape, material: 'm' } }, type, vector)).last;
    expectShare(under('force', [1e-6 * E * area, 0, 0]).displacement[0], 1e-6, 1e-4);
    expectShare(under('torque', [0, 1e-4 * E * moment, 0]).rotation[1], 1e-4, 1e-4);
    expectShare(under('torque', [1e-4 * SHEAR * torsion, 0, 0]).rotation[0], 1e-4, 4e-3);
  });

  it('turns its stiff direction with `up`', () => {
    const section = { massPerLength: 1, axialStiffness: 1e7, bendingStiffness: [4, 1] };
    const sag = (up) =>
      run(cantilever({ formulation, section, up }, 'force', [0, 0, 3e-4])).last.displacement[2];
    expectShare(sag(Z), 0.25e-4, 1e-3);
    expectShare(sag(Y), 1e-4, 1e-3);
  });

  it('twists under its weight where its centre of mass is off the axis', () => {
    const section = {
      massPerLength: 2,
      axialStiffness: 1e7,
      bendingStiffness: 1e4,
      torsionalStiffness: 50,
      massCenter: [0.01, 0],
    };
    const { last } = run(cantilever({ formulation, section }, 'force', ORIGIN, { gravity: [0, 0, -10] }));
    expectShare(last.rotation[0], -(2 * 10 * 0.01) / (2 * 50), 1e-3);
  });

  const round = { massPerLength: 1, axialStiffness: 1e8, bendingStiffness: 2, torsionalStiffness: 1 };

  it('carries bending into torsion round the corner of a polyline', () => {
    const tip = [1, 0.5, 0];
    const path = { type: 'polyline', points: [ORIGIN, X, tip] };
    const { last } = run(cantilever({ formulation, path, section: round }, 'force', [0, 0, 1e-4], { tip }));
    expectShare(last.displacement[2], 1e-4 * ((1 + 0.125) / 6 + 0.25), 1e-3);
  });

  it('bends and twists along a spline as along the arc that it follows', () => {
    const points = Array.from({ length: 41 }, (_, i) => [
      Math.cos((i * Math.PI) / 80),
      Math.sin((i * Math.PI) / 80),
      0,
    ]);
    for (const path of [arc(ORIGIN, X, Math.PI / 2), { type: 'spline', points }]) {
      const { last } = run(
        cantilever({ formulation, path, section: round, elements: 32 }, 'force', [0, 0, 1e-4], {
          root: X,
          tip: Y,
        }),
      );
      expectShare(last.displacement[2], 1e-4 * (Math.PI / 8 + (3 * Math.PI) / 4 - 2), 2e-3);
    }
  });

  it('is a closed ring where the ends of its path meet', () => {
    const ring = { formulation, path: arc(ORIGIN, X, 2 * Math.PI), section: round, elements: 128 };
    const { last } = run(cantilever(ring, 'force', [0, 1e-4, 0], { root: Y, tip: [0, -1, 0], planar: true }));
    expectShare(last.displacement[1], (1e-4 * (Math.PI / 4 - 2 / Math.PI)) / 2, 3e-3);
  });

  it.each([true, false])('rolls up into half a circle, to second order at least, planar: %s', (planar) => {
    const [coarse, fine] = [32, 64].map((elements) => {
      const { last } = run(
        cantilever({ formulation, section: round, elements }, 'torque', [0, 0, 2 * Math.PI], { planar }),
      );
      return gap(last.position, [0, 2 / Math.PI, 0]);
    });
    expect(fine).toBeLessThan(1e-3);
    expect(coarse / fine).toBeGreaterThan(3.9);
  });

  it('senses what its section carries', () => {
    const model = cantilever({ formulation }, 'force', [0.3, 0.02, -0.01]);
    model.sensors = sensorsAt('b', [0.3, 0, 0], 'sectionForce', 'sectionMoment', 'stress');
    const { last } = run(model);
    expectNear(last.sectionForce, [0.3, 0.02, -0.01], 1e-5);
    expectNear(last.sectionMoment, [0, 0.007, 0.014], 1e-6);
    expectShare(
      last.stress,
      0.3 / 0.005 + (6 * 0.007) / (0.1 * 0.05 ** 2) + (6 * 0.014) / (0.05 * 0.1 ** 2),
      1e-3,
    );
  });

  it.each(INTEGRATORS)('swings and dies away as its first mode does, under %s', (integrator) => {
    const [omega, damping] = [3.51602 * Math.sqrt(2), 0.004];
    const { sensors, time, energy } = run({
      ...cantilever({ formulation, section: round, elements: 8, damping }, 'force', [0, 0, '0.1*(t <= 0)']),
      analysis: dynamic(integrator, Math.PI / omega / 100, (6 * Math.PI) / omega, { start: 'equilibrium' }),
    });
    const [first, third] = [200, 600].map((row) => sensors.displacement[row][2]);
    expectShare(Math.log(first / third), ((damping * omega ** 2) / 2) * (time[600] - time[200]), 0.03);
    expectNear(
      energy.error.at(-1) / energy.dissipated.at(-1),
      0,
      integrator === 'energy-momentum' ? 1e-4 : 0.01,
    );
  });
});

it('locks in the continuum form, by the factor that the Poisson effect gives', () => {
  const turn = (poissonRatio) =>
    run({
      ...cantilever({ formulation: 'ancf-continuum' }, 'torque', [0, (1e-4 * E * 0.1 * 0.05 ** 3) / 12, 0]),
      materials: { m: elastic(E, RHO, poissonRatio) },
    }).last.rotation[1];
  expectShare(turn(0), 1e-4, 1e-3);
  expectShare(turn(0.3), (1e-4 * 1.3 * 0.4) / 0.7, 2e-3);
});

it.each(BEAMS)('keeps energy and both momenta in a tumbling, curved %s beam', (formulation) => {
  const result = run({
    materials: { m: elastic(1e6, RHO) },
    bodies: {
      b: beam({
        formulation,
        path: arc(ORIGIN, X, 1.5),
        elements: 6,
        velocity: Y,
        angularVelocity: [3, -2, 4],
      }),
    },
    analysis: dynamic('energy-momentum', 0.01, 1),
  });
  expect(Math.max(...result.energy.potential)).toBeGreaterThan(0.01);
  expect(imbalance(result)).toBeLessThan(1e-10);
  expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
  expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
});

it.each([
  [{ up: X }, /b\.up: is along the path/],
  [
    { section: { shape: 'tube', radius: 0.01, thickness: 0.02, material: 'm' } },
    /section\.thickness: is more than the radius/,
  ],
  [
    { formulation: 'ancf-continuum', section: { massPerLength: 1, axialStiffness: 1, bendingStiffness: 1 } },
    /needs a shape and a material/,
  ],
  [{ path: { type: 'polyline', points: [ORIGIN, ORIGIN, X] } }, /is the same as the point before it/],
  [{ path: arc(Y, ORIGIN, 6), elements: 2 }, /cannot follow the bends of this path\. Use at least \d+/],
  [{ path: line(ORIGIN, [1, 0, 1]) }, /planar/, true],
])('refuses a beam with %j', (more, message, planar = false) => {
  expect(
    refusal({ materials, planar, bodies: { b: beam(more) }, analysis: dynamic('energy-momentum', 1, 1) }),
  ).toMatch(message);
});
