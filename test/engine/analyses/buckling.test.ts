import { describe, expect, it } from 'vitest';
import { ORIGIN, X, Y, Z, attempt, bob, cable, line, run, section } from '../../helpers.js';

const buckling = (modes) => ({ type: 'buckling', modes });
const push = (vector, on = 'column', at = X) => ({ type: 'force', on, at, vector });
const EULER = Math.PI ** 2;

function expectFactors({ loadFactors }, expected, tolerance) {
  expect(loadFactors).toHaveLength(expected.length);
  expected.forEach((factor, i) =>
    expect(Math.abs(loadFactors[i] / factor - 1), `mode ${i + 1} of ${loadFactors}`).toBeLessThanOrEqual(
      tolerance,
    ),
  );
}

const pinned = (column = cable(), force = -1) => ({
  bodies: { column },
  supports: {
    a: { on: 'column', at: ORIGIN, fix: ['x', 'y', 'z'] },
    b: { on: 'column', at: X, fix: ['y', 'z'] },
  },
  loads: { push: push([force, 0, 0]) },
});
const mast = (loads, more = {}) => ({
  planar: true,
  bodies: { column: cable() },
  supports: { wall: { on: 'column', at: ORIGIN } },
  loads,
  analysis: buckling(1),
  ...more,
});
const steel = { type: 'elastic', density: 7850, youngsModulus: 200e9, poissonRatio: 0.3 };

describe('linear buckling', () => {
  it('gives a pinned column Euler’s loads, each twice in space', () => {
    const result = run({ ...pinned(), analysis: buckling(4) });
    expectFactors(result, [EULER, EULER, 4 * EULER, 4 * EULER], 5e-5);
    expect(result.said).toBe('');
  });

  it('does not depend on the size of the load, nor on how much the column shortens', () => {
    for (const [force, axial] of [
      [1e-9, 1e9],
      [1e6, 1e2],
    ]) {
      const model = pinned(cable({ section: section(1, axial, 1) }), -force);
      expectFactors(run({ ...model, planar: true, analysis: buckling(1) }), [EULER / force], 3e-6);
    }
  });

  it('takes a law of the user’s like the built-in one', () => {
    const model = pinned(cable({ axialForce: '1e5 * strain', bendingMoment: '2 * curvature' }));
    expectFactors(run({ ...model, planar: true, analysis: buckling(1) }), [2 * EULER], 3e-6);
  });

  it('buckles a mast under Greenhill’s own weight', () => {
    expectFactors(run(mast({}, { gravity: [-1, 0, 0] })), [7.837347], 1e-5);
  });

  it('multiplies only what rises with t', () => {
    expectFactors(run(mast({ push: push(['-2 - 0.1 * t', 0, 0]) })), [(EULER / 4 - 2) / 0.1], 1e-4);
  });

  it('multiplies a prescribed shortening', () => {
    const supports = {
      a: { on: 'column', at: ORIGIN },
      b: { on: 'column', at: X, displacement: { x: -1e-6 } },
    };
    expectFactors(run(mast({}, { supports })), [4 * EULER], 5e-5);
  });

  it('tips a rigid strut on a spring at kl, its only factor', () => {
    const result = run({
      planar: true,
      bodies: { top: bob([0, 2, 0]) },
      joints: { strut: { type: 'distance', between: ['ground', 'top'], from: ORIGIN, to: [0, 2, 0] } },
      loads: {
        stay: { type: 'spring', between: ['ground', 'top'], from: [1, 2, 0], to: [0, 2, 0], stiffness: 30 },
        push: { type: 'force', on: 'top', vector: [0, -1, 0] },
      },
      analysis: buckling(3),
    });
    expectFactors(result, [60], 1e-9);
  });

  it('finds a strut’s load beside a tie that the reversed load would buckle at once', () => {
    const strut = pinned();
    const result = run({
      planar: true,
      bodies: { ...strut.bodies, tie: cable({ path: line(Y, [1, 1, 0]), section: section(1, 1e6, 1e-4) }) },
      supports: { ...strut.supports, c: { on: 'tie', at: Y } },
      loads: { ...strut.loads, pull: push(X, 'tie', [1, 1, 0]) },
      analysis: buckling(2),
    });
    expectFactors(result, [EULER, 4 * EULER], 5e-5);
  });

  it('says when nothing buckles, and why', () => {
    const pulled = run(mast({ pull: push(X) }));
    expect(pulled.loadFactors).toEqual([]);
    expect(pulled.said).toMatch(/does not buckle .* only stiffen it/);
    expect(run(mast({})).said).toMatch(/does not buckle .* Add a load/);
  });

  it('stops at a mechanism that the load moves', () => {
    const supports = { pin: { on: 'column', at: ORIGIN, fix: ['x', 'y'] } };
    const { failure } = attempt(mast({ push: push([-1, 1, 0]) }, { supports }));
    expect(failure).toMatchObject({
      path: ['bodies', 'column'],
      message: expect.stringMatching(/gives way/),
    });
  });

  it('gives a column that stands on a pin the factor 0', () => {
    const supports = { pin: { on: 'column', at: ORIGIN, fix: ['x', 'y'] } };
    const { loadFactors, said } = run(mast({ push: push([-1, 0, 0]) }, { supports, analysis: buckling(2) }));
    expect(loadFactors).toEqual([0, expect.closeTo(EULER, 4)]);
    expect(said).toMatch(/any load topples/);
  });

  const beam = (elements) => ({
    type: 'beam',
    path: line(ORIGIN, X),
    elements,
    up: Z,
    section: { massPerLength: 1, axialStiffness: 1e7, bendingStiffness: [1e4, 1], torsionalStiffness: 4 },
  });

  it('is not put off by a beam that is free to spin between its pins', () => {
    expectFactors(run({ ...pinned(beam(64)), analysis: buckling(1) }), [EULER], 1e-3);
  });

  it('tips a deep cantilever sideways at Prandtl’s load', () => {
    const model = mast({ push: push([0, 0, -1]) }, { planar: false, bodies: { column: beam(64) } });
    expectFactors(run(model), [4.0126 * Math.sqrt(1 * 4)], 1e-3);
  });

  it('buckles a simply supported square plate at 4π²D/b²', () => {
    const edge = (from, to, fix) => ({ on: 'plate', at: { line: [from, to] }, fix });
    const far = [1, 1, 0];
    const result = run({
      materials: { steel },
      bodies: {
        plate: {
          type: 'shell',
          mesh: { type: 'mapped', position: ['u', 'v', 0], divisions: [16, 16] },
          thickness: 0.002,
          material: 'steel',
        },
      },
      supports: {
        a: edge(ORIGIN, Y, ['x', 'z']),
        b: edge(X, far, ['z']),
        c: edge(ORIGIN, X, ['y', 'z']),
        d: edge(Y, far, ['z']),
      },
      loads: { push: push([-1, 0, 0], 'plate', { line: [X, far] }) },
      analysis: buckling(1),
    });
    expectFactors(result, [(4 * EULER * 200e9 * 0.002 ** 3) / (12 * 0.91)], 0.01);
  });

  it('buckles a ring at 3EI/R³ under a pressure that follows it', () => {
    const edge = (from, fix) => ({ on: 'ring', at: { line: [from, [from[0], from[1], 0.1]] }, fix });
    const position = ['cos(pi/2*u)', 'sin(pi/2*u)', '0.1*v'];
    const result = run({
      materials: { steel: { ...steel, poissonRatio: 0 } },
      bodies: {
        ring: {
          type: 'shell',
          mesh: { type: 'mapped', position, divisions: [32, 1] },
          thickness: 0.01,
          material: 'steel',
        },
      },
      supports: { a: edge(X, ['y', 'z', 'rz']), b: edge(Y, ['x', 'z', 'rz']) },
      loads: { outside: { type: 'pressure', on: 'ring', value: 1 } },
      analysis: buckling(1),
    });
    expectFactors(result, [(3 * 200e9 * 0.01 ** 3) / 12], 0.005);
  });
});
