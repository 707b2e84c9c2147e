import { describe, expect, it } from 'vitest';
import { simulate } from '../../src/index.js';
import { INTEGRATORS } from '../../src/model/integrators.js';
import { RATIOS, measureOscillator, oscillatorOf, resolutionAt } from '../../src/results/oscillator.js';
import { amplificationOf, rootsOf } from '../../src/results/roots.js';
import { expectNear, expectShare } from '../helpers.js';

function measured(scheme, ratio) {
  const positions = simulate(oscillatorOf(scheme, ratio)).sensors.x.map(([x]) => x);
  return measureOscillator(positions, ratio);
}

describe('the roots of a sequence', () => {
  const samplesOf = (at) => Array.from({ length: 60 }, (_, n) => at(n));

  it('give the decay and the period of a swing, past a spurious root', () => {
    const samples = samplesOf((n) => 0.99 ** n * Math.cos(0.3 * n + 1) + 0.2 * (-0.6) ** n);
    const roots = rootsOf(samples, 1e-16);
    const { spectralRadius, periodError } = amplificationOf(roots, 0.05);
    expect(roots).toHaveLength(3);
    expectNear(spectralRadius, 0.99, 1e-12);
    expectNear(periodError, (0.1 * Math.PI) / 0.3 - 1, 1e-12);
  });

  it('give no period to a motion that does not swing', () => {
    const roots = rootsOf(
      samplesOf((n) => 0.9 ** n + 0.5 ** n),
      1e-16,
    );
    expect(amplificationOf(roots, 1).periodError).toBeUndefined();
    expectNear(amplificationOf(roots, 1).spectralRadius, 0.9, 1e-12);
  });
});

describe('a scheme that is run on the oscillator', () => {
  // The documentation of Exudyn gives both figures.
  it.each([
    [0.9, 1.13e-9],
    [0.6, 1.22e-7],
  ])('generalized-α with ρ∞ = %s loses %s in a step of a hundredth of a period', (spectralRadius, loss) => {
    expectShare(
      1 - measured({ integrator: 'generalized-alpha', spectralRadius }, 0.01).spectralRadius,
      loss,
      0.005,
    );
  });

  it.each(['trapezoidal', 'midpoint', 'energy-momentum'])(
    '%s turns by 2·atan(Ω/2) and loses nothing',
    (integrator) => {
      for (const ratio of RATIOS) {
        const { spectralRadius, periodError } = measured({ integrator }, ratio);
        expectNear(spectralRadius, 1, resolutionAt(ratio));
        expectShare(periodError, (Math.PI * ratio) / Math.atan(Math.PI * ratio) - 1, 1e-5);
      }
    },
  );

  it('BDF2 has the larger root of (3 − 2iΩ)·λ² − 4λ + 1', () => {
    for (const ratio of RATIOS) {
      // λ = 1/(2 − √(1 + 2iΩ))
      const twice = 4 * Math.PI * ratio;
      const [size, angle] = [Math.hypot(1, twice) ** 0.5, Math.atan(twice) / 2];
      const radius = 1 / Math.hypot(2 - size * Math.cos(angle), size * Math.sin(angle));
      expectShare(measured({ integrator: 'bdf2' }, ratio).spectralRadius, radius, 1e-3);
    }
  });

  it('leapfrog shortens the period, and is unstable beyond h/T = 1/π', () => {
    const leapfrog = (ratio) => measured({ integrator: 'leapfrog' }, ratio);
    expectShare(leapfrog(0.1).periodError, (0.1 * Math.PI) / Math.asin(0.1 * Math.PI) - 1, 1e-9);
    expectNear(leapfrog(0.315).spectralRadius, 1, 1e-7);
    const half = 2 * (0.325 * Math.PI) ** 2 - 1;
    expectShare(leapfrog(0.325).spectralRadius, half + Math.sqrt(half ** 2 - 1), 1e-6);
    expect(leapfrog(10)).toBeUndefined();
  });

  it.each(['hht', 'newmark'])('%s tends to the spectral radius that it is given', (integrator) => {
    expectNear(measured({ integrator, spectralRadius: 0.6 }, 100).spectralRadius, 0.6, 0.005);
  });

  it('the energy-decaying scheme, which is not linear, has the radius at which its energy falls', () => {
    for (const ratio of [0.02, 0.1]) {
      const { kinetic, potential } = simulate(oscillatorOf({ integrator: 'energy-decaying' }, ratio)).energy;
      const loss = 1 - ((kinetic[60] + potential[60]) / (kinetic[10] + potential[10])) ** (1 / 100);
      expectShare(1 - measured({ integrator: 'energy-decaying' }, ratio).spectralRadius, loss, 0.2);
    }
  });

  it.each(Object.keys(INTEGRATORS).filter((name) => !INTEGRATORS[name].isExplicit))(
    '%s is stable at every step',
    (integrator) => {
      for (const ratio of [0.01, 0.3, 1, 100])
        expect(measured({ integrator }, ratio).spectralRadius).toBeLessThan(1 + resolutionAt(ratio));
    },
  );
});
