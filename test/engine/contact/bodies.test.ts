import { describe, expect, it } from 'vitest';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  Y,
  Z,
  beam,
  box,
  cable,
  drift,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  gap,
  imbalance,
  largest,
  line,
  plate,
  refusal,
  run,
  section,
  sensorsAt,
  shell,
  solid,
} from '../../helpers.js';
import { BODIES, SOFT } from '../bodies.js';
import {
  brick,
  compliant,
  cylinder,
  fixed,
  floor,
  impulsive,
  rigid,
  sensorsOf,
  sphere,
  totalOf,
} from './models.js';

const lowest = (history) => Math.min(...history.flat());

describe.each(Object.keys(BODIES))('a %s that strikes a wall', (kind) => {
  const b = { ...BODIES[kind](1), velocity: [-1, 0.3, 0] };
  const isMassless = ['mixed', 'enhanced'].includes(b.formulation);
  const model = (contact, integrator, step = 5e-4) => ({
    materials: SOFT,
    bodies: { wall: floor(X, [kind === 'rigid' ? 0.1 : -0.05, 0, 0]), b },
    contacts: { c: contact },
    sensors: { ...sensorsAt('b', undefined, 'velocity'), ...sensorsOf('c', 'gap') },
    analysis: dynamic(integrator, step, 0.16, { outputStep: 0.004 }),
  });
  const soft = compliant(['wall', 'b'], { stiffness: 2e3, restitution: 0.8, friction: 0.1 });
  let reference;
  const integrators = Object.keys(INTEGRATORS).filter(
    (name) => !(isMassless && INTEGRATORS[name].isExplicit),
  );

  it.each(
    ['rigid', 'cable'].includes(kind)
      ? integrators
      : integrators.filter((name) => /^(energy-m|gen|leap)/.test(name)),
  )('does so alike under %s', (integrator) => {
    reference ??= run(model(soft, 'energy-momentum', 2.5e-4));
    const result = run(model(soft, integrator));
    expect(gap(reference.last.velocity, b.velocity)).toBeGreaterThan(0.5);
    expect(imbalance(reference)).toBeLessThan(1e-8);
    expectNear(result.last.velocity, reference.last.velocity, 0.02);
    expect(imbalance(result)).toBeLessThan(0.05);
  });

  it.each(integrators.filter((name) => INTEGRATORS[name].isNonsmooth))(
    'stays out of it under %s',
    (integrator) => {
      const result = run(model(impulsive(['wall', 'b'], 0, 0.1), integrator));
      expectNear(lowest(result.sensors.gap), 0, kind === 'mass' ? 1e-9 : 1e-4);
      expect(largest(totalOf(result))).toBeLessThan(1.01 * result.energy.kinetic[0]);
      expect(gap(result.last.velocity, b.velocity)).toBeGreaterThan(0.5);
    },
  );

  it('is refused an impulsive contact under a smooth integrator', () => {
    expect(refusal(model(impulsive(['wall', 'b']), 'hht'))).toMatch(
      /^contacts\.c: is impulsive, and "hht" cannot/,
    );
  });
});

const PARTS = {
  cable: (y, turn) =>
    cable({
      path: line([-0.3 * turn, y, -0.3 * (1 - turn)], [0.3 * turn, y, 0.3 * (1 - turn)]),
      elements: 4,
      section: section(0.5, 1e3, 0.1),
      contactRadius: 0.02,
    }),
  beam: (y, turn) =>
    beam({
      path: line([-0.3 * turn, y, -0.28 * (1 - turn)], [0.29 * turn, y, 0.3 * (1 - turn)]),
      elements: 4,
      section: { shape: 'circle', radius: 0.02, material: 'm' },
    }),
  shell: (y, turn) =>
    shell(plate([0.03 * turn, y, 0.01], [0.4, 0.3 + 0.2 * turn], [3, 3], { normal: Y }), { thickness: 0.04 }),
  solid: (y, turn) =>
    solid(
      box([-0.1 - 0.1 * turn, y - 0.02, -0.17 + 0.05 * turn], [0.12 + 0.1 * turn, y + 0.02, 0.15], [3, 1, 2]),
    ),
  ball: (y) => rigid(sphere(0.02), [0, y, 0.003], { mass: 0.3 }),
  box: (y, turn) => rigid(brick(0.1 + 0.1 * turn, 0.04, 0.13), [0.01, y, 0], { mass: 0.3 }),
  cylinder: (y) => rigid(cylinder(0.02, 0.2, [1, 0, 1]), [0, y, 0.01], { mass: 0.3 }),
};
const kinds = Object.keys(PARTS);

describe.each(kinds.slice(0, 4).flatMap((a, i) => kinds.slice(i).map((b) => [a, b])))(
  'a %s and a %s',
  (lower, upper) => {
    const collide = (contact, integrator) =>
      run({
        materials: { m: elastic(1e6, 200) },
        bodies: { a: PARTS[lower](0, 0), b: { ...PARTS[upper](0.045, 1), velocity: [0.1, -0.5, 0.05] } },
        contacts: { c: contact },
        sensors: { a: { type: 'velocity', on: 'a' }, ...sensorsOf('c', 'gap') },
        analysis: dynamic(integrator, 1e-3, 0.06),
      });

    it('bounce apart with their energy and momentum', () => {
      const result = collide(compliant(['a', 'b'], { stiffness: 2e4 }), 'energy-momentum');
      expectNear(result.sensors.gap[0], 0.005, 1e-9);
      expect(result.last.a[1]).toBeLessThan(-0.03);
      expect(lowest(result.sensors.gap)).toBeGreaterThan(-0.003);
      expect(drift(totalOf(result)) / result.energy.kinetic[0]).toBeLessThan(1e-8);
      expect(drift(result.linearMomentum)).toBeLessThan(1e-10);
    });

    it('do not overlap in a hard contact with friction', () => {
      const result = collide(impulsive('all', 0, 0.4), 'nonsmooth-alpha');
      expect(result.last.a[1]).toBeLessThan(-0.02);
      expect(lowest(result.sensors.gap)).toBeGreaterThan(-2e-5);
      expect(largest(totalOf(result))).toBeLessThan(1.001 * result.energy.kinetic[0]);
      expect(drift(result.linearMomentum)).toBeLessThan(1e-7);
    });
  },
);

describe('a body that touches itself', () => {
  const rubber = { materials: { m: elastic(1e6, 1000) }, sensors: sensorsOf('c', 'gap', 'normalForce') };
  const pinch = (at, vector) => ({ type: 'force', on: 'b', at, vector });
  const hairpin = {
    type: 'mapped',
    position: ['0.1*cos(0.1 + (2*pi - 0.2)*u)', '0.1*sin(0.1 + (2*pi - 0.2)*u)', '0.05*v'],
    divisions: [24, 1],
  };
  const ring = {
    type: 'mapped',
    position: ['(0.1 + 0.02*u)*cos(0.1 + (2*pi - 0.2)*v)', '(0.1 + 0.02*u)*sin(0.1 + (2*pi - 0.2)*v)'],
    divisions: [2, 24],
  };
  const squeeze = (force, z = 0) => ({
    top: pinch([0, 0.1, z], [0, -force, 0]),
    bottom: pinch([0, -0.1, z], [0, force, 0]),
  });
  const CASES = {
    cable: {
      bodies: {
        b: cable({
          path: {
            type: 'arc',
            center: ORIGIN,
            from: [0.1 * Math.cos(0.2), 0.1 * Math.sin(0.2), 0],
            angle: 2 * Math.PI - 0.4,
            axis: Z,
          },
          elements: 12,
          section: section(0.1, 1e3, 0.002),
          contactRadius: 0.01,
        }),
      },
      planar: true,
      loads: squeeze(0.5),
    },
    shell: { bodies: { b: shell(hairpin, { thickness: 0.01 }) }, loads: squeeze(1, 0.025) },
    'solid in plane strain': { bodies: { b: solid(ring) }, loads: squeeze(150) },
    solid: {
      bodies: { b: solid({ ...ring, position: [...ring.position, '0.02*w'], divisions: [1, 24, 1] }) },
      loads: squeeze(3, 0.01),
    },
  };
  it.each(Object.keys(CASES))('closes an open ring of a %s, and no further', (kind) => {
    const result = run({
      ...rubber,
      ...CASES[kind],
      contacts: { c: impulsive(['b', 'b'], 0, 0.5) },
      analysis: dynamic('nonsmooth-alpha', 2e-3, 0.2),
    });
    expect(result.sensors.gap[0][0]).toBeGreaterThan(0.005);
    expect(largest(result.sensors.normalForce.flat())).toBeGreaterThan(0.1);
    // Corners that meet are judged a hundredth of the thickness within.
    expectNear(lowest(result.sensors.gap), 0, 2e-4);
  });
});

it('a chain of spheres tends to the whole rod as it gets denser', () => {
  const tip = (contactSpheres) =>
    run({
      gravity: DOWN,
      planar: true,
      bodies: {
        peg: fixed(cylinder(0.02, 1, Z), [0.503, -0.1, 0]),
        b: cable({ elements: 12, section: section(2, 6e3, 0.2), contactRadius: 0.01, contactSpheres }),
      },
      supports: { pin: { on: 'b', at: ORIGIN, fix: ['x', 'y'] } },
      contacts: { c: compliant(['peg', 'b'], { stiffness: 1e7, exponent: 1.5 }) },
      sensors: sensorsAt('b', X, 'position'),
      analysis: dynamic('energy-momentum', 1e-3, 0.3),
    }).last.position;
  const errors = [40, 320].map((count) => gap(tip(count), tip(undefined)));
  expect(errors[1]).toBeLessThan(errors[0] / 2);
  expect(errors[1]).toBeLessThan(2e-3);
});

it('one solid presses another in plane strain as one body would', () => {
  const { last } = run({
    gravity: DOWN,
    materials: { m: elastic(1e6, 1000, 0) },
    bodies: {
      a: solid(box([0, 0], [0.2, 0.1], [2, 2]), { damping: 0.01 }),
      b: solid(box([0, 0.1], [0.2, 0.2], [2, 2]), { damping: 0.01 }),
      floor: floor(),
    },
    contacts: { c: impulsive('all', 0, 0.3) },
    sensors: { ...sensorsAt('b', [0.1, 0.2, 0], 'displacement'), ...sensorsOf('c', 'reaction') },
    analysis: dynamic('nonsmooth-alpha', 1e-3, 0.3),
  });
  expectShare(last.reaction[1], 40 * G, 1e-3);
  expectShare(last.displacement[1], (-1000 * G * 0.2 ** 2) / 2e6, 5e-3);
});
