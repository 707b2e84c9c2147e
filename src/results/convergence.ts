import type { RunOutline, RunStats } from './run.js';

/** A run of a study. Its `readings` are of one quantity, at times that all runs of the study share. */
export interface Level {
  /** Of the step or of an element. It halves from one level to the next. */
  size: number;
  cost: number;
  readings: ArrayLike<number>;
}

export interface Convergence {
  points: { size: number; cost: number; error: number }[];
  /** Left out where fewer than two errors stand above rounding. */
  order?: number;
}

/** A difference below this share of the readings is rounding. */
const ROUNDING = 1e-12;
/** The order is that of the finest points, which are nearest to the limit. */
export const FITTED_POINTS = 3;

/** Arithmetic operations, by the prices that Newton's iteration uses. They do not depend on what else the computer does. */
export const costOf = ({ prices }: RunOutline, { iterations, factorizations }: RunStats): number =>
  iterations * prices.iteration + factorizations * prices.factorization;

/** The exponent p of the least-squares fit of error = C·sizeᵖ. */
export function fitOrder(points: readonly { size: number; error: number }[]): number | undefined {
  if (points.length < 2) return undefined;
  const mean = points.reduce((sum, { size }) => sum + Math.log(size), 0) / points.length;
  let [covariance, variance] = [0, 0];
  for (const { size, error } of points) {
    covariance += (Math.log(size) - mean) * Math.log(error);
    variance += (Math.log(size) - mean) ** 2;
  }
  return covariance / variance;
}

function rootMeanSquare(count: number, valueAt: (index: number) => number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += valueAt(i) ** 2;
  return Math.sqrt(sum / count);
}

/**
 * The error of each level, by Richardson's estimate from the next: ‖u(h) − u(h/2)‖ / (1 − 2⁻ᵖ). Unlike the distance
 * to the finest run, it does not bend the line at its end. A level whose run failed is `undefined`.
 */
export function convergenceOf(levels: readonly (Level | undefined)[]): Convergence {
  const differences = levels.flatMap((level, index) => {
    const finer = levels[index + 1];
    if (!level || !finer) return [];
    const { size, cost, readings } = level;
    const error = rootMeanSquare(readings.length, (i) => readings[i] - finer.readings[i]);
    return error > ROUNDING * rootMeanSquare(readings.length, (i) => readings[i])
      ? [{ size, cost, error }]
      : [];
  });
  const order = fitOrder(differences.slice(-FITTED_POINTS));
  const share = 1 - 2 ** -Math.max(order ?? 1, 1);
  return { order, points: differences.map((point) => ({ ...point, error: point.error / share })) };
}
