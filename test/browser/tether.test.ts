import { expect, it } from 'vitest';
import { clickWith, pixelAt, startEmpty, type Point } from './builds.js';
import { EMPTY, eventually, useStudio, type Studio } from './studio.js';

const open = useStudio();

/** Takes the first tool of a family by its key, and another from the bar. */
async function useKind({ page }: Studio, key: string, kind: string, point: Point): Promise<void> {
  await page.keyboard.press(key);
  await page.getByRole('combobox', { name: 'Kind', exact: true }).selectOption(kind);
  await page.mouse.click(...(await pixelAt(page, point)));
  await page.keyboard.press('Escape');
}

it('hangs a load from a winch through an eyelet, with the pointer, and plots the length paid out', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  await startEmpty(page);
  await clickWith(page, 'u', [-0.6, 0.3], [0.6, 0.3]);
  await clickWith(page, 'm', [0.6, 0.3]);
  await clickWith(page, 'h', [0.6, 0.3]);
  await useKind(studio, 'h', 'sliding', [-0.2, 0.3]);
  await useKind(studio, 'Shift+M', 'winch', [-0.4, 0.3]);
  await studio.press('Paid out');
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();
  await studio.clickAt(studio.scrubber, 0.5);
  const time = await studio.time();
  const reading = page.getByRole('figure', { name: /^paidOut/ }).locator('output');
  await eventually(async () => Number(await reading.innerText())).toBeCloseTo(
    1 - 0.25 * (1 - Math.cos(time)),
    2,
  );
  expect(await studio.item('eyelet').count()).toBe(1);
});
