import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { chain, longCable, overreach } from './models.mjs';
import { eventually, useStudio } from './studio.js';

const readExample = (name: string) => JSON.parse(readFileSync(`public/examples/${name}.json`, 'utf8'));

const FAULT_RED = [0xf0, 0x32, 0x3c];
const SELECTION_BLUE = [0x2f, 0x7b, 0xff];

describe('the page, as npm start serves it', () => {
  const open = useStudio();

  it('opens on a moving pendulum with a flat total energy, and scrubs back to the same picture', async () => {
    const studio = await open(undefined, { plays: true });
    await eventually(studio.time).toBeGreaterThan(0);
    await reachPhase(studio.page, 'ok');
    expect(await studio.page.evaluate(() => crossOriginIsolated)).toBe(true);
    expect(await studio.solvedTo()).toBeCloseTo(6, 9);

    await studio.press('First frame');
    const atStart = await studio.stillPicture();
    await studio.clickAt(studio.scrubber, 0.1);
    expect(await studio.time()).toBeCloseTo(0.6, 0);
    expect(await studio.stillPicture()).not.toBe(atStart);
    expect(await studio.reading('Energy', 'Kinetic')).toBeGreaterThan(5);
    expect(Math.abs(await studio.reading('Energy', 'Total'))).toBeLessThan(1e-5);

    await studio.clickAt(studio.scrubber, 0.001);
    expect(await studio.stillPicture()).toBe(atStart);
    await studio.page.keyboard.press('Shift+ArrowRight');
    await studio.page.keyboard.press('ArrowLeft');
    expect(await studio.time()).toBeCloseTo(9 * 0.004, 9);
  });

  it('seeks to where a plot is clicked, also when it is zoomed', async () => {
    const studio = await open();
    await reachPhase(studio.page, 'ok');
    const energy = studio.page.getByRole('figure', { name: 'Energy', exact: true });
    await eventually(() => energy.locator('path.js-line').count()).toBe(5);
    await studio.clickAt(energy.locator('.plot-area'), 0.5);
    expect(await studio.time()).toBeCloseTo(3, 1);
    await studio.press('Zoom the plots in');
    await studio.clickAt(energy.locator('.plot-area'), 0.25);
    expect(await studio.time()).toBeCloseTo(2.25, 1);
  });

  it('restarts when a parameter changes, and leaves the camera where it was', async () => {
    const studio = await open();
    const lengthAtStart = async (): Promise<number> => {
      await reachPhase(studio.page, 'ok');
      await studio.press('First frame');
      return studio.reading('tip: position', 'x');
    };
    expect(await lengthAtStart()).toBe(1.2);
    const before = await studio.stillPicture();
    const scale = () => studio.page.locator('.ruler').getAttribute('style');
    const scaleBefore = await scale();

    await studio.page.getByRole('slider', { name: 'Length' }).press('Home');
    expect(await lengthAtStart()).toBe(0.6);
    expect(await studio.stillPicture()).not.toBe(before);
    expect(await scale()).toBe(scaleBefore);

    await studio.type('Length', '900 mm');
    expect(await lengthAtStart()).toBe(0.9);
    await studio.press('Reset the parameters to their values as opened');
    expect(await lengthAtStart()).toBe(1.2);
  });

  it('keeps the last good run while the model is invalid', async () => {
    const studio = await open();
    await reachPhase(studio.page, 'ok');
    await studio.type('Elements', '2.5');
    const alert = studio.page.getByRole('alert');
    expect(await alert.innerText()).toMatch(/bodies\.rod\.elements.*whole number/s);
    expect(await studio.solvedTo()).toBeCloseTo(6, 9);
    await studio.type('Elements', '12');
    await reachPhase(studio.page, 'ok');
    expect(await alert.count()).toBe(0);
  });

  it('shows the numerical damping of generalized-α in the energy error', async () => {
    const studio = await open();
    await studio.page.getByLabel('Integrator').selectOption('generalized-alpha');
    await studio.type('Spectral radius', '0.2');
    await reachPhase(studio.page, 'ok');
    await studio.page.keyboard.press('End');
    expect(await studio.reading('Energy error', 'Unaccounted')).toBeLessThan(-1e-3);
  });

  it('streams frames while it solves, and pauses, resumes and cancels', async () => {
    const studio = await open(longCable(400, 2000), { plays: true });
    const staysPut = async (): Promise<number> => {
      const solved = await studio.solvedTo();
      await studio.page.waitForTimeout(400);
      expect(await studio.solvedTo()).toBe(solved);
      return solved;
    };
    await eventually(studio.time).toBeGreaterThan(0);
    await eventually(studio.picture).not.toBe(await studio.picture());
    await studio.press('Pause the solver');
    await reachPhase(studio.page, 'paused');
    const paused = await staysPut();
    await studio.press('Resume the solver');
    await eventually(studio.solvedTo).toBeGreaterThan(paused + 0.5);
    await studio.press('Cancel the run');
    await reachPhase(studio.page, 'cancelled');
    expect(await staysPut()).toBeGreaterThan(paused);
    await studio.press('Solve again');
    await reachPhase(studio.page, 'running');
  });

  it('replaces a worker that is deep in a step', async () => {
    const studio = await open(longCable(8, 1));
    await reachPhase(studio.page, 'ok');
    const [worker] = studio.page.workers();
    await worker.evaluate('void setTimeout(() => { for (;;); })');
    await studio.type('End', '2 s');
    await reachPhase(studio.page, 'ok');
    expect(await studio.solvedTo()).toBeCloseTo(2, 9);
    await eventually(async () => studio.page.workers().includes(worker)).toBe(false);
  });

  it('says why the solver stopped, keeps the frames and marks the item', async () => {
    const studio = await open(overreach, { plays: true });
    await reachPhase(studio.page, 'stopped');
    const alert = studio.page.getByRole('alert');
    expect(await alert.innerText()).toContain('The solver stopped');
    expect(await studio.solvedTo()).toBeCloseTo(1, 1);
    const [, name] = (await alert.getByRole('button').innerText()).split('.');
    expect(await studio.page.locator('[role=treeitem][data-fault=true]').getAttribute('title')).toBe(name);
    await eventually(() => studio.pixelsOf(FAULT_RED)).toBeGreaterThan(50);
  });

  it('shares the selection between the viewport, the tree and the inspector', async () => {
    const studio = await open(chain(1, 0.01));
    await reachPhase(studio.page, 'ok');
    await studio.stillPicture();
    expect(await studio.pixelsOf(SELECTION_BLUE)).toBe(0);
    await studio.clickAt(studio.page.locator('.viewport canvas'), 0.5);
    expect(await studio.item('link0').getAttribute('aria-selected')).toBe('true');
    await eventually(() => studio.page.getByRole('textbox', { name: 'Density' }).inputValue()).toBe(
      '1000 kg/m³',
    );
    expect(await studio.pixelsOf(SELECTION_BLUE)).toBeGreaterThan(50);
    await studio.page.getByRole('tree').press('End');
    expect(await studio.item('hinge0').getAttribute('aria-selected')).toBe('true');
  });

  it('shows a chain of 1,000 bodies', async () => {
    const studio = await open(chain(1000, 0.05));
    await reachPhase(studio.page, 'ok');
    await studio.page.getByRole('tree').press('End');
    await studio.item('hinge999').waitFor();
    expect(await studio.page.getByRole('treeitem').count()).toBeLessThan(100);
  });

  it('shows markup in titles, notes and names as text', async () => {
    const markup = '<img src="/x.png"><b>bold</b>';
    const sensors = { [markup]: { type: 'position', on: 'cable' } };
    const notes = `${markup}\n\n![a picture](/y.png)`;
    const { page } = await open({ ...longCable(4, 0.1), title: markup, notes, sensors });
    await page
      .getByRole('figure', { name: markup })
      .locator('path.js-line')
      .first()
      .waitFor({ state: 'attached' });
    expect(await page.getByRole('heading', { level: 1 }).innerText()).toBe(markup);
    expect(await page.locator('.notes').innerText()).toContain(markup);
    expect(await page.locator('main img, b').count()).toBe(0);
  });

  it('takes turns with its panels in a narrow window', async () => {
    const studio = await open();
    await studio.page.setViewportSize({ width: 390, height: 780 });
    await studio.press('Inspector');
    await studio.page.getByRole('slider', { name: 'Length' }).waitFor();
    expect(await studio.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  });
});

describe('the page under a sub-path, without COOP and COEP', () => {
  const open = useStudio({ plain: true });

  it('opens every example from the gallery, and goes back', { timeout: 300_000 }, async () => {
    // Lessons open in the presenter view, and have a test of their own.
    const names = Object.values<string[]>({ ...readExample('index'), Lessons: [] }).flat();
    const studio = await open(names[1]);
    const { page } = studio;
    // Software WebGL takes its time by the pixel.
    await page.setViewportSize({ width: 480, height: 480 });
    // One title may be a part of another.
    const shows = (name: string) =>
      page.locator('h1').getByText(readExample(name).title, { exact: true }).waitFor();
    expect(await page.evaluate(() => crossOriginIsolated)).toBe(false);
    // A screenshot would take longer than all the rest. The canvas can be read until the frame that drew it ends.
    const drawLastFrame = (): Promise<string> => {
      document.body.dispatchEvent(new KeyboardEvent('keydown', { key: 'End', bubbles: true }));
      const canvas = document.querySelector<HTMLCanvasElement>('.viewport canvas')!;
      return new Promise((read) => requestAnimationFrame(() => read(canvas.toDataURL())));
    };
    // test/examples.test.ts solves each to its end. Here two steps do, and any other analysis is cancelled.
    await page.route(/examples\/(?!index)[^/]+\.json$/, (route) => {
      const json = readExample(/([^/]+)\.json$/.exec(route.request().url())![1]);
      const { step, end } = json.analysis;
      if (end)
        Object.assign(json.analysis, {
          end: step === 'auto' ? `(${end})/500` : `2*(${step})`,
          outputStep: undefined,
        });
      return route.fulfill({ json });
    });
    await page.keyboard.press('e');
    const links = page.locator('a[href^="?example="]');
    await links.first().waitFor();
    expect(await links.evaluateAll((all) => all.map((link) => link.getAttribute('href')))).toEqual(
      expect.arrayContaining(names.map((name) => `?example=${name}`)),
    );
    const pictures = new Set<string>();
    for (const name of names) {
      // The gallery is slow to draw, so after the first its links are followed as the browser's history would.
      if (name === names[0]) await page.locator(`a[href="?example=${name}"]`).click();
      else
        await page.evaluate((address) => {
          history.pushState(null, '', address);
          dispatchEvent(new PopStateEvent('popstate'));
        }, `?example=${name}`);
      await shows(name);
      await page.locator('body:has(.viewport[aria-busy=false]) .scrubber:not([data-solved="0"])').waitFor();
      await page.keyboard.press('x');
      pictures.add(await page.evaluate(drawLastFrame));
      expect(await studio.time(), name).toBeGreaterThan(0);
      expect(new URL(page.url()).searchParams.get('example')).toBe(name);
    }
    expect(pictures.size).toBe(names.length);
    await page.goBack();
    await shows(names.at(-2)!);
  });

  it('says so when the address names no example', async () => {
    const { page } = await open('no such thing');
    expect(await page.getByRole('alert').innerText()).toContain('There is no example called "no such thing"');
  });
});
