import { describe, expect, it } from 'vitest';
import { formatProblem } from '../../../src/index.js';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  arc,
  attempt,
  beam,
  block,
  bob,
  cable,
  drift,
  dynamic,
  elastic,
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

const sliding = (at, more = {}) => ({ type: 'sliding', between: ['wire', 'bead'], at, ...more });
const pinned = (...points) =>
  Object.fromEntries(points.map((at, i) => [`pin${i}`, { on: 'wire', at, fix: ['x', 'y', 'z'] }]));
const sensors = {
  place: { type: 'place', of: 'ride' },
  reaction: { type: 'reaction', of: 'ride' },
  bead: { type: 'position', on: 'bead' },
};

/** A bead of 10 g, 1 m down a wire of 5 m that falls by 3 in 5 and is pulled with 10 kN. */
const incline = (keys, analysis, planar = true) => {
  const along = (s) => (planar ? [0.8 * s, -0.6 * s, 0] : [0.48 * s, -0.6 * s, 0.64 * s]);
  return {
    planar,
    gravity: DOWN,
    bodies: {
      wire: cable({
        path: line(ORIGIN, along(5)),
        elements: 10,
        section: section(0.001, 1e9, 1),
        referenceStrain: -1e-5,
      }),
      bead: bob(along(1), 0.01),
    },
    supports: pinned(ORIGIN, along(5)),
    joints: { ride: sliding(along(1), keys) },
    sensors,
    analysis,
  };
};

/** A rider that is thrown along a rope in free flight. */
const flight = (planar) => ({
  planar,
  bodies: {
    wire: cable({
      path: line(ORIGIN, [2, 0, 0]),
      elements: 8,
      section: section(1, 1e4, 0.5),
      angularVelocity: [0, planar ? 0 : 0.5, 1],
    }),
    bead: block([0.3, -0.1, 0], { mass: 0.5, velocity: [2, 1, planar ? 0 : -1] }),
  },
  joints: { ride: sliding([0.3, 0, 0]) },
  sensors,
  analysis: dynamic('energy-momentum', 0.004, 0.5),
});

describe('a sliding joint', () => {
  it.each([true, false])('lets a bead fall along a taut wire at g·sin α (planar: %s)', (planar) => {
    const { last, said } = run(incline({}, dynamic('generalized-alpha', 0.005, 1), planar));
    expectNear(last.place, 1 + (0.6 * G) / 2, 1e-4);
    expectShare(Math.hypot(...last.reaction), 0.01 * 0.8 * G, 1e-3);
    expect(said).toBe('');
  });

  it.each([true, false])('keeps energy and momentum in free flight (planar: %s)', (planar) => {
    const model = flight(planar);
    const result = run(model);
    expect(result.last.place[0]).toBeGreaterThan(1);
    expect(imbalance(result)).toBeLessThan(1e-10);
    expect(drift(result.linearMomentum)).toBeLessThan(1e-11);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-5);
    expect(largest(result.constraintError)).toBeLessThan(1e-11);
    const rubbed = run({
      ...model,
      joints: { ride: { ...model.joints.ride, friction: { coefficient: 0.2 } } },
    });
    expect(rubbed.energy.dissipated.at(-1)).toBeGreaterThan(0.05);
    expect(imbalance(rubbed)).toBeLessThan(1e-10);
    expect(drift(rubbed.linearMomentum)).toBeLessThan(1e-11);
  });

  it.each([true, false])('settles a pulley at the bottom of its rope’s ellipse (planar: %s)', (planar) => {
    // A rope of 5 m, whose far end is brought to 4 m across and 1 m up. Both parts then slope by 3 in 4.
    const { last } = run({
      planar,
      gravity: DOWN,
      bodies: {
        wire: cable({
          path: line(ORIGIN, [5, 0, 0]),
          elements: 120,
          quadrature: 'lobatto',
          section: section(1e-4, 1e7, 0.2),
        }),
        bead: bob([2.5, 0, 0], 10),
      },
      supports: {
        ...pinned(ORIGIN),
        far: { on: 'wire', at: [5, 0, 0], fix: ['z'], displacement: { x: -1, y: 1 } },
      },
      joints: { ride: sliding([2.5, 0, 0]) },
      sensors: { ...sensors, near: { type: 'reaction', of: 'pin0' }, far: { type: 'reaction', of: 'far' } },
      analysis: statics(10),
    });
    expectNear(last.bead, [4 / 3, -1, 0], 0.02);
    expectNear(last.place, 5 / 3, 0.02);
    expectNear(last.near, [-last.far[0], last.far[1], 0], 0.005 * 10 * G);
    // Bending rounds the rope off at the pulley, which steepens both parts a little.
    expectShare(last.far[0], (20 * G) / 3, 0.03);
  });

  it('dips under a mass that crosses a taut string at a steady speed', () => {
    // On a light string y = τ(1 − τ)·(Y − α·y″), with τ = v·t/L, Y = m·g·L/T and α = m·v²/(T·L). This is its power series.
    const [Y, alpha] = [G / 1000, 0.4];
    const terms = [0, 0];
    for (let k = 1; k < 100; k++)
      terms.push(
        ((k === 1 ? Y : k === 2 ? -Y : 0) + (alpha * k * (k - 1) - 1) * terms[k]) / (alpha * k * (k + 1)),
      );
    const { sensors: read } = run({
      planar: true,
      gravity: DOWN,
      bodies: {
        wire: cable({
          elements: 60,
          quadrature: 'lobatto',
          section: section(1e-3, 1e4, 0.01),
          referenceStrain: -0.1,
        }),
        bead: bob(ORIGIN, 1, { velocity: [20, 0, 0] }),
      },
      supports: pinned(ORIGIN, X),
      joints: { ride: sliding(ORIGIN, { drive: '20*t' }) },
      sensors,
      analysis: dynamic('generalized-alpha', 1e-4, 0.04, { outputStep: 0.01, spectralRadius: 0.5 }),
    });
    const dips = [0, 0.2, 0.4, 0.6, 0.8].map((tau) => -terms.reduce((sum, term, k) => sum + term * tau ** k));
    expectNear(
      read.bead.map(([, y]) => y),
      dips,
      0.01 * largest(dips),
    );
  });

  it.each([
    [true, 0.5],
    [false, 0.5],
    [true, 0.8],
  ])('slides at g·(sin α − μ·cos α), or sticks (planar: %s, μ = %d)', (planar, coefficient) => {
    const model = incline(
      { friction: { coefficient } },
      dynamic('generalized-alpha', 0.001, 1, { spectralRadius: 0 }),
      planar,
    );
    // Friction grips as stiffly as the mass of an element allows.
    Object.assign(model.bodies.wire, { section: section(0.05, 1e9, 1), referenceStrain: -1e-3 });
    const { last, energy } = run({
      ...model,
      sensors: { ...sensors, rub: { type: 'frictionForce', of: 'ride' } },
    });
    const friction = Math.min(0.8 * coefficient, 0.6) * G;
    expectNear(last.place, 1 + (0.6 * G - friction) / 2, 5e-3);
    expectShare(last.rub[0], 0.01 * friction, 1e-3);
    expectNear(energy.dissipated.at(-1), 0.01 * friction * (last.place[0] - 1), 1e-4);
  });

  it('stops by name at an end, or rebounds from a buffer', () => {
    const { failure } = attempt(incline({}, dynamic('energy-momentum', 0.01, 2)));
    expect(formatProblem(failure)).toMatch(/joints.ride: "bead" has run off the end of "wire" by t = 1.17 s/);
    const result = run(
      incline({ buffer: { stiffness: 100, damping: 0 } }, dynamic('energy-momentum', 0.002, 2.5)),
    );
    const places = result.sensors.place.flat();
    // m·g·sin α·(4 + δ) = ½·k·δ²
    const sag = (0.01 * 0.6 * G) / 100;
    expectNear(largest(places) - 5, sag + Math.sqrt(sag ** 2 + 8 * sag), 5e-4);
    expectNear(Math.min(...places.slice(600)), 1, 1e-3);
    expect(imbalance(result)).toBeLessThan(1e-8);
    expectNear(run(incline({ buffer: { stiffness: 100 } }, statics())).last.place, 5 + sag, 1e-7);
  });

  it('swings a bead at the bottom of a hoop at √(g/R)', () => {
    const { frequencies } = run({
      planar: true,
      gravity: DOWN,
      materials: { m: elastic(2e11, 7800) },
      bodies: { wire: beam({ path: arc(ORIGIN, X, -Math.PI), elements: 31 }), bead: bob([0, -1, 0]) },
      supports: { held: { on: 'wire' } },
      joints: { ride: sliding([0, -1, 0]) },
      analysis: { type: 'modal', modes: 1, start: 'equilibrium' },
    });
    expectShare(2 * Math.PI * frequencies[0], Math.sqrt(G), 1e-3);
  });

  it('lets go when an event switches it off', () => {
    const { last } = run({
      ...incline({ drive: 't^2', friction: {} }, dynamic('energy-momentum', 0.01, 1.5)),
      events: { drops: { when: 'place >= 1.25', switchOff: ['ride'] } },
    });
    expectNear(last.bead, [0.8 * 2.25, -0.6 * 2.25 - G / 2, 0], 0.02);
  });

  it('takes a bead round a closed beam, lap after lap', () => {
    const { last } = run({
      materials: { m: elastic(2e11, 7800) },
      bodies: {
        wire: beam({ path: arc(ORIGIN, X, 2 * Math.PI), elements: 32 }),
        bead: bob(X, 0.1, { velocity: [0, 5, 0] }),
      },
      supports: { held: { on: 'wire' } },
      joints: { ride: sliding(X) },
      sensors,
      analysis: dynamic('energy-momentum', 0.005, 2),
    });
    expectNear(last.place, 10, 2e-3);
    expectNear(last.bead, [Math.cos(10), Math.sin(10), 0], 2e-3);
  });

  it.each([
    [{ between: ['bead', 'wire'] }, /between\[0\]: "bead" is not a cable or a beam/],
    [{ between: ['wire', 'wire'] }, /names "wire" twice/],
    [{ at: X }, /at: is 0.6 m off "wire". The nearest point of its axis is \[0.64, -0.48, 0\]/],
  ])('refuses %j', (keys, message) => {
    expect(refusal(incline(keys, statics()))).toMatch(message);
  });
});
