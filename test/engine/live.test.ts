import { describe, expect, it } from 'vitest';
import { Run, resolveModel, resultOf } from '../../src/index.js';
import {
  DOWN,
  G,
  INTEGRATORS,
  ORIGIN,
  X,
  block,
  bob,
  cable,
  drift,
  dynamic,
  expectNear,
  hinge,
  imbalance,
} from '../helpers.js';
import { refusal, run, section, sensorsAt } from '../helpers.js';

/** Runs a model live, with the hand's moves at given times. */
function pulled(model, moves, end) {
  const live = new Run(resolveModel({ format: 1, ...model }), { live: true });
  const chunks = [];
  for (const [time, move] of [...moves, [end]]) {
    while (live.time < time) chunks.push(live.advance(0));
    live.moveHand(move);
  }
  expect(chunks.at(-1).status).toBe('running');
  return resultOf(live.outline.history, chunks);
}

describe.each(INTEGRATORS)('under %s', (integrator) => {
  it('goes on past its end, and books what the hand does to lift a mass', () => {
    const model = {
      gravity: DOWN,
      bodies: { bob: bob(ORIGIN, 2) },
      sensors: sensorsAt('bob', undefined, 'position'),
      analysis: dynamic(integrator, 1e-3, 0.1),
    };
    const moves = [
      [0, { body: 'bob', grip: { offset: ORIGIN }, target: ORIGIN }],
      [0.2, { target: [1, 1, 0] }],
    ];
    const { sensors, energy } = pulled(model, moves, 3);
    const [x, y] = sensors.position.at(-1);
    expectNear([x, y], [1, 1], 0.05);
    expectNear(energy.work.at(-1), 2 * G * y, 1e-2);
    expect(energy.dissipated.at(-1)).toBe(0);
  });

  it('starts at rest in its equilibrium under the loads at t = 0, and swings when they go', () => {
    const spring = {
      type: 'spring',
      between: ['ground', 'bob'],
      from: [0, 1, 0],
      to: ORIGIN,
      stiffness: 100,
    };
    const { sensors } = run({
      gravity: [0, -10, 0],
      bodies: { bob: bob(ORIGIN) },
      loads: { spring, pull: { type: 'force', on: 'bob', vector: [0, 't <= 0.5 ? -5 : 0', 0] } },
      sensors: sensorsAt('bob', undefined, 'position'),
      analysis: dynamic(integrator, 1e-4, 1, { start: 'equilibrium', outputStep: 0.5 }),
    });
    expectNear(
      sensors.position.map(([, y]) => y),
      [-0.15, -0.15, -0.1 - 0.05 * Math.cos(5)],
      5e-5,
    );
  });
});

it.each([
  [true, cable({ section: section(1, 1e4, 0.1) }), { share: 0.63 }],
  [false, cable({ section: section(1, 1e4, 0.1) }), { share: 1 }],
  [false, block([0.5, 0, 0], { rotation: [0, 0, Math.PI / 2] }), { offset: [0, -0.5, 0] }],
])('pulls a material point to the pointer, lets go, and keeps the ledger (%#)', (planar, arm, grip) => {
  const reach = grip.share ?? 1;
  const model = {
    planar,
    bodies: { arm },
    joints: { pin: hinge('ground', 'arm', ORIGIN) },
    sensors: sensorsAt('arm', [reach, 0, 0], 'position'),
    analysis: dynamic('energy-momentum', 2e-3, 1),
  };
  const target = [0.6 * reach, 0.8 * reach, 0];
  const result = pulled(
    model,
    [
      [0.1, { body: 'arm', grip, target: [reach, 0, 0] }],
      [0.2, { target }],
      [2, undefined],
    ],
    3,
  );
  const released = result.time.findIndex((time) => time >= 2);
  expectNear(result.sensors.position[released], target, 0.02);
  expect(drift(result.energy.work.slice(released))).toBe(0);
  expect(imbalance(result)).toBeLessThan(1e-9);
});

it('hangs a rope that is drawn level before it gives it its start velocity', () => {
  const model = {
    planar: true,
    gravity: DOWN,
    bodies: { rope: cable({ velocity: [0.5, 0, 0], angularVelocity: [0, 0, 1] }) },
    joints: { pin: hinge('ground', 'rope', ORIGIN) },
    sensors: sensorsAt('rope', X, 'position', 'velocity'),
    analysis: dynamic('energy-momentum', 1e-3, 0.01, { start: 'equilibrium' }),
  };
  const { sensors, said } = run(model);
  expectNear(sensors.position[0], [0, -1 - G / 2e6, 0], 1e-10);
  expectNear(sensors.velocity[0], X, 1e-5);
  expect(said).toBe('');
  expect(refusal({ ...model, joints: {} })).toMatch(/bodies\.rope: nothing holds it/);
});
