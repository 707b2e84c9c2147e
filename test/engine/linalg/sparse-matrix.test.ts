import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { Pattern } from '../../../src/engine/linalg/pattern.js';
import { SparseMatrix } from '../../../src/engine/linalg/sparse-matrix.js';
import { largest, randomNumbers } from '../../helpers.js';
import { graphOf, grid, shuffled, withMultipliers, type Graph } from './graphs.js';

/** Solves a random, diagonally dominant system of a block pattern, in which every third unknown has a negative diagonal. */
function solveRandom(graph: Graph, symmetric: boolean, seed: number): number {
  const { sizes, cliques } = graph;
  const heap = new Heap();
  const pattern = new Pattern(heap, graph, symmetric);
  const matrix = new SparseMatrix(pattern);
  const random = randomNumbers(seed);
  let next = 0;
  const members = sizes.map((size) => Array.from({ length: size }, () => next++));
  const solution = Array.from({ length: next }, random);
  const given = heap.reals(next);
  const [values, right, sums] = [matrix.values.array, given.array, new Float64Array(next)];
  const dense = solution.map(() => new Map<number, number>());
  const enter = (i: number, j: number, value: number): void => {
    values[pattern.slot(i, j)] += value;
    dense[i].set(j, (dense[i].get(j) ?? 0) + value);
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
  const rowSums = dense.map((row) => [...row.values()].reduce((sum, value) => sum + Math.abs(value), 0));
  expect(pattern.largestRowSum(values, matrix.mirror / 8)).toBeCloseTo(largest(rowSums), 9);
  const multiples = [2, -0.5, 4, -8].slice(0, 1 + (seed % 4));
  const rights = multiples.map((factor) => right.map((value) => factor * value));
  const block = rights.map((values) => heap.reals(values));
  matrix.factorize();
  matrix.solve(given, given);
  matrix.solveBlock(block);
  block.forEach(({ array }, k) =>
    expect(largest(solution.map((_, i) => array[i] / multiples[k] - given.array[i]))).toBeLessThan(1e-14),
  );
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
        expect(solveRandom(graphOf(sizes, cliques), symmetric, seed)).toBeLessThan(1e-13);
      },
    ),
    { seed: 7, numRuns: 150 },
  );
});

it('solves meshes with holes, mixed blocks and multipliers', () => {
  fc.assert(
    fc.property(fc.boolean(), fc.boolean(), fc.integer({ min: 1, max: 1e9 }), (flat, symmetric, seed) => {
      const random = randomNumbers(seed);
      const { sizes, cliques } = shuffled(grid(flat ? [28, 24] : [9, 7, 6], 1), random);
      const mesh = graphOf(
        sizes.map(() => Math.round(5 + 2 * random())),
        cliques.filter(() => random() < 0.8),
      );
      const ties = cliques.filter(() => random() > 0.8).map((cell) => cell.slice(0, 2));
      expect(solveRandom(withMultipliers(mesh, ties), symmetric, seed)).toBeLessThan(1e-13);
    }),
    { seed: 11, numRuns: 12 },
  );
});

describe.each([true, false])('symmetric: %s', (symmetric) => {
  const spokes = Array.from({ length: 400 }, (_, i) => [0, i + 1]);
  it.each([
    ['a grid whose fronts have to be split', grid([7, 7, 7], 3)],
    [
      'a block that is wider than a supernode',
      graphOf(
        [3, 131, 2],
        [
          [0, 1],
          [1, 2],
        ],
      ),
    ],
    [
      'empty blocks',
      graphOf(
        [0, 3, 0, 2, 0],
        [
          [0, 1, 2],
          [2, 3],
        ],
      ),
    ],
    ['a hub', graphOf(Array(401).fill(3), spokes)],
  ])('solves %s', (_, graph) => {
    expect(solveRandom(graph, symmetric, 5)).toBeLessThan(1e-13);
  });
});
