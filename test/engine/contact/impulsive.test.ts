import { describe, expect, it } from 'vitest';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  Y,
  Z,
  bob,
  drift,
  dynamic,
  expectNear,
  expectShare,
  hinge,
  largest,
  run,
  sensorsAt,
} from '../../helpers.js';
import {
  brick,
  capsule,
  compliant,
  cylinder,
  fixed,
  floor,
  impulsive,
  meshedBrick,
  rigid,
  sensorsOf,
  sphere,
  totalOf,
} from './models.js';

const SLOPE = [G * 0.28, -G * 0.96, 0];
const watch = (on) => sensorsAt(on, undefined, 'position', 'velocity', 'angularVelocity');

describe.each(['nonsmooth-alpha', 'dvi'])('under %s', (integrator) => {
  const solve = (bodies, contact, end, more = {}) =>
    run({
      gravity: DOWN,
      bodies,
      contacts: { c: contact },
      sensors: watch('b'),
      analysis: dynamic(integrator, 1e-3, end),
      ...more,
    });

  it('two balls part by Newton’s law, and the loss is Carnot’s', () => {
    const bodies = {
      a: rigid(sphere(0.1), [-0.3, 0, 0], { mass: 1, velocity: [4, 0, 0] }),
      b: rigid(sphere(0.1), ORIGIN, { mass: 3 }),
    };
    const { last, losses, energy } = solve(bodies, impulsive(['a', 'b'], 0.5), 0.1, { gravity: ORIGIN });
    expectNear(last.velocity, [1.5, 0, 0], 1e-9);
    expectShare(losses.impact.at(-1), (0.75 * 0.75 * 16) / 2, 1e-9);
    expectNear(energy.error.at(-1), 0, 1e-9);
  });

  it.each([
    ['box', brick(0.4, 0.2, 0.2), 0.3],
    ['disc', cylinder(0.2, 0.2, Y), 0],
  ])('a %s that is dropped flat bounces flat', (_, shape, friction) => {
    const bodies = { floor: floor(), b: rigid(shape, [0, 0.5, 0]) };
    const { sensors } = solve(bodies, impulsive('all', 0.5, friction), 0.8, {
      analysis: dynamic(integrator, 2e-3, 0.8),
    });
    expect(largest(sensors.angularVelocity.flat())).toBeLessThan(1e-2);
  });

  it('friction never gives energy, where a ball strikes a box off its centre', () => {
    const bodies = {
      floor: floor(),
      a: rigid(brick(0.4, 0.2, 0.2), [-0.1, 0.3, 0]),
      b: rigid(sphere(0.1), [0, 0.6, 0]),
    };
    const { friction } = solve(bodies, impulsive('all', 0.5, 0.3), 1).losses;
    expect(friction.at(-1)).toBeGreaterThan(0);
    expect(friction.every((lost, i) => !i || lost >= friction[i - 1])).toBe(true);
  });

  const grounds = {
    plane: floor(),
    box: fixed(brick(9, 1, 9), [0, -0.5, 0]),
    mesh: fixed(meshedBrick(9, 1, 9), [0, -0.5, 0]),
  };
  it.each(
    Object.keys(grounds).flatMap((ground) => [
      ['sphere', ground, sphere(0.1), 2 / 5],
      ['cylinder', ground, cylinder(0.1, 0.3, Z), 1 / 2],
      ['capsule', ground, capsule(0.1, 0.4, Z), 0.475],
    ]),
  )('a %s rolls down a %s with no loss', (_, ground, shape, inertia) => {
    const bodies = { floor: grounds[ground], b: rigid(shape, [-0.2, 0.1, 0.05]) };
    const { last, sensors, losses } = solve(bodies, impulsive('all', 0, 0.5), 0.6, { gravity: SLOPE });
    expectShare(last.velocity[0], (0.6 * SLOPE[0]) / (1 + inertia), 1e-3);
    expect(drift(sensors.position.map(([, y, z]) => [y, z]))).toBeLessThan(1e-5);
    expectNear(losses.friction.at(-1) + losses.impact.at(-1), 0, 1e-3);
  });

  it.each([
    ['box', brick(0.2, 0.2, 0.2)],
    ['mesh', meshedBrick(0.2, 0.2, 0.2)],
  ])('a %s slides over the seam between two like it, and stacks flush on one', (_, shape) => {
    const tiles = Object.fromEntries([0, 1, 2, 3].map((i) => [`t${i}`, fixed(shape, [0.2 * i, -0.1, 0])]));
    const sliding = solve(
      { ...tiles, b: rigid(shape, [0, 0.1, 0], { velocity: X }) },
      impulsive('all', 0, 0.1),
      0.6,
    );
    expectNear(sliding.last.velocity, [1 - 0.06 * G, 0, 0], 1e-4);
    const stack = { t: tiles.t0, a: rigid(shape, [0, 0.1, 0]), b: rigid(shape, [0, 0.3, 0]) };
    expect(drift(solve(stack, impulsive('all', 0, 0.5), 0.5).sensors.position)).toBeLessThan(1e-6);
  });

  it.each([
    ['a box across a narrower one', fixed(brick(0.1, 0.2, 1), [0, -0.1, 0]), brick(1, 0.2, 0.1)],
    ['a cylinder on its end', floor(), cylinder(0.1, 0.2, Y)],
    ['a cylinder on another', fixed(cylinder(0.1, 0.2, Y), [0.03, -0.1, 0]), cylinder(0.1, 0.2, Y)],
    ['a box on a post', fixed(cylinder(0.1, 0.2, Y), [0.02, -0.1, 0]), brick(0.5, 0.2, 0.5)],
  ])('%s rests on a full patch', (_, base, shape) => {
    const bodies = { base, b: rigid(shape, [0, 0.1, 0], { mass: 2 }) };
    const sensors = {
      ...watch('b'),
      ...sensorsOf('c', 'reaction', 'normalForce', 'frictionForce', 'contactState', 'gap'),
    };
    const { last, said } = solve(bodies, impulsive(['base', 'b'], 0.3, 0.5), 0.3, {
      gravity: [1, -9, 0.5],
      sensors,
    });
    expectNear(last.position, [0, 0.1, 0], 1e-6);
    expectNear(last.reaction, [-2, 18, -1], 1e-2);
    expectShare(last.normalForce, 18, 1e-3);
    expectNear(last.gap, 0, 1e-7);
    expect([last.contactState, said]).toEqual([[1], '']);
  });

  it('a light block carries one a thousand times its mass', () => {
    const shape = brick(0.1, 0.1, 0.1);
    const bodies = {
      floor: floor(),
      a: rigid(shape, [0, 0.05, 0], { mass: 1 }),
      b: rigid(shape, [0.01, 0.15, 0], { mass: 1000 }),
    };
    expect(drift(solve(bodies, impulsive('all', 0, 0.5), 0.5).sensors.position)).toBeLessThan(1e-4);
  });

  it.each([
    ['plate', brick(1e-3, 1, 1)],
    ['mesh', meshedBrick(1e-3, 1, 1)],
    ['wire', cylinder(1e-3, 1, Z)],
  ])('no bullet passes through a thin %s', (_, shape) => {
    for (const bullet of [sphere(0.005), brick(0.01, 0.01, 0.01)]) {
      const bodies = { wall: fixed(shape), b: rigid(bullet, [-0.77, 0, 0], { velocity: [500, 0, 0] }) };
      expectNear(
        solve(bodies, impulsive('all', 0.5), 0.01, { gravity: ORIGIN }).last.velocity,
        [-250, 0, 0],
        1,
      );
    }
  });

  it('a fast ball flies past a corner that it misses', () => {
    const bodies = {
      wall: fixed(brick(1, 1, 1)),
      b: rigid(sphere(0.01), [-0.83, 0.52, 0], { velocity: [100, 0, 0] }),
    };
    expectNear(
      solve(bodies, impulsive('all', 0.5), 0.02, { gravity: ORIGIN }).last.velocity,
      [100, 0, 0],
      1e-9,
    );
  });

  it('friction makes no energy in an elastic impact, as Newton’s law alone would', () => {
    const shape = capsule(0.01, 1, [1, 0.6, 0]);
    const bodies = { floor: floor(), b: rigid(shape, [0, 0.27, 0], { velocity: [0.3, -1, 0] }) };
    for (const speed of [-0.6, -0.3, 0.3, 0.6]) {
      bodies.b.velocity = [speed, -1, 0];
      const total = totalOf(solve(bodies, impulsive('all', 1, 1), 0.02, { gravity: ORIGIN }));
      expect(largest(total)).toBeLessThan(1.002 * total[0]);
    }
  });

  it('a joint bears what its body strikes and leans on', () => {
    const { last } = solve({ wall: floor(X, [0.6, 0, 0]), b: bob(X, 2) }, impulsive(['wall', 'b']), 1, {
      joints: { rod: { type: 'distance', between: ['ground', 'b'], from: ORIGIN, to: X } },
      sensors: {
        ...sensorsOf('c', 'normalForce'),
        rod: { type: 'reaction', of: 'rod' },
        ...sensorsAt('b', undefined, 'acceleration'),
      },
    });
    expectShare(last.normalForce, 1.5 * G, 1e-6);
    expectNear(last.rod, [-1.5 * G, 2 * G, 0], 1e-4);
    expectNear(last.acceleration, ORIGIN, 1e-4);
  });

  it('a driven belt does the work that friction takes', () => {
    const bodies = {
      belt: rigid(brick(5, 0.1, 1), [0, -0.05, 0]),
      b: rigid(brick(0.2, 0.1, 0.2), [0, 0.05, 0], { mass: 1 }),
    };
    const { last, energy, losses } = solve(bodies, impulsive(['belt', 'b'], 0, 0.5), 0.4, {
      joints: { motor: { type: 'prismatic', between: ['ground', 'belt'], at: ORIGIN, axis: X, drive: 't' } },
    });
    expectNear(last.velocity, X, 1e-6);
    expectShare(energy.work.at(-1), 1, 0.01);
    expectShare(losses.friction.at(-1), 0.5, 0.01);
  });

  it('works beside a compliant contact, and in the plane', () => {
    const bodies = {
      floor: floor(),
      a: rigid(brick(0.2, 0.1, 0.2), [0, 0.05, 0], { mass: 1 }),
      b: rigid(sphere(0.05), [0.02, 0.15, 0], { mass: 2 }),
    };
    const contacts = {
      c: impulsive('all', 0, 0.5),
      pad: compliant(['a', 'b'], { stiffness: 1e4, damping: 40 }),
    };
    const { last } = solve(bodies, undefined, 1, {
      planar: true,
      contacts,
      sensors: { ...watch('b'), ...sensorsOf('c', 'reaction') },
    });
    // The damper feels the smooth step's fall, which is an error of first order.
    expectShare(0.15 - last.position[1], (2 * G) / 1e4, 0.1);
    expectNear(last.reaction, [0, 3 * G, 0], 0.01);
  });

  it('leaves bodies that a joint ties alone, unless it names them', () => {
    const bodies = { a: fixed(brick(1, 0.1, 0.1), [-0.5, 0, 0]), b: rigid(brick(1, 0.1, 0.1), [0.51, 0, 0]) };
    const more = { joints: { pin: hinge('a', 'b', [0.005, 0, 0]) } };
    expect(solve(bodies, impulsive('all'), 0.4, more).last.position[1]).toBeLessThan(-0.4);
    expect(solve(bodies, impulsive(['a', 'b']), 0.4, more).last.position[1]).toBeGreaterThan(-0.15);
  });
});
