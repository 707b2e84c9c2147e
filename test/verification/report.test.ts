import { expect, it } from 'vitest';
import { compared, differenceOf, fails } from './benchmark.js';
import { report } from './report.js';

it('measures a difference against the reference, or against a given scale', () => {
  expect(differenceOf(compared('', [3, 4], [3, 4.5], 0))).toBe(0.1);
  expect(differenceOf(compared('', 0, -1, 0, 4))).toBe(0.25);
});

it('fails what is too far, missing or not a number', () => {
  const results = [[1, 2.01], [1, 2.1], [1], [1, NaN]];
  expect(results.map((ours) => fails(compared('', [1, 2], ours, 0.01)))).toEqual([false, true, true, true]);
});

it('marks a row that fails, and counts it', () => {
  const comparisons = [compared('Near', 2, 2.01, 0.01), compared('Far', 2, 2.1, 0.01)];
  const outcome = { title: 'Bar', problem: '', source: '', compare: () => comparisons, comparisons };
  const page = report([{ title: 'Bars', outcomes: [outcome] }]);
  expect(page).toContain('| [Bars](#bars) | 1 | 1 of 2 | 5 % |');
  expect(page).toContain('| Near | 2 | 2.01 | 0.5 % | 1 % |');
  expect(page).toContain('| Far | 2 | 2.1 | **5 %, fails** | 1 % |');
});
