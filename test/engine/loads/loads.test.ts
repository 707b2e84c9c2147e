import { describe, expect, it } from 'vitest';
import {
  INTEGRATORS,
  ORIGIN,
  X,
  block,
  bob,
  dynamic,
  expectNear,
  imbalance,
  refusal,
  run,
  sensorsAt,
} from '../../helpers.js';

describe.each(INTEGRATORS)('under %s', (integrator) => {
  it.each([0, 2])(
    'swings a mass on a spring of length %s and a damper as the closed form says',
    (restLength) => {
      const result = run({
        bodies: { bob: bob([restLength + 0.5, 0, 0], 2) },
        loads: {
          spring: {
            type: 'spring',
            between: ['ground', 'bob'],
            from: ORIGIN,
            to: [restLength + 0.5, 0, 0],
            stiffness: 200,
            damping: 4,
            restLength,
          },
        },
        sensors: sensorsAt('bob', undefined, 'position'),
        analysis: dynamic(integrator, 1e-4, 1, { outputStep: 1 }),
      });
      const omega = Math.sqrt(99);
      const extension = 0.5 * Math.exp(-1) * (Math.cos(omega) + Math.sin(omega) / omega);
      const speed = (-50 * Math.exp(-1) * Math.sin(omega)) / omega;
      expectNear(result.last.position, [restLength + extension, 0, 0], 1e-6);
      expectNear(result.energy.dissipated.at(-1), 25 - 100 * extension ** 2 - speed ** 2, 1e-4);
    },
  );

  it('pushes a mass with a force that changes in time', () => {
    const { last, energy } = run({
      bodies: { bob: bob(ORIGIN, 2) },
      loads: { push: { type: 'force', on: 'bob', vector: ['2*sin(t)', '4 N', 0] } },
      sensors: sensorsAt('bob', undefined, 'position'),
      analysis: dynamic(integrator, 1e-3, 1),
    });
    expectNear(last.position, [1 - Math.sin(1), 1, 0], 1e-6);
    expectNear(energy.work.at(-1), (1 - Math.cos(1)) ** 2 + 4, 1e-6);
  });
});

it.each([true, false])(
  'adds exactly T·t to the angular momentum of a tumbling body (planar: %s)',
  (planar) => {
    const torque = planar ? [0, 0, 0.05] : [0.02, -0.03, 0.05];
    const result = run({
      planar,
      bodies: { box: block(ORIGIN, { angularVelocity: planar ? [0, 0, 3] : [1, 4, 3] }) },
      loads: { twist: { type: 'torque', on: 'box', vector: torque } },
      analysis: dynamic('energy-momentum', 0.02, 2),
    });
    expectNear(
      result.angularMomentum.at(-1),
      result.angularMomentum[0].map((value, i) => value + 2 * torque[i]),
      1e-11,
    );
    expect(imbalance(result)).toBeLessThan(1e-10);
  },
);

it.each([
  [{ type: 'torque', on: 'bob', vector: X }, /loads\.l\.on: "bob" is a point mass/],
  [{ type: 'force', on: 'ground', vector: X }, /loads\.l\.on: "ground" cannot move/],
  [
    { type: 'spring', between: ['ground', 'bob'], from: X, to: X, stiffness: 1, restLength: 1 },
    /loads\.l: its ends are at the same point/,
  ],
])('refuses %j', (l, message) => {
  expect(
    refusal({ bodies: { bob: bob(X) }, loads: { l }, analysis: dynamic('energy-momentum', 1, 1) }),
  ).toMatch(message);
});
