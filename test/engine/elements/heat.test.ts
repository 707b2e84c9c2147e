import { describe, expect, it } from 'vitest';
import {
  ORIGIN,
  X,
  Y,
  Z,
  box,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  gap,
  largest,
  plane,
  refusal,
  run,
  sensorsAt,
  solid,
  statics,
} from '../../helpers.js';
import { readExample, runExample } from '../../verification/runs.js';
import { meshOfKind } from './cell-meshes.js';

const ROOM = 293.15;
const steel = (more = {}) => ({
  ...elastic(2e11, 8000),
  thermal: { heatCapacity: 500, conductivity: 40, expansion: 1.2e-5, ...more },
});
const quasiStatic = (step, end) => ({ type: 'quasi-static', step, end });
const held = (at, value) => ({ type: 'temperature', on: 's', at, value });
const rollers = Object.fromEntries(
  [X, Y, Z].map((axis, i) => ['xyz'[i], { on: 's', at: plane(ORIGIN, axis), fix: ['xyz'[i]] }]),
);
const neverFalls = (values) => expect(values.filter((value, row) => value < values[row - 1])).toEqual([]);

describe('the insulated L-block', () => {
  it.each(['mixed', 'enhanced'])(
    'keeps its energy and momenta, and never loses entropy, when %s',
    (formulation) => {
      const example = readExample('l-block');
      const result = run(
        {
          ...example,
          materials: {
            rubber: {
              ...example.materials.rubber,
              thermal: { ...example.materials.rubber.thermal, conductivity: 2e5 },
            },
          },
          bodies: { block: { ...example.bodies.block, formulation, temperature: '293.15 + 10*x - 5*y' } },
          sensors: { entropy: { type: 'entropy', on: 'block' } },
          analysis: dynamic('energy-momentum', 0.02, 2),
        },
        { cells: 1, bulk: 2e6 },
      );
      const { energy, heat } = result;
      const free = (values) => values.slice(50);
      const total = energy.kinetic.map((kinetic, row) => kinetic + energy.potential[row] + heat.stored[row]);
      expect(drift(free(total))).toBeLessThan(1e-10 * energy.kinetic.at(-1));
      expect(drift(free(heat.stored))).toBeGreaterThan(1e-4 * energy.kinetic.at(-1));
      for (const momenta of [result.linearMomentum, result.angularMomentum])
        expect(drift(free(momenta))).toBeLessThan(1e-11 * largest(result.angularMomentum.at(-1)));
      neverFalls(heat.entropyProduced);
      const entropy = result.sensors.entropy.flat();
      neverFalls(entropy);
      expectShare((entropy.at(-1) - entropy[0]) * 2.4 * 2.4 * 1.2, heat.entropyProduced.at(-1), 1e-3);
    },
  );

  it.each(['energy-momentum', 'generalized-alpha', 'midpoint', 'bdf2'])(
    'converges at second order in position and temperature under %s',
    (integrator) => {
      const [a, b, c] = [5e-4, 2.5e-4, 1.25e-4].map(
        (step) =>
          runExample('l-block', { cells: 1, bulk: 2e5 }, { integrator, step, end: 0.2, outputStep: 0.2 })
            .last,
      );
      for (const sensor of ['corner', 'crook'])
        expect(Math.log2(gap(a[sensor], b[sensor]) / gap(b[sensor], c[sensor]))).toBeCloseTo(2, 0.5);
    },
  );
});

describe('conduction', () => {
  it.each(['tri3', 'quad8', 'tet10', 'wedge6', 'pyramid5', 'hex27'])('is steady and linear in %s', (kind) => {
    const { last } = run({
      materials: { m: steel() },
      bodies: { s: solid(meshOfKind(kind), { fixed: true }) },
      loads: {
        cold: held(plane(ORIGIN, X), '20 °C'),
        hot: { type: 'heat-flux', on: 's', at: plane(X, X), value: 40 },
      },
      sensors: sensorsAt('s', [0.7, 0.3, 0.4], 'temperature'),
      analysis: statics(),
    });
    expectNear(last.temperature, ROOM + 0.7, 1e-3);
  });

  it.each([quasiStatic(5e3, 5e4), dynamic('energy-momentum', 5e3, 5e4), dynamic('hht', 5e3, 5e4)])(
    'does not ring after a shock at a long step, and books its heat: %j',
    (analysis) => {
      const { heat, energy } = run({
        materials: { m: steel() },
        bodies: { s: solid(box([0, 0], [1, 1], [20, 1]), { fixed: true }) },
        loads: { hot: held(plane(ORIGIN, X), 400) },
        analysis,
      });
      neverFalls(heat.supplied.slice(1).map((total, row) => heat.supplied[row] - total));
      expect(largest(energy.error)).toBeLessThan(1e-11 * heat.supplied.at(-1));
      expectShare(heat.stored.at(-1) - heat.stored[0], heat.supplied.at(-1), 1e-11);
    },
  );

  it('is followed by an automatic step, and by a controller', () => {
    const { last, said, stats } = run({
      materials: { m: steel({ conductivity: 4e4 }) },
      bodies: { s: solid(box([0, 0], [0.1, 0.1], [4, 1]), { fixed: true }) },
      loads: { heater: { type: 'heat-flux', on: 's', at: plane(ORIGIN, X), value: 'power' } },
      states: { power: { rate: '4e5*(300 - temperature) - 2*power' } },
      sensors: sensorsAt('s', undefined, 'temperature'),
      analysis: dynamic('generalized-alpha', 'auto', 20, { outputStep: 1, tolerance: 1e-4 }),
    });
    expect(said).toBe('');
    expect(stats.steps).toBeLessThan(2000);
    expectNear(last.temperature, 300, 1e-3);
  });

  it('softens with temperature as Kirchhoff’s transformation says', () => {
    const { last } = run({
      materials: { m: steel({ softening: 0.004 }) },
      bodies: { s: solid(box([0, 0], [1, 1], [20, 1]), { fixed: true }) },
      loads: { cold: held(plane(ORIGIN, X), ROOM), hot: held(plane(X, X), ROOM + 100) },
      sensors: sensorsAt('s', [0.5, 0, 0], 'temperature'),
      analysis: statics(),
    });
    expectNear(last.temperature, ROOM + (1 - Math.sqrt(1 - 0.008 * 40)) / 0.004, 0.01);
  });
});

describe('coupling', () => {
  it('buckles a clamped bar at the temperature of Euler’s load', () => {
    const { loadFactors } = run({
      materials: { m: { ...steel(), poissonRatio: 0 } },
      bodies: {
        s: solid(box(ORIGIN, [1, 0.01, 0.02], [60, 1, 1]), {
          formulation: 'enhanced',
          temperature: ROOM + 1,
        }),
      },
      supports: { left: { on: 's', at: plane(ORIGIN, X) }, right: { on: 's', at: plane(X, X) } },
      analysis: { type: 'buckling', modes: 1 },
    });
    expectShare(loadFactors[0], (4 * Math.PI ** 2 * (0.01 ** 2 / 12)) / 1.2e-5, 0.01);
  });

  it('starts a motion from the steady state, and stays there', () => {
    const { sensors } = run({
      materials: { m: steel() },
      bodies: { s: solid(box(ORIGIN, [1, 1, 1], [2, 1, 1]), { formulation: 'mixed' }) },
      supports: rollers,
      loads: { hot: held(plane(ORIGIN, X), ROOM + 50) },
      sensors: sensorsAt('s', [1, 1, 1], 'temperature', 'displacement'),
      analysis: dynamic('energy-momentum', 1e-3, 0.01, { start: 'equilibrium' }),
    });
    expectNear(sensors.temperature[0], ROOM + 50, 1e-8);
    expectShare(sensors.displacement[0][0], Math.sqrt(1 + 2 * 50 * 1.2e-5) - 1, 1e-8);
    expect(drift(sensors.displacement)).toBeLessThan(1e-12);
  });

  const model = (body, more = {}, m = steel()) => ({
    materials: { m },
    bodies: { s: solid(box(ORIGIN, [1, 1, 1], [1, 1, 1]), body) },
    supports: rollers,
    analysis: statics(),
    ...more,
  });
  it.each([
    [model({ temperature: '-300 °C' }), /bodies\.s\.temperature: is -26.85 K at .*absolute zero/],
    [model({ temperature: '20 °C + 5 °C' }), /Write a difference of temperature in K/],
    [model({ temperature: '3 m' }), /is in m, but K is needed/],
    [
      model({ temperature: 300 }, {}, elastic(1, 1)),
      /bodies\.s\.temperature: needs a material with "thermal"/,
    ],
    [
      model({ formulation: 'mixed' }, {}, { ...steel(), poissonRatio: 0.5 }),
      /materials\.m: is incompressible, so it cannot expand/,
    ],
    [model({}, { loads: { l: held(X, 0) } }), /loads\.l\.value: is 0 K/],
    [model({}, { loads: { l: { type: 'heat-flux', on: 's', value: 1 } } }), /loads\.l: heats "s" for ever/],
    [model({}, { analysis: dynamic('leapfrog', 1e-6, 1e-5) }), /"leapfrog" cannot solve "s"/],
    [
      model({}, { analysis: quasiStatic(1, 1), states: { y: { rate: 1 } } }),
      /^states: change only in a dynamic analysis/,
    ],
  ])('refuses by name: %#', (given, message) => expect(refusal(given)).toMatch(message));

  it('lets a parameter called K stay a parameter', () => {
    const { last } = run(
      model(
        { temperature: '20 °C + 2 K*K' },
        { parameters: { K: 3 }, sensors: sensorsAt('s', X, 'temperature') },
      ),
    );
    expectNear(last.temperature, ROOM + 6, 1e-9);
  });
});
