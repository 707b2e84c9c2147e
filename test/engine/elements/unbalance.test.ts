import { describe, expect, it } from 'vitest';
import { ORIGIN, X, beam, drift, dynamic, expectNear, expectShare, imbalance, run } from '../../helpers.js';
import { SHAFT, bauchauRotor } from '../rotors.js';

describe.each(['exact', 'ancf'])('an unbalanced %s beam', (formulation) => {
  const section = { ...SHAFT, massPerLength: 2, rotaryInertia: 1e-3, massCenter: [0.03, 0.04] };
  const tossed = (more) => ({
    bodies: { b: beam({ formulation, section, elements: 4, ...more }) },
    sensors: { axis: { type: 'position', on: 'b', at: [0.5, 0, 0] } },
  });

  it('has the momenta of its true centre of mass, and its axis circles that', () => {
    const result = run({
      ...tossed({ velocity: X, angularVelocity: [Math.PI, 0, 0] }),
      analysis: dynamic('energy-momentum', 0.005, 1),
    });
    expectNear(result.linearMomentum[0], [2, 0, 0], 1e-12);
    expectNear(result.angularMomentum[0], [2e-3 * Math.PI, 2 * 0.04, -2 * 0.03], 1e-12);
    expect(drift(result.angularMomentum)).toBeLessThan(1e-10);
    expect(imbalance(result)).toBeLessThan(1e-9);
    expectNear(result.last.axis, [1.5, 0.06, 0.08], 1e-5);
  });

  it('swings about its axis as a compound pendulum', () => {
    const { frequencies } = run({
      ...tossed({}),
      gravity: [0, 6, 8],
      supports: {
        left: { on: 'b', at: ORIGIN, fix: ['x', 'y', 'z'] },
        right: { on: 'b', at: X, fix: ['y', 'z'] },
      },
      analysis: { type: 'modal', modes: 1, start: 'equilibrium' },
    });
    expectShare(2 * Math.PI * frequencies[0], Math.sqrt((2 * 10 * 0.05) / (2e-3 + 2 * 0.05 ** 2)), 1e-3);
  });
});

describe('Bauchau’s rotor at rest', () => {
  const speeds = (model) =>
    run({ ...model, analysis: { type: 'modal', modes: 3 } }).frequencies.map((f) => 2 * Math.PI * f);

  it('bends at two frequencies, in the ratio of the roots of its stiffnesses', () => {
    const [spin, soft, stiff] = speeds(bauchauRotor());
    expect(spin).toBe(0);
    expectShare(soft, 44.32, 2e-3);
    expectShare(stiff / soft, Math.sqrt(28.7 / 28.2), 3e-4);
  });
});
