import fc from 'fast-check';
import { expect, it } from 'vitest';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { Pattern } from '../../../src/engine/linalg/pattern.js';
import { SparseMatrix } from '../../../src/engine/linalg/sparse-matrix.js';
import { largest, randomNumbers } from '../../helpers.js';

/** Solves a random, diagonally dominant system of a block pattern, in which every third unknown has a negative diagonal. */
function solveRandom(sizes, cliques, symmetric, seed) {
  const heap = new Heap();
  const pattern = new Pattern(heap, { sizes, cliques, waitsFor: () => [] }, symmetric);
  const matrix = new SparseMatrix(pattern);
  const random = randomNumbers(seed);
  let next = 0;
  const members = sizes.map((size) => Array.from({ length: size }, () => next++));
  const solution = Array.from({ length: next }, random);
  const given = heap.reals(next);
  const [values, right, sums] = [matrix.values.array, given.array, new Float64Array(next)];
  const enter = (i, j, value) => {
    values[pattern.slot(i, j)] += value;
    right[i] += value * solution[j];
    sums[i] += Math.abs(value);
  };
  for (const clique of [...cliques, ...sizes.map((_, block) => [block])]) {
    const unknowns = [...new Set(clique)].flatMap((block) => members[block]);
    for (const i of unknowns) {
      for (const j of unknowns.filter((other) => other < i)) {
        const value = random();
        enter(i, j, value);
        enter(j, i, symmetric ? value : random());
      }
    }
  }
  solution.forEach((_, i) => enter(i, i, (sums[i] + 1) * (i % 3 ? 1 : -1)));
  matrix.factorize();
  matrix.solve(given, given);
  expect(matrix.negativePivots).toBe(Math.ceil(next / 3));
  return largest(solution.map((value, i) => value - given.array[i]));
}

it('solves random sparse systems, symmetric or not, and counts their negative pivots', () => {
  const graphs = fc
    .array(fc.integer({ min: 1, max: 9 }), { minLength: 1, maxLength: 30, size: 'max' })
    .chain((sizes) =>
      fc.tuple(
        fc.constant(sizes),
        fc.array(fc.array(fc.nat(sizes.length - 1), { maxLength: 3 }), { maxLength: 40, size: 'max' }),
      ),
    );
  fc.assert(
    fc.property(
      graphs,
      fc.boolean(),
      fc.integer({ min: 1, max: 1e9 }),
      ([sizes, cliques], symmetric, seed) => {
        expect(solveRandom(sizes, cliques, symmetric, seed)).toBeLessThan(1e-13);
      },
    ),
    { seed: 7, numRuns: 150 },
  );
});

it.each([true, false])('solves a grid whose supernodes have to be split (symmetric: %s)', (symmetric) => {
  const n = 7;
  const node = (i, j, k) => (i * n + j) * n + k;
  const cells = [];
  for (let i = 1; i < n; i++) {
    for (let j = 1; j < n; j++) {
      for (let k = 1; k < n; k++)
        cells.push([0, 1, 2, 3, 4, 5, 6, 7].map((c) => node(i - (c & 1), j - ((c >> 1) & 1), k - (c >> 2))));
    }
  }
  expect(solveRandom(Array(n ** 3).fill(3), cells, symmetric, 5)).toBeLessThan(1e-13);
});
