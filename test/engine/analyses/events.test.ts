import { describe, expect, it } from 'vitest';
import { INTEGRATORS as ALL } from '../../../src/model/integrators.js';
import {
  DOWN,
  FIRST_ORDER,
  G,
  ORIGIN,
  X,
  Y,
  Z,
  attempt,
  block,
  bob,
  cable,
  drift,
  dynamic,
  expectNear,
  expectShare,
  gap,
  hinge,
  imbalance,
  largest,
  line,
  plane,
  refusal,
  run,
  sensorsAt,
  statics,
} from '../../helpers.js';
import { readExample } from '../../verification/runs.js';
import { BODIES, JOINTS, SOFT } from '../bodies.js';

const exact = (step, end, more = {}) => dynamic('energy-momentum', step, end, more);
const on = (when, ...switchOn) => ({ when, switchOn });
const off = (when, ...switchOff) => ({ when, switchOff });
const timesOf = ({ events }) => events.map(({ time }) => time);
const ball = (position, more = {}) => block(position, { shape: { type: 'sphere', radius: 0.1 }, ...more });
const floor = { type: 'rigid', fixed: true, position: ORIGIN, shape: { type: 'plane', normal: Y } };

describe('the moment of an event', () => {
  const fall = (events, analysis = exact(0.05, 1)) =>
    run({
      gravity: DOWN,
      bodies: { stone: bob([0, 2, 0]) },
      sensors: sensorsAt('stone', undefined, 'position', 'velocity'),
      states: { clock: { rate: 2 } },
      events,
      analysis,
    });

  it('is that of a free fall, within the step, and leaves the times of the results alone', () => {
    const result = fall({
      lands: { when: 'position.y <= 0' },
      fast: { when: 'velocity.y < -3 && t > 0.1' },
      late: { when: '!(clock < 1.77) || t > 5' },
      never: { when: 'position.x > 0' },
    });
    expect(result.events.map(({ name }) => name)).toEqual(['fast', 'lands', 'late']);
    expectNear(timesOf(result), [3 / G, Math.sqrt(4 / G), 0.885], 1e-8);
    expect(result.time).toEqual(Array.from({ length: 21 }, (_, i) => i / 20));
    expectNear(result.last.position[1], 2 - G / 2, 1e-12);
  });

  it('is the start or the end of a step where that is meant, and follows on other events at once', () => {
    const { events, stats } = fall({
      next: { when: 'first && t > 0.2' },
      first: { when: 't >= 0.3' },
      after: { when: 't > 0.5' },
      given: { when: 1 },
    });
    expect(events).toEqual([
      { name: 'given', time: 0 },
      { name: 'first', time: 0.3 },
      { name: 'next', time: 0.3 },
      { name: 'after', time: 0.5 },
    ]);
    expect(stats.steps).toBe(20);
  });

  it('is found for a condition that jumps, and under an automatic step', () => {
    expectNear(timesOf(fall({ tick: { when: 'floor(t/0.337) == 1' } })), [0.337], 1e-8);
    const automatic = fall({ lands: { when: 'position.y <= 0' } }, exact('auto', 1, { outputStep: 0.25 }));
    expectNear(timesOf(automatic), [Math.sqrt(4 / G)], 1e-8);
  });

  it('comes once, or each time, and formulas know how often and when', () => {
    const { events, last } = run({
      bodies: { cart: bob(ORIGIN), lift: bob(Y) },
      supports: { hoist: { on: 'lift', displacement: { y: 'once*2*(t - once.t)' } } },
      loads: { push: { type: 'force', on: 'cart', vector: ['each', 0, 0] } },
      sensors: { speed: { type: 'velocity', on: 'cart' }, height: { type: 'position', on: 'lift' } },
      states: { latest: { rate: '(each.t - latest)/1e-4' } },
      events: { once: { when: 'sin(10*t) < 0' }, each: { when: 'sin(10*t) < 0', repeat: true } },
      analysis: exact(0.02, 2),
    });
    const times = [1, 3, 5].map((half) => (half * Math.PI) / 10);
    expectNear(timesOf({ events }), [times[0], ...times], 1e-8);
    expectNear(last.speed[0], 6 - times[0] - times[1] - times[2], 1e-8);
    expectNear(last.height[1], 1 + 2 * (2 - times[0]), 1e-8);
    expectNear(last.latest, times[2], 1e-8);
  });
});

describe('a latch', () => {
  it('makes a plastic collision of two masses, whether they are apart or meet', () => {
    for (const apart of [0.25, 0]) {
      const { last, energy, events, linearMomentum } = run({
        bodies: { a: bob(ORIGIN, 2, { velocity: [3, 0, 0] }), b: bob(X, 1) },
        joints: { link: { type: 'distance', between: ['a', 'b'], from: ORIGIN, to: X } },
        sensors: { a: { type: 'position', on: 'a' }, b: { type: 'position', on: 'b' } },
        events: { meet: on(`b.x - a.x <= ${apart}`, 'link') },
        analysis: exact(0.04, 1),
      });
      const time = (1 - apart) / 3;
      expectNear(events[0].time, time, 1e-8);
      expectNear([last.b[0], last.b[0] - last.a[0]], [1 + 2 * (1 - time), apart], 1e-8);
      expectNear([energy.dissipated.at(-1), energy.work.at(-1)], [3, 0], 1e-12);
      expect(drift(linearMomentum)).toBeLessThan(1e-12);
    }
  });

  // The rod has 2 kg at 0.5 m from the pivot. The bullet strikes it at 0.8 m.
  const pendulum = (analysis) => ({
    gravity: DOWN,
    bodies: {
      rod: { type: 'rigid', position: [0, -0.5, 0], mass: 2, inertia: [0.2, 0.01, 0.2] },
      bullet: bob([-0.617, -0.8, 0], 0.1, { velocity: [20, 0, 0] }),
    },
    joints: {
      pivot: hinge('ground', 'rod', ORIGIN),
      lodged: { type: 'spherical', between: ['rod', 'bullet'], at: [-0.617, -0.8, 0] },
    },
    supports: { barrel: { on: 'bullet', fix: ['y'] } },
    sensors: {
      ...sensorsAt('bullet', undefined, 'position'),
      ...sensorsAt('rod', undefined, 'angularVelocity'),
    },
    events: {
      hit: { when: 'position.x >= 0', switchOn: ['lodged'], switchOff: ['barrel'] },
      top: { when: 'hit && angularVelocity.z < 0' },
    },
    analysis,
  });
  const inertia = 0.2 + 2 * 0.25 + 0.1 * 0.64;
  const kept = (0.1 * 20 * 0.8) ** 2 / (2 * inertia);
  const rise = (0.8 * kept) / (G * (2 * 0.5 + 0.1 * 0.8));

  it.each(Object.keys(ALL))('swings a ballistic pendulum to its height under %s', (integrator) => {
    for (const constraints of ['nodal', 'null-space', 'multipliers']) {
      const { sensors, energy, events, constraintError } = run(
        pendulum(dynamic(integrator, 0.002, 0.6, { constraints })),
      );
      expectNear(events[0].time, 0.617 / 20, 1e-9);
      expect(events).toHaveLength(2);
      const top = Math.max(...sensors.position.map(([, y]) => y));
      expectShare(top + 0.8, rise, FIRST_ORDER.includes(integrator) ? 1e-2 : 2e-4);
      expectShare(energy.dissipated[16], 20 - kept, 1e-6);
      expect(largest(constraintError)).toBeLessThan(1e-9);
    }
  });

  const tumbling = (body, joint, more = {}) => ({
    materials: SOFT,
    bodies: {
      a: block([-0.5, 0.2, 0], { velocity: [-0.3, 0.2, 0.4], angularVelocity: [3, -2, 4] }),
      b: {
        ...body,
        velocity: [0.5, -0.2, 0.1],
        ...(body.type !== 'mass' && { angularVelocity: [-2, 3, -5] }),
      },
    },
    joints: { latch: { between: ['a', 'b'], at: ORIGIN, ...joint } },
    events: { closes: on('t >= 0.123', 'latch') },
    analysis: exact(0.01, 0.2),
    ...more,
  });
  function expectConserving(result) {
    expect(result.energy.dissipated.at(-1)).toBeGreaterThan(1e-3);
    expect(imbalance(result)).toBeLessThan(1e-9);
    expect(largest(result.energy.work)).toBeLessThan(1e-9);
    expect(drift(result.linearMomentum) + drift(result.angularMomentum)).toBeLessThan(1e-9);
    expect(largest(result.constraintError)).toBeLessThan(1e-10);
  }

  it.each(JOINTS)(
    'of the type $type keeps both momenta of tumbling bodies, in space and in the plane',
    (joint) => {
      expectConserving(run(tumbling(BODIES.rigid(1), joint)));
      expectConserving(run(tumbling(BODIES.cable(1), joint)));
      expectConserving(run(tumbling(BODIES.rigid(1), joint, { planar: true })));
    },
  );

  it.each(['mass', 'exact beam', 'ANCF beam', 'exact shell', 'viscoelastic solid', 'reduced solid'])(
    'welds a tumbling %s as it is',
    (kind) => expectConserving(run(tumbling(BODIES[kind](1), { type: 'fixed' }))),
  );

  it('joins two flexible bodies that have moved apart', () => {
    for (const [kind, planar] of [
      ['exact beam', false],
      ['cable', true],
    ]) {
      const model = tumbling(BODIES.cable(1), { type: 'fixed' }, { planar });
      model.bodies.a = { ...BODIES[kind](-1), angularVelocity: [1, 2, 3] };
      expectConserving(run(model));
    }
  });

  it('leaves a hinge free to turn about the axis that b then has, with its spring at rest and its drive at zero', () => {
    const model = (more) => ({
      bodies: { wheel: ball(X, { velocity: Y, angularVelocity: [Math.PI, 0, 0], mass: 250 }) },
      joints: { axle: hinge('ground', 'wheel', X, Z, more) },
      sensors: sensorsAt('wheel', undefined, 'position', 'angularVelocity'),
      events: { closes: on('t >= 0.5', 'axle') },
      analysis: exact(0.001, 1),
    });
    // Its inertia is 1. After a quarter turn about x, its z axis is the world's −y.
    const driven = run(model({ drive: '3*t + 1' }));
    expectNear([...driven.last.position, ...driven.last.angularVelocity], [1, 0.5, 0, 0, -3, 0], 1e-4);
    expectNear(driven.energy.work[500], 9, 1e-9);
    expectNear(driven.energy.dissipated[500], 125 + Math.PI ** 2 / 2 + 4.5, 1e-4);
    const sprung = run(model({ spring: { stiffness: 4, restAngle: 0.5 } }));
    expectNear(sprung.last.angularVelocity, [0, -Math.sin(1), 0], 1e-4);
    expectNear(sprung.energy.work.at(-1), 0.5, 1e-9);
    expect(imbalance(driven) + imbalance(sprung)).toBeLessThan(1e-9);
  });

  it.each(['nodal', 'null-space'])(
    'brakes a hinge that it repeats, and lets it go again (%s)',
    (constraints) => {
      const { sensors, last, energy } = run({
        bodies: { wheel: ball(X, { mass: 250 }) },
        joints: {
          axle: hinge('ground', 'wheel', X),
          brake: { type: 'fixed', between: ['ground', 'wheel'], at: X },
        },
        loads: { motor: { type: 'torque', on: 'wheel', vector: [0, 0, 2] } },
        sensors: {
          ...sensorsAt('wheel', undefined, 'rotation'),
          held: { type: 'reactionMoment', of: 'brake' },
        },
        events: {
          apply: { ...on('mod(t, 1) >= 0.505', 'brake'), repeat: true },
          release: { ...off('mod(t, 1) < 0.5', 'brake'), repeat: true },
        },
        analysis: exact(0.01, 2, { constraints }),
      });
      expectNear(last.rotation[2], 2 * 0.505 ** 2, 1e-4);
      expectNear([sensors.held[40][2], sensors.held[70][2], sensors.held[120][2]], [0, -2, 0], 1e-8);
      expect(largest(energy.error)).toBeLessThan(1e-9);
    },
  );

  it.each(['rigid', 'cable', 'exact shell', 'solid'])(
    'that is a support stops a tumbling %s where it is',
    (kind) => {
      const at = kind === 'rigid' || kind === 'cable' ? ORIGIN : plane(ORIGIN, X);
      const result = run({
        materials: SOFT,
        bodies: { b: { ...BODIES[kind](1), velocity: X, angularVelocity: [-2, 3, -5] } },
        supports: { grip: { on: 'b', at } },
        sensors: sensorsAt('b', at, 'position'),
        events: { closes: on('t >= 0.1', 'grip') },
        analysis: exact(0.01, 0.15),
      });
      expect(gap(result.sensors.position[10], result.sensors.position[0])).toBeGreaterThan(0.05);
      expect(drift(result.sensors.position.slice(10))).toBeLessThan(1e-10);
      expect(imbalance(result)).toBeLessThan(1e-9);
    },
  );

  it('that is a spring starts at the length that it finds, or brings the energy of its own', () => {
    const caught = (more) =>
      run({
        bodies: { cart: bob(ORIGIN, 1, { velocity: X }) },
        loads: {
          tie: {
            type: 'spring',
            between: ['ground', 'cart'],
            from: ORIGIN,
            to: ORIGIN,
            stiffness: 4,
            ...more,
          },
        },
        sensors: sensorsAt('cart', undefined, 'position'),
        events: { hooks: on('position.x > 1', 'tie'), snaps: off('t > 1.5', 'tie') },
        analysis: exact(0.001, 1.6),
      });
    const slack = caught({});
    expectNear(slack.sensors.position[1500][0], 1 + Math.sin(1) / 2, 1e-6);
    expectNear([slack.energy.work.at(-1), slack.energy.dissipated.at(-1)], [0, Math.sin(1) ** 2 / 2], 1e-6);
    const taut = caught({ restLength: 0.5 });
    expectNear(taut.energy.work.at(-1), 0.5, 1e-8);
    expect(imbalance(slack) + imbalance(taut)).toBeLessThan(1e-10);
  });
});

describe('switching off', () => {
  it('breaks a pendulum’s string at the angle where it bears 2·m·g', () => {
    const { events, last, energy } = run({
      gravity: DOWN,
      bodies: { bob: bob(X) },
      joints: { string: { type: 'distance', between: ['ground', 'bob'], from: ORIGIN, to: X } },
      sensors: { pull: { type: 'reaction', of: 'string' }, ...sensorsAt('bob', undefined, 'velocity') },
      events: { breaks: off(`hypot(pull.x, pull.y) > 2*${G}`, 'string') },
      analysis: exact(0.001, 0.6),
    });
    // The string bears 3·m·g·sin θ, and the bob flies on with what it has at sin θ = 2/3.
    const speed = Math.sqrt((4 * G) / 3);
    const flight = 0.6 - events[0].time;
    expectNear(last.velocity, [(-2 * speed) / 3, (-Math.sqrt(5) * speed) / 3 - G * flight, 0], 1e-4);
    expect(last.pull).toEqual(ORIGIN);
    expect(largest(energy.error) + largest(energy.dissipated)).toBeLessThan(1e-10);
  });

  it.each(['nodal', 'null-space'])(
    'frees one of the redundant joints of a Cardan shaft (%s)',
    (constraints) => {
      const { events, sensors, energy } = run({
        ...readExample('cardan-shaft'),
        sensors: { spin: { type: 'angularVelocity', on: 'output' } },
        loads: {},
        gravity: ORIGIN,
        events: { shears: off('t > 0.2003', 'cross') },
        analysis: exact(0.001, 0.3, { constraints }),
      });
      expect(events).toHaveLength(1);
      expect(Math.hypot(...sensors.spin[201])).toBeGreaterThan(0.1);
      expect(drift(sensors.spin.slice(201))).toBeLessThan(1e-5);
      expect(imbalance({ energy })).toBeLessThan(1e-9);
    },
  );

  it('leaves the histories of other items as they are', () => {
    const model = (events) => ({
      planar: true,
      bodies: { wheel: ball(ORIGIN, { mass: 250, angularVelocity: [0, 0, 20] }), stone: bob(X) },
      joints: { axle: hinge('ground', 'wheel', ORIGIN, Z, { spring: { stiffness: 1 } }) },
      supports: { shelf: { on: 'stone' } },
      sensors: sensorsAt('wheel', undefined, 'rotation'),
      events,
      analysis: exact(0.002, 1, { outputStep: 0.5 }),
    });
    const { last } = run(model({ drops: off('rotation.z > 10', 'shelf'), lands: on('t > 0.8', 'shelf') }));
    expectShare(last.rotation[2], 20 * Math.sin(1), 1e-4);
  });

  it.each([
    ['energy-momentum', 'compliant'],
    ['generalized-alpha', 'compliant'],
    ['nonsmooth-alpha', 'impulsive'],
    ['dvi', 'impulsive'],
  ])('drops a ball through a trapdoor under %s, while another rests on', (integrator, type) => {
    const contact = (body) => ({
      type,
      between: ['floor', body],
      ...(type === 'compliant' && { stiffness: 1e4, damping: 150 }),
    });
    const result = run({
      gravity: DOWN,
      bodies: { floor, a: ball([0, 0.1, 0]), b: ball([1, 0.1, 0]) },
      contacts: { door: contact('a'), boards: contact('b') },
      sensors: { a: { type: 'velocity', on: 'a' }, b: { type: 'position', on: 'b' } },
      events: { opens: off('t > 0.4001', 'door') },
      analysis: dynamic(integrator, 0.002, 0.6),
    });
    expectNear(result.last.a[1], -G * 0.1999, 1e-5);
    expectNear(result.last.b[1], type === 'compliant' ? 0.1 - (2 * G) / 1e4 : 0.1, 1e-7);
    if (integrator === 'energy-momentum') expect(imbalance(result)).toBeLessThan(1e-10);
  });

  it('lets go of a cable in a winch, of a joint with play, and of one with friction', () => {
    const { last, energy } = run({
      gravity: DOWN,
      planar: true,
      bodies: { rope: cable({ path: line(Y, ORIGIN), elements: 4 }), a: ball(X), b: ball([2, 0, 0]) },
      joints: {
        winch: { type: 'winch', between: ['ground', 'rope'], at: [0, 0.5, 0] },
        worn: {
          type: 'clearance',
          between: ['ground', 'a'],
          at: X,
          radius: 0.01,
          clearance: 1e-4,
          stiffness: 1e5,
          damping: 900,
        },
        tight: {
          type: 'prismatic',
          between: ['ground', 'b'],
          at: [2, 0, 0],
          axis: Y,
          friction: { coefficient: 1, preload: 100 },
        },
      },
      sensors: {
        ...Object.fromEntries(['rope', 'a', 'b'].map((body) => [body, { type: 'acceleration', on: body }])),
        pressed: { type: 'normalForce', of: 'worn' },
      },
      events: { drops: off('t > 0.1', 'winch', 'worn', 'tight') },
      analysis: exact(0.005, 0.5),
    });
    expectNear([...last.rope, ...last.a, ...last.b, ...last.pressed], [...DOWN, ...DOWN, ...DOWN, 0], 1e-6);
    expect(imbalance({ energy })).toBeLessThan(1e-9);
  });

  it('hands two bodies from one contact to another, and tells the gap of one that is off', () => {
    const contact = (friction) => ({ type: 'impulsive', between: ['floor', 'sled'], friction });
    const { last, sensors } = run({
      gravity: DOWN,
      bodies: { floor, sled: block([0, 0.1, 0], { velocity: [2, 0, 0] }) },
      contacts: { ice: contact(0), sand: contact(0.2) },
      sensors: { ...sensorsAt('sled', undefined, 'position'), gap: { type: 'gap', of: 'sand' } },
      events: { shore: { when: 'position.x > 0.501', switchOn: ['sand'], switchOff: ['ice'] } },
      analysis: dynamic('nonsmooth-alpha', 0.005, 1.5),
    });
    expectNear(last.position, [0.501 + 4 / (0.4 * G), 0.1, 0], 1e-3);
    expectNear(sensors.gap[10], 0, 1e-6);
  });
});

describe('events elsewhere', () => {
  const hung = (analysis, events = { holds: on('t > 1', 'prop', 'wind'), cut: off('t > 2', 'cord') }) => ({
    gravity: DOWN,
    bodies: { bob: bob(ORIGIN) },
    supports: { rail: { on: 'bob', fix: ['x', 'z'] }, prop: { on: 'bob', fix: ['y'] } },
    loads: {
      cord: { type: 'spring', between: ['ground', 'bob'], from: Y, to: ORIGIN, stiffness: 100 },
      wind: { type: 'force', on: 'bob', vector: Y },
    },
    sensors: { ...sensorsAt('bob', undefined, 'position'), prop: { type: 'reaction', of: 'prop' } },
    events,
    analysis,
  });

  it('leave statics, modes and a start at rest with what is on at the start', () => {
    const resting = run(hung(statics()));
    expectNear([resting.last.position[1], resting.last.prop[1]], [-G / 100, 0], 1e-10);
    expect(resting.said).toMatch(/^events: happen only in a dynamic analysis/);
    expect(resting.events).toBeUndefined();
    expectNear(run(hung({ type: 'modal', modes: 1 })).frequencies, [10 / (2 * Math.PI)], 1e-8);
    const moving = run(hung(exact(0.1, 2.5, { start: 'equilibrium' })));
    expectNear([moving.last.position[1], moving.last.prop[1]], [-G / 100, G - 1], 1e-9);
    expect(moving.said).toBe('');
    expect(refusal(hung(statics(), { all: on('t > 1', 'prop', 'rail', 'cord') }))).toMatch(
      /nothing holds it/,
    );
  });

  it.each([
    [
      { e: on('t > 1', 'porp') },
      /^events\.e\.switchOn.*there is no support, joint, load or contact "porp".*"prop"/,
    ],
    [{ e: { when: 1, switchOn: ['cord'], switchOff: ['cord'] } }, /switched on by this event too/],
    [{ position: { when: 1 } }, /^events\.position: is also the name of a sensor/],
    [{ 'a b': { when: 1 } }, /cannot be written in an expression/],
    [{ e: { when: 'position > 1' } }, /that sensor is a vector/],
    [{ e: { when: 't == 0.5' } }, /^events\.e\.when: asks whether t equals/],
    [{ e: { when: 'e.x > 1' } }, /"e" is an event\. Write e for how often/],
  ])('refuse %j', (events, message) => expect(refusal(hung(exact(0.1, 1), events))).toMatch(message));

  it('refuse to latch a joint with friction', () => {
    const joints = { pin: hinge('ground', 'a', X, Z, { friction: { coefficient: 0.1, radius: 0.01 } }) };
    const model = {
      bodies: { a: ball(X) },
      joints,
      events: { e: on('t > 1', 'pin') },
      analysis: exact(0.1, 2),
    };
    expect(refusal(model)).toMatch(/"pin" has friction, which a joint that is switched on cannot have/);
  });

  it('refuse an analysis in which time passes without them', () => {
    expect(refusal(hung({ type: 'quasi-static', step: 1, end: 3 }))).toMatch(
      /^events\.holds: can happen only/,
    );
  });

  it('stop a run in which they make a drive jump, or chatter', () => {
    const model = hung(exact(0.1, 1), { go: { when: 't > 0.5' } });
    model.supports.rail.displacement = { x: 'go*t' };
    expect(attempt(model).failure.message).toMatch(/jumps by 0.5 when "go" happens/);
    const { failure: chatter } = attempt({
      bodies: { cart: bob(ORIGIN, 1, { velocity: X }) },
      loads: { brake: { type: 'force', on: 'cart', vector: ['right > left ? -3 : 3', 0, 0] } },
      sensors: sensorsAt('cart', undefined, 'velocity'),
      events: {
        right: { when: 'velocity.x > 0', repeat: true },
        left: { when: 'velocity.x < 0', repeat: true },
      },
      analysis: exact(0.1, 1),
    });
    expect(chatter.message).toMatch(/20 times within one step/);
  });
});
