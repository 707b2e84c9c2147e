import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { findingsIn } from './findings.js';
import { reachPhase } from './harness.mjs';
import { linkOf } from './links.js';
import { eventually, useStudio, type Studio } from './studio.js';

/** x = cos(√k·t), with a period of 1 s at first. */
const OSCILLATOR = {
  format: 1,
  planar: true,
  parameters: { k: 4 * Math.PI ** 2 },
  bodies: { bob: { type: 'mass', mass: 1, position: [1, 0, 0] } },
  loads: {
    spring: {
      type: 'spring',
      between: ['ground', 'bob'],
      from: [-3, 0, 0],
      to: [1, 0, 0],
      stiffness: 'k',
      restLength: 3,
    },
  },
  sensors: { x: { type: 'position', on: 'bob' } },
  analysis: { type: 'dynamic', integrator: 'generalized-alpha', spectralRadius: 0.9, step: 0.01, end: 1 },
};
const [BLUE, ORANGE] = [
  [0x34, 0x74, 0xd9],
  [0xe2, 0x80, 0x1f],
];

const card = ({ page }: Studio, title: string) => page.getByRole('figure', { name: title, exact: true });
const findings = async (studio: Studio, title: string): Promise<string[]> =>
  card(studio, title).locator('.finding').allInnerTexts();
const numbers = async (studio: Studio, title: string): Promise<number[]> =>
  (await findings(studio, title)).map((text) => parseFloat(text.replaceAll('−', '-')));
const labels = ({ page }: Studio): Promise<string[]> => page.locator('.run-name').allInnerTexts();
const near = (values: number[], digits: number) => values.map((value) => expect.closeTo(value, digits));

describe('comparing', () => {
  const open = useStudio();

  it('sets up runs by keyboard, shows them in colours and tiles, and keeps one that blows up', async () => {
    const studio = await open(OSCILLATOR);
    const { page } = studio;
    await reachPhase(page, 'ok');
    await page.keyboard.press('Shift+C');
    await page.locator('.factors button:focus').waitFor();
    await page.keyboard.press('Enter');
    await eventually(() => labels(studio)).toEqual([
      'Generalized-α, ρ∞ = 0.9',
      'Energy-momentum',
      'Implicit midpoint',
    ]);

    await page.getByRole('combobox', { name: 'Also vary' }).selectOption('k');
    await studio.type('k of run 2', '9.8696');
    await studio.type('k of run 3', '2 kg + 1 m');
    await eventually(() => page.getByRole('dialog').getByRole('alert').innerText()).toContain(
      'comparison.runs[2].parameters.k',
    );
    await page.getByRole('combobox', { name: 'Integrator of run 3' }).selectOption('leapfrog');
    await studio.type('k of run 3', '40400');
    await studio.type('Label of run 3', '<b>stiff</b>');
    await page.evaluate(axe.source);
    expect(await findingsIn(page, 'dialog')).toEqual([]);
    await page.emulateMedia({ colorScheme: 'light' });
    await studio.press('Done');

    await eventually(() => page.locator('.run-status').innerText()).toBe('Solved 2 of 3');
    expect((await labels(studio))[2]).toBe('<b>stiff</b>');
    expect(await page.locator('.run-entry .fate').innerText()).toMatch(/^Blew up at 0\.\d+ s$/);
    await page.keyboard.press('End');
    expect(await studio.time()).toBe(1);
    await eventually(() => numbers(studio, 'x: position')).toEqual([...near([1, -1], 2), NaN]);
    await eventually(() => card(studio, 'x: position').locator('path.js-line').count()).toBe(3);
    await eventually(() => studio.pixelsOf(ORANGE)).toBeGreaterThan(5);
    expect(await studio.pixelsOf(BLUE)).toBeGreaterThan(5);

    // A change of layout solves nothing again, so the cursor stays.
    await page.keyboard.press('Shift+S');
    await eventually(() => page.locator('.run-tiles .tile').count()).toBe(3);
    await page.locator('.run-name').nth(1).click();
    await eventually(() => studio.pixelsOf(ORANGE)).toBe(0);
    expect(await studio.pixelsOf(BLUE)).toBeGreaterThan(5);
    expect(await studio.time()).toBe(1);
    expect(await findingsIn(page, 'main')).toEqual([]);
  });

  it('keeps a pinned run through edits, until it is let go', async () => {
    const studio = await open({ ...OSCILLATOR, parameters: { k: 16 } });
    const { page } = studio;
    await reachPhase(page, 'ok');
    await page.keyboard.press('Shift+K');
    for (const k of [9, 4]) {
      await studio.type('k', String(k));
      await eventually(() => labels(studio)).toEqual([`k = ${k}`, 'k = 16']);
    }
    await reachPhase(page, 'ok');
    await page.keyboard.press('End');
    await eventually(() => numbers(studio, 'x: position')).toEqual(near([Math.cos(2), Math.cos(4)], 2));
    await studio.press('Pin k = 16');
    await eventually(() => labels(studio)).toEqual([]);
    await eventually(() => studio.reading('x: position', 'x')).toBeCloseTo(Math.cos(2), 2);
  });

  it('studies every run, and hands the studies on in a link', async () => {
    const runs = [{}, { analysis: { integrator: 'symplectic-euler' }, parameters: { k: 16 * Math.PI ** 2 } }];
    const studio = await open({
      ...OSCILLATOR,
      analysis: { ...OSCILLATOR.analysis, end: 5 },
      comparison: { runs },
    });
    const { page } = studio;
    await reachPhase(page, 'ok');
    for (const name of ['Energy', 'Energy error', 'x', 'Convergence', 'Spectral radius'])
      await studio.press(name);
    await eventually(() => page.locator('.plot[aria-busy=false]').count()).toBe(4);
    expect(await numbers(studio, 'Error by step')).toEqual(near([2, 1], 1));
    expect((await findings(studio, 'Spectral radius'))[0]).toBe('1 − 1.13e−9');
    // Ω²/12, in per cent.
    expect((await numbers(studio, 'Period error'))[0]).toBeCloseTo(0.033, 3);
    await eventually(() => card(studio, 'Error by cost').locator('.point').count()).toBe(10);

    for (const name of ['Convergence', 'Spectral radius', 'Phase', 'Spectrum']) await studio.press(name);
    await card(studio, 'Phase portrait').getByRole('combobox', { name: 'Upwards' }).selectOption('x.y');
    const link = await linkOf(page);
    await page.goto('about:blank');
    await page.goto(link);
    await eventually(() => numbers(studio, 'Spectrum')).toEqual(near([1, 2], 1));
    expect(await page.getByRole('combobox', { name: 'Upwards' }).inputValue()).toBe('x.y');
    expect(await page.getByRole('figure').count()).toBe(2);
  });
});
