import { describe, expect, it } from 'vitest';
import { formatProblem } from '../../../src/index.js';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  attempt,
  block,
  bob,
  cable,
  drift,
  dynamic,
  expectNear,
  expectShare,
  imbalance,
  largest,
  line,
  refusal,
  run,
  section,
  statics,
} from '../../helpers.js';
import { rungeKutta } from '../../verification/runge-kutta.js';

const gauges = (...types) => Object.fromEntries(types.map((type) => [type, { type, of: 'winch' }]));
const winch = (more = {}, carrier = 'ground') => ({
  type: 'winch',
  between: [carrier, 'rope'],
  at: ORIGIN,
  ...more,
});
const tie = (at) => ({ type: 'spherical', between: ['rope', 'load'], at });

/** 10 kg on 2 m of a rope of 3 m and 0.3 kg. */
const hoist = (keys, analysis, more = {}) => ({
  planar: true,
  gravity: DOWN,
  bodies: {
    rope: cable({
      path: line([0, 1, 0], [0, -2, 0]),
      elements: 6,
      section: section(0.1, 1e6, 0.01),
      axialDamping: 5000,
    }),
    load: bob([0, -2, 0], 10),
  },
  joints: { winch: winch(keys), hook: tie([0, -2, 0]) },
  sensors: {
    ...gauges('paidOut', 'slack', 'winchForce', 'reaction'),
    load: { type: 'position', on: 'load' },
  },
  analysis,
  ...more,
});

/** A free carrier that throws a mass on a thread 1 mm thick. */
const thrower = (planar, keys, end, integrator = 'energy-momentum') => ({
  planar,
  bodies: {
    ship: block([-0.05, 0.01, 0], {
      mass: 0.3,
      shape: { type: 'box', size: [0.1, 0.1, 0.1] },
      angularVelocity: [0, planar ? 0 : 1, 2],
    }),
    rope: cable({
      path: line([-0.7, 0, 0], [0.3, 0, 0]),
      elements: 20,
      section: section(8.64e-4, 78.5, 4.9e-7),
      axialDamping: 0.01,
    }),
    load: bob([0.3, 0, 0], 0.01, { velocity: [0.3, 0.5, planar ? 0 : 0.3] }),
  },
  joints: {
    winch: winch({ wall: { friction: 0.2, stiffness: 100 }, ...keys }, 'ship'),
    hook: tie([0.3, 0, 0]),
  },
  sensors: gauges('paidOut', 'slack', 'winchForce', 'normalForce', 'gap'),
  analysis: dynamic(integrator, 5e-4, end),
});

describe('a tether of 1 mm, with 100 MPa in stretch and 10 MPa in bending', () => {
  const [EA, EI] = [(1e8 * Math.PI) / 4e6, (1e7 * Math.PI) / 64e12];
  const tether = (keys, vector) =>
    run({
      planar: true,
      bodies: {
        rope: cable({ elements: 20, strain: 'average', section: section(8.64e-4, EA, EI), ...keys }),
      },
      supports: { wall: { on: 'rope', at: ORIGIN } },
      loads: { tip: { type: 'force', on: 'rope', at: X, vector } },
      sensors: { tip: { type: 'displacement', on: 'rope', at: X } },
      analysis: statics(),
    }).last.tip;

  it('stretches under EA·ε, or with Berzeri’s stiffness matrix as its law under EA·ε·(1 + ε)', () => {
    expectShare(tether({}, [0.1 * EA, 0, 0])[0], 0.1, 1e-9);
    expectShare(
      tether({ axialForce: 'axialStiffness*strain*(1 + strain)' }, [0.11 * EA, 0, 0])[0],
      0.1,
      1e-9,
    );
  });

  it('bends by P·L³/(3·EI)', () => {
    expectShare(tether({}, [0, 0.003 * EI, 0])[1], 0.001, 1e-4);
  });

  it('pulls its carrier towards an anchor at the speed that it is wound in', () => {
    const model = thrower(true, { speed: '-0.2*(1 - exp(-t/0.2))' }, 1.5, 'generalized-alpha');
    Object.assign(model.bodies.ship, { position: [-0.05, 0, 0], angularVelocity: ORIGIN });
    model.bodies.load.velocity = ORIGIN;
    model.bodies.rope.axialDamping = 5;
    const { last } = run({
      ...model,
      supports: { anchor: { on: 'load' } },
      // It keeps the tether taut.
      loads: { drag: { type: 'force', on: 'ship', vector: ['-0.2*min(t/0.5, 1)', 0, 0] } },
      sensors: { ship: { type: 'velocity', on: 'ship' } },
      analysis: { ...model.analysis, step: 0.02, spectralRadius: 0 },
    });
    expectNear(last.ship, [0.2, 0, 0], 0.004);
  });
});

describe('a winch', () => {
  it.each([
    ['a length', { drive: '-t^2' }],
    ['a speed', { speed: '-2*t' }],
  ])('hoists with the force m(g + a) by %s, and does the work of that', (_, keys) => {
    const [{ last }, { energy }] = ['generalized-alpha', 'energy-momentum'].map((integrator) =>
      run(hoist(keys, dynamic(integrator, 0.002, 1, { start: 'equilibrium' }))),
    );
    expectShare(last.winchForce, 10.3 * (G + 2), 1e-6);
    expectNear(last.reaction, [0, 10.3 * (G + 2), 0], 1e-4);
    expectNear(last.paidOut, 1, 1e-9);
    expectShare(energy.work.at(-1), 10.3 * (G + 2), 1e-4);
    expect(imbalance({ energy })).toBeLessThan(1e-8);
  });

  it.each([true, false])('gives its free carrier every reaction (planar: %s)', (planar) => {
    const result = run(thrower(planar, { speed: '-0.2*min(t/0.05, 1)' }, 0.4));
    expect(largest(result.sensors.normalForce)).toBeGreaterThan(0.005);
    expect(imbalance(result)).toBeLessThan(1e-7);
    expect(drift(result.linearMomentum)).toBeLessThan(1e-12);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-9);
  });

  it.each([
    [true, -0.1, 0.2, 0.01, 0.01],
    [true, 0.1, 0.2, 0.01, 0.01],
    [false, -0.1, 0.2, 0.01, 0.01],
    [false, -0.1, 0, 0.03, 0.1],
  ])(
    'pulls round its lip with the capstan ratio e^(μθ) (planar: %s, %d m/s, radius %d m)',
    (planar, speed, lipRadius, error, ripple) => {
      const turn = '(1 - cos(pi*min(t, 1)))/2';
      const [y, z] = planar ? [1, 0] : [0.6, -0.8];
      const pull = (share, part) => share && `${10 * share}*min(t/0.2, 1)*${part}(${turn})`;
      const { sensors, last } = run({
        planar,
        bodies: {
          rope: cable({
            path: line([-0.3, 0, 0], [0.5, 0, 0]),
            quadrature: 'lobatto',
            section: section(0.01, 1e4, 1e-4),
          }),
        },
        joints: {
          winch: winch({
            speed: `${speed}*clamp(5*(t - 1), 0, 1)`,
            wall: { friction: 0.3, lipRadius, stiffness: 2e4 },
          }),
        },
        loads: {
          pull: {
            type: 'force',
            on: 'rope',
            at: [0.5, 0, 0],
            vector: [pull(1, 'cos'), pull(y, 'sin'), pull(z, 'sin')],
          },
        },
        sensors: gauges('winchForce', 'reaction', 'slip'),
        analysis: dynamic('generalized-alpha', 0.01, 2, { spectralRadius: 0.3 }),
      });
      // In these 0.5 s one element passes the lip.
      const forces = sensors.winchForce.slice(-50).flat();
      const expected = 10 * Math.exp(-Math.sign(speed) * 0.3);
      expectShare(forces.reduce((sum, force) => sum + force) / 50, expected, error);
      expectNear(largest(forces.map((force) => force / expected - 1)), 0, ripple);
      expectNear(last.reaction, [-10 * Math.cos(1), -10 * y * Math.sin(1), -10 * z * Math.sin(1)], 0.1);
      expectShare(last.slip[0], 0.1, 0.1);
    },
  );

  it('swings a pendulum on a shortening string as l·θ″ + 2·l′·θ′ + g·sin θ = 0 says', () => {
    const { last } = run({
      planar: true,
      gravity: DOWN,
      bodies: {
        rope: cable({
          path: line([0, 0.1, 0], [0, -1, 0]),
          elements: 44,
          quadrature: 'lobatto',
          section: section(2e-3, 2e4, 1e-6),
        }),
        load: bob([0, -1, 0], 1, { velocity: [0.6, 0, 0] }),
      },
      joints: {
        winch: winch({ drive: '-t^2/8', wall: { clearance: 1e-4, stiffness: 1e5 } }),
        hook: tie([0, -1, 0]),
      },
      sensors: { load: { type: 'position', on: 'load' } },
      analysis: dynamic('generalized-alpha', 0.004, 2, { start: 'equilibrium', spectralRadius: 0.5 }),
    });
    const [angle] = rungeKutta(
      ([angle, rate, t]) => [rate, ((t / 2) * rate - G * Math.sin(angle)) / (1 - t ** 2 / 8), 1],
      [0, 0.6, 0],
      2,
      400,
    );
    expectNear(last.load, [0.5 * Math.sin(angle), -0.5 * Math.cos(angle), 0], 2e-3);
  });

  it('says that a speed at the start jerks a cable at rest', () => {
    const { said } = run(hoist({ speed: -0.01 }, dynamic('energy-momentum', 0.01, 0.01)));
    expect(said).toMatch(/joints.winch.speed: is -0.01 m\/s at the start, while "rope" is at rest/);
  });

  it('brings the slack to its target with the time constant 1/gain', () => {
    const model = thrower(true, { slack: { target: 0.01, gain: 20 } }, 0.15);
    model.bodies.ship.angularVelocity = ORIGIN;
    model.bodies.rope.velocity = [2.2, 0, 0];
    model.bodies.load.velocity = [2, 0.1, 0];
    const { sensors, time } = run(model);
    expectNear(
      largest(sensors.slack.map((slack, i) => slack - 0.01 * (1 - Math.exp(-20 * time[i])))),
      0,
      5e-7,
    );
  });

  it.each([
    ['7.9*t', /joints.winch: has paid out all 3 m of "rope" by t = 0.5\d* s/],
    ['-15.9*t', /joints.winch: has reeled in all of "rope" by t = 0.5\d* s/],
  ])('stops by name at the end of its cable, at %s m/s', (speed, message) => {
    const { failure } = attempt(
      hoist({ speed }, dynamic('generalized-alpha', 0.004, 1, { start: 'equilibrium' })),
    );
    expect(formatProblem(failure)).toMatch(message);
  });

  it('lets its cable fall when an event switches it off', () => {
    const events = { fails: { when: 't >= 0.1', switchOff: ['winch'] } };
    const { last } = run(
      hoist({}, dynamic('energy-decaying', 0.01, 1.1, { start: 'equilibrium' }), { events }),
    );
    expectNear(last.load, [0, -2 - G / 2, 0], 1e-3);
  });

  it('holds a hanging load in statics, and says where that would need the wall', () => {
    const { last } = run(hoist({ drive: 0.5 }, statics()));
    expectShare(last.winchForce, 10.3 * G, 1e-9);
    expectNear(last.load, [0, -2.5 - (10.15 * G * 3) / 1e6, 0], 1e-9);
    const { failure } = attempt(hoist({}, statics(4), { gravity: [1, -G, 0] }));
    expect(formatProblem(failure)).toMatch(/joints.winch: at rest "rope" would press on the wall/);
  });

  it.each([
    [{ between: ['rope', 'ground'] }, /between\[1\]: "ground" is not a cable/],
    [{ between: ['load', 'rope'] }, /between\[0\]: "load" is not rigid/],
    [{ at: X }, /at: is not on a straight stretch of "rope" from its start/],
    [{ drive: 't', speed: 1 }, /drive: cannot be given beside "speed"/],
  ])('refuses %j', (keys, message) => {
    expect(refusal(hoist(keys, dynamic('energy-momentum', 0.01, 1)))).toMatch(message);
  });
});
