import { describe, expect, it } from 'vitest';
import { twoScaleBeam } from '../engine/two-scale-beam.js';
import { reachPhase } from './harness.mjs';
import { eventually, useStudio } from './studio.js';

describe('the two-scale solver', () => {
  const open = useStudio();

  it('finds its coarse body by one tick, and counts its iterations', async () => {
    const { page } = await open({ format: 1, ...twoScaleBeam(undefined, { count: 3, clamped: [2] }) });
    const count = page.locator('dt:text-is("Two-scale iterations") + dd');
    await reachPhase(page, 'ok');
    await page.getByRole('checkbox', { name: 'Two-scale solver' }).check();
    await count.waitFor({ state: 'attached' });
    await reachPhase(page, 'ok');
    expect(await page.getByRole('combobox', { name: 'Coarse body' }).inputValue()).toBe('beam');
    const enhanced = Number(await count.textContent());
    await page.getByRole('combobox', { name: 'Preconditioner' }).selectOption('simple');
    await eventually(async () => Number(await count.textContent())).toBeGreaterThan(enhanced);
  });
});
