import type { Browser, Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { launchBrowser, serveModel, servePage } from './harness.mjs';

/** Waits for a value to come right, for as long as a loaded machine may need. */
export const eventually = <T>(read: () => Promise<T>) => expect.poll(read, { timeout: 60_000, interval: 50 });

/** The page as a user meets it. */
export class Studio {
  readonly scrubber: Locator;

  constructor(readonly page: Page) {
    this.scrubber = page.locator('.scrubber');
  }

  time = async (): Promise<number> => Number(await this.scrubber.inputValue());

  solvedTo = async (): Promise<number> => Number(await this.scrubber.getAttribute('data-solved'));

  press = (name: string): Promise<void> => this.page.getByRole('button', { name, exact: true }).click();

  item = (name: string): Locator =>
    this.page.getByRole('treeitem').and(this.page.getByTitle(name, { exact: true }));

  /** What a plot's legend reads at the cursor. */
  async reading(plot: string, series: string): Promise<number> {
    const entry = this.page
      .getByRole('figure', { name: plot, exact: true })
      .getByRole('button', { name: series });
    return Number((await entry.locator('output').innerText()).replaceAll('−', '-'));
  }

  async clickAt(target: Locator, share: number): Promise<void> {
    const { width, height } = (await target.boundingBox())!;
    await target.click({ position: { x: share * width, y: height / 2 } });
  }

  async type(label: string, text: string): Promise<void> {
    const field = this.page.getByRole('textbox', { name: label, exact: true });
    await field.fill(text);
    await field.press('Enter');
    await field.blur();
  }

  /** Drops files on the page, by their names. */
  async drop(files: Record<string, string | Uint8Array>): Promise<void> {
    const dataTransfer = await this.page.evaluateHandle(
      (all) => {
        const transfer = new DataTransfer();
        for (const [name, base64] of all)
          transfer.items.add(new File([Uint8Array.from(atob(base64), (c) => c.charCodeAt(0))], name));
        return transfer;
      },
      Object.entries(files).map(([name, content]) => [name, Buffer.from(content).toString('base64')]),
    );
    await this.page.dispatchEvent('main', 'drop', { dataTransfer });
  }

  /** The viewport without its overlays, as a PNG in base64. */
  picture = async (): Promise<string> =>
    (
      await this.page
        .locator('.viewport canvas')
        .screenshot({ style: '.overlay, .compass { visibility: hidden }' })
    ).toString('base64');

  /** The picture once the camera has come to rest. */
  async stillPicture(): Promise<string> {
    for (let last = ''; ;) {
      const next = await this.picture();
      if (next === last) return next;
      last = next;
    }
  }

  /** How many pixels of the viewport are near a colour. */
  async pixelsOf(color: number[]): Promise<number> {
    return this.page.evaluate(
      async ({ png, color }) => {
        const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (c) => c.charCodeAt(0))]));
        const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!;
        context.drawImage(image, 0, 0);
        const { data } = context.getImageData(0, 0, image.width, image.height);
        return data.filter(
          (_, at) => at % 4 === 0 && color.every((part, i) => Math.abs(data[at + i] - part) < 12),
        ).length;
      },
      { png: await this.picture(), color },
    );
  }
}

/** The driver's remark on the browser itself, which copies each picture out of WebGL to paint the page. */
const READBACK = /GL Driver Message.*GPU stall due to ReadPixels/;

/** Opens the page on the empty model, in place of an example. */
export const EMPTY = '#new';

/** Runs wait for Play unless a test asks that the page `plays`, because each picture takes a core from the test. */
type Open = (what?: string | object, options?: { plays?: boolean }) => Promise<Studio>;

/**
 * Sets up a server and a browser for the tests of a file, and returns the way to open the page, on an example or on
 * a model. Every test must leave the console clean, and make no request to another host.
 */
export function useStudio(host: { plain?: boolean } = {}): Open {
  let browser: Browser;
  let server: Awaited<ReturnType<typeof servePage>>;
  const complaints: string[] = [];

  beforeAll(async () => {
    [browser, server] = await Promise.all([launchBrowser(), servePage(host)]);
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    expect(complaints.splice(0)).toEqual([]);
  });
  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  return async (what, { plays = false } = {}) => {
    const page = await browser.newPage({
      viewport: { width: 1280, height: 720 },
      reducedMotion: plays ? 'no-preference' : 'reduce',
    });
    page.setDefaultTimeout(60_000);
    page.on(
      'console',
      (message) => READBACK.test(message.text()) || complaints.push(`${message.type()}: ${message.text()}`),
    );
    page.on('pageerror', (error) => complaints.push(String(error)));
    page.on('request', (request) => request.url().startsWith(server.url) || complaints.push(request.url()));
    if (typeof what === 'object') await serveModel(page, 'served', what);
    const name = typeof what === 'object' ? 'served' : what;
    await page.goto(server.url + (!name || name === EMPTY ? (name ?? '') : `?example=${name}`));
    return new Studio(page);
  };
}
