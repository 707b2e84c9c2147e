import { describe, expect, it } from 'vitest';
import { Run, resolveModel } from '../../../src/index.js';
import { TOUCH } from '../../../src/results/scene.js';
import {
  DOWN,
  G,
  ORIGIN,
  X,
  bob,
  box,
  cable,
  dynamic,
  elastic,
  expectNear,
  expectShare,
  hinge,
  largest,
  plane,
  refusal,
  run,
  sensorsAt,
  solid,
  statics,
} from '../../helpers.js';
import { brick, compliant, floor, impulsive, rigid, sensorsOf, sphere, totalOf } from './models.js';

describe.each([
  ['nonsmooth-alpha', impulsive('all', 0.5, 0.5)],
  ['dvi', impulsive('all', 0.5, 0.5)],
  ['energy-momentum', compliant('all', { stiffness: 1e6 })],
  ['generalized-alpha', compliant('all', { stiffness: 1e6 })],
])('an overlap at the start, under %s', (integrator, c) => {
  function start(bodies, more = {}) {
    const result = run({
      materials: { m: elastic(1e6, 1000) },
      bodies,
      contacts: { c },
      sensors: sensorsOf('c', 'gap'),
      analysis: dynamic(integrator, 2e-4, 0.01),
      ...more,
    });
    expect(largest(totalOf(result))).toBeLessThan(1e-12);
    return result;
  }
  const lump = solid(box([0, -0.01, 0], [0.2, 0.1, 0.1], [2, 1, 1]));

  it('is removed from a heap of rigid bodies', () => {
    const { last, said } = start({
      floor: floor(),
      a: rigid(brick(0.2, 0.2, 0.2), [0, 0.08, 0], { rotation: [0.1, 0, 0.2] }),
      b: rigid(brick(0.1, 0.1, 0.1), [0.02, 0.21, 0]),
      c: rigid(sphere(0.1), [0.15, 0.05, 0]),
    });
    expect(last.gap[0]).toBeGreaterThan(-1e-9);
    expect(said).toMatch(
      /^contacts\.c: "\w+" and "\w+" overlap by [\d.]+ m at the start\. They were moved apart/,
    );
  });

  it('is removed from a lopsided stack that is sunk into the floor', () => {
    const crates = [0, 1, 2, 3].map((i) => [
      `c${i}`,
      rigid(brick(0.4, 0.3, 0.3), [0.1 * i, 0.05 + 0.25 * i, 0]),
    ]);
    const { last, said } = start({ floor: floor(), ...Object.fromEntries(crates) });
    expect(last.gap[0]).toBeGreaterThan(-1e-9);
    expect(said).toContain('They were moved apart');
  });

  it('turns a hinged body out of it', () => {
    const { last, constraintError } = start(
      { floor: floor(), b: rigid(sphere(0.1), [1, 0.05, 0]) },
      { joints: { pin: hinge('ground', 'b', ORIGIN) } },
    );
    expectNear(last.gap, 0, 1e-9);
    expect(largest(constraintError)).toBeLessThan(1e-10);
  });

  it('shifts a loose solid without straining it', () => {
    expectNear(start({ floor: floor(), lump }).last.gap, 0, 1e-12);
  });

  it('is forgiven a solid that is held', () => {
    const { last, said } = start(
      { floor: floor(), lump },
      { supports: { wall: { on: 'lump', at: plane(ORIGIN, X) } } },
    );
    expectNear(last.gap, -0.01, 1e-9);
    expect(said).toContain('0.01 m of that cannot be removed');
  });
});

const model = {
  gravity: DOWN,
  bodies: { floor: floor(), b: rigid(brick(0.2, 0.2, 0.2), [0, 0.1, 0], { mass: 1 }) },
  contacts: { c: impulsive(['floor', 'b']) },
  analysis: dynamic('dvi', 0.01, 0.1),
};
const withBody = (x, c) => ({ bodies: { ...model.bodies, x }, contacts: { c } });

it.each([
  [
    { contacts: { c: impulsive(['flor', 'b']) } },
    /^contacts\.c\.between\W0\W* there is no body "flor"\. .*"floor"/,
  ],
  [{ contacts: { c: impulsive([['floor', 'nil'], 'b']) } }, /there is no body "nil"/],
  [{ contacts: { c: impulsive('everything') } }, /"everything" is not "all"/],
  [
    { contacts: { c: impulsive(['ground', 'b']) } },
    /"ground" has no shape to touch\. Add a fixed rigid body/,
  ],
  [{ contacts: { c: impulsive(['b', 'b']) } }, /"b" is rigid, so it cannot touch itself/],
  [withBody(floor(X), impulsive(['floor', 'x'])), /names only fixed bodies/],
  [
    withBody({ type: 'rigid', mass: 1, inertia: [1, 1, 1] }, impulsive(['floor', 'x'])),
    /x has no shape to touch with/,
  ],
  [
    { bodies: { a: bob(X), b: bob(ORIGIN) }, contacts: { c: impulsive(['a', 'b']) } },
    /bodies of no thickness/,
  ],
  [
    { contacts: { c: compliant('all') } },
    /^contacts\.c\.stiffness: is left out, and neither "floor" nor "b" has a material/,
  ],
  [
    { contacts: { c: compliant('all', { stiffness: '50 kg' }) } },
    /^contacts\.c\.stiffness: "50 kg" is in kg, but a force per power of a length is needed/,
  ],
  [withBody(cable(), compliant(['x', 'x'])), /"x" has no material/],
  [withBody(rigid(sphere(1), X, { material: 'nil' }), impulsive('all')), /there is no material "nil"/],
  [{ analysis: statics() }, /^contacts\.c: needs motion in time/],
  [{ analysis: dynamic('dvi', 0.01, 1, { start: 'equilibrium' }) }, /^analysis\.start: .* the contact "c"/],
  [
    { analysis: dynamic('dvi', 'auto', 1) },
    /^analysis\.step: cannot be "auto" with the impulsive contact "c"/,
  ],
  [{ sensors: sensorsOf('nil', 'gap') }, /there is no contact "nil"/],
  [{ sensors: sensorsOf('c', 'reactionMoment') }, /"c" is a contact, which has no one place/],
])('refuses by name: %#', (change, message) => {
  expect(refusal({ ...model, ...change })).toMatch(message);
});

it('lets the narrowest entry decide for a pair, and gives the force on side b', () => {
  const { last } = run({
    ...model,
    gravity: [1, -G, 0],
    contacts: { ice: impulsive(['b', 'floor']), rest: impulsive('all', 0, 1) },
    sensors: {
      ...sensorsAt('b', undefined, 'velocity'),
      ...sensorsOf('ice', 'reaction', 'slip'),
      rest: { type: 'normalForce', of: 'rest' },
    },
  });
  expectNear([...last.velocity, ...last.slip, ...last.rest], [0.1, 0, 0, 0.1, 0], 1e-4);
  expectNear(last.reaction, [0, -G, 0], 1e-3);
});

it('senses the gap between bodies that are far apart', () => {
  const bodies = {
    a: rigid(sphere(1), ORIGIN),
    b: rigid(brick(2, 2, 2), [10, 0, 0], { velocity: [1e4, 0, 0] }),
  };
  const { last } = run({
    ...model,
    bodies,
    contacts: { c: impulsive('all') },
    sensors: sensorsOf('c', 'gap', 'contactState'),
  });
  expectNear([...last.gap, ...last.contactState], [1008, 0], 1e-9);
});

it('puts the points of a contact and their forces into each frame', () => {
  const running = new Run(resolveModel({ format: 1, ...model }), { frames: true });
  const { items, frameSize, origin } = running.outline.scene;
  const { offset, points } = items.find(({ kind }) => kind === 'contact');
  const frame = running.advance(Infinity).frames.slice(-frameSize);
  const touches = Array.from({ length: points }, (_, i) => [
    ...frame.slice(offset + i * TOUCH.size, offset + (i + 1) * TOUCH.size),
  ]).filter((touch) => touch[TOUCH.state]);
  expectShare(
    touches.reduce((sum, touch) => sum + touch[TOUCH.force + 1], 0),
    G,
    1e-3,
  );
  for (const [x, y, z] of touches)
    expectNear([Math.abs(x + origin[0]), y + origin[1], Math.abs(z + origin[2])], [0.1, 0, 0.1], 1e-6);
});
