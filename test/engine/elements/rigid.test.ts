import { describe, expect, it } from 'vitest';
import {
  G,
  INTEGRATORS,
  ORIGIN,
  X,
  block,
  dynamic,
  expectNear,
  imbalance,
  refusal,
  run,
  sensorsAt,
} from '../../helpers.js';

const spinning = (body, angularVelocity = [1, 1, 1]) =>
  run({
    bodies: { body: { type: 'rigid', angularVelocity, velocity: X, ...body } },
    analysis: dynamic('energy-momentum', 1, 1e-3),
  });

it.each([
  [{ type: 'box', size: [1, 2, 3] }, 6, [13 / 12, 10 / 12, 5 / 12]],
  [{ type: 'sphere', radius: 2 }, (32 * Math.PI) / 3, [1.6, 1.6, 1.6]],
  [{ type: 'cylinder', radius: 2, length: 3, axis: [0, 2, 0] }, 12 * Math.PI, [1.75, 2, 1.75]],
])('takes its mass and inertia from the shape %j', (shape, volume, perMass) => {
  const { linearMomentum, angularMomentum } = spinning({ shape, density: 10 });
  expectNear(linearMomentum[0], [10 * volume, 0, 0], 1e-11);
  expectNear(
    angularMomentum[0],
    perMass.map((value) => 10 * volume * value),
    1e-11,
  );
});

it('turns its inertia tensor with its rotation', () => {
  const inertia = [
    [3, 0.5, 0],
    [0.5, 4, 0],
    [0, 0, 5],
  ];
  expectNear(spinning({ mass: 1, inertia }, X).angularMomentum[0], [3, 0.5, 0], 1e-14);
  expectNear(
    spinning({ mass: 1, inertia, rotation: [0, 0, '90 deg'] }, X).angularMomentum[0],
    [4, -0.5, 0],
    1e-14,
  );
});

describe.each(INTEGRATORS)('under %s', (integrator) => {
  it.each([
    ['thick', [2, 2, 3]],
    ['flat', [2, 2, 4]],
  ])("precesses freely as Euler's equations say, when %s", (_, inertia) => {
    const { last } = run({
      bodies: { disc: { type: 'rigid', mass: 1, inertia, angularVelocity: [1, 0, 5] } },
      sensors: sensorsAt('disc', [0, 0, 1], 'position'),
      analysis: dynamic(integrator, 2e-4, 1),
    });
    // The axis of symmetry circles the angular momentum L at the rate |L|/J₁.
    const size = Math.hypot(2, 5 * inertia[2]);
    const [sine, cosine, turn] = [2 / size, (5 * inertia[2]) / size, size / 2];
    const expected = [
      sine * cosine * (1 - Math.cos(turn)),
      -sine * Math.sin(turn),
      cosine ** 2 + sine ** 2 * Math.cos(turn),
    ];
    expectNear(last.position, expected, 3e-6);
  });

  it('precesses steadily as a heavy top', () => {
    // With its axis level, a top precesses at m·g·l/(J·ω) exactly.
    const rate = (2 * G * 0.5) / (0.1 * 50);
    const { last } = run({
      gravity: [0, 0, -G],
      bodies: {
        top: {
          type: 'rigid',
          position: [0.5, 0, 0],
          mass: 2,
          inertia: [0.1, 0.07, 0.07],
          angularVelocity: [50, 0, rate],
          velocity: [0, rate / 2, 0],
        },
      },
      joints: { point: { type: 'spherical', between: ['ground', 'top'], at: ORIGIN } },
      sensors: { ...sensorsAt('top', undefined, 'position'), reaction: { type: 'reaction', of: 'point' } },
      analysis: dynamic(integrator, 5e-5, 1, { outputStep: 1 }),
    });
    expectNear(last.position, [0.5 * Math.cos(rate), 0.5 * Math.sin(rate), 0], 2e-5);
    expectNear(last.reaction, [-(rate ** 2) * Math.cos(rate), -(rate ** 2) * Math.sin(rate), 2 * G], 1e-3);
  });
});

it('lets a rod without inertia about its axis swing in space', () => {
  const rate = Math.sqrt((3 * G) / (2 * Math.cos(1)));
  const [out, down] = [Math.sin(1), -Math.cos(1)];
  const result = run({
    gravity: [0, 0, -G],
    bodies: {
      rod: {
        type: 'rigid',
        position: [out / 2, 0, down / 2],
        rotation: [0, -1, 0],
        mass: 1,
        inertia: [1 / 12, 1 / 12, 0],
        angularVelocity: [0, 0, rate],
        velocity: [0, (rate * out) / 2, 0],
      },
    },
    joints: { point: { type: 'spherical', between: ['ground', 'rod'], at: ORIGIN } },
    sensors: sensorsAt('rod', [out, 0, down], 'position'),
    analysis: dynamic('energy-momentum', 5e-4, 1),
  });
  expectNear(result.last.position, [out * Math.cos(rate), out * Math.sin(rate), down], 1e-5);
  expect(imbalance(result)).toBeLessThan(1e-10);
});

it.each([
  [{ inertia: [1, 1, 3] }, /bodies\.part\.inertia: 3 is more than the other two moments together \(2\)/],
  [
    {
      inertia: [
        [1, 2, 0],
        [2, 1, 0],
        [0, 0, 1],
      ],
    },
    /inertia: has the negative principal moment -1/,
  ],
  [
    {
      inertia: [
        [1, 0.2, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
    /inertia: is not symmetric/,
  ],
  [{ density: 1 }, /bodies\.part: has both a mass and a density/],
  [{ mass: undefined }, /bodies\.part: needs a mass/],
  [{ shape: undefined }, /bodies\.part: needs an inertia/],
  [{ shape: { type: 'plane', normal: X } }, /bodies\.part\.shape: .*"fixed": true/],
])('refuses %j', (keys, message) => {
  expect(
    refusal({ bodies: { part: block(ORIGIN, keys) }, analysis: dynamic('energy-momentum', 1, 1) }),
  ).toMatch(message);
});
