import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { reference } from '../scripts/reference.js';
import { readModelFile, simulate } from '../src/index.js';
import { imbalance } from './helpers.js';

it('has the reference that the schema gives (`npm run docs` writes it)', async () => {
  await expect(reference()).toMatchFileSnapshot('../docs/model-format.md');
});

it("runs the README's model with a flat energy line", () => {
  const [, text] = /```json\n([^`]+)```/.exec(readFileSync('README.md', 'utf8'));
  const result = simulate(readModelFile(text));
  expect(result.time.at(-1)).toBe(2);
  expect(imbalance(result)).toBeLessThan(1e-10);
});
