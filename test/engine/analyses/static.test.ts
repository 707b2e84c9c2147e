import { describe, expect, it } from 'vitest';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  attempt,
  block,
  bob,
  cable,
  expectNear,
  largest,
  refusal,
  run,
} from '../../helpers.js';
import { section, sensorsAt, statics } from '../../helpers.js';

const pin = (at, more = {}) => ({ on: 'rope', at, fix: ['x', 'y', 'z'], ...more });
const column = (planar, vector) => ({
  planar,
  bodies: { rope: cable() },
  supports: { wall: { on: 'rope', at: ORIGIN } },
  loads: { push: { type: 'force', on: 'rope', at: X, vector } },
  sensors: sensorsAt('rope', X, 'position'),
  analysis: statics(),
});

describe.each([true, false])('planar: %s', (planar) => {
  it('hangs a rope, drawn straight, in a catenary as its ends are brought together', () => {
    // A catenary with the parameter 1/2 and the length 1 spans asinh(1).
    const { last } = run({
      planar,
      gravity: DOWN,
      bodies: { rope: cable({ elements: 32, section: section(1, 1e6, 1e-5), quadrature: 'lobatto' }) },
      supports: { left: pin(ORIGIN), right: pin(X, { displacement: { x: Math.asinh(1) - 1 } }) },
      sensors: { ...sensorsAt('rope', [0.5, 0, 0], 'position'), left: { type: 'reaction', of: 'left' } },
      analysis: statics(),
    });
    expectNear(last.position, [Math.asinh(1) / 2, (1 - Math.SQRT2) / 2, 0], 2e-5);
    expectNear(last.left, [-G / 2, G / 2, 0], 1e-3);
  });

  it('lets a mechanism fall into its equilibrium', () => {
    const { last } = run({
      planar,
      gravity: DOWN,
      bodies: { arm: block([0.5, 0, 0]), bob: bob([2, 0, 0]) },
      joints: {
        pin: { type: 'spherical', between: ['ground', 'arm'], at: ORIGIN },
        rod: { type: 'distance', between: ['arm', 'bob'], from: X, to: [2, 0, 0] },
      },
      sensors: { ...sensorsAt('bob', undefined, 'position'), pin: { type: 'reaction', of: 'pin' } },
      analysis: statics(3),
    });
    expectNear(last.position, [0, -2, 0], 1e-10);
    expectNear(last.pin, [0, 3 * G, 0], 1e-9);
  });

  it("buckles a column to Euler's elastica in one step, on the side it is nudged to", () => {
    // A tip angle of 60°: P = K²·EI/L², x = 2E/K − 1 and y = 1/K, with the elliptic integrals at sin 30°.
    const [K, E] = [1.685750354812596, 1.467462209339427];
    const { last, said } = run(column(planar, [-K * K, 1e-7, 0]));
    expectNear(last.position, [(2 * E) / K - 1, 1 / K, 0], 1e-3);
    expect(said).toBe('');
  });

  it('says that a perfect column past its buckling load is unstable', () => {
    expect(run(column(planar, [-2.4, 0, 0])).said).toBe('');
    expect(run(column(planar, [-2.6, 0, 0])).said).toMatch(
      /about a load factor of 0\.95\d* the equilibrium is unstable/,
    );
  });
});

it('snaps a shallow truss through', () => {
  const spring = (x) => ({
    type: 'spring',
    between: ['ground', 'apex'],
    from: [x, 0, 0],
    to: [0, 0.75, 0],
    stiffness: 100,
  });
  // At y = −4/3 each spring is 5/3 long where it was 5/4, and pulls with 4/5 of its force upwards.
  const { last } = run({
    planar: true,
    bodies: { apex: bob([0, 0.75, 0]) },
    loads: {
      left: spring(-1),
      right: spring(1),
      push: { type: 'force', on: 'apex', vector: [0, -200 * (5 / 12) * 0.8, 0] },
    },
    sensors: sensorsAt('apex', undefined, 'position'),
    analysis: statics(4),
  });
  expectNear(last.position, [0, -4 / 3, 0], 1e-10);
});

it('raises a constant with the load factor, and follows a formula of t as written', () => {
  const { time, sensors } = run({
    bodies: { bob: bob(ORIGIN) },
    supports: { hand: { on: 'bob', displacement: { x: 0.2, y: '0.2*t', z: '0.2*t^2' } } },
    sensors: sensorsAt('bob', undefined, 'position'),
    analysis: statics(2),
  });
  expect(time).toEqual([0, 0.5, 1]);
  expectNear(sensors.position[1], [0.1, 0.1, 0.05], 1e-14);
});

it('balances its ledger to the second order of the load step', () => {
  const errors = [40, 80].map((steps) =>
    largest(run({ ...column(true, [0, 2, 0]), gravity: [3, 0, 0], analysis: statics(steps) }).energy.error),
  );
  expectNear(errors[0] / errors[1], 4, 0.05);
});

it('refuses a body that nothing holds, and stops at one that cannot bear its load', () => {
  const model = { gravity: DOWN, bodies: { rope: cable({ elements: 2 }) }, analysis: statics() };
  expect(refusal(model)).toMatch(/bodies\.rope: nothing holds it to the ground/);
  const { failure, time } = attempt({
    ...model,
    bodies: { rope: cable({ elements: 2, axialForce: 'tanh(strain)' }) },
    gravity: [3, 0, 0],
    supports: { wall: { on: 'rope', at: ORIGIN } },
  });
  expect(failure).toEqual({
    path: ['bodies', 'rope'],
    message: expect.stringMatching(/no equilibrium was found/),
  });
  expect(time.at(-1)).toBeGreaterThan(0.3);
  expect(time.at(-1)).toBeLessThan(0.4);
});
