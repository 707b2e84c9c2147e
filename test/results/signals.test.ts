import { describe, expect, it } from 'vitest';
import { ratesOf } from '../../src/results/rates.js';
import { peakOf, spectrumOf } from '../../src/results/spectrum.js';
import { expectNear, expectShare } from '../helpers.js';

describe('a spectrum', () => {
  const times = Array.from({ length: 1001 }, (_, i) => 2 + i / 100);
  const signal = (t) =>
    40 + 0.3 * Math.sin(2 * Math.PI * 3.217 * t) + 1e-3 * Math.cos(2 * Math.PI * 21.4 * t);

  it('finds the frequency and the amplitude of a sine between its points, whatever the mean', () => {
    const { frequency, amplitude } = peakOf(spectrumOf(times, times.map(signal)));
    expectShare(frequency, 3.217, 1e-4);
    expectShare(amplitude, 0.3, 1e-3);
  });

  it('shows a sine three hundred times smaller beside it', () => {
    const { frequencies, amplitudes } = spectrumOf(times, times.map(signal));
    const { frequency, amplitude } = peakOf({
      frequencies,
      amplitudes: amplitudes.map((a, k) => (frequencies[k] > 10 ? a : 0)),
    });
    expectShare(frequency, 21.4, 1e-4);
    expectShare(amplitude, 1e-3, 1e-3);
  });

  it('is not shifted by a short last step', () => {
    const uneven = [...times, 12.001];
    expectShare(peakOf(spectrumOf(uneven, uneven.map(signal))).frequency, 3.217, 1e-4);
  });

  it('has no peak for too few samples, or for nothing', () => {
    expect(peakOf(spectrumOf([0, 1], [0, 1]))).toBeUndefined();
    expect(
      peakOf(
        spectrumOf(
          times,
          times.map(() => 0),
        ),
      ),
    ).toBeUndefined();
  });
});

it('takes the rate of a parabola exactly, at uneven times and at both ends', () => {
  const times = [0, 0.1, 0.25, 0.3, 0.9];
  const rates = ratesOf(
    times,
    times.map((t) => 3 * t * t - t),
  );
  times.forEach((t, i) => expectNear(rates[i], 6 * t - 1, 1e-13));
});
