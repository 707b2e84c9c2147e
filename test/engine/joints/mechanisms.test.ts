import { describe, expect, it } from 'vitest';
import { add, cross, rotate, scale, subtract } from '../../../src/model/vector.js';
import {
  DOWN,
  G,
  INTEGRATORS,
  ORIGIN,
  X,
  Y,
  Z,
  block,
  bob,
  cable,
  dynamic,
  expectNear,
  hinge,
} from '../../helpers.js';
import { imbalance, largest, run, sensorsAt, statics } from '../../helpers.js';

const reactions = (of) => ({ force: { type: 'reaction', of }, moment: { type: 'reactionMoment', of } });

describe.each(INTEGRATORS)('under %s', (integrator) => {
  it('turns the far shaft of a Cardan joint by tan φ₂ = tan φ₁ / cos β', () => {
    const shaft = [Math.cos(0.5), Math.sin(0.5), 0];
    const { last } = run({
      bodies: { near: block([-1, 0, 0]), far: block(shaft) },
      joints: {
        motor: hinge('ground', 'near', [-1, 0, 0], X, { drive: 't^2' }),
        cross: { type: 'universal', between: ['near', 'far'], at: ORIGIN, axes: [Y, Z] },
        bearing: hinge('ground', 'far', shaft, shaft),
      },
      sensors: sensorsAt('far', undefined, 'rotation'),
      analysis: dynamic(integrator, 0.01, 1, { tolerance: 1e-11 }),
    });
    expectNear(last.rotation, scale(shaft, Math.atan(Math.tan(1) / Math.cos(0.5))), 1e-10);
  });

  it.each([
    ['prismatic', [3, -4, 0], [0.48, -0.64, 0], 0],
    ['cylindrical', [3, -4, 0], [0.48, -0.64, 0], 1],
    ['planar', [4, 3, 0], [0.48, -0.64, 0], 1],
  ])('lets a body slide down a %s joint, and turn only as that allows', (type, axis, fall, turns) => {
    const spin = scale(axis, 0.2);
    const { last } = run({
      gravity: DOWN,
      bodies: {
        ball: block(ORIGIN, { shape: { type: 'sphere', radius: 0.1 }, angularVelocity: add(spin, Z) }),
      },
      joints: { guide: { type, between: ['ground', 'ball'], at: ORIGIN, axis } },
      sensors: {
        ...sensorsAt('ball', undefined, 'position', 'acceleration', 'angularVelocity'),
        ...reactions('guide'),
      },
      analysis: dynamic(integrator, 1e-3, 1),
    });
    expectNear(last.position, scale(fall, G / 2), 1e-7);
    expectNear(last.acceleration, scale(fall, G), 1e-8);
    expectNear(last.angularVelocity, scale(spin, turns), 1e-5);
    expectNear(last.force, scale(subtract(scale(fall, G), DOWN), 2), 1e-7);
  });

  it('screws a body along a cylindrical joint, and gives the force and the torque that takes', () => {
    const result = run({
      bodies: { nut: block(ORIGIN, { inertia: [1, 1, 1.5] }) },
      joints: {
        screw: {
          type: 'cylindrical',
          between: ['ground', 'nut'],
          at: ORIGIN,
          axis: Z,
          drive: { angle: 't^2', travel: '3*t^2' },
        },
      },
      sensors: { ...sensorsAt('nut', X, 'position'), ...reactions('screw') },
      analysis: dynamic(integrator, 1e-3, 2),
    });
    expectNear(result.last.position, [Math.cos(4), Math.sin(4), 12], 1e-8);
    expectNear(result.last.force, [0, 0, 12], 1e-6);
    expectNear(result.last.moment, [0, 0, 3], 1e-3);
    expectNear(result.energy.work.at(-1), 0.5 * 2 * 144 + 0.5 * 1.5 * 16, 1e-3);
  });

  it('pulls on the string of a pendulum with 3·m·g·cos θ', () => {
    const { sensors } = run({
      gravity: DOWN,
      bodies: { bob: bob(X, 2) },
      joints: { string: { type: 'distance', between: ['ground', 'bob'], from: ORIGIN, to: X } },
      sensors: { ...sensorsAt('bob', undefined, 'position'), ...reactions('string') },
      analysis: dynamic(integrator, 2e-4, 1, { outputStep: 0.1 }),
    });
    sensors.position.forEach((place, i) =>
      expectNear(sensors.force[i], scale(place, 6 * G * place[1]), 1e-4),
    );
  });

  it.each([true, false])(
    'follows a drive that starts and stops abruptly, without ringing (planar: %s)',
    (planar) => {
      const result = run({
        planar,
        gravity: DOWN,
        bodies: { arm: block(X) },
        joints: { motor: hinge('arm', 'ground', ORIGIN, Z, { drive: '1 + 3*clamp(t - 0.1, 0, 0.405)' }) },
        sensors: sensorsAt('arm', undefined, 'rotation', 'angularVelocity'),
        analysis: dynamic(integrator, 0.01, 1, { outputStep: 0.1 }),
      });
      expect(result.said).toMatch(/bodies\.arm: was moved/);
      expectNear(result.sensors.rotation[0], [0, 0, -1], 1e-12);
      expectNear(result.sensors.angularVelocity[3], [0, 0, -3], 2e-3);
      expectNear(result.last.rotation, [0, 0, -2.215], 1e-10);
      expectNear(result.last.angularVelocity, ORIGIN, 1e-9);
      if (integrator === 'energy-momentum') expect(imbalance(result)).toBeLessThan(1e-9);
    },
  );

  it('shakes a support, and books its work', () => {
    const result = run({
      bodies: { bob: bob(ORIGIN, 3) },
      supports: { table: { on: 'bob', fix: ['y'], displacement: { x: '0.1*(1 - cos(5*t))' } } },
      sensors: reactions('table'),
      analysis: dynamic(integrator, 1e-3, 0.3),
    });
    expectNear(result.last.force, [3 * 2.5 * Math.cos(1.5), 0, 0], 1e-9);
    expectNear(result.energy.work.at(-1), 1.5 * (0.5 * Math.sin(1.5)) ** 2, 1e-5);
  });

  it('spins up a blade with the lag of Wu and Haug’s problem', () => {
    const { sensors } = run({
      planar: true,
      bodies: {
        blade: cable({
          path: { type: 'line', from: ORIGIN, to: [8, 0, 0] },
          elements: 10,
          section: { massPerLength: 0.201, axialStiffness: 5.03e6, bendingStiffness: 566 },
        }),
      },
      supports: {
        hub: {
          on: 'blade',
          at: ORIGIN,
          displacement: { rz: '4/15*(t^2/2 + (15/(2*pi))^2*(cos(2*pi*t/15) - 1))' },
        },
      },
      sensors: { ...sensorsAt('blade', [8, 0, 0], 'position'), ...sensorsAt('blade', ORIGIN, 'rotation') },
      analysis: dynamic(integrator, 0.004, 8),
    });
    const lags = sensors.position.map(
      ([x, y], i) => x * Math.sin(sensors.rotation[i][2]) - y * Math.cos(sensors.rotation[i][2]),
    );
    expectNear(largest(lags), 0.53185, 5e-4);
  });

  it.each([
    [0.01, 'nodal'],
    [0.001, 'nodal'],
    [0.01, 'null-space'],
  ])(
    'takes the double four-bar, tilted and redundant, through its singular positions at a step of %s, in the %s form',
    (step, constraints) => {
      const tilt = (vector) => rotate(vector, [0.2, 0.5, 0.4]);
      const bar = (at, along, velocity, spin) => ({
        type: 'rigid',
        position: tilt(at),
        rotation: [0.2, 0.5, 0.4],
        mass: 1,
        inertia: along.map((x) => (x ? 1e-4 : 1 / 12)),
        velocity: tilt([velocity, 0, 0]),
        angularVelocity: tilt([0, 0, spin]),
      });
      const [crank, coupler] = [(x) => bar([x, 0.5, 0], Y, 0.5, -1), (x) => bar([x, 1, 0], X, 1, 0)];
      const pins = [
        ['ground', 'a', 0, 0],
        ['ground', 'b', 1, 0],
        ['ground', 'c', 2, 0],
        ['a', 'ab', 0, 1],
        ['ab', 'b', 1, 1],
        ['b', 'bc', 1, 1],
        ['bc', 'c', 2, 1],
      ];
      const result = run({
        gravity: tilt(DOWN),
        bodies: { a: crank(0), b: crank(1), c: crank(2), ab: coupler(0.5), bc: coupler(1.5) },
        joints: Object.fromEntries(
          pins.map(([a, b, x, y], i) => [`pin${i}`, hinge(a, b, tilt([x, y, 0]), tilt(Z))]),
        ),
        sensors: sensorsAt('c', tilt([2, 1, 0]), 'position'),
        analysis: dynamic(integrator, step, 10, { outputStep: 0.1, constraints }),
      });
      // The IFToMM benchmark's solution, from its equation in one angle.
      expectNear(result.last.position, tilt([2.32845811, 0.94451854, 0]), 100 * step ** 2);
      expect(result.stats.steps).toBeLessThan(10 / step + 20);
      expect(result.said).toMatch(/pin0.*redundant/);
      expect(largest(result.constraintError)).toBeLessThan(1e-10);
      if (integrator === 'energy-momentum') expect(imbalance(result)).toBeLessThan(1e-10);
    },
  );

  it.each(['nodal', 'null-space'])(
    "moves Bennett's linkage, a structure by the count of its constraints, in the %s form",
    (constraints) => {
      const [alpha, beta] = [Math.PI / 3, Math.PI / 5];
      const ratio = Math.sin((beta + alpha) / 2) / Math.sin((beta - alpha) / 2);
      const partner = (angle) => 2 * Math.atan(ratio / Math.tan(angle / 2));
      /** The joints, with the link from the last to the first held still. */
      function corners(angle) {
        let [at, x, z] = [ORIGIN, X, Z];
        const other = Math.sin(beta) / Math.sin(alpha);
        const links = [
          [angle, 1, alpha],
          [partner(angle), other, beta],
          [-angle, 1, alpha],
          [-partner(angle), other, beta],
        ];
        return links.map(([turn, length, twist]) => {
          const corner = { at, axis: z };
          x = rotate(x, scale(z, turn));
          [at, z] = [add(at, scale(x, length)), rotate(z, scale(x, twist))];
          return corner;
        });
      }
      const start = corners(1.1);
      const names = ['ground', 'a', 'b', 'c'];
      const result = run({
        gravity: DOWN,
        bodies: Object.fromEntries(
          [0, 1, 2].map((i) => [names[i + 1], block(scale(add(start[i].at, start[i + 1].at), 0.5))]),
        ),
        joints: Object.fromEntries(
          start.map(({ at, axis }, i) => [`j${i}`, hinge(names[i], names[(i + 1) % 4], at, axis)]),
        ),
        sensors: {
          crank: { type: 'position', on: 'a', at: start[1].at },
          rocker: { type: 'position', on: 'c', at: start[2].at },
        },
        analysis: dynamic(integrator, 0.005, 2, { constraints }),
      });
      const [x, y] = result.last.crank;
      expect(Math.hypot(...cross(result.last.crank, start[1].at))).toBeGreaterThan(0.1);
      expectNear(result.last.rocker, corners(Math.atan2(y, x))[2].at, 1e-9);
      expect(result.stats.steps).toBe(400);
      if (constraints === 'null-space') expect(result.stats.unknowns).toBe(1);
    },
  );
});

it.each([statics(), dynamic('energy-momentum', 0.01, 0.5)])(
  'shares the weight of a door evenly between two hinges in %j',
  (analysis) => {
    const { last, said } = run({
      gravity: DOWN,
      bodies: { door: block([0.5, 1, 0]) },
      joints: { low: hinge('ground', 'door', ORIGIN, Y), high: hinge('door', 'ground', [0, 2, 0], Y) },
      sensors: { low: { type: 'reaction', of: 'low' }, high: { type: 'reaction', of: 'high' } },
      analysis,
    });
    expect(said).toMatch(/low, high .*reactions are not unique/);
    expectNear(subtract(last.low, last.high), [0, 2 * G, 0], 1e-7);
    expectNear(last.low[1], G, 1e-6);
  },
);

it.each([true, false])('gives the reactions of a propped cantilever (planar: %s)', (planar) => {
  const { last } = run({
    planar,
    gravity: [0, -1e-3, 0],
    bodies: { beam: cable() },
    supports: { wall: { on: 'beam', at: ORIGIN }, prop: { on: 'beam', at: X, fix: ['y'] } },
    sensors: { ...reactions('wall'), prop: { type: 'reaction', of: 'prop' } },
    analysis: statics(),
  });
  expectNear(last.force, [0, 5e-3 / 8, 0], 1e-11);
  expectNear(last.prop, [0, 3e-3 / 8, 0], 1e-11);
  expectNear(last.moment, [0, 0, 1e-3 / 8], 1e-11);
});

describe('a torsion spring', () => {
  const wheel = (spring, between, analysis, more = {}) =>
    run({
      bodies: { wheel: { type: 'rigid', position: ORIGIN, mass: 1, inertia: [2, 2, 2] } },
      joints: { j: { ...hinge(...between, ORIGIN), spring } },
      sensors: sensorsAt('wheel', undefined, 'rotation', 'angularVelocity'),
      analysis,
      ...more,
    });

  it.each(INTEGRATORS)('swings through many turns as a damped oscillator, under %s', (integrator) => {
    const spring = { stiffness: 10, damping: 4, restAngle: 20 };
    const result = wheel(spring, ['ground', 'wheel'], dynamic(integrator, 2e-4, 1));
    expectNear(result.last.angularVelocity, [0, 0, 50 * Math.exp(-1) * Math.sin(2)], 1e-3);
    expect(imbalance(result)).toBeLessThan(integrator === 'energy-momentum' ? 1e-10 : 1e-4);
  });

  it('winds up in statics, in the sense of b against a', () => {
    const loads = { twist: { type: 'torque', on: 'wheel', vector: [0, 0, 30] } };
    const { last } = wheel(
      { stiffness: 2, restAngle: 1 },
      ['wheel', 'ground'],
      { type: 'static', steps: 1 },
      { planar: true, loads },
    );
    expectNear(last.rotation[2], 15 - 1, 1e-9);
  });
});
