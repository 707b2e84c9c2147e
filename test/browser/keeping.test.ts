import { readFileSync } from 'node:fs';
import type { Browser, BrowserContext, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, it } from 'vitest';
import { readLink, writeLink } from '../../src/formats/link.js';
import type { ModelDocument } from '../../src/model/schema/model.js';
import { launchBrowser, reachPhase, servePage } from './harness.mjs';
import { linkOf } from './links.js';
import { Studio, eventually } from './studio.js';

const sample = (name: string): string => readFileSync(`test/samples/${name}`, 'utf8').trim();
const MODEL: ModelDocument = JSON.parse(sample('file-1.json'));

let browser: Browser;
let server: Awaited<ReturnType<typeof servePage>>;
const complaints: string[] = [];

beforeAll(async () => {
  [browser, server] = await Promise.all([launchBrowser(), servePage()]);
});
afterEach(async () => {
  await Promise.all(browser.contexts().map((context) => context.close()));
  expect(complaints.splice(0)).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), server?.close()]));

/** A clean profile. Reduced motion keeps playback from taking the processor. */
const profile = (options: BrowserContextOptions = {}): Promise<BrowserContext> =>
  browser.newContext({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce', ...options });

const linkTo = (document: object): string =>
  `${server.url}#${writeLink({ document: document as ModelDocument, view: { time: 0, isPlaying: true } })}`;

async function visit(address: string, context?: BrowserContext): Promise<Studio> {
  const page = await (context ?? (await profile())).newPage();
  page.setDefaultTimeout(60_000);
  page.on('pageerror', (error) => complaints.push(String(error)));
  page.on('request', (request) => request.url().includes(server.url) || complaints.push(request.url()));
  await page.goto(address);
  return new Studio(page);
}

const length = (page: Page) => () => page.getByRole('textbox', { name: 'Length', exact: true }).inputValue();
const title = (page: Page) => () => page.getByRole('heading', { level: 1 }).innerText();
const notice = (page: Page) => () => page.locator('.notice-bar').innerText();
const saved = (page: Page) => page.getByText('Saved', { exact: true }).waitFor();
const pasteLink = (page: Page, link: string) => page.evaluate((to) => void (location.href = to), link);

async function drop(page: Page, name: string, text: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    ([name, text]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], name));
      return transfer;
    },
    [name, text],
  );
  await page.dispatchEvent('main', 'drop', { dataTransfer });
}

describe('keeping', () => {
  it('finds a change after a reload at once, even an invalid one, and lists and deletes the model', async () => {
    const studio = await visit(linkTo(MODEL));
    const { page } = studio;
    await studio.type('Length', '0.7');
    await saved(page);
    // With the timers stopped, the page goes away before it can save.
    await page.evaluate('window.setTimeout = () => 1');
    await studio.type('Length', '0.9');
    await page.goto(server.url);
    await eventually(length(page)).toMatch(/^0\.9/);

    await studio.type('Length', 'nonsense');
    await page.reload();
    await reachPhase(page, 'invalid');
    expect(readLink((await linkOf(page)).split('#')[1]).document.parameters).toMatchObject({
      length: { value: 'nonsense' },
    });

    await studio.press('New model');
    await eventually(title(page)).toBe('Untitled model');
    await studio.press('My models');
    await page.getByRole('link', { name: MODEL.title }).click();
    await eventually(title(page)).toBe(MODEL.title);
    await studio.press('My models');
    await studio.press(`Delete ${MODEL.title}`);
    await studio.press('Delete for good');
    await page.getByText('Nothing here yet').waitFor();
  });

  it('keeps the work of two tabs on one model', async () => {
    const context = await profile();
    const first = await visit(linkTo(MODEL), context);
    await first.type('Length', '0.6');
    await saved(first.page);
    const second = await visit(first.page.url(), context);
    await second.type('Length', '0.7');
    await saved(second.page);
    await first.type('Length', '0.8');
    await eventually(notice(first.page)).toContain('saved as a copy');
    await Promise.all([first.page.reload(), second.page.reload()]);
    await eventually(length(first.page)).toMatch(/^0\.8/);
    await eventually(length(second.page)).toMatch(/^0\.7/);
  });

  it.each([
    ['full', `IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }`],
    ['does not let', `IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }`],
  ])('says "%s" of a store that fails, and lets no link replace the work', async (words, breakage) => {
    const context = await profile();
    await context.addInitScript(breakage);
    const studio = await visit(linkTo(MODEL), context);
    const { page } = studio;
    await studio.type('Length', '0.7');
    await eventually(notice(page)).toContain(words);
    await page.reload();
    await eventually(length(page)).toMatch(/^0\.7/);
    await pasteLink(page, linkTo({ ...MODEL, title: 'Other' }));
    await eventually(notice(page)).toContain('would lose its changes');
    expect(await title(page)()).toBe(MODEL.title);
    await studio.press('Open the other anyway');
    await eventually(title(page)).toBe('Other');
  });

  it('opens, saves and takes a dropped file, and says what is wrong with a broken one', async () => {
    const { page } = await visit(`${server.url}#new`);
    await eventually(title(page)).toBe('Untitled model');
    const choosing = page.waitForEvent('filechooser');
    // Playwright starts to intercept the dialog only after a round trip.
    await page.evaluate(() => new Promise(requestAnimationFrame));
    await page.keyboard.press('Control+o');
    await (await choosing).setFiles('test/samples/file-1.json');
    await eventually(title(page)).toBe(MODEL.title);
    const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
    expect(download.suggestedFilename()).toBe('bob-on-a-rod.json');
    expect(JSON.parse(readFileSync(await download.path(), 'utf8'))).toEqual(MODEL);

    await drop(page, 'broken.json', '{\n"format": 1 "title": "x" }');
    await eventually(notice(page)).toMatch(/"broken.json" cannot be opened. Line 2.*comma/);
    expect(await title(page)()).toBe(MODEL.title);
    await drop(page, 'good.json', JSON.stringify({ ...MODEL, title: 'Dropped' }));
    await eventually(title(page)).toBe('Dropped');
    await page.reload();
    await eventually(title(page)).toBe('Dropped');
  });
});

describe('a link', () => {
  it('shows the same picture at the same time in a clean profile', async () => {
    const sender = await visit(linkTo(MODEL));
    await reachPhase(sender.page, 'ok');
    await sender.clickAt(sender.scrubber, 0.4);
    await sender.page.keyboard.press('c');
    await sender.page.keyboard.press('4');
    await sender.stillPicture();
    await sender.page.locator('.viewport canvas').hover();
    await sender.page.mouse.wheel(0, 300);
    const picture = await sender.stillPicture();
    const link = await linkOf(sender.page);
    const { view } = readLink(link.split('#')[1]);
    expect(view).toMatchObject({ coloring: 'displacement', isPlaying: false, camera: { closeUp: {} } });

    const friend = await visit(link);
    await reachPhase(friend.page, 'ok');
    expect(await friend.time()).toBe(await sender.time());
    await friend.page.locator('.viewport canvas').hover();
    expect((await friend.stillPicture()) === picture).toBe(true);
  });

  it('leaves the work in an open tab to come back to, and says when it is cut off', async () => {
    const studio = await visit(linkTo(MODEL));
    const { page } = studio;
    const other = linkTo({ ...MODEL, title: 'Other' });
    await studio.type('Length', '0.7');
    await pasteLink(page, other.slice(0, -20));
    await eventually(notice(page)).toContain('The link is cut off');
    expect(await title(page)()).toBe(MODEL.title);
    await studio.type('Length', '0.8');
    await pasteLink(page, other);
    await eventually(title(page)).toBe('Other');
    await page.goBack();
    await eventually(length(page)).toMatch(/^0\.8/);
  });

  it('cannot run code, inject markup or fetch anything through its notes', async () => {
    const bait = `${server.url}bait`;
    const notes = [
      `<script>document.title = 'ran'</script><img src="${bait}" onerror="document.title = 'ran'">`,
      `<iframe src="${bait}"></iframe><link rel="stylesheet" href="${bait}"><style>@import "${bait}";</style>`,
      `![inline](${bait}) ![by reference][1] [click](javascript:document.title='ran')`,
      `[1]: ${bait}`,
    ].join('\n\n');
    const context = await profile();
    context.on('request', (request) => request.url().includes('bait') && complaints.push(request.url()));
    const { page } = await visit(linkTo({ ...MODEL, notes }), context);
    const shown = page.locator('.notes');
    expect(await shown.innerText()).toContain('<script>');
    expect(await shown.locator('script, img, iframe, link, style, [href^=javascript]').count()).toBe(0);
    expect(await page.title()).toBe(`${MODEL.title} · Lithe`);
  });

  it('leaves every panel standing, whatever the form of its model', async () => {
    const { page } = await visit(linkTo(MODEL));
    await eventually(length(page)).toMatch(/^0\.5/);
    const oddParts = [
      { format: 99 },
      { bodies: 3, joints: null, parameters: [null], analysis: 'x', notes: {} },
      {
        bodies: { a: null, b: { type: {} }, c: { type: 'constructor' } },
        parameters: { p: null, q: { label: {} } },
      },
    ];
    for (const [index, part] of oddParts.entries()) {
      await pasteLink(page, linkTo({ ...MODEL, ...part, title: `Odd ${index}` }));
      await eventually(title(page)).toBe(`Odd ${index}`);
      await reachPhase(page, 'invalid');
      expect(await page.getByText('cannot be shown').allInnerTexts()).toEqual([]);
    }
  });

  it('plays and scrubs on a phone', async () => {
    const phone = { viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true };
    const context = await profile({ ...phone, reducedMotion: 'no-preference' });
    const studio = await visit(`${server.url}#${sample('link-1.txt')}`, context);
    await reachPhase(studio.page, 'ok');
    await eventually(studio.time).toBeGreaterThan(0.6);
    const { width, height } = (await studio.scrubber.boundingBox())!;
    await studio.page.getByRole('button', { name: 'Pause', exact: true }).tap();
    for (const share of [0.25, 0.75]) {
      await studio.scrubber.tap({ position: { x: share * width, y: height / 2 } });
      expect(Math.abs((await studio.time()) - 2 * share)).toBeLessThan(0.15);
    }
    expect(await studio.page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
  });
});
