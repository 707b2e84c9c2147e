import { expect, it } from 'vitest';
import { Run, resolveModel } from '../../src/index.js';
import {
  DOWN,
  ORIGIN,
  X,
  Y,
  attempt,
  block,
  bob,
  cable,
  dynamic,
  expectNear,
  hinge,
  refusal,
  run,
  statics,
} from '../helpers.js';

const brief = dynamic('energy-momentum', 1e-3, 1e-3);
const factsOf = (model) => new Run(resolveModel({ format: 1, analysis: brief, ...model })).outline.facts;
const fourBar = {
  bodies: { a: block([0, 0.5, 0]), b: block([1, 1, 0]), c: block([2.5, 0.5, 0]) },
  joints: {
    p: hinge('ground', 'a', ORIGIN),
    q: hinge('a', 'b', Y),
    r: hinge('b', 'c', [2, 1, 0]),
    s: hinge('c', 'ground', [3, 0, 0]),
  },
};

it('counts the degrees of freedom that a mechanism really has, and names its redundant joints', () => {
  expect(factsOf({ bodies: { a: block(X), b: bob(Y) } })).toMatchObject({
    degreesOfFreedom: 9,
    redundant: [],
  });
  expect(factsOf({ ...fourBar, planar: true })).toMatchObject({ degreesOfFreedom: 1, redundant: [] });
  const pendant = {
    bodies: { ...fourBar.bodies, d: block([1, 2, 0]) },
    joints: { ...fourBar.joints, t: hinge('b', 'd', [1, 1, 0]) },
  };
  expect(factsOf(pendant)).toMatchObject({
    degreesOfFreedom: 2,
    redundant: [...'pqrs'].map((name) => ['joints', name]),
  });
  const driven = { ...fourBar, joints: { ...fourBar.joints, p: { ...fourBar.joints.p, drive: 't' } } };
  expect(factsOf(driven).degreesOfFreedom).toBe(0);
});

it('derives masses, stiffnesses and a first frequency', () => {
  const { rod, box } = factsOf({
    materials: { steel: { type: 'elastic', youngsModulus: 210e9, density: 7850 } },
    bodies: {
      rod: cable({ section: { shape: 'circle', radius: 0.005, material: 'steel' } }),
      box: block(Y, { mass: 12, rotation: [1, 2, 3] }),
    },
  }).bodies;
  expectNear(
    [rod.mass, rod.axialStiffness / 1e6, rod.bendingStiffness, rod.frequency],
    [0.6165, 16.4934, 103.0835, 7.2358],
    1e-3,
  );
  expectNear(box.inertia, [0.05, 0.1, 0.13], 1e-14);
});

it.each([
  [7850, 210e9, /^$/],
  [1100, 2e6, /^$/],
  [7.85, 210e9, /steel\.density: 7.85 kg\/m³ is lighter than foam.*"7.85 g\/cm\^3"/],
  [7.85e-9, 210e9, /"7.85e-9 tonne\/mm\^3"/],
  [7.85e6, 210e9, /denser than any solid/],
  [7850, 210e3, /steel\.youngsModulus: .*"210000 MPa"/],
  [7850, 210e6, /steel\.youngsModulus: .*very soft/],
  [7850, 210e12, /stiffer than diamond/],
])('doubts a density of %s with a modulus of %s only if it is far off', (density, youngsModulus, message) => {
  const materials = { steel: { type: 'elastic', density, youngsModulus } };
  expect(run({ materials, bodies: { a: bob(X) }, analysis: brief }).said).toMatch(message);
});

it.each([
  [
    { bodies: { a: block(X, { angularVelocity: [0, 0, 200] }) } },
    /bodies\.a turns at about 200 rad\/s. Use 5e-4 s/,
  ],
  [
    { joints: { j: hinge('ground', 'a', X, Y, { drive: '150*t' }) } },
    /joints\.j is driven at about 150 rad\/s/,
  ],
  [
    { loads: { l: { type: 'force', on: 'a', vector: ['sin(200*pi*t)', 0, 0] } } },
    /loads\.l swings at about 6[23]\d/,
  ],
  [
    { loads: { l: { type: 'spring', between: ['ground', 'a'], from: Y, to: X, stiffness: 2e6 } } },
    /loads\.l vibrates at about 1000/,
  ],
])('says that a step is far too long for %j', (items, message) => {
  const noticesAt = (step) =>
    attempt({ bodies: { a: block(X) }, ...items, analysis: dynamic('energy-momentum', step, 0.1) }).notices;
  expect(noticesAt(0.01)[0]).toEqual({ path: ['analysis', 'step'], message: expect.stringMatching(message) });
  expect(noticesAt(1e-4)).toEqual([]);
});

it('refuses statics of an assembly that would slide away, and of no other', () => {
  const model = (axis) => ({
    gravity: DOWN,
    bodies: { cart: block(ORIGIN), bob: bob([0, -1, 0]) },
    joints: {
      rail: { type: 'prismatic', between: ['ground', 'cart'], at: ORIGIN, axis },
      rod: { type: 'distance', between: ['cart', 'bob'], from: ORIGIN, to: [0, -1, 0] },
    },
    analysis: statics(),
  });
  expect(refusal(model([4, 3, 0]))).toMatch(
    /bodies\.cart: is pushed with 17.66 N along \[-0.8, -0.6, 0\], and nothing holds it/,
  );
  expect(run(model(X)).status).toBe('ok');
});

it('says that bodies which only touch are not joined', () => {
  const model = {
    gravity: DOWN,
    bodies: { jib: block([-0.5, 0, 0]), rope: cable(), load: bob(X) },
    joints: { pivot: hinge('ground', 'jib', [-1, 0, 0]) },
    analysis: brief,
  };
  expect(run(model).said).toMatch(/bodies\.rope: nothing ties rope, load to the ground.*only touch/);
  const joints = { ...model.joints, tip: hinge('jib', 'rope', ORIGIN), hook: hinge('rope', 'load', X) };
  expect(run({ ...model, joints }).said).toBe('');
});

it.each([
  [true, 0.5],
  [false, 0.5],
  [false, 5],
])(
  'takes a rope along unstrained to where a drive starts, and says so (planar: %s, %s rad)',
  (planar, drive) => {
    const hook = [1, -0.8, 0];
    const section = { massPerLength: 0.1, axialStiffness: 500, bendingStiffness: 1e-3 };
    const { sensors, said } = run({
      planar,
      gravity: DOWN,
      bodies: {
        jib: block([0.5, 0, 0]),
        rope: cable({ path: { type: 'line', from: X, to: hook }, section }),
        load: bob(hook, 5),
      },
      joints: {
        motor: hinge('ground', 'jib', ORIGIN, undefined, { drive }),
        tip: hinge('jib', 'rope', X),
        hook: hinge('rope', 'load', hook),
      },
      sensors: { tip: { type: 'position', on: 'jib', at: X }, load: { type: 'position', on: 'load' } },
      analysis: dynamic('energy-momentum', 2e-3, 0.2),
    });
    expectNear(sensors.tip[0], [Math.cos(drive), Math.sin(drive), 0], 1e-10);
    expectNear(Math.hypot(...sensors.load[0].map((x, i) => x - sensors.tip[0][i])), 0.8, 1e-6);
    expect(said).toMatch(/joints\.motor: is at .* rad already at t = 0.*multiply it by t/);
  },
);
