import { describe, expect, it } from 'vitest';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { Lanczos } from '../../../src/engine/linalg/lanczos.js';
import { lowestEigenpairs } from '../../../src/engine/linalg/spectrum.js';
import { largest } from '../../helpers.js';

/**
 * The lowest eigenvalues of a diagonal K, with B = 1. The search is blind to the unknown `hidden` until a count has been
 * taken, and a rough count is off by all of its blur to the given `side`.
 */
function search(diagonal: number[], wanted: number, { inBlocks, side, hidden = -1 }) {
  const heap = new Heap();
  const size = diagonal.length;
  const counts = { exact: 0, rough: 0 };
  const below = (bound) => diagonal.filter((value) => value < bound).length;
  const solve = (load, x) => diagonal.forEach((value, j) => (x.array[j] = load.array[j] / value));
  const lanczos = new Lanczos(
    {
      heap,
      size,
      freedoms: size,
      vector: () => heap.reals(size),
      multiply(x, load) {
        load.array.set(x.array);
        if (hidden >= 0 && !counts.exact) load.array[hidden] = 0;
      },
      solve,
      solveBlock: inBlocks ? (loads, xs) => loads.forEach((load, k) => solve(load, xs[k])) : undefined,
    },
    wanted,
  );
  const steps = lowestEigenpairs(
    lanczos,
    {
      shift: 0,
      horizon: Infinity,
      resolution: 0,
      countBelow: (bound) => (counts.exact++, below(bound)),
      countRoughly: (bound, blur) => (counts.rough++, below(bound + side * blur)),
    },
    wanted,
  );
  let step = steps.next();
  while (!step.done) step = steps.next();
  const { pairs, missing } = step.value;
  const expected = diagonal.toSorted((a, b) => a - b).slice(0, wanted);
  expect(missing).toBe(0);
  expect(largest(expected.map((value, k) => pairs[k].value / value - 1))).toBeLessThan(1e-10);
  return counts;
}

const squares = Array.from({ length: 300 }, (_, k) => (k + 1) ** 2);

describe.each([
  { inBlocks: true, side: 1 },
  { inBlocks: true, side: -1 },
  { inBlocks: false, side: -1 },
])('in blocks: $inBlocks, with counts off to side $side', (options) => {
  it('needs only a rough count where none was passed over', () => {
    expect(search(squares, 12, options)).toEqual({ exact: 0, rough: 1 });
  });

  it.each([0, 5, 11])('finds the eigenvalue %i that it passed over', (hidden) => {
    expect(search(squares, 12, { ...options, hidden }).exact).toBeGreaterThan(0);
  });

  it.each([
    ['eleven copies of one', [...Array(10).fill(9), ...squares]],
    ['one that lies far below the others', [1e-11, ...squares]],
    ['all that there are', squares.slice(0, 14)],
  ])('finds %s', (_, diagonal) => {
    search(diagonal, 14, options);
  });
});
