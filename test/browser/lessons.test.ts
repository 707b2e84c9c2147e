import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { readLink } from '../../src/formats/link.js';
import { findingsIn } from './findings.js';
import { reachPhase, solveStep } from './harness.mjs';
import { linkOf } from './links.js';
import { eventually, useStudio } from './studio.js';

const read = (name: string) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));
const heading = (page: Page, name: string) =>
  page.getByRole('heading', { level: 1, name, exact: true }).waitFor();
const sharedBy = (link: string) => readLink(new URL(link).hash.slice(1));

/** A mass that falls for a second. */
const FALLING = {
  format: 1,
  title: 'Falling',
  notes: 'It falls $gt^2/2$. <b>Markup</b> and $\\href{https://example.com}{links}$ stay text.',
  parameters: { g: { label: 'Gravity', value: 10, min: 0, max: 20, step: 1 } },
  gravity: [0, '-g', 0],
  bodies: { stone: { type: 'mass', position: [0, 0, 0], mass: 1 } },
  sensors: { drop: { type: 'position', on: 'stone' } },
  analysis: { type: 'dynamic', step: 0.1, end: 1 },
};

describe('lecturing', () => {
  const open = useStudio();

  it('fits five plots on the screen', async () => {
    const plots = ['energy', 'error', 'sensors.drop', 'convergence:step'];
    const { page } = await open({ ...FALLING, lesson: [{ title: 'All at once', text: 'Look.', plots }] });
    await solveStep(page);
    await eventually(() => page.locator('figure').count()).toBe(5);
    await page.setViewportSize({ width: 1440, height: 720 });
    await eventually(() =>
      page.locator('.plot-grid').evaluate((grid) => grid.scrollWidth - grid.clientWidth),
    ).toBe(0);
  });

  it('steps through every lesson of the gallery with a clicker', async () => {
    const names: string[] = read('index').Lessons;
    const { page } = await open(names[0]);
    for (const name of names) {
      const { lesson } = read(name);
      if (name !== names[0]) {
        await page.keyboard.press('e');
        await page.locator(`a[href="?example=${name}"]`).click();
      }
      for (const step of lesson) {
        await heading(page, step.title);
        await solveStep(page);
        // A convergence study draws two plots.
        const plots = step.plots.length + step.plots.filter((plot) => plot.startsWith('convergence')).length;
        await eventually(() => page.locator('figure:has(path.js-line)').count()).toBe(plots);
        expect(await page.locator('figure').count(), step.title).toBe(plots);
        expect(await page.locator('.step-slider').count()).toBe(step.sliders?.length ?? 0);
        await eventually(() => page.locator('.katex').count()).toBe(
          step.text.match(/\$+[^$]+\$+/g)?.length ?? 0,
        );
        expect(await page.locator('.katex-error').count()).toBe(0);
        await eventually(() =>
          page.locator('.presenter-text').evaluate((text) => text.scrollHeight - text.clientHeight),
        ).toBe(0);
        await page.keyboard.press('PageDown');
      }
      await heading(page, lesson.at(-1).title);
      expect(page.url()).toContain(`?example=${name}`);
    }
  });

  it('authors a lesson, and hands it to a phone as a link', async () => {
    const studio = await open(FALLING);
    const { page } = studio;
    const tab = (name: string) => page.getByRole('navigation', { name: 'Panels' }).getByText(name).click();
    const titles = () => page.locator('.step-row .ellipsis').allInnerTexts();
    const fallen = async (): Promise<number> => {
      await page.keyboard.press('End');
      return -(await studio.reading('drop: position', 'y'));
    };
    await reachPhase(page, 'ok');
    await page.locator('.notes .katex').first().waitFor();
    expect(await page.locator('.notes :is(a, b)').count()).toBe(0);

    await tab('Lesson');
    await studio.press('Add a step');
    await studio.type('Title', 'On Earth');
    await tab('Inspector');
    await studio.type('Gravity', '2');
    await studio.press('Top view');
    await page
      .getByRole('group', { name: 'Plots to show' })
      .getByRole('button', { name: 'Energy error' })
      .click();
    await page.getByRole('button', { name: 'Top view', pressed: true }).waitFor();
    await tab('Lesson');
    await studio.press('Add a step');
    await studio.type('Title', 'On the Moon');
    await page.getByRole('textbox', { name: 'Text' }).fill('It falls\n\n$$g t^2 / 2$$');
    await page.getByRole('group', { name: 'Preview' }).locator('.katex-display').waitFor();
    await page.getByRole('group', { name: 'Sliders to show' }).getByRole('button', { name: 'g' }).click();
    await studio.press('Move the step up');
    expect(await titles()).toEqual(['On the Moon', 'On Earth']);
    await studio.press('Delete the step');
    expect(await titles()).toEqual(['On Earth']);
    await page.keyboard.press('Control+z');
    expect(await titles()).toEqual(['On the Moon', 'On Earth']);
    await page.evaluate(axe.source);
    expect(await findingsIn(page, '.lesson')).toEqual([]);

    const link = await linkOf(page);
    const [moon] = sharedBy(link).document.lesson!;
    expect(moon).toMatchObject({ parameters: { g: 2 }, sliders: ['g'], plots: ['energy', 'sensors.drop'] });
    // From the top, the camera has turned a quarter about x.
    expect(Math.abs(moon.camera!.turn[0])).toBeCloseTo(Math.SQRT1_2, 2);

    await page.setViewportSize({ width: 390, height: 780 });
    await page.goto('about:blank');
    await page.goto(link);
    await heading(page, 'On the Moon');
    await eventually(fallen).toBe(1);
    await page.getByRole('slider', { name: 'Gravity' }).fill('6');
    await page.getByRole('slider', { name: 'Gravity' }).blur();
    await eventually(fallen).toBe(3);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    await page.evaluate(axe.source);
    expect(await findingsIn(page, 'html')).toEqual([]);

    await studio.press('Share');
    await page.getByRole('combobox', { name: 'The link opens' }).selectOption('here');
    const here = sharedBy(await page.getByRole('textbox', { name: 'Link', exact: true }).inputValue());
    expect(here.view.lesson).toEqual({ step: 0, moved: { g: 6 } });
    expect(here.document).toEqual(sharedBy(link).document);
    await studio.press('Close');

    await studio.press('Next step');
    await heading(page, 'On Earth');
    await eventually(fallen).toBe(5);
    expect(page.url()).toBe(link);
  });

  it('presents a model without a lesson, and leaves it unedited', async () => {
    const studio = await open(FALLING);
    const { page } = studio;
    await reachPhase(page, 'ok');
    await page.keyboard.press('F5');
    await solveStep(page);
    await eventually(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
    await page.getByRole('slider', { name: 'Gravity' }).fill('4');
    await studio.press('Choose sliders and plots');
    await page
      .getByRole('group', { name: 'Plots to show' })
      .getByRole('button', { name: 'Energy error' })
      .click();
    await studio.press('Choose sliders and plots');
    expect(await page.locator('figure').count()).toBe(2);
    await solveStep(page);
    await page.keyboard.press('End');
    await eventually(() => studio.reading('drop: position', 'y')).toBe(-2);

    const blank = page.getByRole('button', { name: 'Show the screen again' });
    for (const [hides, shows] of [
      ['b', '.'],
      ['.', 'PageDown'],
    ]) {
      await page.keyboard.press(hides);
      await blank.waitFor();
      await page.keyboard.press(shows);
      await blank.waitFor({ state: 'detached' });
    }
    // In the studio this would open a new model.
    await page.keyboard.press('n');
    await page.keyboard.press('Escape');
    await reachPhase(page, 'ok');
    await page.keyboard.press('End');
    await eventually(() => studio.reading('drop: position', 'y')).toBe(-5);
    expect(await page.locator('figure').count()).toBe(3);
    expect(await page.evaluate(() => document.fullscreenElement)).toBeNull();
    expect(page.url()).toContain('?example=served');
  });
});
