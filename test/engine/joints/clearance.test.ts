import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reachOfBall, reachOfDisc } from '../../../src/engine/joints/clearance/gap.js';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import { add, cross, rotate, scale, unit } from '../../../src/model/vector.js';
import { BODIES, SOFT } from '../bodies.js';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  Y,
  Z,
  block,
  bob,
  drift,
  dynamic,
  expectNear,
  expectShare,
} from '../../helpers.js';
import { gap, imbalance, largest, refusal, run, sensorsAt, statics } from '../../helpers.js';

const [RADIUS, PLAY, K, MASS] = [0.05, 5e-4, 15e6, 5];
const loose = (more = {}) => ({
  type: 'clearance',
  between: ['ground', 'b'],
  at: ORIGIN,
  radius: RADIUS,
  clearance: PLAY,
  stiffness: K,
  ...more,
});
const journal = (more = {}) => block(ORIGIN, { mass: MASS, inertia: [0.01, 0.012, 0.02], ...more });
const of = (...types) => Object.fromEntries(types.map((type) => [type, { type, of: 'j' }]));
const KINDS = {
  ball: {},
  planar: { axis: Z },
  spatial: { axis: Z, kind: 'spatial' },
  journal: { axis: Z, kind: 'journal', length: 0.2 },
};

describe('the gap of a disc in a cylinder', () => {
  const reach = (offset, tilt) => reachOfDisc(offset, [X, Y], rotate(Z, tilt), RADIUS, PLAY);

  it('is that of a pin while the axes are parallel, wherever it has slid to', () =>
    expectNear(
      reach([3e-4, -5e-4, 0.2], ORIGIN).overlap,
      reachOfBall([3e-4, -5e-4, 0], PLAY).overlap,
      1e-17,
    ));

  it('is the whole clearance for a centred disc at any tilt', () => {
    for (const tilt of [0.01, 0.3, 1.2]) expectNear(reach(ORIGIN, [tilt, 0, 0]).overlap, -PLAY, 1e-10);
  });

  it.each([
    [0.03, 1e-12],
    [0.06, 1e-7],
    [0.3, 0.003],
  ])(
    'is that of the farthest point of its rim, at tilts up to %s within %s of the clearance',
    (most, share) => {
      const angle = fc.double({ min: 0, max: 2 * Math.PI, noNaN: true });
      fc.assert(
        fc.property(angle, angle, fc.double({ min: 0, max: most, noNaN: true }), (heading, about, size) => {
          const [offset, axis] = [heading, about].map((turn) => rotate(X, [0, 0, turn]));
          const tilt = scale(axis, size);
          const rim = (φ) => add(scale(offset, PLAY), rotate(rotate(scale(X, RADIUS), [0, 0, φ]), tilt));
          const far = (φ) => Math.hypot(rim(φ)[0], rim(φ)[1]);
          let φ = Array.from({ length: 720 }, (_, i) => (i * Math.PI) / 360).reduce((a, b) =>
            far(b) > far(a) ? b : a,
          );
          for (let step = 0.005; step > 1e-9; step /= 2)
            φ = [φ - step, φ, φ + step].reduce((a, b) => (far(b) > far(a) ? b : a));
          const { overlap, towards } = reach(scale(offset, PLAY), tilt);
          expectNear(overlap, far(φ) - RADIUS - PLAY, share * PLAY);
          if (most < 0.1)
            expect(Math.abs(cross(unit(towards), unit([rim(φ)[0], rim(φ)[1], 0]))[2])).toBeLessThan(1e-4);
        }),
        { seed: 9, numRuns: 60 },
      );
    },
  );
});

describe.each(Object.entries(KINDS))('a %s joint with play', (kind, keys) => {
  const points = kind === 'journal' ? 2 : 1;

  it('lets its journal drop, to the depth that stores its fall', () => {
    const { sensors, journals, time } = run({
      gravity: DOWN,
      bodies: { b: journal() },
      joints: { j: loose(keys) },
      sensors: of('gap'),
      analysis: dynamic('energy-momentum', 2e-5, 0.015),
    });
    const sag = (MASS * G) / (points * K);
    expectShare(
      largest(sensors.gap.map(([own]) => Math.min(own, 0))),
      sag + Math.sqrt(sag ** 2 + 2 * sag * PLAY),
      1e-3,
    );
    const [path, ...others] = Object.values(journals);
    expect(others.length).toBe(points - 1);
    expectNear(time[path.findIndex(([, , phase]) => phase === 1)], Math.sqrt((2 * PLAY) / G), 2e-5);
    expect(new Set(path.map(([, , phase]) => phase))).toEqual(new Set([0, 1]));
  });

  const tumbling = (more) =>
    run({
      bodies: {
        a: block([0.1, 0.05, 0], { velocity: [0.1, 0, 0.02], angularVelocity: [1, 2, -3] }),
        b: journal({ position: [-0.1, 0, 0.02], angularVelocity: [2, -1, 12] }),
      },
      joints: { j: loose({ ...keys, between: ['a', 'b'], stiffness: 1e6, ...more }) },
      analysis: dynamic('energy-momentum', 5e-4, 0.1),
    });

  it.each([
    ['no loss', {}],
    ['Hertz’s law', { exponent: 1.5, stiffness: 1e8 }],
    ['damping and Coulomb’s friction', { restitution: 0.7, damping: 20, friction: 0.2 }],
    [
      'LuGre’s friction',
      { friction: 0.2, staticFriction: 0.3, frictionLaw: { type: 'lugre', stiffness: 1e4 } },
    ],
  ])('keeps the ledger and both momenta of two free bodies, with %s', (_, law) => {
    const result = tumbling(law);
    expect(largest(result.energy.potential)).toBeGreaterThan(1e-4);
    expect(result.energy.dissipated.at(-1) > 1e-3).toBe('friction' in law);
    expect(imbalance(result)).toBeLessThan(1e-10);
    for (const history of [result.linearMomentum, result.angularMomentum])
      expect(drift(history) / gap(history[0], ORIGIN)).toBeLessThan(1e-9);
  });

  it('runs down as a dry bearing does, with its journal up the wall by the angle of friction', () => {
    const [mu, sine] = [0.1, 0.1 / Math.hypot(1, 0.1)];
    const { sensors, last, journals } = run({
      gravity: DOWN,
      bodies: { b: journal({ angularVelocity: [0, 0, 30] }) },
      joints: { j: loose({ ...keys, friction: mu, damping: 1e4 }) },
      loads: { calm: { type: 'spring', between: ['ground', 'b'], from: X, to: ORIGIN, damping: 1000 } },
      sensors: {
        ...sensorsAt('b', undefined, 'angularVelocity', 'displacement'),
        ...of('reaction', 'reactionMoment', 'slip', 'contactState'),
      },
      analysis: dynamic('energy-momentum', 2e-4, 0.4, { outputStep: 0.1 }),
    });
    const torque = sine * MASS * G * RADIUS;
    expectShare((sensors.angularVelocity[3][2] - last.angularVelocity[2]) / 0.1, torque / 0.02, 1e-3);
    expectShare(last.displacement[0] / gap(last.displacement, ORIGIN), -sine, 1e-3);
    expectNear(last.reaction, [0, MASS * G, 0], 0.01);
    expectNear(last.reactionMoment, [0, 0, -torque], 1e-3);
    expectShare(last.slip[0], RADIUS * last.angularVelocity[2], 1e-3);
    expect([last.contactState[0], Object.values(journals)[0].at(-1)[2]]).toEqual([2, 2]);
  });

  it('rests on its bearing in statics', () => {
    const { last } = run({
      gravity: DOWN,
      bodies: { b: journal() },
      supports: { s: { on: 'b', fix: ['rx', 'ry', 'rz'] } },
      joints: { j: loose(keys) },
      sensors: { ...sensorsAt('b', undefined, 'displacement'), ...of('normalForce') },
      analysis: statics(),
    });
    expectNear(last.displacement, [0, -PLAY - (MASS * G) / (points * K), 0], 1e-10);
    expectShare(last.normalForce[0], MASS * G, 1e-6);
  });
});

it('lets a journal bearing tilt by twice its clearance over its length, and bears a moment by a couple', () => {
  const { last } = run({
    bodies: { b: journal() },
    joints: { j: loose({ ...KINDS.journal, damping: 3e3 }) },
    loads: { l: { type: 'torque', on: 'b', vector: [3, 0, 0] } },
    sensors: { ...sensorsAt('b', undefined, 'rotation'), ...of('normalForce', 'reactionMoment') },
    analysis: dynamic('generalized-alpha', 1e-4, 0.1),
  });
  // The discs touch with their rims, whose tilt hides r·θ²/2 and shortens the arm.
  expectShare(last.rotation[0], (2 * (PLAY + 15 / K)) / 0.2, 3e-3);
  expectShare(last.normalForce[0], 30, 5e-3);
  expectNear(last.reactionMoment, [-3, 0, 0], 1e-4);
});

it('rolls without slip in its bearing at the frequency √(g/c(1 + I/mr²))', () => {
  const [play, push] = [0.02, 0.01];
  const { sensors, time } = run({
    planar: true,
    gravity: DOWN,
    bodies: { b: journal() },
    joints: { j: loose({ clearance: play, friction: 1, damping: 1e4 }) },
    loads: { l: { type: 'force', on: 'b', vector: [`t > 0.2 ? ${push * MASS * G} : 0`, 0, 0] } },
    sensors: sensorsAt('b', undefined, 'displacement'),
    analysis: dynamic('energy-momentum', 2e-4, 0.6),
  });
  const sway = sensors.displacement.map(([x]) => x);
  const half = Math.PI * Math.sqrt((play * (1 + 0.02 / (MASS * RADIUS ** 2))) / G);
  expectShare(time[sway.indexOf(largest(sway))] - 0.2, half, 5e-3);
  expectShare(largest(sway), 2 * push * play, 0.01);
});

it.each([0.3, 0.6, 0.9])('rebounds with the restitution %s', (restitution) => {
  const { last } = run({
    bodies: { b: bob(ORIGIN, MASS, { velocity: [0.1, 0, 0] }) },
    joints: { j: loose({ restitution, stepControl: { overlap: 1e-6 } }) },
    sensors: sensorsAt('b', undefined, 'velocity'),
    analysis: dynamic('energy-momentum', 1e-3, 0.012),
  });
  expectNear(-last.velocity[0] / 0.1, restitution, 0.03);
});

it('takes steps that change the gap by the set overlap near contact, and longer ones away from it', () => {
  const [speed, overlap] = [0.2, 3e-6];
  const { step, sensors } = run({
    bodies: { b: bob(ORIGIN, MASS, { velocity: [speed, 0, 0] }) },
    joints: { j: loose({ stepControl: { overlap } }) },
    sensors: of('gap'),
    analysis: dynamic('energy-momentum', 5e-4, 0.008),
  });
  const shortest = Math.min(...step);
  expect(shortest * speed).toBeLessThanOrEqual(overlap);
  expect(shortest * speed).toBeGreaterThan(overlap / 2);
  expect(step[1] * speed).toBeGreaterThan(15 * overlap);
  // It comes back as fast, half a period of its spring later.
  expectNear(
    PLAY - sensors.gap.at(-1)[0],
    Math.abs(2 * PLAY - speed * (0.008 - Math.PI * Math.sqrt(MASS / K))),
    1e-6,
  );
});

it.each(['generalized-alpha', 'leapfrog'])(
  'resolves the impacts of a very stiff joint by itself under %s',
  (integrator) => {
    const result = run({
      gravity: DOWN,
      bodies: { b: journal() },
      joints: { j: loose({ stiffness: 1e11, restitution: 0.5 }) },
      sensors: of('gap'),
      analysis: dynamic(integrator, 1e-3, 0.02),
    });
    // It lands at 10.1 ms, and rises again at half that speed.
    const [landed, speed] = [Math.sqrt((2 * PLAY) / G), Math.sqrt(2 * G * PLAY) / 2];
    const flown = 0.015 - landed;
    expectShare(result.sensors.gap[15][0], speed * flown - (G * flown ** 2) / 2, 0.12);
    expect(result.stats.steps).toBeLessThan(300);
  },
);

it.each(Object.keys(INTEGRATORS))('settles a spinning journal on its bearing under %s', (integrator) => {
  const { last } = run({
    gravity: DOWN,
    bodies: { b: journal({ angularVelocity: [0, 0, 30] }) },
    joints: { j: loose({ ...KINDS.journal, friction: 0.1, damping: 5e3 }) },
    loads: { calm: { type: 'spring', between: ['ground', 'b'], from: X, to: ORIGIN, damping: 1000 } },
    sensors: of('normalForce', 'frictionForce'),
    analysis: dynamic(integrator, 1e-4, 0.12, { outputStep: 0.12 }),
  });
  expectNear(
    [last.normalForce, last.frictionForce].flat(),
    [1, 0.1].map((share) => (share * MASS * G) / Math.hypot(1, 0.1)),
    0.1,
  );
});

it.each(Object.keys(BODIES))('holds a %s with play on an arm, in balance', (kind) => {
  const result = run({
    gravity: [2, -9, 4],
    materials: SOFT,
    bodies: { a: BODIES.rigid(-1), b: BODIES[kind](1) },
    supports: { s: { on: 'a', at: ORIGIN, fix: ['x', 'y', 'z'] } },
    joints: {
      j: loose({ between: ['a', 'b'], radius: 0.01, stiffness: 1e5, friction: 0.1, restitution: 0.5 }),
    },
    sensors: of('gap'),
    analysis: dynamic('energy-momentum', 5e-4, 0.03),
  });
  const least = Math.min(...result.sensors.gap.flat());
  expect([least < 0, least > -5e-3]).toEqual([true, true]);
  expect(imbalance(result)).toBeLessThan(1e-8);
});

it.each([
  [{ kind: 'spatial' }, {}, /^joints\.j\.axis: is missing/],
  [{ axis: Z, kind: 'journal' }, {}, /^joints\.j\.length: is missing/],
  [{ axis: Z, length: 1 }, {}, /^joints\.j\.length: belongs to the kind "journal"/],
  [{ axis: X }, { planar: true }, /^joints\.j\.axis: would turn out of the x-y plane/],
  [KINDS.spatial, { bodies: { b: bob(ORIGIN) } }, /^joints\.j\.kind: .*"b" has none there/],
  [
    { between: ['a', 'b'], friction: 0.1 },
    { bodies: { a: bob(ORIGIN), b: bob(ORIGIN) } },
    /^joints\.j\.friction: needs a side that can turn/,
  ],
])('refuses by name a joint with play that cannot work (%#)', (keys, more, message) => {
  const model = {
    bodies: { b: journal() },
    joints: { j: loose(keys) },
    analysis: dynamic('hht', 1e-3, 1),
    ...more,
  };
  expect(refusal(model)).toMatch(message);
});
