import { expect, it } from 'vitest';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { Pattern } from '../../../src/engine/linalg/pattern.js';
import { SparseMatrix } from '../../../src/engine/linalg/sparse-matrix.js';
import { largest } from '../../helpers.js';
import { grid } from './graphs.js';

const COUNTS = [17, 12, 11];
const heap = new Heap();
const pattern = new Pattern(heap, grid(COUNTS, 1), true);
const matrix = new SparseMatrix(pattern);
const slack = heap.reals(pattern.size);

/** Of the seven-point Laplacian in a box whose walls are held. */
const EIGENVALUES = COUNTS.reduce(
  (sums, n) =>
    sums.flatMap((sum) =>
      Array.from({ length: n }, (_, k) => sum + 2 - 2 * Math.cos(((k + 1) * Math.PI) / (n + 1))),
    ),
  [0],
).sort((a, b) => a - b);

/** Factors `unit` times that Laplacian less a shift, and gives its pivots. */
function pivotsOf(shift: number, blur?: number, unit = 1): number[] {
  matrix.clear();
  for (let i = 0; i < pattern.size; i++) {
    matrix.values.array[pattern.slot(i, i)] = unit * (6 - shift);
    let step = 1;
    for (const n of COUNTS) {
      if (Math.floor(i / step) % n) matrix.values.array[pattern.lowerSlot(i, i - step)] = -unit;
      step *= n;
    }
  }
  slack.array.fill(unit * (blur ?? 0));
  matrix.factorize(blur === undefined ? undefined : slack);
  return Array.from({ length: pattern.size }, (_, i) => matrix.pivot(i));
}

it('gives the pivots of double precision to within the slack that it uses', () => {
  const plain = pivotsOf(0);
  const error = largest(pivotsOf(0, 1).map((pivot, i) => pivot - plain[i]));
  expect(error).toBeGreaterThan(1e-9);
  expect(error).toBeLessThan(largest(Array.from(slack.array, (left) => 1 - left)));
});

it.each([
  ['there is no slack', 0, 1],
  ['single precision would overflow', 1, 1e60],
  ['single precision would underflow', 1, 1e-60],
])('keeps to double precision where %s', (_, blur, unit) => {
  expect(pivotsOf(0.5, blur, unit)).toEqual(pivotsOf(0.5, undefined, unit));
});

it.each([1e-3, 1e-5, 1e-7])('counts the eigenvalues below a shift that is %s away from one', (blur) => {
  for (const k of [0, 7, 40, 300]) {
    for (const shift of [EIGENVALUES[k] - blur, EIGENVALUES[k] + blur]) {
      pivotsOf(shift, blur);
      expect(matrix.negativePivots).toBe(EIGENVALUES.filter((value) => value < shift).length);
      expect(Math.min(...slack.array)).toBeGreaterThanOrEqual(0);
    }
  }
});
