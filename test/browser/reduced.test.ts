import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import type { Download, Page } from 'playwright-core';
import { expect, it } from 'vitest';
import { readMatrix } from '../../src/formats/matrix/read.js';
import { withValue } from '../../src/studio/document/paths.js';
import * as brick from '../formats/matrix/samples.js';
import { expectNear } from '../helpers.js';
import { findingsIn } from './findings.js';
import { reachPhase } from './harness.mjs';
import { ROD, rodDeck, rodModel } from './rod.js';
import { EMPTY, eventually, useStudio, type Studio } from './studio.js';

const open = useStudio();

const factOf = ({ page }: Studio, term: string): Promise<string> =>
  page.locator(`dt:text-is("${term}") + dd`).innerText();

/** Where points on the axis of the rod are in the window, by their x in mm. It must be seen from the front. */
async function alongRod(studio: Studio): Promise<(x: number, y?: number) => [number, number]> {
  const { x: left, y: top } = (await studio.page.locator('.viewport canvas').boundingBox())!;
  const { first, last, middle } = await studio.page.evaluate(
    async (png) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
      const { width, height } = image;
      const context = new OffscreenCanvas(width, height).getContext('2d')!;
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, width, height);
      const [xs, ys] = [new Set<number>(), new Set<number>()];
      // Nothing but the rod is blue.
      for (let i = 0; i < width * height; i++) {
        if (data[4 * i + 2] - data[4 * i] < 60) continue;
        xs.add(i % width);
        ys.add(Math.floor(i / width));
      }
      return {
        first: Math.min(...xs),
        last: Math.max(...xs),
        middle: (Math.min(...ys) + Math.max(...ys)) / 2,
      };
    },
    await studio.stillPicture(),
  );
  const scale = (last - first) / (ROD.big.outer + ROD.length + ROD.small.outer);
  return (x, y = 0) => [left + first + (x + ROD.big.outer) * scale, top + middle - y * scale];
}

/** Gives the way to tell whether the page has said that it is reducing, since this call or since it was last loaded. */
async function watchForReducing(page: Page): Promise<() => Promise<boolean>> {
  const watch = (): void => {
    Reflect.set(window, 'hasReduced', false);
    new MutationObserver(() => {
      if (document.querySelector('.run-status')?.textContent === 'Reducing')
        Reflect.set(window, 'hasReduced', true);
    }).observe(document, { subtree: true, childList: true, characterData: true });
  };
  await Promise.all([page.addInitScript(watch), page.evaluate(watch)]);
  return () => page.evaluate(() => Reflect.get(window, 'hasReduced'));
}

it('goes from a dropped mesh to an animated stress field with the pointer alone', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  await page.getByText('Draw a body to begin').waitFor();
  await studio.drop({ 'rod.inp': rodDeck() });
  await studio.press('Open');
  await page.locator('.modes').waitFor();
  await studio.item('rod').click();
  await page.getByRole('switch', { name: 'Reduced' }).click();
  await page.getByRole('table', { name: 'Modes of rod' }).waitFor();

  await studio.press('Front view');
  await studio.press('Pick the interfaces of a reduced body');
  const at = await alongRod(studio);
  for (const x of [0, ROD.length]) await page.mouse.click(...at(x));
  await eventually(() => page.locator('.interface header .ellipsis').allInnerTexts()).toEqual([
    'bore',
    'bore2',
  ]);
  await studio.press('Add a motor');
  await page.mouse.click(...at(0));
  await studio.press('Run in time');
  await studio.press('Done');
  await eventually(studio.solvedTo).toBe(5);
  await eventually(() => page.getByLabel('Colour by').inputValue()).toBe('stress');

  // The motor's angle is Ω(t − T tanh(t/T)), so the root of the shank bends with the angular acceleration.
  await studio.press('Play');
  const pictures = new Set<string>();
  await eventually(async () => pictures.add(await studio.picture()).size).toBeGreaterThan(2);
  await page.getByRole('button', { name: /^Peak/ }).click();
  const peak = await page.getByRole('button', { name: /^Peak/ }).innerText();
  expect(await studio.time()).toBeCloseTo(0.2 * Math.atanh(1 / Math.sqrt(3)), 1);

  // Beam theory, with the inertia of the shank and the small eye, in mm.
  const acceleration = ((Math.PI / 0.2) * 4) / (3 * Math.sqrt(3));
  const [width, depth, { outer, bore }, root] = [12, 8, ROD.small, ROD.big.outer];
  const areas = { shank: width * (ROD.length - root - outer), eye: Math.PI * (outer ** 2 - bore ** 2) };
  const end = ROD.length - outer;
  const ofShank = width * ((end ** 3 - root ** 3) / 3 - (root * (end ** 2 - root ** 2)) / 2);
  const moment =
    7850 * acceleration * depth * (ofShank + areas.eye * ROD.length * (ROD.length - root)) * 1e-15;
  const bending = moment / ((depth * width ** 2 * 1e-9) / 6);
  // The nodes there take the mean with the eye's cells, which bear less.
  expectNear((1000 * Number(/Peak (\S+) kPa/.exec(peak)![1])) / bending, 0.875, 0.125);

  const probe = async (): Promise<number> => {
    const turn = Math.PI * ((await studio.time()) - 0.2 * Math.tanh((await studio.time()) / 0.2));
    const [x, y] = [50, 4];
    await page.mouse.move(
      ...at(x * Math.cos(turn) - y * Math.sin(turn), x * Math.sin(turn) + y * Math.cos(turn)),
    );
    const [, value, prefix] =
      /Von Mises stress\s+(\S+) (k?)Pa/.exec(await page.locator('.probe').innerText()) ?? [];
    return Number(value) * (prefix ? 1000 : 1);
  };
  await eventually(probe).toBeGreaterThan(bending / 3);
  await studio.press('First frame');
  await eventually(probe).toBeLessThan(bending / 100);
});

it('shows the progress of a reduction, pauses and cancels it, and reduces nothing twice', async () => {
  const studio = await open(rodModel(4, 2));
  const { page } = studio;
  const progress = page.getByRole('group', { name: 'Reduction under way' });
  const status = (): Promise<string> => page.locator('.run-status').innerText();
  await progress.getByRole('progressbar', { name: 'Reducing rod' }).waitFor();
  await studio.press('Pause the solver');
  expect(await status()).toBe('Reduction paused');
  await studio.press('Cancel the reduction');
  expect(await status()).toBe('Reduction cancelled');
  expect(await progress.innerText()).toContain('rod is not reduced');

  await studio.press('Reduce again');
  await studio.press('Pause the solver');
  await studio.press('Resume the solver');
  await page.locator('.reducing:has(progress:not([value="0"])):has-text("Finding modes")').waitFor();
  await reachPhase(page, 'ok');
  expect(await progress.count()).toBe(0);

  const hasReduced = await watchForReducing(page);
  await studio.item('rod').click();
  await studio.type('Damping ratio', '0.01');
  await page.getByText('Saved', { exact: true }).waitFor();
  await reachPhase(page, 'ok');
  expect(await hasReduced()).toBe(false);
  await page.reload();
  await reachPhase(page, 'ok');
  expect(await hasReduced()).toBe(false);
});

it('loses neither a finished reduction to a cancel, nor a begun one to an edit, even without IndexedDB', async () => {
  const small = rodModel().bodies.rod;
  const model = { ...rodModel(), bodies: { small, rod: rodModel(4, 2).bodies.rod } };
  const studio = await open(EMPTY);
  const { page } = studio;
  await page.addInitScript(() => Reflect.deleteProperty(window, 'indexedDB'));
  await page.reload();
  await page.getByText('Draw a body to begin').waitFor();
  await studio.drop({ 'rods.json': JSON.stringify(model) });
  await page.getByText('Reducing rod').waitFor();
  await studio.press('Cancel the reduction');

  const said = await page.evaluateHandle(() => {
    const texts: string[] = [];
    new MutationObserver(() => {
      const text = document.querySelector('.reducing:has(progress) > div')?.textContent;
      if (text && text !== texts.at(-1)) texts.push(text);
    }).observe(document, { subtree: true, childList: true, characterData: true });
    return texts;
  });
  await studio.item('rod').click();
  await studio.press('Reduce again');
  await page.getByText('Factoring the stiffness').waitFor();
  await studio.type('Damping ratio', '0.01');
  await reachPhase(page, 'ok');
  const texts = await said.jsonValue();
  expect(texts.filter((text) => !text.startsWith('Reducing rod'))).toEqual([]);
  expect(texts.filter((text) => text.endsWith('Factoring the stiffness')).length).toBe(1);
});

it('lists the modes of a body, shows one without an edit, and goes back to the model', async () => {
  const studio = await open(rodModel());
  const { page } = studio;
  await studio.item('rod').click();
  const table = page.getByRole('complementary').getByRole('table', { name: 'Modes of rod' });
  const cellsOf = (row: number): Promise<string[]> =>
    table.getByRole('row').nth(row).getByRole('cell').allInnerTexts();
  await table.waitFor();
  // The shank is thinner along z.
  const [[label, reduced, full, error], [second]] = [await cellsOf(1), await cellsOf(2)];
  expect([label, second, reduced, error]).toEqual(['bending along z', 'bending along y', full, '0.00']);

  const pictures = new Set([await studio.stillPicture()]);
  for (const mode of [2, 1]) {
    await table.getByRole('row').nth(mode).click();
    await page.getByText(`Mode ${mode} of rod, alone and free`).waitFor();
    pictures.add(await studio.stillPicture());
  }
  expect(pictures.size).toBe(3);
  await page.evaluate(axe.source);
  expect(await findingsIn(page, 'main')).toEqual([]);
  expect(await page.getByRole('button', { name: 'Undo' }).isDisabled()).toBe(true);

  await studio.press('Back to the model');
  await page.getByRole('figure', { name: 'Energy', exact: true }).waitFor();
  await table.getByRole('row').nth(1).click();
  await page.getByText('Mode 1 of rod').waitFor();
  await studio.type('Damping ratio', '0.01');
  await page.getByRole('figure', { name: 'Energy', exact: true }).waitFor();
});

it('saves a reduction and its matrices, and loads it for the same body only', async () => {
  const studio = await open(rodModel());
  const downloads: Download[] = [];
  studio.page.on('download', (download) => downloads.push(download));
  await reachPhase(studio.page, 'ok');
  await studio.item('rod').click();
  await studio.press('Save the reduction');
  await studio.press('Export the matrices');
  await eventually(async () => downloads.map((each) => each.suggestedFilename())).toEqual([
    'rod.reduction',
    'rod.mass.mtx',
    'rod.stiffness.mtx',
  ]);
  const [saved, mass] = await Promise.all(downloads.map(async (each) => readFileSync(await each.path())));
  const { rows, columns, values } = readMatrix({ name: 'rod.mass.mtx', bytes: mass }).entries!;
  const total = values.reduce((sum, value, k) => sum + (rows[k] === columns[k] ? 1 : 2) * value, 0);
  expect(total / 3).toBeCloseTo(parseFloat(await factOf(studio, 'Mass')), 3);
  await studio.page.close();

  // Each page has a storage of its own.
  const other = await open(withValue(rodModel(), ['bodies', 'rod', 'reduction', 'modes'], 5));
  const { page } = other;
  const notice = (): Promise<string> => page.getByRole('alert').innerText();
  await reachPhase(page, 'ok');
  await other.drop({ 'rod.reduction': saved });
  await eventually(notice).toBe(
    'rod.reduction is not used. It is of another mesh, material or basis than that of rod.',
  );
  await other.drop({ 'cut.reduction': saved.subarray(0, 2000) });
  await eventually(notice).toContain('cut.reduction is not used. The saved reduction is damaged or cut off.');
  const hasReduced = await watchForReducing(page);
  await other.drop({ 'rod.reduction': saved, 'rod.json': JSON.stringify(rodModel()) });
  await eventually(notice).toBe('rod.reduction is loaded as the reduction of rod.');
  await reachPhase(page, 'ok');
  expect(await hasReduced()).toBe(false);
});

it('makes a reduced body of a mesh that is dropped with its matrices', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  const { mass, stiffness } = brick.trussIn(brick.SOLVED);
  await page.getByText('Draw a body to begin').waitFor();
  await studio.drop({
    'brick elements.txt': brick.ELEMENTS,
    'brick nodes.txt': brick.NODES,
    'a.txt': brick.market(stiffness),
    'b.txt': brick.market(mass),
    'c.txt': brick.nodeVector(brick.SOLVED),
  });
  await page.getByLabel('Length unit').selectOption('m');
  expect(await Promise.all(['Stiffness', 'Mass', 'Mapping'].map((term) => factOf(studio, term)))).toEqual([
    'a.txt',
    'b.txt',
    'c.txt',
  ]);
  await studio.press('Open');
  await studio.item('brick').click();
  await page.getByText(/modes in place of 24 freedoms/).waitFor();
  expect(await factOf(studio, 'Mass')).toBe(`${(mass.flat().reduce((a, b) => a + b) / 3).toPrecision(4)} kg`);
});
