import FFT from 'fft.js';

export interface Spectrum {
  /** In Hz, from 0 to half the rate of the samples. */
  frequencies: number[];
  /** A sine of amplitude A gives a peak of height A. */
  amplitudes: number[];
}

const FEWEST_SAMPLES = 8;
/** Zeros after the samples put points of the spectrum near the top of every peak. */
const PADDING = 4;
const MOST_PADDED = 2 ** 18;

/** The samples at the usual interval between them. The last of a run may be shorter, and a live run has gaps. */
function evenly(
  times: readonly number[],
  values: readonly number[],
): { interval: number; samples: number[] } {
  const duration = times.at(-1)! - times[0];
  const usual = (times.at(-2)! - times[0]) / (times.length - 2);
  let row = 0;
  const samples = Array.from({ length: Math.floor(duration / usual + 1e-6) + 1 }, (_, i) => {
    const time = times[0] + i * usual;
    while (row < times.length - 2 && times[row + 1] <= time) row++;
    return (
      values[row] + ((values[row + 1] - values[row]) * (time - times[row])) / (times[row + 1] - times[row])
    );
  });
  return { interval: usual, samples };
}

/** The amplitude spectrum about the mean, under a Hann window. Too few samples give an empty one. */
export function spectrumOf(times: readonly number[], values: readonly number[]): Spectrum {
  if (times.length < FEWEST_SAMPLES) return { frequencies: [], amplitudes: [] };
  const { interval, samples } = evenly(times, values);
  const count = samples.length;
  const weights = samples.map((_, i) => Math.sin((Math.PI * (i + 0.5)) / count) ** 2);
  const weight = count / 2;
  const mean = samples.reduce((sum, sample, i) => sum + sample * weights[i], 0) / weight;
  const size = 2 ** Math.ceil(Math.log2(Math.max(count, Math.min(PADDING * count, MOST_PADDED))));
  const windowed = new Float64Array(size);
  samples.forEach((sample, i) => (windowed[i] = (sample - mean) * weights[i]));
  const transform = new Float64Array(2 * size);
  new FFT(size).realTransform(transform, windowed);
  const frequencies = Array.from({ length: size / 2 }, (_, k) => k / (size * interval));
  const amplitudes = frequencies.map(
    (_, k) => (2 * Math.hypot(transform[2 * k], transform[2 * k + 1])) / weight,
  );
  return { frequencies, amplitudes };
}

/** The highest peak, by a parabola through the logarithms of the three points at its top. */
export function peakOf({
  frequencies,
  amplitudes,
}: Spectrum): { frequency: number; amplitude: number } | undefined {
  const top = amplitudes.reduce((best, amplitude, k) => (amplitude > amplitudes[best] ? k : best), 0);
  if (!(amplitudes[top - 1] > 0 && amplitudes[top + 1] > 0)) return undefined;
  const [before, at, after] = amplitudes.slice(top - 1, top + 2).map(Math.log);
  const shift = (before - after) / (2 * (before - 2 * at + after));
  return {
    frequency: (top + shift) * frequencies[1],
    amplitude: Math.exp(at - ((before - after) * shift) / 4),
  };
}
