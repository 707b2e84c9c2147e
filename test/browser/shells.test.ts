import { expect, it } from 'vitest';
import { clickWith, pixelAt, startEmpty, type Point } from './builds.js';
import { EMPTY, eventually, useStudio } from './studio.js';

const open = useStudio();

/** What the plate tool makes of a square of 0.8 m: 8 mm of plastic. */
const [SIDE, THICKNESS, MODULUS, DENSITY] = [0.8, 0.008, 2e9, 1100];
const RIGIDITY = (MODULUS * THICKNESS ** 3) / (12 * (1 - 0.3 ** 2));
const PRESSURE = 170;
const EDGES: Point[] = [
  [-0.4, 0.1],
  [0.4, 0.1],
  [0.1, -0.4],
  [0.1, 0.4],
];

it('builds a clamped plate under pressure with the pointer, and animates its first mode', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  const analyse = async (type: string): Promise<void> => {
    const list = page.getByRole('combobox', { name: 'Analysis type' });
    await list.selectOption(type);
    await list.blur();
  };
  await startEmpty(page);
  await analyse('static');
  await clickWith(page, 'w', [-0.4, -0.4], [0.4, 0.4]);
  // Nothing holds it yet, so the solver refuses it.
  await page.locator('.sketch .cells').waitFor();

  await page.keyboard.press('Shift+A');
  await page.mouse.move(...(await pixelAt(page, EDGES[0])));
  await page.locator('.region.hovered[data-region=line]').waitFor({ state: 'attached' });
  await clickWith(page, 'Shift+A', EDGES[0]);
  await page.locator('.sketch').waitFor({ state: 'detached' });
  await clickWith(page, 'Shift+A', ...EDGES.slice(1));
  await clickWith(page, 'Shift+P', [0.2, 0.2]);
  await studio.type('Value', String(PRESSURE));
  await clickWith(page, 'q', [0, 0]);
  await page.keyboard.press('Escape');
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();

  // Timoshenko's clamped square plate: w = 0.00126·p·a⁴/D, away from the side that was clicked.
  const readings = page.getByRole('figure', { name: /^position/ }).locator('output');
  const deflection = async (): Promise<number> =>
    Number((await readings.last().innerText()).replaceAll('−', '-'));
  await page.keyboard.press('End');
  await eventually(async () =>
    Math.abs((await deflection()) / ((-0.00126 * PRESSURE * SIDE ** 4) / RIGIDITY) - 1),
  ).toBeLessThan(0.03);

  // Leissa's: ω = 35.99·√(D/ρh)/a².
  await analyse('modal');
  const first = page.getByRole('region', { name: 'Modes' }).getByRole('row').nth(1);
  await first.waitFor();
  await page.emulateMedia({ reducedMotion: 'no-preference' });
  await first.click();
  const frequency = (35.99 * Math.sqrt(RIGIDITY / (DENSITY * THICKNESS))) / (2 * Math.PI * SIDE ** 2);
  expect(Math.abs(Number(await first.getByRole('cell').first().innerText()) / frequency - 1)).toBeLessThan(
    0.03,
  );
  await page.getByRole('button', { name: 'Mode 1', exact: true, pressed: true }).waitFor();
  expect(await page.getByRole('group', { name: 'Legend' }).innerText()).toContain('100 %');
  const picture = await studio.picture();
  await eventually(async () => (await studio.picture()) !== picture).toBe(true);
});

it('pulls the rim of a tube in the direction that is drawn, though the rim lies before the work plane', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  await startEmpty(page);
  await page.getByRole('combobox', { name: 'Analysis type' }).selectOption('static');
  await clickWith(page, 'Shift+W', [-0.8, 0], [0, 0], [-0.4, 0.2]);
  await clickWith(page, 'Shift+F', [0, -0.1], [0, -0.4]);
  const component = async (axis: string): Promise<number> =>
    parseFloat(await page.getByRole('textbox', { name: `Vector ${axis}` }).inputValue());
  expect(await component('y')).toBeLessThan(0);
  expect([await component('x'), await component('z')]).toEqual([0, 0]);
});
