import type { Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import {
  FOUR_BAR,
  ROPE,
  buildFourBar,
  buildRope,
  clickWith,
  pixelAt,
  startEmpty,
  type Point,
} from './builds.js';
import { linkOf } from './links.js';
import { EMPTY, Studio, eventually, useStudio } from './studio.js';

const apart = (a: number[], b: number[]): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

/** Waits for the run of the latest edit. */
async function solved({ page }: Studio): Promise<void> {
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();
}

/** The time, and what the sensor reads, at a share of the run and some leaps of ten frames further. */
async function sensed(studio: Studio, share: number, leaps = 0): Promise<{ time: number; point: Point }> {
  const { page } = studio;
  if (share) await studio.clickAt(studio.scrubber, share);
  else await studio.press('First frame');
  await repeat(page, 'Shift+ArrowRight', leaps);
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
  const readings = page.getByRole('figure', { name: /^position/ }).locator('output');
  await readings.first().waitFor();
  const [x, y] = (await readings.allInnerTexts()).map((text) => Number(text.replaceAll('−', '-')));
  return { time: await studio.time(), point: [x, y] };
}

async function repeat(page: Page, key: string, times: number): Promise<void> {
  for (let i = 0; i < times; i++) await page.keyboard.press(key);
}

async function undoAllAndRedo(studio: Studio, edits: number): Promise<void> {
  const { page } = studio;
  const before = await sensed(studio, 0.3);
  await repeat(page, 'Control+z', edits);
  await page.getByText('Draw a body to begin').waitFor();
  expect(await page.getByRole('button', { name: /^Undo/ }).isDisabled()).toBe(true);
  await repeat(page, 'Control+Shift+z', edits);
  await solved(studio);
  expect(await sensed(studio, 0.3)).toEqual(before);
}

/** What every plot reads at the last frame. The energy error among them is all rounding, so equal runs alone agree. */
async function finalReadings(studio: Studio): Promise<string[]> {
  await solved(studio);
  await sensed(studio, 1e-3);
  await studio.page.keyboard.press('End');
  await eventually(studio.time).toBe(await studio.solvedTo());
  await studio.page.evaluate(
    () => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))),
  );
  return studio.page.getByRole('figure').locator('output').allInnerTexts();
}

async function reloadAndShare(studio: Studio): Promise<void> {
  const { page } = studio;
  const readings = await finalReadings(studio);
  expect(readings).toHaveLength(9);
  await page.reload();
  expect(await finalReadings(studio)).toEqual(readings);

  const link = await linkOf(page);
  const cleanProfile = await page
    .context()
    .browser()!
    .newPage({ viewport: page.viewportSize(), reducedMotion: 'reduce' });
  await page.close();
  await cleanProfile.goto(link);
  expect(await finalReadings(new Studio(cleanProfile))).toEqual(readings);
}

async function pull(page: Page, from: Point, to: Point): Promise<void> {
  await page.mouse.move(...(await pixelAt(page, from)));
  await page.mouse.down();
  await page.mouse.move(...(await pixelAt(page, to)), { steps: 4 });
}

describe('building in the viewport', () => {
  const open = useStudio();

  it('builds a four-bar with a flexible coupler and a motor by pointer', async () => {
    const studio = await open(undefined, { plays: true });
    await studio.page.getByRole('group', { name: 'Build', exact: true }).waitFor();
    await studio.page.keyboard.press('n');
    await buildFourBar(studio.page);
    await eventually(studio.time).toBeGreaterThan(0);
    await studio.page.emulateMedia({ reducedMotion: 'reduce' });
    await studio.press('First frame');
    await solved(studio);
    const { crankPivot, crankPin, rockerPin, rockerPivot } = FOUR_BAR;
    for (const share of [0.13, 0.33, 0.9]) {
      const { time, point } = await sensed(studio, share);
      // At 30 rpm the crank, which starts upright, has turned by πt.
      const pin = [
        crankPivot[0] - 0.2 * Math.sin(Math.PI * time),
        crankPivot[1] + 0.2 * Math.cos(Math.PI * time),
      ];
      expect(apart(point, rockerPin)).toBeGreaterThan(0.1);
      expect(apart(point, rockerPivot)).toBeCloseTo(0.5, 2);
      expect(apart(point, pin)).toBeCloseTo(apart(crankPin, rockerPin), 2);
    }
    await undoAllAndRedo(studio, 8);
    await reloadAndShare(studio);
  });

  it('builds a rope with a mass on its end by keyboard', async () => {
    const studio = await open(EMPTY);
    await buildRope(studio.page);
    await solved(studio);
    // A pendulum let go from the level reaches the bottom after K(1/√2)·√(L/g) = 0.46 s.
    const { time, point } = await sensed(studio, 0, 23);
    expect(time).toBeCloseTo(0.46, 9);
    expect(apart(point, ROPE.anchor)).toBeCloseTo(0.6, 2);
    expect(point[1]).toBeLessThan(ROPE.anchor[1] - 0.57);
    await undoAllAndRedo(studio, 5);
    await reloadAndShare(studio);
  });

  it('drags an end with its mass as one edit, holds the start meanwhile, and cancels on Escape', async () => {
    const studio = await open(EMPTY, { plays: true });
    const { page } = studio;
    const start = async (): Promise<Point> => (await solved(studio), (await sensed(studio, 0)).point);
    await buildRope(page);
    await start();
    await page.mouse.click(...(await pixelAt(page, [0.1, 0.4])));
    await page.locator('[data-handle=to]').waitFor();

    await pull(page, ROPE.end, [0.51, -0.09]);
    await page.locator('.snap[data-kind=grid]').waitFor();
    await solved(studio);
    expect(await studio.time()).toBe(0);
    await page.mouse.up();
    await eventually(studio.time).toBeGreaterThan(0);
    expect(await start()).toEqual([0.5, -0.1]);

    await pull(page, [0.5, -0.1], [-0.4, 0]);
    await page.keyboard.press('Escape');
    await page.mouse.up();
    expect(await start()).toEqual([0.5, -0.1]);
    expect(await page.getByRole('button', { name: /^Redo/ }).isDisabled()).toBe(true);

    await page.keyboard.press('Control+z');
    expect(await start()).toEqual(ROPE.end);
  });

  it('moves and turns a link by its gizmo and by typing', async () => {
    const studio = await open(EMPTY);
    const { page } = studio;
    const start = async (): Promise<Point> => (await solved(studio), (await sensed(studio, 0)).point);
    await startEmpty(page);
    await page.keyboard.press('k');
    await pull(page, [-0.4, 0], [0.4, 0]);
    await page.mouse.up();
    await clickWith(page, 'h', [-0.4, 0]);
    await clickWith(page, 'q', [0.4, 0]);
    await page.keyboard.press('Escape');
    await studio.item('link').click();

    await pull(page, [0, 0.23], [0.1, 0.43]);
    await page.mouse.up();
    expect(await start()).toEqual([0.4, 0.2]);
    await pull(page, [0.108, 0.092], [0.2, 0.4]);
    await page.mouse.up();
    expect(await start()).toEqual([0, 0.6]);
    await studio.type('Move by', '100 mm, -0.3');
    expect(await start()).toEqual([0.1, 0.3]);
  });

  it('draws on a raised top plane, and slides a sensor along a beam but not off it', async () => {
    const studio = await open(EMPTY);
    const { page } = studio;
    const start = async (): Promise<Point> => (await solved(studio), (await sensed(studio, 0)).point);
    await startEmpty(page);
    await page.keyboard.press('i');
    await page.getByRole('combobox', { name: 'Work plane' }).selectOption({ label: 'Top plane' });
    await page.getByRole('button', { name: 'Top view', pressed: true }).waitFor();
    await studio.type('Offset of the work plane', '300 mm');
    await clickWith(page, 'i', [-0.4, 0.2], [0.4, 0.2]);
    await clickWith(page, 'Shift+A', [-0.4, 0.2]);
    await clickWith(page, 'q', [0.4, 0.2]);
    await studio.press('Done');
    expect(await start()).toEqual([0.4, 0.3]);

    await pull(page, [0.4, 0.2], [0.2, 0.2]);
    await page.mouse.move(...(await pixelAt(page, [0.1, -0.3])));
    await page.mouse.up();
    expect(await start()).toEqual([0.2, 0.3]);
  });

  it('keeps the page and the model when drawing fails, and draws again at the next edit', async () => {
    const studio = await open(EMPTY);
    const { page } = studio;
    await startEmpty(page);
    await page.evaluate(() => {
      const { prototype } = WebGL2RenderingContext;
      const draw = prototype.drawArraysInstanced;
      prototype.drawArraysInstanced = () => {
        prototype.drawArraysInstanced = draw;
        throw new Error('a bad solid');
      };
    });
    await clickWith(page, 'b', [0, 0], [0.4, 0.2]);
    const alert = page.getByRole('alert').filter({ hasText: 'a bad solid' });
    await alert.waitFor();
    await studio.item('box').waitFor();
    const broken = await studio.pixelsOf([0x2f, 0x7b, 0xff]);
    await clickWith(page, 'm', [-0.4, 0]);
    await alert.waitFor({ state: 'detached' });
    await page.keyboard.press('Escape');
    await studio.press('First frame');
    await eventually(() => studio.pixelsOf([0x2f, 0x7b, 0xff])).toBeGreaterThan(broken + 50);
  });
});
