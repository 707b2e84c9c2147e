import { describe, expect, it } from 'vitest';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  Y,
  Z,
  block,
  bob,
  cable,
  hinge,
  line,
  refusal,
  run,
  section,
} from '../../helpers.js';

const modal = (modes, more = {}) => ({ type: 'modal', modes, ...more });
const loaded = (modes) => modal(modes, { start: 'equilibrium' });
const spring = (a, b, from, to, stiffness, more = {}) => ({
  type: 'spring',
  between: [a, b],
  from,
  to,
  stiffness,
  ...more,
});
const rod = (a, b, from, to) => ({ type: 'distance', between: [a, b], from, to });
const named = (count, entry) =>
  Object.fromEntries(Array.from({ length: count }, (_, i) => [`n${i}`, entry(i)]));

/** Compares in rad/s, each to a share of itself. */
function expectRates({ frequencies }, expected, tolerance) {
  expect(frequencies).toHaveLength(expected.length);
  expected.forEach((rate, i) =>
    expect(
      Math.abs(2 * Math.PI * frequencies[i] - rate),
      `mode ${i + 1} of ${frequencies}`,
    ).toBeLessThanOrEqual(tolerance * Math.abs(rate)),
  );
}

/** (βL)² of Euler and Bernoulli's beam. */
const CLAMPED_FREE = [1.87510407, 4.69409113, 7.85475744, 10.99554073].map((root) => root ** 2);
const FREE_FREE = [4.73004074, 7.85320462].map((root) => root ** 2);
const twice = (values) => values.flatMap((value) => [value, value]);
const cantilever = (elements = 32) => ({
  bodies: { beam: cable({ elements }) },
  supports: { wall: { on: 'beam', at: ORIGIN } },
});

describe('modes as drawn', () => {
  it('gives a cantilever the frequencies and effective masses of beam theory', () => {
    const sensors = { tip: { type: 'displacement', on: 'beam', at: X } };
    const result = run({ ...cantilever(), planar: true, sensors, analysis: modal(4) });
    expectRates(result, CLAMPED_FREE, 2e-5);
    [0.6131, 0.1883, 0.0647].forEach((share, i) =>
      expect(result.modes[i].effectiveMass[1]).toBeCloseTo(share, 4),
    );
    expect(result.modes[0].modalMass / result.modes[0].sensors.tip[1] ** 2).toBeCloseTo(1 / 4, 6);
    expect(result.said).toBe('');
  });

  it('finds each frequency of a round cantilever twice, one along each axis', () => {
    const result = run({ ...cantilever(), analysis: modal(8) });
    expectRates(result, twice(CLAMPED_FREE), 2e-5);
    expect(result.modes[0].effectiveMass[1]).toBeCloseTo(0.6131, 4);
    expect(result.modes[1].effectiveMass[2]).toBeCloseTo(0.6131, 4);
  });

  it('keeps the first frequency of a very fine mesh apart from zero', () => {
    expectRates(
      run({ ...cantilever(500), planar: true, analysis: modal(2) }),
      CLAMPED_FREE.slice(0, 2),
      1e-4,
    );
  });

  it('gives a free cable five rigid-body modes at exactly zero', () => {
    const result = run({ bodies: { beam: cable({ elements: 32 }) }, gravity: DOWN, analysis: modal(9) });
    expectRates(result, [0, 0, 0, 0, 0, ...twice(FREE_FREE)], 1e-5);
    [0, 1, 2, 4, 5].forEach((motion, i) => expect(result.modes[i].effectiveMass[motion]).toBeCloseTo(1, 6));
  });

  it('gives a lone rigid body its six modes and no more', () => {
    expectRates(run({ bodies: { box: block(ORIGIN) }, analysis: modal(20) }), [0, 0, 0, 0, 0, 0], 0);
  });

  it('finds all of forty equal frequencies before a higher one', () => {
    const result = run({
      bodies: named(60, (i) => bob([1, i, 0])),
      supports: named(60, (i) => ({ on: `n${i}`, fix: ['y', 'z'] })),
      loads: named(60, (i) => spring('ground', `n${i}`, [0, i, 0], [1, i, 0], i % 3 ? 4 : 5 + i)),
      analysis: modal(41),
    });
    expectRates(result, [...Array(40).fill(2), Math.sqrt(5)], 1e-9);
  });

  it('tells apart the close frequencies of a long chain on a stiff bed', () => {
    const count = 300;
    const result = run({
      planar: true,
      bodies: named(count, (i) => bob([i, 0, 0])),
      supports: named(count, (i) => ({ on: `n${i}`, fix: ['y'] })),
      loads: Object.fromEntries(
        Array.from({ length: count }, (_, i) => [
          [`bed${i}`, spring('ground', `n${i}`, [i - 0.5, 0, 0], [i, 0, 0], 1)],
          ...(i ? [[`link${i}`, spring(`n${i - 1}`, `n${i}`, [i - 1, 0, 0], [i, 0, 0], 1)]] : []),
        ]).flat(),
      ),
      analysis: modal(6),
    });
    const rates = [0, 1, 2, 3, 4, 5].map((k) => Math.hypot(1, 2 * Math.sin((k * Math.PI) / (2 * count))));
    expectRates(result, rates, 1e-9);
  });

  it('spans frequencies a million times apart', () => {
    const result = run({
      planar: true,
      bodies: { soft: bob(X), stiff: bob(Y) },
      loads: { a: spring('ground', 'soft', ORIGIN, X, 1), b: spring('ground', 'stiff', ORIGIN, Y, 1e12) },
      analysis: modal(4),
    });
    expectRates(result, [0, 0, 1, 1e6], 1e-9);
  });

  it('stiffens a string by its tension as drawn', () => {
    const result = run({
      planar: true,
      bodies: { string: cable({ section: section(1, 1e6, 0), referenceStrain: -1e-4, elements: 24 }) },
      supports: {
        a: { on: 'string', at: ORIGIN, fix: ['x', 'y'] },
        b: { on: 'string', at: X, fix: ['x', 'y'] },
      },
      analysis: modal(3),
    });
    expectRates(result, [10 * Math.PI, 20 * Math.PI, 30 * Math.PI], 1e-6);
    expect(result.said).toBe('');
  });

  it('counts the force in a rod that holds a stretched spring', () => {
    const model = {
      planar: true,
      bodies: { bob: bob(X) },
      loads: { pull: spring('ground', 'bob', [3, 0, 0], X, 6, { restLength: 1 }) },
      analysis: modal(1),
    };
    const result = run({ ...model, joints: { rod: rod('ground', 'bob', ORIGIN, X) } });
    expectRates(result, [Math.sqrt(6 / 1 + 6 / 2)], 1e-9);
    expect(result.said).toBe('');
    expect(run(model).said).toMatch(/bodies.bob: is stressed as drawn/);
  });

  it('gives the free square plate of NAFEMS FV12 its frequencies', () => {
    const { frequencies } = run({
      materials: { steel: { type: 'elastic', density: 8000, youngsModulus: 200e9, poissonRatio: 0.3 } },
      bodies: {
        plate: {
          type: 'shell',
          mesh: { type: 'plate', size: [10, 10], divisions: [24, 24] },
          thickness: 0.05,
          material: 'steel',
        },
      },
      analysis: modal(11),
    });
    const published = [0, 0, 0, 0, 0, 0, 1.622, 2.36, 2.922, 4.19, 4.19];
    expectRates(
      { frequencies },
      published.map((frequency) => 2 * Math.PI * frequency),
      0.01,
    );
  });

  it('says that a model held in every way has no modes', () => {
    const result = run({
      bodies: { box: block(ORIGIN) },
      supports: { all: { on: 'box' } },
      analysis: modal(3),
    });
    expect(result.frequencies).toEqual([]);
    expect(result.said).toMatch(/has no modes/);
  });
});

describe('modes about an equilibrium', () => {
  const pendulum = (at) => ({
    gravity: DOWN,
    bodies: { bob: bob(at) },
    joints: { rod: rod('ground', 'bob', ORIGIN, at) },
  });

  it('swings a pendulum at √(g/l), wherever it is drawn', () => {
    expectRates(run({ ...pendulum([2, 0, 0]), analysis: loaded(5) }), twice([Math.sqrt(G / 2)]), 1e-9);
    expectRates(run({ ...pendulum([2, 0, 0]), analysis: modal(5) }), [0, 0], 0);
  });

  it('gives an inverted pendulum a negative frequency, and says why', () => {
    const result = run({ ...pendulum(Y), planar: true, analysis: loaded(1) });
    expectRates(result, [-Math.sqrt(G)], 1e-9);
    expect(result.said).toMatch(/equilibrium is unstable: a disturbance grows e-fold in 0.3193 s/);
  });

  it('leaves a body on a ball joint free to spin about the vertical', () => {
    const result = run({
      gravity: DOWN,
      bodies: { top: { type: 'rigid', position: [0.6, -0.8, 0], mass: 2, inertia: [0.5, 0.5, 0.5] } },
      joints: { ball: { type: 'spherical', between: ['ground', 'top'], at: ORIGIN } },
      analysis: loaded(3),
    });
    expectRates(result, [0, ...twice([Math.sqrt((2 * G) / 2.5)])], 1e-9);
  });

  it('swings a parallelogram of redundant hinges and flat links', () => {
    const link = (position) => ({ type: 'rigid', position, mass: 1, inertia: [1 / 12, 1 / 12, 1 / 6] });
    const result = run({
      gravity: DOWN,
      bodies: { left: link([0, -0.5, 0]), right: link([1, -0.5, 0]), bar: link([0.5, -1, 0]) },
      joints: {
        a: hinge('ground', 'left', ORIGIN, Z),
        b: hinge('ground', 'right', X, Z),
        c: hinge('left', 'bar', [0, -1, 0], Z),
        d: hinge('right', 'bar', [1, -1, 0], Z),
      },
      analysis: loaded(4),
    });
    expectRates(result, [Math.sqrt((2 * G) / (2 * (1 / 6 + 1 / 4) + 1))], 1e-8);
  });

  it('gives a hanging chain the roots of Bessel’s function', () => {
    const result = run({
      gravity: DOWN,
      planar: true,
      bodies: { chain: cable({ path: line(ORIGIN, [0, -1, 0]), section: section(1, 1e8, 0) }) },
      joints: { hook: { type: 'spherical', between: ['ground', 'chain'], at: ORIGIN } },
      analysis: loaded(3),
    });
    expectRates(
      result,
      [2.40482556, 5.52007811, 8.65372791].map((root) => (root / 2) * Math.sqrt(G)),
      1e-5,
    );
  });

  it('lowers the frequency of a column with its load at t = 0', () => {
    const result = run({
      planar: true,
      bodies: { column: cable({ section: section(1, 1e8, 1) }) },
      supports: { a: { on: 'column', at: ORIGIN, fix: ['x', 'y'] }, b: { on: 'column', at: X, fix: ['y'] } },
      loads: { push: { type: 'force', on: 'column', at: X, vector: ['-0.75 * pi^2 * cos(t)', 0, 0] } },
      analysis: loaded(1),
    });
    expectRates(result, [Math.PI ** 2 / 2], 2e-5);
  });

  it.each([1e-6, 1e-10])(
    'finds the modes of a beam of %s kg/m beyond those of a heavy body on it',
    (mass) => {
      const { frequencies } = run({
        bodies: {
          shaft: {
            type: 'beam',
            path: line(ORIGIN, X),
            elements: 16,
            section: { ...section(mass, 1e7, 100), torsionalStiffness: 80, rotaryInertia: 1e-8 * mass },
          },
          disc: { type: 'rigid', position: X, mass: 5, inertia: [0.02, 0.01, 0.01] },
        },
        supports: { wall: { on: 'shaft', at: ORIGIN } },
        joints: { weld: { type: 'fixed', between: ['shaft', 'disc'], at: X } },
        analysis: modal(10),
      });
      // The body stands still in these, so the beam is clamped at both ends.
      const roots = [4.730041, 4.730041, 7.853205, 7.853205];
      expectRates(
        { frequencies: frequencies.slice(6) },
        roots.map((root) => root ** 2 * Math.sqrt(100 / mass)),
        1e-3,
      );
    },
  );

  it('refuses a model that nothing holds', () => {
    expect(refusal({ bodies: { bob: bob(X) }, analysis: loaded(1) })).toMatch(/nothing holds it/);
  });
});
