import { describe, expect, it } from 'vitest';
import { convergenceOf, fitOrder } from '../../src/results/convergence.js';
import { expectNear, expectShare } from '../helpers.js';

const SIZES = [0.4, 0.2, 0.1, 0.05, 0.025];
const levelsOf = (errorAt) =>
  SIZES.map((size) => ({ size, cost: 1 / size, readings: [1 + errorAt(size), 2 - errorAt(size)] }));

it('fits the exponent of a power law', () => {
  expectNear(fitOrder([0.3, 0.11, 0.02].map((size) => ({ size, error: 7 * size ** 2.5 }))), 2.5, 1e-12);
});

describe('a convergence study', () => {
  it.each([1, 2, 4])('recovers an error of order %s without knowing the limit', (power) => {
    const { order, points } = convergenceOf(levelsOf((size) => 3 * size ** power));
    expectNear(order, power, 1e-8);
    expect(points.map(({ size }) => size)).toEqual(SIZES.slice(0, -1));
    for (const { size, error } of points) expectShare(error, 3 * size ** power, 1e-8);
  });

  it('leaves out the levels that a failed run touches', () => {
    const { order, points } = convergenceOf(levelsOf((size) => size ** 2).with(1, undefined));
    expect(points.map(({ size }) => size)).toEqual([0.1, 0.05]);
    expectNear(order, 2, 1e-8);
  });

  it('gives no order to rounding', () => {
    expect(convergenceOf(levelsOf((size) => 1e-15 / size))).toEqual({ order: undefined, points: [] });
  });
});
