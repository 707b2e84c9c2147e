import { expect, it } from 'vitest';
import { clickWith, startEmpty } from './builds.js';
import { reachPhase } from './harness.mjs';
import { EMPTY, eventually, useStudio } from './studio.js';

const STICKING = [0x16, 0x1b, 0x24];

const open = useStudio();

it('builds a floor, a ball and a contact with the pointer, and the ball bounces and comes to rest on a point', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  await startEmpty(page);
  await clickWith(page, 'Shift+U', [0, -0.3]);
  await clickWith(page, 'o', [0.2, 0.3], [0.3, 0.3]);
  await clickWith(page, 'Shift+O', [-0.3, -0.3], [0.2, 0.3]);
  await page.getByRole('alert').getByText('the integrator is Nonsmooth').waitFor();
  await page.keyboard.press('Escape');
  await studio.press('Gap');
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();
  expect(await page.locator('figcaption strong').allInnerTexts()).toEqual(['Energy', 'Energy error', 'gap']);

  // It falls 0.5 m in 0.319 s, and with half its speed rises a quarter as high in half that time.
  await studio.scrubber.fill('0.48');
  await eventually(() => studio.reading('gap', 'Gap')).toBeCloseTo(0.125, 2);
  expect(await studio.pixelsOf(STICKING)).toBe(0);

  await studio.scrubber.fill('3');
  await eventually(() => studio.pixelsOf(STICKING)).toBeGreaterThan(20);
  const weight = 9.81 * 700 * (4 / 3) * Math.PI * 0.1 ** 3;
  expect((await studio.reading('Energy', 'Impact')) / (0.5 * weight)).toBeCloseTo(1, 1);

  await studio.press('Contact points: sticking and slipping');
  await studio.press('Contact forces');
  await eventually(() => studio.pixelsOf(STICKING)).toBe(0);
});

it('blames the step when the DVI stepper blows up, and offers a fixed one that is stable', async () => {
  const studio = await open({
    format: 1,
    gravity: [0, -9.81, 0],
    planar: true,
    bodies: {
      floor: {
        type: 'rigid',
        fixed: true,
        position: [0, -0.01, 0],
        shape: { type: 'plane', normal: [0, 1, 0] },
      },
      rope: {
        type: 'cable',
        path: { type: 'line', from: [0, 0, 0], to: [1, 0.1, 0] },
        elements: 4,
        section: { massPerLength: 0.1, axialStiffness: '1 kN', bendingStiffness: 0.002 },
      },
    },
    contacts: { rest: { type: 'impulsive', between: 'all' } },
    analysis: { type: 'dynamic', integrator: 'dvi', step: '10 ms', end: '0.3 s' },
  });
  const { page } = studio;
  await page.getByRole('alert').getByText('0.01 s is too long for "dvi"').waitFor();
  await studio.press('Choose the step for me');
  await reachPhase(page, 'ok');
  expect(await page.getByRole('textbox', { name: 'Output step' }).inputValue()).toBe('10 ms');
  expect(await page.getByRole('button', { name: 'Choose the step for me' }).count()).toBe(0);
});
