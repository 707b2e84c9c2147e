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
  rectangle,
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
const flight = (planar, step, integrator = 'energy-momentum', more = {}) => ({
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
  analysis: dynamic(integrator, step, 0.5, more),
});

describe('a sliding joint', () => {
  it.each([true, false])('lets a bead fall along a taut wire at g·sin α (planar: %s)', (planar) => {
    const { last, said } = run(incline({}, dynamic('generalized-alpha', 0.005, 1), planar));
    expectNear(last.place, 1 + (0.6 * G) / 2, 1e-4);
    expectShare(Math.hypot(...last.reaction), 0.01 * 0.8 * G, 1e-3);
    expect(said).toBe('');
  });

  it.each([true, false])('keeps energy and momentum in free flight (planar: %s)', (planar) => {
    const [coarse, fine] = [0.004, 0.002].map((step) => run(flight(planar, step)));
    console.log(
      coarse.stats,
      coarse.last,
      imbalance(coarse),
      drift(coarse.linearMomentum),
      coarse.angularMomentum[0],
      drift(coarse.angularMomentum),
      drift(fine.angularMomentum),
      largest(coarse.constraintError),
    );
    expect(coarse.last.place[0]).toBeGreaterThan(1);
    expect(imbalance(coarse)).toBeLessThan(1e-10);
    expect(drift(coarse.linearMomentum)).toBeLessThan(1e-11);
    expect(largest(coarse.constraintError)).toBeLessThan(1e-11);
  });

  it.each([true, false])('settles a pulley at the bottom of its rope’s ellipse (planar: %s)', (planar) => {
    // A rope of 5 m, whose far end is brought to 4 m across and 1 m up. Both parts then slope by 3 in 4.
    const { last, stats, said } = run({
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
    console.log(last, stats, said);
    expectNear(last.bead, [4 / 3, -1, 0], 0.02);
    expectNear(last.place, 5 / 3, 0.02);
    expectNear(last.near, [(-20 * G) / 3, 5 * G, 0], 0.01 * 10 * G);
    expectNear(last.far, [(20 * G) / 3, 5 * G, 0], 0.01 * 10 * G);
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
    console.log(dips, read.bead);
    expectNear(
      read.bead.map(([, y]) => y),
      dips,
      0.01 * largest(dips),
    );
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
