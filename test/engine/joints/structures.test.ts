import { describe, expect, it } from 'vitest';
import { ORIGIN, drift, dynamic, expectNear, largest, run } from '../../helpers.js';
import { BODIES, JOINTS, SOFT } from '../bodies.js';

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
  ['solid', 'exact beam'],
  ['rigid', 'enhanced solid'],
  ['mixed solid', 'exact shell'],
];

const modelOf = (joint, a, b, integrator, constraints) => ({
  materials: SOFT,
  bodies: {
    a: a === 'ground' ? { type: 'rigid', fixed: true } : { ...BODIES[a](-1), angularVelocity: [1, -1, 0.5] },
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
