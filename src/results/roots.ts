/**
 * On a linear oscillator a scheme gives xₙ = Σ cₖ·λₖⁿ, where the λₖ are the eigenvalues of its amplification matrix.
 * Prony's method recovers them: the xₙ obey a linear recurrence, whose characteristic roots they are.
 */

export type Complex = readonly [real: number, imaginary: number];

/** A pair of principal roots, and up to two spurious ones. */
const ORDERS = [2, 3, 4];
/** A longer recurrence must fit this much better, or its further roots would be those of the noise. */
const GAIN = 100;
const SETTLING = 5;
export const FEWEST_SAMPLES = 10;

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** Least squares for Σ aₖ·Δᵏx + Δᵐx = 0, by modified Gram-Schmidt. Differences keep roots near 1 apart. */
function recurrenceOf(samples: readonly number[], order: number): { coefficients: number[]; misfit: number } {
  const differences = [[...samples]];
  for (let k = 0; k < order; k++)
    differences.push(differences[k].slice(1).map((next, i) => next - differences[k][i]));
  const columns = differences.map((column) => column.slice(0, samples.length - order));
  const shares = columns.slice(0, order).map((_, k) =>
    columns.map((column, j) => {
      if (j <= k) return 0;
      const share = dot(columns[k], column) / dot(columns[k], columns[k]) || 0;
      columns[k].forEach((value, i) => (column[i] -= share * value));
      return share;
    }),
  );
  const coefficients = [...Array<number>(order).fill(0), 1];
  for (let k = order - 1; k >= 0; k--) coefficients[k] = -dot(shares[k], coefficients);
  return { coefficients, misfit: Math.hypot(...columns[order]) };
}

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];
const minus = ([a, b]: Complex, [c, d]: Complex): Complex => [a - c, b - d];
const over = (z: Complex, [c, d]: Complex): Complex => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);

/** Of a monic polynomial whose coefficients rise in degree, by the Durand-Kerner iteration. */
function zerosOf(coefficients: readonly number[]): Complex[] {
  const zeros = coefficients
    .slice(1)
    .map((_, k): Complex => [Math.cos(0.4 + 1.7 * k), Math.sin(0.4 + 1.7 * k)]);
  for (let pass = 0; pass < 200; pass++) {
    zeros.forEach((z, k) => {
      const value = coefficients.reduceRight<Complex>((sum, a) => minus(times(sum, z), [-a, 0]), [0, 0]);
      const slope = zeros.reduce<Complex>(
        (all, other, j) => (j === k ? all : times(all, minus(z, other))),
        [1, 0],
      );
      if (slope[0] || slope[1]) zeros[k] = minus(z, over(value, slope));
    });
  }
  return zeros;
}

/** The roots that the samples show. `noise` is the rounding in one of them. */
export function rootsOf(samples: readonly number[], noise: number): Complex[] {
  const fitsFrom = (first: number): ReturnType<typeof recurrenceOf>[] =>
    ORDERS.map((order) => recurrenceOf(samples.slice(first), order));
  let fits = fitsFrom(0);
  // A scheme that adapts to the motion obeys no recurrence exactly, and least of all in its first steps.
  if (fits.at(-1)!.misfit > GAIN ** 2 * noise && samples.length >= FEWEST_SAMPLES + SETTLING)
    fits = fitsFrom(SETTLING);
  const enough = GAIN * Math.max(noise, fits.at(-1)!.misfit);
  const { coefficients } = fits.find(({ misfit }) => misfit <= enough)!;
  return zerosOf(coefficients).map(([real, imaginary]) => [1 + real, imaginary]);
}

export interface Amplification {
  spectralRadius: number;
  /** The computed period over the true one, less 1. Left out where the computed motion does not swing. */
  periodError?: number;
}

/** `ratio` is the step over the true period. */
export function amplificationOf(roots: readonly Complex[], ratio: number): Amplification {
  const bySize = roots.toSorted((a, b) => Math.hypot(...b) - Math.hypot(...a));
  const principal = bySize.find(([, imaginary]) => imaginary > 1e-6);
  return {
    spectralRadius: Math.hypot(...bySize[0]),
    periodError: principal && (2 * Math.PI * ratio) / Math.atan2(principal[1], principal[0]) - 1,
  };
}
