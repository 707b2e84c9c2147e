import { describe, expect, it } from 'vitest';
import { Run, resolveModel } from '../../../src/index.js';
import { NODE, VERTEX } from '../../../src/results/scene.js';
import {
  DOWN,
  ORIGIN,
  X,
  Y,
  Z,
  block,
  box,
  craigBampton,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  freeFree,
  gap,
  hinge,
  imbalance,
  largest,
  plane,
  plate,
  reduced,
  refusal,
  run,
  sensorsAt,
  shell,
  solid,
  statics,
} from '../../helpers.js';

const [E, RHO, WIDTH, HEIGHT] = [2.1e11, 7850, 0.05, 0.04];
const [AREA, IZ] = [WIDTH * HEIGHT, (HEIGHT * WIDTH ** 3) / 12];
const materials = { m: elastic(E, RHO, 0) };
const [ROOT, TIP] = [plane(ORIGIN, X), plane(X, X)];
const bar = solid(box([0, -WIDTH / 2, -HEIGHT / 2], [1, WIDTH / 2, HEIGHT / 2], [20, 2, 2]), {
  formulation: 'enhanced',
});
const strip = shell(plate([0.5, 0, 0], [1, WIDTH], [20, 2]), { thickness: 0.01 });
const slab = solid(box([0, -WIDTH / 2], [1, WIDTH / 2], [20, 2]), {
  formulation: 'enhanced',
  thickness: HEIGHT,
});
const ends = (modes, couplings = ['rigid', 'average'], more = {}) =>
  craigBampton(
    modes,
    [
      [ROOT, couplings[0]],
      [TIP, couplings[1]],
    ],
    more,
  );
const clamp = { supports: { wall: { on: 'b', at: ROOT } } };
const modal = (modes) => ({ type: 'modal', modes });
const solve = (b, more) => run({ materials, bodies: { b }, ...more });

describe.each([
  ['rigid', 'rigid'],
  ['rigid', 'average'],
  ['average', 'rigid'],
  ['average', 'average'],
])('a cantilever with %s and %s ends', (...couplings) => {
  const guyan = { type: 'guyan', interfaces: ends(0, couplings).interfaces };
  const loaded = (body, type, vector) =>
    solve(reduced(body, guyan), {
      ...clamp,
      loads: { l: { type, on: 'b', at: TIP, vector } },
      sensors: {
        ...sensorsAt('b', TIP, 'displacement', 'rotation'),
        held: { type: 'reactionMoment', of: 'wall' },
      },
      analysis: statics(),
    });

  it.each([
    ['solid', bar],
    ['solid in plane strain', slab],
  ])('as a %s bends by ML²/2EI and stretches by FL/EA', (_, body) => {
    const { last, said } = loaded(body, 'torque', [0, 0, 1]);
    expectShare(last.displacement[1], 1 / (2 * E * IZ), 1e-6);
    expectShare(last.rotation[2], 1 / (E * IZ), 1e-6);
    expectNear(last.held, [0, 0, -1], 1e-7);
    expect(said).toBe('');
    expectShare(loaded(body, 'force', [100, 0, 0]).last.displacement[0], 100 / (E * AREA), 1e-6);
  });

  it('as a shell bends by ML²/2EI', () => {
    const { last } = loaded(strip, 'torque', [0, -0.01, 0]);
    expectShare(last.displacement[2], 0.01 / (2 * E * ((WIDTH * 0.01 ** 3) / 12)), 1e-6);
  });
});

describe('in statics', () => {
  const pushed = {
    loads: { l: { type: 'force', on: 'b', at: TIP, vector: [0, 0.3, -0.2] } },
    analysis: statics(),
  };

  it.each([
    ['solid', bar, ['stress', 'normalStress', 'shearStress', 'pressure', 'stretch']],
    [
      'tetrahedral solid',
      {
        ...bar,
        formulation: 'displacement',
        mesh: { ...bar.mesh, divisions: [8, 1, 1], cell: 'tet', order: 2 },
      },
      ['stress'],
    ],
    ['mixed solid', { ...bar, formulation: 'mixed' }, ['normalStress']],
    ['shell', strip, ['stress', 'shellMoment']],
    [
      'folded shell',
      shell(
        { type: 'mapped', position: ['u', '0.1*v - 0.05', '0.1*abs(v - 0.5)'], divisions: [12, 4] },
        { thickness: 0.004 },
      ),
      ['stress'],
    ],
  ])('a %s has the stresses of its whole mesh', (_, body, types) => {
    const sensors = {
      ...sensorsAt('b', [0.23, 0.02, body === strip ? 0 : 0.02], ...types),
      ...sensorsAt('b', undefined, 'largestStress'),
    };
    const [full, own] = [body, reduced(body, ends(2))].map(
      (b) => solve(b, { ...clamp, ...pushed, sensors }).last,
    );
    for (const key in sensors) {
      const offset = Number(key === 'stretch');
      expect(
        gap(own[key], full[key]) /
          gap(
            full[key],
            [full[key]].flat().map(() => offset),
          ),
        key,
      ).toBeLessThan(1e-3);
    }
  });

  it('has the bending stress Mc/I at a clamp that has turned it upright', () => {
    const { last } = solve(reduced(bar, ends(0)), {
      supports: { wall: { on: 'b', at: ROOT, displacement: { rz: 'pi/2*t' } } },
      loads: { l: { type: 'torque', on: 'b', at: TIP, vector: [0, 0, 10] } },
      sensors: { ...sensorsAt('b', [0.5, -WIDTH / 2, 0], 'normalStress', 'position', 'deformation') },
      analysis: statics(8),
    });
    const stress = (10 * WIDTH) / 2 / IZ;
    expectNear(last.normalStress, [0, stress, 0], 1e-3 * stress);
    expectNear(last.position, [WIDTH / 2, 0.5, 0], 1e-4);
    // From the line that fits it best, the middle of a parabola sags by a third of its rise.
    expectShare(last.deformation[1], -10 / (E * IZ) / 24, 0.02);
  });

  it('is held by a support only in the directions that it fixes, and follows its displacement', () => {
    const { last, said } = solve(reduced(bar, ends(2, ['rigid', 'rigid'])), {
      supports: { ...clamp.supports, end: { on: 'b', at: TIP, fix: [], displacement: { y: 1e-5 } } },
      sensors: { force: { type: 'reaction', of: 'end' } },
      analysis: statics(),
    });
    expectNear(last.force, [0, 3e-5 * E * IZ, 0], 3e-3 * 3e-5 * E * IZ);
    expect(said).toBe('');
  });

  it.each([
    ['solid', bar, plane([0, WIDTH / 2, 0], Y), 1, (-HEIGHT / E / IZ) * 10],
    ['shell', strip, undefined, 2, (-12 / E / 0.01 ** 3) * 10],
  ])('a %s sags under a pressure by qL⁴/8EI', (_, body, at, axis, perStiffness) => {
    const { last } = solve(reduced(body, ends(6)), {
      ...clamp,
      loads: { l: { type: 'pressure', on: 'b', at, value: 10 } },
      sensors: { ...sensorsAt('b', TIP, 'displacement'), held: { type: 'reaction', of: 'wall' } },
      analysis: statics(),
    });
    expectShare(last.displacement[axis], perStiffness / 8, 4e-3);
    expectShare(last.held[axis], 10 * (axis === 1 ? HEIGHT : WIDTH), 1e-6);
  });

  it('warns once when it leaves the linear range', () => {
    const bent = (angle) =>
      solve(reduced(bar, ends(0)), {
        ...clamp,
        loads: { l: { type: 'torque', on: 'b', at: TIP, vector: [0, 0, angle * E * IZ] } },
        analysis: statics(10),
      }).said;
    expect(bent(0.15)).toBe('');
    // Each end turns by half the angle against the frame.
    expect(bent(0.45)).toMatch(/^bodies\.b: leaves the linear range at the load factor 0\.5: [^\n]*$/);
  });
});

describe('in vibration', () => {
  it.each([
    ['solid', bar, 6],
    ['shell', strip, 6],
    ['solid in plane strain', slab, 3],
  ])('a free %s has the modes of its whole mesh', (_, body, rigid) => {
    const [full, own] = [body, reduced(body, freeFree(5))].map(
      (b) => solve(b, { analysis: modal(rigid + 5) }).frequencies,
    );
    expect(own.slice(0, rigid)).toEqual(Array(rigid).fill(0));
    own.slice(rigid).forEach((frequency, i) => expectShare(frequency, full[rigid + i], 1e-7));
  });

  it('a cantilever comes down to the frequencies of its whole mesh as modes are added', () => {
    const [full, ...own] = [bar, ...[0, 4, 12].map((modes) => reduced(bar, ends(modes)))].map(
      (b) => solve(b, { ...clamp, analysis: modal(4) }).frequencies,
    );
    const errors = own.map((frequencies) => frequencies[3] / full[3] - 1);
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors[2]).toBeGreaterThan(0);
    expect(errors[2]).toBeLessThan(2e-4);
    expectShare(own[2][1], (1.8751 ** 2 / (2 * Math.PI)) * Math.sqrt((E * IZ) / (RHO * AREA)), 3e-3);
  });

  it.each([
    [{ dampingRatio: 0.02 }, () => 0.02],
    [{ damping: 2e-5, massDamping: 30 }, (omega) => 1e-5 * omega + 15 / omega],
  ])('rings down under %j at its ratio, and is not braked as a whole', (damping, ratioAt) => {
    const b = reduced(bar, freeFree(1, { inertiaShapes: false }), { ...damping, velocity: X });
    const omega = 2 * Math.PI * solve(b, { analysis: modal(7) }).frequencies[6];
    const period = (2 * Math.PI) / omega;
    const result = solve(b, {
      loads: {
        l: { type: 'force', on: 'b', at: [0.5, 0, 0], vector: [0, 0, `t < ${period / 2} ? 100 : 0`] },
      },
      sensors: { ...sensorsAt('b', [0.5, 0, 0], 'deformation'), ...sensorsAt('b', undefined, 'velocity') },
      analysis: dynamic('energy-momentum', period / 200, 6 * period),
    });
    const [early, late] = [1, 5].map((k) =>
      largest(result.sensors.deformation.slice(200 * k, 200 * k + 200).map(([, , z]) => z)),
    );
    expectShare(Math.log(early / late) / (8 * Math.PI), ratioAt(omega), 0.01);
    expectShare(result.last.velocity[0], 1, 1e-9);
    expect(imbalance(result)).toBeLessThan(1e-10);
  });
});

describe('in motion', () => {
  const soft = { m: elastic(2e8, RHO) };
  const thrown = { velocity: [1, 0, 2], angularVelocity: [9, 14, 20] };

  it.each([
    ['solid', reduced(bar, freeFree(6), thrown)],
    ['solid with interfaces', reduced(bar, ends(2), thrown)],
    ['shell', reduced({ ...strip, thickness: 0.04 }, freeFree(6), thrown)],
    ['solid in plane strain', reduced(slab, freeFree(4), { angularVelocity: [0, 0, 20], velocity: Y })],
  ])('a thrown %s keeps its energy and both momenta', (_, b) => {
    const result = solve(b, { materials: soft, analysis: dynamic('energy-momentum', 4e-3, 0.5) });
    expect(largest(result.energy.potential) / result.energy.kinetic[0]).toBeGreaterThan(1e-3);
    expect(imbalance(result)).toBeLessThan(1e-9);
    for (const history of [result.linearMomentum, result.angularMomentum])
      expect(drift(history) / gap(history[0], ORIGIN)).toBeLessThan(1e-10);
  });

  it('a spinning bar has the stress ρω²L²/8 in its middle, which its low modes alone would miss', () => {
    const middle = (inertiaShapes) =>
      solve(reduced(bar, freeFree(4, { inertiaShapes }), { angularVelocity: [0, 0, 50], dampingRatio: 1 }), {
        sensors: sensorsAt('b', [0.5, 0, 0], 'stress'),
        analysis: dynamic('generalized-alpha', 1e-4, 0.01),
      }).last.stress[0];
    expectShare(middle(true), (RHO * 50 ** 2) / 8, 0.01);
    expect(middle(false)).toBeLessThan(0.01 * middle(true));
  });

  it('a stiff one tumbles as the rigid body of its inertia does', () => {
    const size = [0.3, 0.2, 0.1];
    const [rigid, own] = [
      block([0.15, 0.1, 0.05], { mass: RHO * 6e-3, shape: { type: 'box', size } }),
      reduced(solid(box(ORIGIN, size, [2, 2, 2], { cell: 'tet' })), freeFree(2)),
    ].map(
      (b) =>
        solve(
          { ...b, angularVelocity: [1, 12, 1] },
          {
            materials: { m: elastic(1e3 * E, RHO) },
            sensors: sensorsAt('b', size, 'position', 'velocity', 'rotation', 'angularVelocity'),
            analysis: dynamic('energy-momentum', 1e-3, 0.6),
          },
        ).last,
    );
    for (const key in rigid) expectNear(own[key], rigid[key], 1e-5 * gap(rigid[key], ORIGIN));
  });

  it('follows its whole mesh through a swing, and its frames show the same stresses', () => {
    const [full, own] = [bar, reduced(bar, ends(8, ['rigid', 'average'], { inertiaShapes: true }))].map(
      (b) => {
        const model = {
          format: 1,
          gravity: DOWN,
          materials: { m: elastic(2e10, RHO) },
          bodies: { b: { ...b, damping: 2e-4 } },
          joints: { pin: hinge('ground', 'b', ROOT) },
          analysis: dynamic('energy-momentum', 2e-3, 0.3, { outputStep: 0.1 }),
        };
        const solver = new Run(resolveModel(model), { frames: true });
        const { frameSize, items } = solver.outline.scene;
        const frame = solver.advance(Infinity).frames.subarray(-frameSize);
        const part = (first, count) =>
          Array.from(
            { length: items[0].nodes * count },
            (_, i) => frame[Math.floor(i / count) * NODE.size + first + (i % count)],
          );
        return [part(NODE.position, 3), part(NODE.speed, 1), part(NODE.stress, 6)];
      },
    );
    [1e-5, 1e-4, 0.05].forEach((share, k) =>
      expect(largest(own[k].map((value, i) => value - full[k][i])) / largest(full[k])).toBeLessThan(share),
    );
  });

  it('draws a shell where its whole mesh is', () => {
    const [full, own] = [strip, reduced(strip, ends(6))].map((b) => {
      const model = {
        format: 1,
        gravity: [0, 0, -1],
        materials,
        bodies: { b },
        ...clamp,
        analysis: statics(),
      };
      const solver = new Run(resolveModel(model), { frames: true });
      const { frameSize, items } = solver.outline.scene;
      const frame = solver.advance(Infinity).frames.subarray(-frameSize);
      return [2, VERTEX.director, VERTEX.strains + 3].map((first) =>
        Array.from({ length: items[0].vertices }, (_, i) => frame[i * VERTEX.size + first]),
      );
    });
    own.forEach((values, k) => expect(gap(values, full[k]) / Math.hypot(...full[k])).toBeLessThan(0.02));
  });

  it('can be pulled by the hand, whose work is in the ledger', () => {
    const model = {
      format: 1,
      materials,
      bodies: { b: reduced(bar, freeFree(2)) },
      analysis: dynamic('energy-momentum', 0.01, 2),
    };
    const solver = new Run(
      resolveModel({ ...model, sensors: sensorsAt('b', [0, -WIDTH / 2, -HEIGHT / 2], 'position') }),
    );
    solver.advance(0);
    solver.moveHand({ body: 'b', grip: { vertex: 0 }, target: [0, 0.2, 0] });
    const { width, sensors } = solver.outline.history;
    const row = solver.advance(Infinity).rows.subarray(-width);
    expectNear([...row.subarray(sensors[0].column)], [0, 0.2, 0], 1e-3);
  });
});

describe('its places', () => {
  const tube = solid({
    type: 'tube',
    from: ORIGIN,
    to: [0, 0, 0.1],
    radius: 0.1,
    innerRadius: 0.05,
    divisions: [12, 1, 1],
  });
  const bore = { cylinder: { point: ORIGIN, axis: Z, radius: 0.05 } };

  it('lets the middle of a bore stand for its interface', () => {
    const b = reduced(tube, craigBampton(2, [[bore, 'average']]));
    const mass = RHO * 0.1 * 3 * (0.1 ** 2 - 0.05 ** 2);
    const { last, said } = solve(b, {
      gravity: [0, 0, -10],
      loads: { s: { type: 'spring', between: ['ground', 'b'], from: Z, to: [0, 0, 0.05], stiffness: 1e4 } },
      joints: { guide: { type: 'prismatic', between: ['ground', 'b'], at: [0, 0, 0.05], axis: Z } },
      sensors: sensorsAt('b', [0, 0, 0.05], 'displacement'),
      analysis: statics(),
    });
    expectNear(last.displacement, [0, 0, -mass / 1e3], 1e-9);
    expect(said).toBe('');
  });

  it('notes a joint that is at no interface', () => {
    const { said } = solve(reduced(bar, freeFree(4)), {
      joints: { pin: hinge('ground', 'b', ROOT) },
      analysis: modal(1),
    });
    expect(said).toMatch(/^joints\.pin\.at: is no interface of "b"/);
  });

  it.each([
    [{ analysis: { type: 'buckling' }, ...clamp }, /^bodies\.b: is reduced, .* cannot buckle/],
    [
      { loads: { l: { type: 'temperature', on: 'b', value: 300 } } },
      /^loads\.l\.on: "b" has no temperature.*not reduced/,
    ],
    [{ planar: true }, /^bodies\.b: has three dimensions/],
    [
      {
        bodies: { a: strip, b: reduced(strip, freeFree(1)) },
        joints: { j: { type: 'seam', between: ['a', 'b'] } },
      },
      /^joints\.j\.between: .*the reduced body "b"/,
    ],
    [
      { bodies: { b: bar }, sensors: sensorsAt('b', X, 'deformation') },
      /^sensors\.deformation: only a reduced body/,
    ],
  ])('refuses by name what cannot work (%#)', (more, message) => {
    expect(
      refusal({ materials, bodies: { b: reduced(bar, freeFree(1)) }, analysis: modal(1), ...more }),
    ).toMatch(message);
  });
});
