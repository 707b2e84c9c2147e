import { describe, expect, it } from 'vitest';
import {
  ORIGIN,
  X,
  beam,
  block,
  bob,
  cable,
  drift,
  dynamic,
  elastic,
  expectNear,
  largest,
} from '../../helpers.js';
import { line, plate, run, section, shell } from '../../helpers.js';

/** Each touches the origin, from the side that is given. */
const rod = (formulation) => (side) =>
  beam({ formulation, path: line([side, 0.3 * side, 0], ORIGIN), elements: 2 });
const sheet = (formulation) => (side) =>
  shell(plate([0.3 * side, 0.1, 0], [0.6, 0.4], [2, 1]), { formulation });
const BODIES = {
  ground: () => ({ type: 'rigid', fixed: true }),
  mass: () => bob(ORIGIN),
  rigid: (side) => block([0.3 * side, 0.1, 0]),
  cable: (side) => cable({ path: line([side, 0, 0], ORIGIN), elements: 2, section: section(1, 1e3, 0.5) }),
  'exact beam': rod('exact'),
  'ANCF beam': rod('ancf'),
  'exact shell': sheet('exact'),
  'ANCF shell': sheet('ancf'),
  'ANCF plate': sheet('ancf-plate'),
};
const PAIRS = [
  ['ground', 'exact beam'],
  ['ground', 'exact shell'],
  ['rigid', 'ANCF beam'],
  ['rigid', 'ANCF shell'],
  ['ANCF plate', 'rigid'],
  ['exact beam', 'exact shell'],
  ['exact beam', 'cable'],
  ['exact shell', 'mass'],
  ['ANCF beam', 'ANCF plate'],
  ['ANCF shell', 'exact shell'],
];
const axis = [1, 2, 2];
const JOINTS = [
  { type: 'spherical' },
  { type: 'fixed' },
  { type: 'revolute', axis },
  { type: 'prismatic', axis },
  { type: 'cylindrical', axis },
  { type: 'planar', axis },
  { type: 'universal', axes: [X, [0, 1, 1]] },
];

const modelOf = (joint, a, b, integrator, constraints) => ({
  materials: { m: elastic(1e5, 200) },
  bodies: {
    a: { ...BODIES[a](-1), ...(a === 'ground' ? {} : { angularVelocity: [1, -1, 0.5] }) },
    b: { ...BODIES[b](1), velocity: [0.3, 0.5, 0.4], angularVelocity: [-1, 1, -2] },
  },
  joints: { j: { ...joint, between: ['a', 'b'], at: ORIGIN } },
  sensors: { b: { type: 'position', on: 'b' } },
  analysis: dynamic(integrator, 1e-3, 0.1, { constraints }),
});

describe.each(JOINTS)('a $type joint', (joint) => {
  it.each(PAIRS)('between %s and %s conserves, and moves alike in every form and scheme', (a, b) => {
    const result = run(modelOf(joint, a, b, 'energy-momentum', 'nodal'));
    expect(result.said).not.toMatch(/redundant|too long/);
    expect(largest(result.energy.error)).toBeLessThan(1e-10);
    expect(largest(result.constraintError)).toBeLessThan(1e-12);
    if (a !== 'ground') {
      expect(drift(result.linearMomentum)).toBeLessThan(1e-11);
      expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
    }
    for (const form of ['null-space', 'multipliers'])
      expectNear(run(modelOf(joint, a, b, 'energy-momentum', form)).last.b, result.last.b, 1e-10);
    expectNear(run(modelOf(joint, a, b, 'generalized-alpha', 'nodal')).last.b, result.last.b, 2e-5);
  });
});
