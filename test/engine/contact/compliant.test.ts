import { describe, expect, it } from 'vitest';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  bob,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  imbalance,
  largest,
  run,
  sensorsAt,
} from '../../helpers.js';
import { brick, compliant, floor, rigid, sensorsOf, sphere, totalOf } from './models.js';

/** A point of 1 kg strikes the floor at 1 m/s. */
const strike = (law, analysis = dynamic('energy-momentum', 2e-5, 0.04)) =>
  run({
    bodies: { floor: floor(), b: bob([0, 1e-3, 0], 1, { velocity: [0, -1, 0] }) },
    contacts: { c: compliant(['floor', 'b'], { stiffness: 1e5, ...law }) },
    sensors: { ...sensorsAt('b', undefined, 'velocity'), ...sensorsOf('c', 'gap', 'normalForce') },
    analysis,
  });

describe('the normal laws', () => {
  it('rebounds from a linear damper as a damped oscillator does', () => {
    const ratio = 0.1;
    const result = strike({ damping: 2 * ratio * Math.sqrt(1e5) });
    expectShare(result.last.velocity[1], Math.exp((-Math.PI * ratio) / Math.sqrt(1 - ratio ** 2)), 1e-4);
    expect(imbalance(result)).toBeLessThan(1e-10);
    expect(result.losses.impact.at(-1)).toBe(result.energy.dissipated.at(-1));
  });

  it.each([0.1, 0.3, 0.6, 0.9])('gives a restitution of %f by the mixed law', (restitution) => {
    expectNear(
      strike({ restitution }, dynamic('energy-momentum', 2e-5, 0.06)).last.velocity[1],
      restitution,
      0.03,
    );
  });

  it('damps an impact below the minimum velocity less', () => {
    const restitution = 0.9;
    const { last } = strike({ restitution, law: 'hunt-crossley', minimumImpactVelocity: 10 });
    expectNear(last.velocity[1], 1 - (1 - restitution) / 10, 2e-4);
  });

  it('shortens a step that would pass over the impact, and lengthens it again', () => {
    const result = strike({ stiffness: 1e9, restitution: 0.5 }, dynamic('energy-momentum', 1e-2, 1));
    expectNear(result.last.velocity[1], 0.5, 0.01);
    expect(result.stats.steps).toBeLessThan(300);
    expect(result.said).toBe('');
  });

  it('takes from a plastic impact what lies between loading and unloading', () => {
    const result = strike({ plasticity: 0.64 });
    expectShare(result.last.velocity[1], 0.6, 1e-3);
    expect(imbalance(result)).toBeLessThan(1e-9);
  });

  it('holds a body that comes too slowly to tear itself off', () => {
    const sticky = { plasticity: 0.9, adhesion: { stiffness: 1e6 }, damping: 20 };
    const result = strike(sticky, dynamic('energy-momentum', 2e-5, 0.1));
    expect(largest(result.sensors.gap.slice(100).map(([gap]) => Math.max(gap, 0)))).toBe(0);
    expect(imbalance(result)).toBeLessThan(1e-8);
  });
});

it('keeps energy and both momenta in a glancing elastic impact of spinning bodies', () => {
  const result = run({
    materials: { m: elastic(1e7, 1000) },
    bodies: {
      a: rigid(sphere(0.1), [-0.4, 0.07, 0.03], {
        velocity: [3, 0, 0],
        angularVelocity: [5, 9, -4],
        material: 'm',
      }),
      b: rigid(brick(0.2, 0.3, 0.15), ORIGIN, { rotation: [0.3, 0.5, 0.1], angularVelocity: [1, -2, 3] }),
    },
    contacts: { c: compliant('all') },
    sensors: sensorsAt('b', undefined, 'velocity'),
    analysis: dynamic('energy-momentum', 2e-3, 0.2),
  });
  expect(result.last.velocity[0]).toBeGreaterThan(0.5);
  expect(drift(totalOf(result)) / result.energy.kinetic[0]).toBeLessThan(1e-10);
  expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
  expect(drift(result.angularMomentum)).toBeLessThan(1e-5);
});

describe('friction', () => {
  /** A point of 1 kg lies on the floor, pulled along it by a share of its weight. */
  const pulled = (law, share, velocity = 0, integrator = 'energy-momentum') =>
    run({
      gravity: [share * G, -G, 0],
      bodies: { floor: floor(), b: bob(ORIGIN, 1, { velocity: [velocity, 0, 0] }) },
      contacts: { c: compliant(['floor', 'b'], { stiffness: 1e6, damping: 2000, friction: 0.4, ...law }) },
      sensors: {
        ...sensorsAt('b', undefined, 'velocity'),
        ...sensorsOf('c', 'frictionForce', 'slip', 'contactState'),
      },
      analysis: dynamic(integrator, 1e-3, 1),
    });

  it.each(['energy-momentum', 'generalized-alpha', 'leapfrog'])(
    'stops a sliding body for good under %s',
    (integrator) => {
      const { last, losses } = pulled({}, 0.2, 1, integrator);
      expectNear(last.velocity, ORIGIN, 1e-7);
      expectShare(last.frictionForce, 0.2 * G, 1e-5);
      expect(last.contactState).toEqual([1]);
      expectShare(losses.friction.at(-1), 1, 0.01);
    },
  );

  it('creeps in proportion to the pull where it is regularized', () => {
    expectShare(pulled({ slipVelocity: 0.01 }, 0.1).last.slip, 0.0025, 1e-4);
  });

  it('follows Stribeck’s curve from the static coefficient to the sliding one', () => {
    const law = { staticFriction: 0.6, stribeckVelocity: 1 };
    expectNear(pulled({ ...law, stribeckVelocity: 0.1 }, 0.5).last.velocity, ORIGIN, 1e-7);
    const { last } = pulled(law, 0.7);
    expectShare(last.frictionForce, G * (0.4 + 0.2 * Math.exp(-last.slip[0])), 1e-3);
    expect(last.contactState).toEqual([2]);
  });

  it('turns a sliding ball until it rolls, with the loss in the ledger', () => {
    const result = run({
      gravity: DOWN,
      bodies: { floor: floor(), b: rigid(sphere(0.1), [0, 0.1, 0], { mass: 1, velocity: X }) },
      contacts: { c: compliant(['floor', 'b'], { stiffness: 1e7, damping: 5000, friction: 0.3 }) },
      sensors: sensorsAt('b', undefined, 'velocity', 'angularVelocity'),
      analysis: dynamic('energy-momentum', 1e-3, 0.3),
    });
    expectShare(result.last.velocity[0], 5 / 7, 1e-4);
    expectShare(result.last.angularVelocity[2], -50 / 7, 1e-4);
    expectShare(result.losses.friction.at(-1), 1 / 7, 1e-3);
    expect(imbalance(result)).toBeLessThan(1e-9);
  });
});
