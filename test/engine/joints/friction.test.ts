import { describe, expect, it } from 'vitest';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import { DOWN, G, ORIGIN, X, Y, Z, block, dynamic, expectNear, expectShare } from '../../helpers.js';
import { gap, hinge, imbalance, largest, refusal, run, sensorsAt, statics } from '../../helpers.js';
import { sensorsOf } from '../contact/models.js';

const [MU, MASS, SIGMA] = [0.3, 2, 1e4];
const LAWS = {
  coulomb: {},
  regularized: { frictionLaw: { type: 'regularized', velocity: 0.01 } },
  dahl: { frictionLaw: { type: 'dahl', stiffness: SIGMA } },
  lugre: { frictionLaw: { type: 'lugre', stiffness: SIGMA, damping: 3 } },
};
const slab = (more) => block(ORIGIN, { mass: MASS, shape: { type: 'box', size: [0.4, 0.02, 0.4] }, ...more });

/** The same block on a rail and on a floor. */
const HOSTS = {
  'a prismatic joint': (law, more) => ({
    bodies: { b: slab(more) },
    joints: {
      it: {
        type: 'prismatic',
        between: ['ground', 'b'],
        at: ORIGIN,
        axis: X,
        friction: { coefficient: MU, ...law },
      },
    },
  }),
  'a contact': (law, more) => ({
    bodies: {
      b: slab(more),
      floor: { type: 'rigid', fixed: true, position: [0, -0.01, 0], shape: { type: 'plane', normal: Y } },
    },
    contacts: {
      it: { type: 'compliant', between: ['floor', 'b'], stiffness: 1e6, damping: 700, friction: MU, ...law },
    },
  }),
};

describe.each(Object.entries(HOSTS))('friction in %s', (_, host) => {
  const solve = (law, body, analysis, push = '0') =>
    run({
      gravity: DOWN,
      ...host(law, body),
      loads: { push: { type: 'force', on: 'b', vector: [`${MU * MASS * G}*(${push})`, 0, 0] } },
      sensors: {
        ...sensorsAt('b', undefined, 'displacement', 'velocity'),
        ...sensorsOf('it', 'normalForce', 'frictionForce', 'slip', 'contactState', 'reaction'),
      },
      analysis,
    });

  it.each(Object.entries(LAWS))(
    'stops a block after v²/2μg by the %s law, and books its energy',
    (_, law) => {
      const result = solve(law, { velocity: X }, dynamic('energy-momentum', 5e-4, 0.5, { outputStep: 0.1 }));
      const { sensors, last, energy } = result;
      expectShare(last.displacement[0], 1 / (2 * MU * G), 5e-3);
      expectNear(sensors.reaction[2], [-MU * MASS * G, MASS * G, 0], 0.01);
      expectNear([sensors.normalForce[2], sensors.frictionForce[2]].flat(), [MASS * G, MU * MASS * G], 0.01);
      expectShare(sensors.slip[2][0], 1 - 0.2 * MU * G, 0.02);
      expect(sensors.contactState[2]).toEqual([2]);
      expectShare(energy.dissipated.at(-1), MASS / 2, 1e-3);
      expect(imbalance(result)).toBeLessThan(1e-9);
    },
  );

  it.each(Object.keys(INTEGRATORS))('slows a block by μg with bristles under %s', (integrator) => {
    const { sensors } = solve(
      LAWS.lugre,
      { velocity: X },
      dynamic(integrator, 2e-4, 0.1, { outputStep: 0.05 }),
    );
    expectShare((sensors.velocity[1][0] - sensors.velocity[2][0]) / 0.05, MU * G, 5e-3);
  });

  const pushed = (law, share) =>
    solve(
      law,
      {},
      dynamic('generalized-alpha', 1e-3, 2, { outputStep: 0.5 }),
      `${share}*min(t, 1)^2*(3 - 2*min(t, 1))`,
    );

  it('holds by Coulomb’s law below its limit, without creeping', () => {
    const { sensors, last } = pushed({}, 0.9);
    expect(Math.abs(last.displacement[0])).toBeLessThan(3e-6);
    expect(gap(last.displacement, sensors.displacement[3])).toBeLessThan(1e-9);
    expect(last.contactState).toEqual([1]);
  });

  it('creeps by the regularized law at −v₀·ln(1 − F/μN)', () =>
    expectShare(pushed(LAWS.regularized, 0.5).last.velocity[0], 0.01 * Math.LN2, 1e-4));

  it('gives way before it slides by Dahl’s law, by −μ/σ·ln(1 − F/μN)', () =>
    expectShare(pushed(LAWS.dahl, 0.8).sensors.displacement[2][0], (MU / SIGMA) * Math.log(5), 3e-3));

  it('reaches the speed at which LuGre’s viscous part bears the rest', () => {
    const law = { frictionLaw: { ...LAWS.lugre.frictionLaw, viscosity: 3 }, staticFriction: 0.4 };
    expectShare(pushed(law, 2).last.velocity[0], MU / 3, 1e-4);
  });

  it('shortens the step while the bristles bend slowly', () => {
    const law = { frictionLaw: { ...LAWS.lugre.frictionLaw, stepControl: { share: 0.05 } } };
    const { step } = solve(
      law,
      { velocity: [0.5, 0, 0] },
      dynamic('energy-momentum', 1e-3, 0.3, { outputStep: 0.1 }),
    );
    const shortest = (0.05 * MU) / SIGMA / 0.01;
    expect(step.at(-1)).toBeLessThanOrEqual(shortest);
    expect(step.at(-1)).toBeGreaterThan(shortest / 2);
  });
});

describe('friction in a hinge', () => {
  const [RADIUS, INERTIA] = [0.02, 0.05];
  const wheel = (position, more) => block(position, { mass: MASS, inertia: [0.03, 0.03, INERTIA], ...more });
  const pin = (a, b, more = {}) =>
    hinge(a, b, ORIGIN, Z, { friction: { coefficient: MU, radius: RADIUS, ...more } });

  it.each([
    [true, ['ground', 'b'], 1],
    [false, ['ground', 'b'], 1],
    [false, ['b', 'ground'], -1],
  ])('brakes a wheel by μ·r times its weight and preload (planar: %s, %j)', (planar, [a, b], sense) => {
    const torque = MU * RADIUS * (MASS * G + 5);
    const { last } = run({
      planar,
      gravity: DOWN,
      bodies: { b: wheel(ORIGIN, { angularVelocity: [0, 0, 10] }) },
      joints: { j: pin(a, b, { preload: 5 }) },
      sensors: { ...sensorsAt('b', undefined, 'angularVelocity'), ...sensorsOf('j', 'reactionMoment') },
      analysis: dynamic('energy-momentum', 1e-3, 1),
    });
    expectShare(10 - last.angularVelocity[2], torque / INERTIA, 1e-4);
    expectNear(last.reactionMoment, [0, 0, -sense * torque], 1e-4 * torque);
  });

  it('follows the pull of an unbalance: ω falls as 1/(1 + cω₀t)', () => {
    const [arm, spin] = [0.3, 20];
    const b = wheel([arm, 0, 0], { angularVelocity: [0, 0, spin], velocity: [0, arm * spin, 0] });
    const result = run({
      bodies: { b },
      joints: { j: pin('ground', 'b') },
      sensors: sensorsAt('b', undefined, 'angularVelocity'),
      analysis: dynamic('energy-momentum', 5e-4, 1),
    });
    const c = (MU * RADIUS * MASS * arm) / (INERTIA + MASS * arm ** 2);
    expectShare(result.last.angularVelocity[2], spin / (1 + c * spin), 2e-4);
    expect(imbalance(result)).toBeLessThan(1e-10);
  });

  it('brings two free wheels to one speed, and keeps their angular momentum', () => {
    const { last, angularMomentum } = run({
      bodies: { a: wheel(ORIGIN), b: wheel(ORIGIN, { angularVelocity: [0, 0, 10] }) },
      joints: { j: pin('a', 'b', { preload: 100 }) },
      sensors: sensorsAt('a', undefined, 'angularVelocity'),
      analysis: dynamic('energy-momentum', 1e-3, 0.6),
    });
    expectNear(last.angularVelocity, [0, 0, 5], 1e-8);
    expect(largest(angularMomentum.map(([, , z]) => z - 10 * INERTIA))).toBeLessThan(1e-11);
  });

  const held = (joint, more = {}) => ({
    gravity: DOWN,
    bodies: { b: wheel([0, -1, 0]) },
    joints: { j: joint },
    analysis: statics(),
    ...more,
  });

  it('is left out of statics, with a notice', () =>
    expect(run(held(pin('ground', 'b'))).said).toMatch(
      /^joints\.j: has friction, which acts only in a dynamic/,
    ));

  it.each([
    [
      held(pin('ground', 'b', { ...LAWS.dahl, staticFriction: 1 })),
      /^joints\.j\.friction\.staticFriction: is no part of Dahl/,
    ],
    [
      held(pin('ground', 'b', { ...LAWS.lugre, slipVelocity: 1 })),
      /^joints\.j\.friction\.slipVelocity: belongs to Coulomb/,
    ],
    [
      held(hinge('ground', 'b', ORIGIN), { sensors: sensorsOf('j', 'slip') }),
      /^sensors\.slip\.of: .*neither clearance nor friction/,
    ],
    [
      held(pin('ground', 'b'), { bodies: { b: { type: 'mass', position: ORIGIN, mass: 1 } } }),
      /^joints\.j\.friction: a point mass/,
    ],
  ])('refuses by name what does not go together (%#)', (model, message) =>
    expect(refusal(model)).toMatch(message),
  );
});

describe.each(['nonsmooth-alpha', 'dvi'])('friction in an impulsive contact under %s', (integrator) => {
  const solve = (law, body, push, end) =>
    run({
      gravity: DOWN,
      bodies: HOSTS['a contact']({}, body).bodies,
      contacts: { it: { type: 'impulsive', between: ['floor', 'b'], friction: MU, ...law } },
      loads: {
        push: {
          type: 'force',
          on: 'b',
          vector: [`${push * MU * MASS * G}*min(t, 1)^2*(3 - 2*min(t, 1))`, 0, 0],
        },
      },
      sensors: sensorsAt('b', undefined, 'displacement', 'velocity'),
      analysis: dynamic(integrator, 5e-4, end, { outputStep: end }),
    });

  it.each(Object.entries(LAWS))('stops a block after v²/2μg by the %s law', (_, law) => {
    const { last, losses } = solve(law, { velocity: X }, 0, 0.5);
    expectShare(last.displacement[0], 1 / (2 * MU * G), 5e-3);
    expectShare(losses.friction.at(-1), MASS / 2, 5e-3);
  });

  it('creeps by the regularized law, and gives way by Dahl’s', () => {
    expectShare(solve(LAWS.regularized, {}, 0.5, 1.5).last.velocity[0], 0.01 * Math.LN2, 1e-4);
    expectShare(solve(LAWS.dahl, {}, 0.8, 1).last.displacement[0], (MU / SIGMA) * Math.log(5), 3e-3);
  });

  it('holds up to its static coefficient', () => {
    const [held, slid] = [1.3, 1.7].map(
      (push) => solve({ staticFriction: 1.5 * MU }, {}, push, 1.2).last.velocity[0],
    );
    expect([Math.abs(held) < 1e-6, slid > 0.1]).toEqual([true, true]);
  });
});
