import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Heap } from '../../../src/engine/linalg/heap.js';
import { analyze, type BlockGraph } from '../../../src/engine/linalg/ordering.js';
import { Pattern } from '../../../src/engine/linalg/pattern.js';
import { randomNumbers } from '../../helpers.js';
import { graphOf, grid, shuffled, withMultipliers } from './graphs.js';

const patternOf = (graph: BlockGraph): Pattern => new Pattern(new Heap(), graph, true);

/** On and below the diagonal. */
function entriesOf(graph: BlockGraph): number {
  return patternOf(graph).supernodes.reduce(
    (sum, { width, height }) => sum + width * height - (width * (width - 1)) / 2,
    0,
  );
}

function expectWaitsKept(graph: BlockGraph): void {
  const { positions } = analyze(graph);
  expect(positions.toSorted()).toEqual(positions.map((_, i) => i));
  let next = 0;
  const places = graph.sizes.map((size) => positions[(next += size) - size]);
  const early = places.filter((place, block) => graph.waitsFor(block).some((other) => places[other] > place));
  expect(early).toEqual([]);
}

describe('fill', () => {
  it('is nil along a chain, however it is numbered', () => {
    const n = 1000;
    expect(entriesOf(shuffled(grid([n], 4), randomNumbers(1)))).toBe(10 * n + 16 * (n - 1));
  });

  it('is nil around a hub of many spokes', () => {
    const n = 20_000;
    const spokes = Array.from({ length: n }, (_, i) => [0, i + 1]);
    expect(entriesOf(graphOf(Array(n + 1).fill(3), spokes))).toBe(6 * (n + 1) + 9 * n);
  });

  it('is within George’s bounds for nested dissection on a square grid, however it is numbered', () => {
    const [n, size] = [96, 5];
    const graph = shuffled(grid([n + 1, n + 1], size), randomNumbers(2));
    expect(entriesOf(graph) / size ** 2).toBeLessThan((31 / 4) * n ** 2 * Math.log2(n));
    expect(patternOf(graph).operations / size ** 3).toBeLessThan((829 / 84) * n ** 3);
  });

  it('of separate meshes is that of each', () => {
    const { sizes, cliques } = grid([40, 40], 5);
    const second = cliques.map((clique) => clique.map((block) => block + sizes.length));
    const both = entriesOf(graphOf([...sizes, ...sizes], [...cliques, ...second]));
    expect(both / entriesOf(graphOf([...sizes], cliques))).toBeCloseTo(2, 1);
  });

  it('on a bar of bricks is no more than CHOLMOD’s 2.6 million entries', () => {
    expect(entriesOf(grid([41, 9, 9], 3))).toBeLessThan(2.6e6);
  });
});

describe('a block follows those it waits for', () => {
  it('in small meshes and in dissected ones, if it waits for all its neighbours or for some', () => {
    const ties = fc.array(fc.array(fc.nat(), { minLength: 1, maxLength: 3 }), {
      maxLength: 150,
      size: 'max',
    });
    fc.assert(
      fc.property(fc.integer({ min: 2, max: 30 }), ties, fc.nat(3), (n, picks, awaited) => {
        const blocks = picks.map((tie) => tie.map((pick) => pick % n ** 2));
        expectWaitsKept(withMultipliers(grid([n, n], 6), blocks, awaited));
      }),
      { seed: 3, numRuns: 60 },
    );
  });

  it('at a hub', () => {
    const ties = Array.from({ length: 500 }, (_, i) => [0, i + 1]);
    expectWaitsKept(withMultipliers(graphOf(Array(501).fill(3), []), ties));
  });

  it('or the pattern is refused', () => {
    expect(() => analyze({ sizes: [1, 1], cliques: [[0, 1]], waitsFor: (block) => [1 - block] })).toThrow(
      'wait for each other',
    );
  });
});

it('keeps the rows of a block consecutive in each column', () => {
  const graph = grid([20, 20], 7);
  const pattern = patternOf(graph);
  const steps = graph.cliques.flatMap(([a, , , b]) => {
    const [row, column] = pattern.slot(7 * a, 7 * b) === pattern.spare ? [7 * b, 7 * a] : [7 * a, 7 * b];
    return pattern.slot(row + 6, column + 3) - pattern.slot(row, column + 3);
  });
  expect(new Set(steps)).toEqual(new Set([6]));
});

it('has no slot for an entry outside the pattern', () => {
  expect(() => patternOf(graphOf([2, 2], [])).lowerSlot(0, 3)).toThrow('outside the pattern');
});

it('refuses a factor that would not fit in memory', () => {
  const ties = Array.from({ length: 30_000 }, () => [0]);
  expect(() => patternOf(withMultipliers(graphOf([12], []), ties))).toThrow('GB');
});
