import { describe, expect, it } from 'vitest';
import { INTEGRATORS } from '../../../src/model/integrators.js';
import { modelSchema } from '../../../src/model/schema/model.js';
import {
  FIRST_ORDER,
  ORIGIN,
  X,
  Y,
  Z,
  block,
  box,
  craigBampton,
  dynamic,
  gap,
  hinge,
  largest,
  plane,
  reduced,
  refusal,
  run,
  solid,
} from '../../helpers.js';
import { BODIES, JOINTS, SOFT } from '../bodies.js';

const arm = {
  bodies: { arm: block([-0.3, 0.1, 0]) },
  joints: { pivot: hinge('ground', 'arm', [-0.6, 0, 0]) },
};
/** The body `b`, joined to a swinging arm. */
const onArm = (b, joint, more = {}) => ({
  bodies: { ...arm.bodies, b },
  joints: { ...arm.joints, j: { between: ['arm', 'b'], ...joint } },
  ...more,
});
const [ROOT, END] = [plane(ORIGIN, X), plane([0.6, 0, 0], X)];
const pin = { type: 'revolute', at: ORIGIN, axis: [1, 2, 2] };
const [rigid, cable, beam, shell] = ['rigid', 'cable', 'exact beam', 'exact shell'].map((kind) =>
  BODIES[kind](1),
);

/** Every kind of body, joint and load belongs in this table. */
const CASES = {
  ...Object.fromEntries(Object.entries(BODIES).map(([kind, body]) => [kind, onArm(body(1), pin)])),
  ...Object.fromEntries(
    JOINTS.map((joint) => [`${joint.type} joint`, onArm(beam, { ...joint, at: ORIGIN })]),
  ),
  'torsion spring': onArm(cable, { ...pin, spring: { stiffness: 3, damping: 0.1, restAngle: 0.1 } }),
  'distance joint': onArm(rigid, { type: 'distance', from: [-0.1, 0, 0], to: [0.2, 0, 0] }),
  seam: {
    bodies: { a: BODIES['exact shell'](-1), b: shell },
    supports: { wall: { on: 'a', at: { plane: { point: [-0.6, 0, 0], normal: [1, 0, 0] } } } },
    joints: { j: { type: 'seam', between: ['a', 'b'] } },
  },
  drives: onArm(cable, {
    type: 'cylindrical',
    at: ORIGIN,
    axis: Z,
    drive: { angle: 'sin(8*t)', travel: '2*t^2' },
  }),
  'redundant joints': onArm(rigid, pin, {
    supports: { again: { on: 'arm', at: [-0.6, 0, 0.2], fix: ['x', 'y', 'z'] } },
  }),
  'planar bodies': {
    planar: true,
    bodies: { a: BODIES.cable(-1), b: beam },
    supports: { wall: { on: 'a', at: [-1, 0, 0], displacement: { y: '0.1*sin(9*t)' } } },
    joints: { j: { type: 'fixed', between: ['a', 'b'], at: ORIGIN } },
  },
  'damping and loads': onArm({ ...shell, damping: 1e-3 }, pin, {
    loads: {
      force: { type: 'force', on: 'b', at: [0.6, 0, 0], vector: [0, 0, 'sin(20*t)'] },
      torque: { type: 'torque', on: 'arm', vector: Z },
      pressure: { type: 'pressure', on: 'b', value: '50*t' },
      spring: {
        type: 'spring',
        between: ['ground', 'b'],
        from: Y,
        to: [0.3, 0, 0],
        stiffness: 30,
        damping: 8,
      },
    },
  }),
  'reduced body, damped and loaded at its interfaces': onArm(
    reduced(
      BODIES.solid(1),
      craigBampton(1, [
        [ROOT, 'rigid'],
        [END, 'average'],
      ]),
      { dampingRatio: 0.05 },
    ),
    { ...pin, at: ROOT },
    {
      loads: {
        torque: { type: 'torque', on: 'b', at: END, vector: [1, 0, 2] },
        pressure: { type: 'pressure', on: 'b', at: END, value: '500*t' },
        spring: { type: 'spring', between: ['ground', 'b'], from: Y, to: [0.6, 0.05, 0], stiffness: 30 },
      },
    },
  ),
  play: onArm(rigid, {
    ...pin,
    type: 'clearance',
    radius: 0.02,
    clearance: 1e-4,
    stiffness: 2e4,
    stepControl: { overlap: 1 },
  }),
  'friction in a hinge': onArm(rigid, {
    ...pin,
    friction: { coefficient: 0.1, radius: 0.02, frictionLaw: { type: 'dahl', stiffness: 1e3 } },
  }),
  winch: onArm(cable, {
    type: 'winch',
    at: [0.1, 0, 0],
    speed: '-2*t',
    wall: { clearance: 1e-4, stiffness: 300 },
  }),
  'sliding joint': onArm(cable, { type: 'sliding', between: ['b', 'arm'], at: [0.1, 0, 0] }),
  ...Object.fromEntries(
    ['mortar', 'discontinuous'].map((method) => [
      `${method} tie`,
      {
        bodies: { a: solid(box([-0.6, 0], [0, 0.2], [2, 1])), b: solid(box([0, 0], [0.6, 0.2], [2, 2])) },
        joints: {
          pivot: hinge('ground', 'a', [-0.6, 0, 0]),
          j: { type: 'tie', between: ['a', 'b'], method },
        },
      },
    ]),
  ),
  heat: onArm({ ...BODIES['mixed solid'](1), material: 'warm' }, pin, {
    loads: {
      held: { type: 'temperature', on: 'b', at: plane(ORIGIN, X), value: '293.15 + 3e3*t^2' },
      flux: { type: 'heat-flux', on: 'b', at: plane([0.6, 0, 0], X), value: '2e4*t' },
    },
  }),
  'plane strain, joined by a region': {
    bodies: {
      a: BODIES.rigid(-1),
      b: solid(box([0, 0], [0.6, 0.2], [3, 1]), { material: 'rubber', damping: 1e-4 }),
    },
    joints: {
      pivot: hinge('ground', 'a', [-0.6, 0, 0]),
      j: { type: 'fixed', between: ['a', 'b'], at: plane(ORIGIN, X) },
    },
  },
  states: onArm(
    rigid,
    { ...pin, drive: 'angle' },
    {
      states: { speed: { rate: '-40*b.y - 5*speed' }, angle: { rate: 'speed' } },
      loads: { push: { type: 'force', on: 'b', vector: [0, '20*speed', 0] } },
    },
  ),
};

const solve = (model, integrator, step, more = {}) =>
  run({
    gravity: [2, -9, 4],
    materials: SOFT,
    sensors: { b: { type: 'displacement', on: 'b' } },
    ...model,
    analysis: dynamic(integrator, step, 0.1, { outputStep: 0.1, ...more }),
  });

const VARIANTS = [
  ...Object.keys(INTEGRATORS).map((integrator) => [integrator, {}]),
  ['hht', { iteration: 'quasi-newton' }],
  ['hht-si2', { constraints: 'null-space' }],
  ['hht-add', { constraints: 'multipliers' }],
  ['leapfrog', { constraints: 'null-space' }],
];

describe.each(Object.entries(CASES))('%s', (_, model) => {
  let reference;
  // Pressures, enhanced strains and temperatures have no mass.
  const isMassless = ['mixed', 'enhanced'].includes(model.bodies.b.formulation);
  const isRefused = ([integrator, more]) =>
    isMassless && (more.iteration || INTEGRATORS[integrator].isExplicit);
  it.each(VARIANTS.filter(isRefused))('under %s %j is refused by name', (integrator, more) => {
    const analysis = dynamic(integrator, 2.5e-4, 0.1, more);
    expect(refusal({ materials: SOFT, ...model, analysis })).toMatch(/^analysis\.\w+: .* cannot solve "b"/);
  });
  it.each(VARIANTS.filter((variant) => !isRefused(variant)))(
    'under %s %j agrees with a fine energy-momentum run',
    (integrator, more) => {
      reference ??= solve(model, 'energy-momentum', 5e-5).last.b;
      const result = solve(model, integrator, 2.5e-4, more);
      const isRough = FIRST_ORDER.includes(integrator);
      expect(result.stats.steps).toBe(400);
      expect(gap(result.last.b, reference) / gap(reference, ORIGIN)).toBeLessThan(isRough ? 0.01 : 2e-4);
      expect(largest(result.constraintError)).toBeLessThan(1e-8);
      expect(largest(result.energy.error) / largest(result.energy.kinetic)).toBeLessThan(
        isRough ? 0.03 : 3e-3,
      );
    },
  );
});

it.each(['bodies', 'joints', 'loads'])('holds every type of %s', (group) => {
  const types = modelSchema.shape[group].unwrap().valueType.options.map((option) => option.shape.type.value);
  const tested = Object.values(CASES).flatMap((model) =>
    Object.values(model[group] ?? {}).map(({ type }) => type),
  );
  expect([...new Set(tested)].sort()).toEqual(types.sort());
});

it.each([
  ['leapfrog', {}, /analysis\.integrator: "leapfrog" cannot solve so stiff a model/],
  [
    'hht',
    { iteration: 'quasi-newton' },
    /analysis\.iteration: the quasi-Newton iteration cannot solve so stiff a model/,
  ],
  ['hht-add', { spectralRadius: 0.3 }, /analysis\.spectralRadius: cannot be below 0\.5/],
  ['hht', { alpha: -0.4 }, /analysis\.alpha: cannot be beyond 1\/3/],
])('refuses %s with %j before the run', (integrator, more, message) => {
  const b = { ...cable, section: { ...cable.section, axialStiffness: 1e20 } };
  expect(refusal({ bodies: { b }, analysis: dynamic(integrator, 0.01, 1, more) })).toMatch(message);
});
