import { describe, expect, it } from 'vitest';
import { bubblesAt, bubblesOf } from '../../../src/engine/elements/solid/bubbles.js';
import { denseEigenpairs } from '../../../src/engine/linalg/dense-eigen.js';
import { interfaceOf } from '../../../src/engine/mortar/interface.js';
import { areaOf } from '../../../src/engine/mortar/tractions.js';
import { compile } from '../../../src/engine/system/compile.js';
import { referenceCell } from '../../../src/model/geometry/cells.js';
import { resolveModel } from '../../../src/model/resolve.js';
import { meshOfKind } from '../elements/cell-meshes.js';
import {
  ORIGIN,
  X,
  Y,
  Z,
  block,
  box,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
} from '../../helpers.js';
import { gap, imbalance, largest, plane, refusal, run, sensorsAt, solid, statics } from '../../helpers.js';

const METHODS = ['mortar', 'discontinuous'];
const tie = (more = {}) => ({ type: 'tie', between: ['a', 'b'], ...more });
const compiled = (model) => compile(resolveModel({ format: 1, analysis: statics(), ...model }));

describe.each(METHODS)('a uniform stress crosses a %s tie', (method) => {
  const [E, NU, STRETCH] = [1000, 0.3, 1.05];
  const strain = (STRETCH ** 2 - 1) / 2;

  /** Two blocks in a row on three planes of symmetry, so that supports hold two edges of the interface. */
  function expectPatch(left, right, keys = {}, tolerance = 1e-9) {
    const dimension = right.min.length;
    // In plane strain the third stress stiffens it.
    const [modulus, ratio] = dimension === 3 ? [E, NU] : [E / (1 - NU ** 2), NU / (1 - NU)];
    const across = Math.sqrt(1 - 2 * ratio * strain);
    const sides = ['a', 'b'].flatMap((on) =>
      [Y, Z]
        .slice(0, dimension - 1)
        .map((normal, i) => [on + i, { on, at: plane(ORIGIN, normal), fix: ['yz'[i]] }]),
    );
    const points = [
      [1, 0.37, 0.81],
      [1, 1, 0.5],
      [1.5, 0.2, 0.6],
    ].map(([x, y, z]) => [x, y, dimension === 3 ? z : 0]);
    const force = modulus * STRETCH * strain;
    const { last, said } = run({
      materials: { m: elastic(E, 1, NU) },
      bodies: { a: solid(left), b: solid(right) },
      supports: { wall: { on: 'a', at: plane(ORIGIN, X), fix: ['x'] }, ...Object.fromEntries(sides) },
      joints: { j: tie({ method, ...keys }) },
      loads: { pull: { type: 'force', on: 'b', at: plane([2, 0, 0], X), vector: [force, 0, 0] } },
      sensors: {
        ...Object.fromEntries(points.map((at, i) => [i, { type: 'displacement', on: 'b', at }])),
        ...sensorsAt('b', points[0], 'normalStress'),
        held: { type: 'reaction', of: 'j' },
      },
      analysis: statics(),
    });
    points.forEach(([x, y, z], i) =>
      expectNear(last[i], [(STRETCH - 1) * x, (across - 1) * y, (across - 1) * z], tolerance),
    );
    expectNear(last.normalStress[0], force / across ** (dimension - 1), 1e4 * tolerance);
    expectNear(last.held[0], -force, 1e-7);
    expect(said).not.toMatch(/redundant/);
  }

  it.each(['hex8', 'hex20', 'hex27', 'tet4', 'tet10', 'wedge6', 'wedge15'])(
    'between %s and bricks',
    (kind) => {
      for (const slave of ['a', 'b']) expectPatch(meshOfKind(kind), box(X, [2, 1, 1], [1, 3, 2]), { slave });
    },
  );

  it.each(['tri3', 'tri6', 'quad4', 'quad8', 'quad9'])(
    'between %s and quadrilaterals in the plane',
    (kind) => {
      for (const slave of ['a', 'b']) expectPatch(meshOfKind(kind), box([1, 0], [2, 1], [2, 3]), { slave });
    },
  );

  it('between faces that are no parallelograms', () => {
    const position = ['u', 'v + 0.6*v*(1 - v)*w*(1 - w)', 'w - 0.5*v*v*(1 - v)*w*(1 - w)'];
    expectPatch({ type: 'mapped', position, divisions: [1, 3, 4] }, box(X, [2, 1, 1], [1, 3, 2]));
  });
});

describe('a pressurized ring of two meshes', () => {
  const [E, NU, P, INNER, JOINT, OUTER] = [5000, 0.2, 1e-3, 1, 1.33, 1.5];
  const lame = (r) =>
    (((1 + NU) * P * INNER ** 2) / (E * (OUTER ** 2 - INNER ** 2))) * ((1 - 2 * NU) * r + OUTER ** 2 / r);
  const quarter = (from, to, divisions, order) => {
    const radius = `(${from} + ${to - from}*v)`;
    return solid({
      type: 'mapped',
      position: [`${radius}*cos(pi/2*u)`, `${radius}*sin(pi/2*u)`],
      divisions,
      order,
    });
  };
  const ringOf = (n, keys, order = 1) => ({
    materials: { m: elastic(E, 1, NU) },
    bodies: { a: quarter(INNER, JOINT, [4 * n, n], order), b: quarter(JOINT, OUTER, [7 * n, n], order) },
    supports: Object.fromEntries(
      ['a', 'b'].flatMap((on) =>
        [X, Y].map((normal, i) => [on + i, { on, at: plane(ORIGIN, normal), fix: ['xy'[i]] }]),
      ),
    ),
    joints: { j: tie(keys) },
    loads: {
      p: { type: 'pressure', on: 'a', at: { cylinder: { point: ORIGIN, axis: Z, radius: INNER } }, value: P },
    },
  });

  /** The largest error of the radial movement of the outer nodes, as a share of it. */
  function errorOf(n, keys, order?) {
    const angles = Array.from({ length: 8 }, (_, i) => (i * Math.PI) / 14);
    const sensors = angles.map((angle) => ({
      type: 'displacement',
      on: 'b',
      at: [OUTER * Math.cos(angle), OUTER * Math.sin(angle), 0],
    }));
    const { last } = run({ ...ringOf(n, keys, order), sensors: { ...sensors }, analysis: statics() });
    return largest(
      angles.map(
        (angle, i) => (last[i][0] * Math.cos(angle) + last[i][1] * Math.sin(angle)) / lame(OUTER) - 1,
      ),
    );
  }

  it.each([
    {},
    { slave: 'a' },
    { smooth: true },
    { method: 'discontinuous' },
    { method: 'discontinuous', smooth: true },
  ])('is within 0.5% of Lamé, and converges to second order, with %j', (keys) => {
    const errors = [2, 4, 8].map((n) => errorOf(n, keys));
    expect(errors[1]).toBeLessThan(0.005);
    expect(Math.log2(errors[1] / errors[2])).toBeGreaterThan(1.9);
  });

  it.each(METHODS)('converges to third order at least in quadratic cells, by the method %s', (method) => {
    const errors = [1, 2, 4].map((n) => errorOf(n, { method }, 2));
    expect(Math.log2(errors[1] / errors[2])).toBeGreaterThan(2.9);
  });

  it('has nearly the same area from either side once it is smoothed', () => {
    const [faceted, smoothed] = [false, true].map((smooth) =>
      ['a', 'b'].map((slave) => {
        const { bodies, model } = compiled(ringOf(2, { slave, smooth }));
        return (
          areaOf(interfaceOf([bodies.get('a'), bodies.get('b')], model.joints.j, []).points) /
            ((Math.PI / 2) * JOINT) -
          1
        );
      }),
    );
    expect(Math.abs(smoothed[0] - smoothed[1])).toBeLessThan(Math.abs(faceted[0] - faceted[1]) / 2);
    expect(largest(smoothed)).toBeLessThan(largest(faceted) / 2);
  });
});

describe('Hauret’s inf-sup test', () => {
  /** The least singular value of the tie's matrix on the slave's nodes, per h². */
  function leastOn(n, keeps) {
    const { blueprint } = compiled({
      materials: { m: elastic(1, 1) },
      bodies: {
        a: solid(box(ORIGIN, [1, 1, 1], [1, 1, 1]), { fixed: true }),
        b: solid(box(Z, [1, 1, 2], [n, n, 1])),
      },
      joints: { j: tie({ method: 'discontinuous' }) },
    });
    const { rows, points, positions } = blueprint;
    const kindOf = (node) =>
      !points.has(node)
        ? 'bubble'
        : [0, 1].some((axis) => Math.abs(positions[node + axis] - 0.5) > 0.4999)
          ? 'rim'
          : 'inner';
    const B = rows
      .filter((_, row) => row % 3 === 0)
      .map(({ steady }) => steady.filter(({ j }) => j >= 0 && keeps.includes(kindOf(j))));
    const product = (a, b) =>
      a.reduce((sum, x) => sum + x.coefficient * (b.find(({ j }) => j === x.j)?.coefficient ?? 0), 0);
    return Math.sqrt(
      Math.abs(denseEigenpairs(B.map((a) => Float64Array.from(B, (b) => product(a, b)))).at(-1).value),
    );
  }

  it.each([
    [2, 0.50993],
    [4, 0.45459],
    [20, 0.44448],
  ])('gives for %s faces a side %s', (n, value) =>
    expectNear(leastOn(n, ['bubble', 'rim', 'inner']), value, 1e-5),
  );

  it('gives 4/9 without the rim’s nodes, and nothing without bubbles too: a checkerboard goes unfelt', () => {
    expectNear(leastOn(4, ['bubble', 'inner']), 4 / 9, 1e-12);
    expect(leastOn(4, ['inner'])).toBeLessThan(1e-7);
  });

  it('has bubbles on a triangle whose moments are −2A/7! times 1 and 3', () => {
    const bubbles = bubblesOf('tet10', 0);
    const moments = bubbles.map((_, i) =>
      [0, 1, 2].map((j) =>
        referenceCell('tri3')
          .ruleOf(4)
          .reduce(
            (sum, { at, weight, values }) =>
              sum - 5040 * weight * values[j] * bubblesAt(bubbles, [...at, 0]).values[i],
            0,
          ),
      ),
    );
    for (const row of moments) expectNear(row.toSorted(), [1, 3, 3], 1e-10);
    expect(new Set(moments.map((row) => row.findIndex((value) => value < 2))).size).toBe(3);
  });
});

describe('a tied bar', () => {
  const bar = (keys, more = {}) => ({
    materials: { m: elastic(5000, 1, 0) },
    bodies: { a: solid(box(ORIGIN, [1, 1, 1], [2, 3, 3])), b: solid(box(X, [2, 1, 1], [2, 2, 2])) },
    supports: { wall: { on: 'a', at: plane(ORIGIN, X) } },
    joints: { j: tie(keys) },
    loads: { pull: { type: 'force', on: 'b', at: plane([2, 0, 0], X), vector: [1e-3, 0, 0] } },
    sensors: sensorsAt('b', plane([2, 0, 0], X), 'displacement'),
    analysis: statics(),
    ...more,
  });

  it.each(METHODS)('gives way by traction over stiffness under a %s penalty', (method) => {
    const [exact] = run(bar({ method })).last.displacement;
    for (const stiffness of [1e4, 1e7])
      expectShare(run(bar({ method, stiffness })).last.displacement[0] - exact, 1e-3 / stiffness, 1e-4);
  });

  it.each(METHODS)('has the axial frequency c/4L by the method %s', (method) => {
    const order = { order: 2 };
    const bodies = {
      a: solid(box([0, 0], [1, 0.5], [3, 3], order)),
      b: solid(box([1, 0], [2, 0.5], [2, 2], order)),
    };
    const { frequencies } = run(
      bar({ method }, { bodies, loads: {}, analysis: { type: 'modal', modes: 3 } }),
    );
    expect(Math.min(...frequencies.map((value) => Math.abs(value / (Math.sqrt(5000) / 8) - 1)))).toBeLessThan(
      2e-5,
    );
  });

  it('holds a small block that lies anywhere on a large face', () => {
    const b = solid(box([1, 0.3333, 0.1], [1.5, 0.7, 0.45], [1, 2, 2]));
    const [own, other] = ['a', 'b'].map((slave) => {
      const model = bar({ slave });
      const pull = { ...model.loads.pull, at: plane([1.5, 0, 0], X) };
      return run({
        ...model,
        bodies: { ...model.bodies, b },
        loads: { pull },
        sensors: { held: { type: 'reactionMoment', of: 'wall' } },
      }).last.held;
    });
    for (const moment of [own, other]) expectNear(moment, [0, 0.225e-3, 0.01665e-3], 1e-8);
  });

  it.each([
    [
      { bodies: { a: block(ORIGIN), b: bar({}).bodies.b }, supports: {} },
      /^joints\.j\.between: a tie joins two solids, and "a" is none/,
    ],
    [{ joints: { j: tie({ between: ['a', 'a'] }) } }, /^joints\.j\.between: names "a" twice/],
    [{ joints: { j: tie({ at: plane(ORIGIN, Y) }) } }, /^joints\.j: no face of "a" lies on one of "b" there/],
    [
      { bodies: { ...bar({}).bodies, b: solid(box([1.5, 0, 0], [2, 1, 1], [1, 3, 3])) } },
      /^joints\.j: no face .* within about 0\.5 m/,
    ],
  ])('is refused by name where it cannot be one (%#)', (more, message) =>
    expect(refusal(bar({}, more))).toMatch(message),
  );
});

describe('a tied body in free flight', () => {
  const tube = (innerRadius, radius, round, more) =>
    solid(
      { type: 'tube', from: [0, 0, -0.2], to: [0, 0, 0.2], innerRadius, radius, divisions: [round, 1, 1] },
      more,
    );
  const thrown = { velocity: [1, 0, 0.5], angularVelocity: [3, 1, 2] };

  it.each([{}, { smooth: true }, { method: 'discontinuous' }, { method: 'discontinuous', stiffness: 1e5 }])(
    'keeps energy and momenta across the gaps of a curved interface, with %j',
    (keys) => {
      const result = run({
        materials: { m: { ...elastic(500, 1), type: 'neo-hooke' } },
        bodies: { a: tube(0.5, 0.75, 9, thrown), b: tube(0.75, 1, 13, thrown) },
        joints: { j: tie(keys) },
        analysis: dynamic('energy-momentum', 0.05, 1),
      });
      expect(result.energy.potential[0]).toBeLessThan(1e-20);
      expect(largest(result.energy.potential) / result.energy.kinetic[0]).toBeGreaterThan(1e-3);
      expect(imbalance(result)).toBeLessThan(1e-9);
      for (const history of [result.linearMomentum, result.angularMomentum])
        expect(drift(history) / gap(history[0], ORIGIN)).toBeLessThan(1e-10);
    },
  );
});

describe('heat across a tie', () => {
  const warm = (conductivity, more = {}) => ({
    ...elastic(1e6, 1000),
    thermal: { heatCapacity: 1, conductivity, ...more },
  });
  const blocks = (a = {}, b = {}) => ({
    a: solid(box(ORIGIN, [1, 1, 1], [4, 2, 3]), { fixed: true, ...a }),
    b: solid(box(X, [2, 1, 1], [3, 3, 4]), { fixed: true, material: 'other', ...b }),
  });
  const middle = {
    a: { type: 'temperature', on: 'a', at: [1, 0.3, 0.8] },
    b: { type: 'temperature', on: 'b', at: [1, 1, 0] },
  };

  it('flows through two conductors in series', () => {
    const { last } = run({
      materials: { m: warm(10), other: warm(30, { referenceTemperature: 250 }) },
      bodies: blocks(),
      joints: { j: tie() },
      loads: {
        held: { type: 'temperature', on: 'a', at: plane(ORIGIN, X), value: 300 },
        heated: { type: 'heat-flux', on: 'b', at: plane([2, 0, 0], X), value: 30 },
      },
      sensors: { ...middle, end: { type: 'temperature', on: 'b', at: [2, 0.5, 0.5] } },
      analysis: statics(),
    });
    expectNear([last.a, last.b, last.end].flat(), [303, 303, 304], 1e-4);
  });

  it('evens out two blocks, keeping their heat, and makes the entropy of mixing', () => {
    const { last, heat } = run({
      materials: { m: warm(1000), other: warm(1000) },
      bodies: blocks({ temperature: 280 }, { temperature: 320 }),
      joints: { j: tie() },
      sensors: middle,
      analysis: { type: 'quasi-static', step: 0.02, end: 6 },
    });
    expectNear([last.a, last.b].flat(), [300, 300], 1e-3);
    expect(drift(heat.stored) / 4e4).toBeLessThan(1e-11);
    expectShare(heat.entropyProduced.at(-1), 1000 * Math.log(300 ** 2 / (280 * 320)), 1e-3);
  });
});
