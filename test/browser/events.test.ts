import { expect, it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { eventually, useStudio } from './studio.js';

const open = useStudio();

it('flags events on the timeline and in the plots, goes to one, and follows its edits', async () => {
  const studio = await open('shunting');
  const { page } = studio;
  const flags = page.getByRole('group', { name: 'Events' }).getByRole('button');
  await reachPhase(page, 'ok');
  await eventually(() => flags.allInnerTexts()).toEqual(['couples1', 'couples2', 'breaks']);
  await eventually(() =>
    page.getByRole('figure', { name: 'Energy', exact: true }).locator('.plot-event').count(),
  ).toBe(3);

  // The engine closes 0.8 m at 1.5 m/s, and 300 kg then share their momentum with 200 kg.
  await studio.press('Go to couples1 at 0.53333 s');
  expect(await studio.time()).toBeCloseTo(0.54, 9);
  await eventually(() => studio.reading('speedOfEngine: velocity', 'x')).toBeCloseTo(0.9, 6);

  await page.getByRole('tree').hover();
  await page.mouse.wheel(0, 900);
  await studio.item('breaks').click();
  await studio.type('Name', 'parts');
  await studio.type('When', 't > 3');
  await studio.press('Take rear out');
  await page.getByRole('combobox', { name: 'Switches off' }).selectOption('front');
  await page.getByRole('button', { name: 'Go to parts at 3 s' }).waitFor();
  await page.getByRole('button', { name: 'Take front out' }).waitFor();
});
