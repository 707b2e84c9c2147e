import { describe, expect, it } from 'vitest';
import { Run } from '../../../src/engine/run.js';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import { resolveModel } from '../../../src/model/resolve.js';
import { TOUCH } from '../../../src/results/scene.js';
import {
  ORIGIN,
  X,
  Y,
  attempt,
  bob,
  box,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  gap,
  imbalance,
  largest,
  plane,
  refusal,
  run,
  solid,
  statics,
} from '../../helpers.js';
import { brick, compliant, floor, impulsive, rigid, sensorsOf, sphere, totalOf } from './models.js';

const TYPES = ['mortar', 'node-to-surface'];
const rubber = (youngsModulus) => ({ m: { ...elastic(youngsModulus, 1), type: 'neo-hooke' } });
const touch = (type = 'mortar', more = {}) => ({ c: { type, between: ['a', 'b'], ...more } });
const FAR = plane([2, 0, 0], X);

describe('in statics', () => {
  /** It shortens a cube of Saint Venant and Kirchhoff's law, with E = 1000 and ν = 0, by 2%. */
  const PUSH = 500 * 0.98 * (1 - 0.98 ** 2);
  function cubes(left = {}, right = {}, dimension = 3) {
    const cut = (vector) => vector.slice(0, dimension);
    return {
      planar: dimension === 2,
      materials: { m: elastic(1000, 1, 0) },
      bodies: {
        a: solid(box(cut(ORIGIN), cut([1, 1, 1]), cut([1, 3, 2]), left)),
        b: solid(box(cut(X), cut([2, 1, 1]), cut([1, 2, 3]), right)),
      },
      supports: {
        wall: { on: 'a', at: plane(ORIGIN, X) },
        guide: { on: 'b', at: FAR, fix: cut(['x', 'y', 'z']).slice(1) },
      },
      loads: { push: { type: 'force', on: 'b', at: FAR, vector: [-PUSH, 0, 0] } },
      contacts: touch(),
      sensors: {
        ...sensorsOf('c', 'contactPressure', 'reaction', 'gap'),
        end: { type: 'displacement', on: 'b', at: [2, 0.37, 0] },
      },
      analysis: statics(),
    };
  }

  it.each([
    ['bricks', {}, {}, 3],
    ['tetrahedra on bricks', { cell: 'tet' }, {}, 3],
    ['quadratic cells', { order: 2 }, { cell: 'tet', order: 2 }, 3],
    ['plane strain', { cell: 'tri' }, { order: 2 }, 2],
  ])('mortar passes a uniform stress between %s that do not match', (_, left, right, dimension) => {
    const { last } = run(cubes(left, right, dimension));
    expectNear(last.end, [-0.04, 0, 0], 1e-10);
    expectNear(last.reaction, [PUSH, 0, 0], 1e-8);
    expectShare(last.contactPressure[0], PUSH, 1e-9);
  });

  it('draws the pressure at each node, and each edge of the segments once', () => {
    const solving = new Run(resolveModel({ format: 1, ...cubes() }), { frames: true });
    const { items, frameSize } = solving.outline.scene;
    const { offset, points, edges } = items.find((item) => item.kind === 'contact')!;
    const frame = solving.advance(Infinity).frames.slice(-frameSize);
    for (let i = 0; i < 12; i++) expectShare(frame[offset + i * TOUCH.size + TOUCH.pressure], PUSH, 1e-6);
    const lengths = Array.from({ length: edges! }, (_, i) => {
      const ends = [...frame.subarray(offset + points * TOUCH.size + 6 * i)];
      return gap(ends.slice(0, 3), ends.slice(3, 6));
    });
    // Lines at 0, ⅓, ½, ⅔ and 1, both ways.
    expectShare(
      lengths.reduce((sum, length) => sum + length),
      10,
      1e-5,
    );
  });

  it('node-to-surface carries the same force, but not evenly', () => {
    const { last } = run({ ...cubes(), contacts: touch('node-to-surface') });
    expectShare(last.reaction[0], PUSH, 1e-8);
    expect(last.contactPressure[0]).toBeGreaterThan(1.05 * PUSH);
  });

  it('closes a gap under a body that only the contact holds', () => {
    const model = cubes();
    model.bodies.b.mesh = box([1.1, 0, 0], [2, 1, 1], [1, 2, 3]);
    const { last } = run({
      ...model,
      supports: { wall: model.supports.wall },
      contacts: touch('mortar', { friction: 0.3 }),
    });
    expectNear(last.end, [-0.1 - 0.02 * 1.9, 0, 0], 1e-9);
  });

  it.each(TYPES)('%s rests on a rigid plane or on a fixed solid', (type) => {
    const model = cubes();
    for (const a of [floor(X, X), solid(box([0, -1, -1], [1, 2, 2], [1, 2, 2]), { fixed: true })]) {
      const bodies = { ...model.bodies, a };
      const { last } = run({
        ...model,
        bodies,
        supports: { guide: model.supports.guide },
        contacts: touch(type),
      });
      expectNear(last.end, [-0.02, 0, 0], 1e-10);
    }
  });

  it('presses in an interference fit', () => {
    const model = cubes();
    model.bodies.b.mesh = box([0.96, 0, 0], [1.96, 1, 1], [1, 2, 3]);
    const supports = { ...model.supports, guide: { on: 'b', at: plane([1.96, 0, 0], X) } };
    const { last } = run({
      ...model,
      supports,
      loads: {},
      sensors: sensorsOf('c', 'reaction'),
      analysis: statics(2),
    });
    expectNear(last.reaction, [PUSH, 0, 0], 1e-8);
  });

  it('lifts off again', () => {
    const model = cubes();
    const guide = { on: 'b', at: FAR, displacement: { x: '-0.04*sin(pi*t/2)' } };
    const analysis = { type: 'quasi-static', step: 1, end: 3 };
    const { sensors, last } = run({ ...model, supports: { ...model.supports, guide }, loads: {}, analysis });
    expectNear(
      sensors.reaction.map(([x]) => x),
      [0, PUSH, 0, 0],
      1e-8,
    );
    expectNear(last.gap, 0.04, 1e-10);
  });

  it('stops by name where the load pulls a body off its only hold', () => {
    const model = cubes({}, {}, 2);
    model.loads.push.vector = [PUSH, 0, 0];
    expect(attempt(model).failure!.message).toContain('no equilibrium');
  });

  it.each([
    ['mortar', 0.01],
    ['node-to-surface', 0.05],
  ])('%s gives Hertz’s pressure under a cylinder', (type, share) => {
    const [x, y] = ['((2*u-1)*(0.1+0.6*(2*u-1)^4))', '(v*(0.04+0.96*v^2))'];
    const load = 0.5;
    const { last } = run({
      planar: true,
      materials: { m: elastic(1000, 1, 0.3) },
      bodies: {
        a: solid({ type: 'mapped', position: [x, `(1-sqrt(1-${x}^2))*(1-${y})+${y}`], divisions: [60, 16] }),
        b: solid({ type: 'mapped', position: [x, `-${y}`], divisions: [47, 14] }),
      },
      supports: {
        base: { on: 'b', at: plane([0, -1, 0], Y) },
        guide: { on: 'a', at: plane(Y, Y), fix: ['x'] },
      },
      loads: { push: { type: 'force', on: 'a', at: plane(Y, Y), vector: [0, -load, 0] } },
      contacts: touch(type),
      sensors: sensorsOf('c', 'contactPressure'),
      analysis: statics(),
    });
    const modulus = 1000 / (2 * (1 - 0.3 ** 2));
    expectShare(last.contactPressure[0], Math.sqrt((load * modulus) / Math.PI), share);
  });

  it.each(TYPES)('%s sticks, and then drags with Coulomb’s force', (type) => {
    const { sensors, last } = run({
      planar: true,
      materials: { m: elastic(1000, 1, 0) },
      bodies: { a: floor(), b: solid(box([0, 0], [1, 0.2], [5, 2])) },
      supports: {
        hand: { on: 'b', at: plane([0, 0.2, 0], Y), displacement: { x: '0.05*t^3', y: '-0.002' } },
      },
      contacts: touch(type, { friction: 0.4 }),
      sensors: sensorsOf('c', 'reaction', 'contactState'),
      analysis: { type: 'quasi-static', step: 0.1, end: 1 },
    });
    expect([sensors.contactState[1], last.contactState]).toEqual([[1], [2]]);
    expectShare(last.reaction[0], -0.4 * last.reaction[1], 1e-9);
  });
});

describe('in motion', () => {
  const collision = (contacts, more = {}, integrator = 'energy-momentum') => ({
    materials: rubber(2250),
    bodies: {
      a: solid(box([-1.01, 0.3, 0.2], [-0.01, 1.3, 1.2], [3, 3, 3]), { velocity: [3, 0.5, 0] }),
      b: solid(box(ORIGIN, [1, 1, 1], [2, 2, 2])),
      ...more,
    },
    contacts,
    sensors: { struck: { type: 'velocity', on: 'b' } },
    analysis: dynamic(integrator, 2e-3, 0.07),
  });
  function expectBalances(result, gain = 1e-12): void {
    const total = totalOf(result);
    expect(result.last.struck[0]).toBeGreaterThan(1.5);
    expect(largest(total) / total[0] - 1).toBeLessThan(gain);
    expect(imbalance(result)).toBeLessThan(1e-10);
    expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
  }

  it.each(TYPES)('%s keeps both momenta and books the energy, with friction too', (type) => {
    const [smooth, rough] = [0, 0.3].map((friction) => run(collision(touch(type, { friction }))));
    for (const result of [smooth, rough]) expectBalances(result);
    expect(smooth.losses!.friction.at(-1)).toBeCloseTo(0, 12);
    expect(rough.losses!.friction.at(-1)).toBeGreaterThan(0.01);
  });

  it('keeps both momenta in the cheaper variants', () => {
    expectBalances(run(collision(touch('mortar', { variant: 'lagged' }))));
    expectBalances(run(collision(touch('mortar', { variant: 'momentum' }))), 1e-3);
  });

  it.each([sphere(0.5), brick(1, 1, 1)])('keeps them against a rigid $type', (shape) => {
    const b = rigid(shape, [0.5, 0.6, 0.6], { mass: 1 });
    expectBalances(run(collision(touch('mortar', { friction: 0.3 }), { b })));
  });

  it('passes a blow on to a compliant contact', () => {
    const ball = rigid(sphere(0.3), [1.31, 0.5, 0.5], { mass: 0.2 });
    const model = collision({ ...touch(), soft: compliant(['b', 'ball'], { stiffness: 500 }) }, { ball });
    const result = run({ ...model, sensors: { ball: { type: 'velocity', on: 'ball' } } });
    expect(result.last.ball[0]).toBeGreaterThan(1);
    expect(imbalance(result)).toBeLessThan(1e-8);
  });

  it.each(Object.keys(INTEGRATORS))(
    'lets equal bars exchange their speeds under %s, or is refused',
    (integrator) => {
      const model = {
        planar: true,
        materials: { m: elastic(1e4, 1, 0) },
        bodies: {
          a: solid(box([-1, 0], [0, 0.1], [20, 1]), { velocity: [0.1, 0, 0] }),
          b: solid(box([0, 0], [1, 0.1], [20, 2])),
        },
        contacts: touch(),
        sensors: { struck: { type: 'velocity', on: 'b' }, ...sensorsOf('c', 'normalForce') },
        analysis: dynamic(integrator, 2.5e-4, 0.025),
      };
      if (INTEGRATORS[integrator].isExplicit || integrator === 'hht-add')
        return void expect(refusal(model)).toMatch(new RegExp(`contacts.c: .*"${integrator}"`));
      const result = run(model);
      expectShare(result.last.struck[0], 0.1, 0.07);
      // The force is ρ·c·A·v/2, until the wave is back.
      const forces = result.sensors.normalForce.slice(11, 61).flat();
      expectShare(forces.reduce((sum, force) => sum + force) / forces.length, 0.5, 0.03);
      expect(largest(totalOf(result)) / result.energy.kinetic[0]).toBeLessThan(1.001);
    },
  );

  it.each(TYPES)('%s slides over many cells, as far as Coulomb’s law lets it', (type) => {
    const { last } = run({
      planar: true,
      gravity: [0, -10, 0],
      materials: rubber(1e5),
      bodies: {
        a: solid(box([-1, -0.5], [4, 0], [11, 1]), { fixed: true }),
        b: solid(box([0, 0], [1, 0.3], [3, 2]), { velocity: [3, 0, 0] }),
      },
      contacts: touch(type, { friction: 0.3 }),
      sensors: { way: { type: 'displacement', on: 'b' } },
      analysis: dynamic('energy-momentum', 0.01, 1.2),
    });
    expectNear(last.way, [3 ** 2 / (2 * 0.3 * 10), 0, 0], 2e-3);
  });

  it.each(TYPES)('%s keeps the ends of a split ring from passing through each other', (type) => {
    const [radius, angle] = ['(1+0.4*v)', '(0.02+(2*pi-0.04)*u)'];
    const jaw = (side) => ({ type: 'force', on: 'a', at: [0, 1.4 * side, 0], vector: [0, -side, 0] });
    const { last } = run({
      planar: true,
      materials: rubber(1000),
      bodies: {
        a: solid({
          type: 'mapped',
          position: [`${radius}*cos(${angle})`, `${radius}*sin(${angle})`],
          divisions: [24, 3],
        }),
      },
      loads: { upper: jaw(1), lower: jaw(-1) },
      contacts: { c: { type, between: ['a', 'a'], friction: 0.5 } },
      sensors: Object.fromEntries(
        [1, -1].map((side, i) => [`end${i}`, { type: 'position', on: 'a', at: [1.2, 0.024 * side, 0] }]),
      ),
      analysis: dynamic('energy-decaying', 0.05, 2),
    });
    expectNear(last.end0[1] - last.end1[1], 0, 0.01);
  });

  it('refuses what it cannot solve, by name', () => {
    const model = collision(touch());
    const ball = rigid(sphere(1), [5, 0, 0]);
    expect(refusal({ ...model, bodies: { a: ball, b: floor() }, sensors: {} })).toContain(
      'neither "a" nor "b" is one',
    );
    expect(refusal(collision(touch(), { b: bob(X) }))).toContain('"b" has no surface');
    expect(refusal({ ...model, sensors: {}, analysis: { type: 'modal' } })).toContain(
      'contacts.c: opens and closes',
    );
    expect(
      refusal(collision({ ...touch(), hard: impulsive(['b', 'ball']) }, { ball }, 'nonsmooth-alpha')),
    ).toContain('contacts.hard: is impulsive');
    expect(
      refusal({ ...collision({ c: compliant(['a', 'b']) }), sensors: sensorsOf('c', 'contactPressure') }),
    ).toContain('mortar or node-to-surface');
  });
});
