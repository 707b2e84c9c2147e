import { describe, expect, it } from 'vitest';
import {
  ORIGIN,
  X,
  Y,
  Z,
  block,
  bob,
  cable,
  drift,
  dynamic,
  expectNear,
  gap,
  imbalance,
  largest,
} from '../../helpers.js';
import { line, refusal, run, section } from '../../helpers.js';

const soft = section(1, 1e3, 0.5);
const BODIES = {
  ground: [{ type: 'rigid', fixed: true }],
  mass: [bob(ORIGIN), bob(ORIGIN, 2)],
  rigid: [block([-0.3, 0.1, 0]), block([0.3, -0.1, 0], { rotation: [0.2, 0.3, 0.4] })],
  cable: [
    cable({ path: line([-1, 0, 0], ORIGIN), elements: 3, section: soft }),
    cable({ path: line([-0.2, -0.2, 0], [0.6, 0.6, 0]), elements: 3, section: soft }),
  ],
};
const TYPES = [
  'spherical',
  'fixed',
  'revolute',
  'prismatic',
  'cylindrical',
  'planar',
  'universal',
  'distance',
];
const PAIRS = Object.keys(BODIES).flatMap((a) => ['mass', 'rigid', 'cable'].map((b) => [a, b]));

function modelOf(type, a, b, planar, integrator) {
  const slides = ['prismatic', 'cylindrical', 'planar'].includes(type);
  const keys =
    {
      revolute: { axis: planar ? Z : [1, 2, 2] },
      universal: { axes: [X, planar ? Z : [1, 1, 0]] },
    }[type] ?? (slides ? { axis: planar ? [1, 2, 0] : [1, 2, 2] } : {});
  const apart = type === 'distance' && b === 'mass';
  const ends = { from: ORIGIN, to: [0.3, 0.3, 0] };
  const spin = (x, y, z) => (planar ? [0, 0, z] : [x, y, z]);
  return {
    planar,
    bodies: {
      a:
        a === 'ground'
          ? BODIES.ground[0]
          : { ...BODIES[a][0], velocity: [0.2, -0.5, 0], angularVelocity: spin(1, -1, 0.5) },
      b: {
        ...(apart ? bob(ends.to) : BODIES[b][1]),
        velocity: [0.3, 1, planar ? 0 : 0.4],
        angularVelocity: spin(-1, 2, -2),
      },
    },
    joints: { j: { type, between: ['a', 'b'], ...(type === 'distance' ? ends : { at: ORIGIN, ...keys }) } },
    sensors: { b: { type: 'position', on: 'b' } },
    analysis: dynamic(integrator, 5e-4, 0.25),
  };
}

describe.each([true, false])('planar: %s', (planar) => {
  describe.each(TYPES)('a %s joint', (type) => {
    it.each(PAIRS)(
      'between %s and %s conserves under one scheme what the other agrees with, or is refused by name',
      (a, b) => {
        const hasFrame = (kind) => kind === 'ground' || kind === 'rigid' || (kind === 'cable' && planar);
        if (['prismatic', 'cylindrical', 'planar'].includes(type) && !hasFrame(a) && !hasFrame(b)) {
          expect(refusal(modelOf(type, a, b, planar, 'energy-momentum'))).toMatch(
            /joints\.j: neither body can carry its axis/,
          );
          return;
        }
        const result = run(modelOf(type, a, b, planar, 'energy-momentum'));
        expect(result.said).not.toMatch(/redundant|too long/);
        expect(largest(result.energy.error)).toBeLessThan(1e-10);
        expect(largest(result.constraintError)).toBeLessThan(1e-12);
        if (a !== 'ground') {
          expect(drift(result.linearMomentum)).toBeLessThan(1e-11);
          expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
        }
        expectNear(run(modelOf(type, a, b, planar, 'generalized-alpha')).last.b, result.last.b, 2e-5);
      },
    );
  });

  it('welds two cables in line into what one cable does', () => {
    const piece = (from, to, elements) =>
      cable({ path: line(from, to), elements, section: section(1, 1e5, 1) });
    const swing = (bodies, joints, last) =>
      run({
        planar,
        gravity: [0, -9, planar ? 0 : 4],
        bodies,
        joints,
        supports: { wall: { on: 'a', at: ORIGIN } },
        sensors: { tip: { type: 'position', on: last, at: X } },
        analysis: dynamic('energy-momentum', 1e-3, 0.5),
      });
    const middle = [0.5, 0, 0];
    const whole = swing({ a: piece(ORIGIN, X, 16) }, {}, 'a');
    const welded = swing(
      { a: piece(ORIGIN, middle, 8), b: piece(X, middle, 8) },
      { weld: { type: 'fixed', between: ['a', 'b'], at: middle } },
      'b',
    );
    expect(gap(whole.last.tip, X)).toBeGreaterThan(0.5);
    expectNear(welded.last.tip, whole.last.tip, 1e-5);
    expect(imbalance(welded)).toBeLessThan(1e-10);
  });

  it('makes a stretch of cable rigid where a joint grips it', () => {
    const { last } = run({
      planar,
      bodies: { beam: cable() },
      joints: { grip: { type: 'fixed', between: ['ground', 'beam'], at: { line: [ORIGIN, [0.5, 0, 0]] } } },
      loads: { push: { type: 'force', on: 'beam', at: X, vector: [0, 1e-4, 0] } },
      sensors: {
        tip: { type: 'displacement', on: 'beam', at: X },
        moment: { type: 'reactionMoment', of: 'grip' },
      },
      analysis: { type: 'static', steps: 1 },
    });
    expectNear(last.tip[1], (1e-4 * 0.5 ** 3) / 3, 1e-13);
    expectNear(last.moment, [0, 0, -0.75e-4], 1e-11);
  });
});

it('slides one cable along the tangent of another in space', () => {
  const result = run({
    bodies: {
      a: cable({ elements: 3, section: soft }),
      b: cable({ path: line(X, [1, 1, 0]), elements: 3, section: soft }),
    },
    joints: { rail: { type: 'prismatic', between: ['a', 'b'], at: X, axis: X, drive: '0.2*t^2' } },
    sensors: { a: { type: 'position', on: 'a', at: X }, b: { type: 'position', on: 'b', at: X } },
    analysis: dynamic('energy-momentum', 2e-3, 1),
  });
  expectNear(gap(result.last.a, result.last.b), 0.2, 1e-12);
  expect(imbalance(result)).toBeLessThan(1e-9);
});

it.each([
  [
    { type: 'revolute', between: ['ground', 'rope'], at: ORIGIN, axis: X, drive: 't' },
    /j\.drive: would spin a cable/,
  ],
  [
    { type: 'revolute', between: ['ground', 'bob'], at: Y, axis: X, drive: 't' },
    /j\.drive: a point mass has no angle/,
  ],
  [{ type: 'spherical', between: ['ground', 'bob'], at: X }, /j\.at: is 1.414 m from the point mass "bob"/],
  [{ type: 'spherical', between: ['rope', 'rope'], at: X }, /j\.between: names "rope" twice/],
  [{ type: 'distance', between: ['ground', 'bob'], from: Y, to: Y }, /joints\.j: has no length/],
  [{ type: 'universal', between: ['ground', 'rope'], at: X, axes: [Y, Y] }, /j\.axes: are parallel/],
])('refuses %j', (j, message) => {
  const model = {
    bodies: { rope: cable(), bob: bob(Y) },
    joints: { j },
    analysis: dynamic('energy-momentum', 1, 1),
  };
  expect(refusal(model)).toMatch(message);
});
