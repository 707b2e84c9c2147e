// What `npm run verify` runs: every benchmark as a test, and then the page.
import { writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { afterAll, describe, expect, it } from 'vitest';
import { fails } from './benchmark.js';
import { FAMILIES } from './families.js';
import { report, type Outcome } from './report.js';

const PAGE = 'docs/verification.md';

const chapters = FAMILIES.map((family) => ({ ...family, outcomes: [] as Outcome[] }));

for (const { title, benchmarks, outcomes } of chapters)
  describe(title, () => {
    for (const benchmark of benchmarks)
      it(benchmark.title, () => {
        const comparisons = benchmark.compare();
        outcomes.push({ ...benchmark, comparisons });
        expect(comparisons).not.toEqual([]);
        expect(comparisons.filter(fails)).toEqual([]);
      });
  });

afterAll(async () => {
  // A benchmark that was filtered out, or whose run stopped, must not drop off the page.
  if (chapters.some(({ benchmarks, outcomes }) => outcomes.length < benchmarks.length)) return;
  writeFileSync(PAGE, await format(report(chapters), { ...(await resolveConfig(PAGE)), filepath: PAGE }));
});
