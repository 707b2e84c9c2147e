import { expect, it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { eventually, useStudio } from './studio.js';

const open = useStudio();

const BALL = {
  format: 1,
  planar: true,
  materials: { steel: { type: 'elastic', density: 7.85, youngsModulus: '210 GPa' } },
  bodies: { ball: { type: 'rigid', mass: 1, shape: { type: 'sphere', radius: 0.1 } } },
  sensors: { place: { type: 'position', on: 'ball' } },
  analysis: { type: 'dynamic', step: 0.005, end: 0.2 },
};

it('runs live past its end, and books the work of the hand that throws a ball', async () => {
  const studio = await open(BALL, { plays: true });
  const { page } = studio;
  await reachPhase(page, 'ok');
  await page.keyboard.press('v');
  await eventually(studio.solvedTo).toBeGreaterThan(0.5);

  const { x, y, width, height } = (await page.locator('.viewport canvas').boundingBox())!;
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.mouse.down();
  await page.mouse.move(x + width / 2 + 60, y + height / 2, { steps: 3 });
  await eventually(() => studio.reading('place: position', 'x')).toBeGreaterThan(0.02);
  await page.mouse.up();
  await page.keyboard.press('Space');

  const history = page.getByRole('figure', { name: 'Energy error', exact: true });
  expect(await history.innerText()).toMatch(/At most [\d.]+e−(9|1\d) of the largest energy/);
  expect(await studio.reading('Energy', 'Dissipated')).toBe(0);
});

it('lists a doubtful value with the degrees of freedom, and selects its item', async () => {
  const studio = await open(BALL);
  const panel = studio.page.getByRole('region', { name: 'Problems (1)' });
  expect(await panel.innerText()).toMatch(/7\.85 kg\/m³ is lighter than foam.*3 degrees of freedom/s);
  await panel.getByRole('button', { name: 'materials.steel.density' }).click();
  expect(await studio.item('steel').getAttribute('aria-selected')).toBe('true');
});
