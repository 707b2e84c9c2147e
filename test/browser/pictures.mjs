// Takes the gallery's thumbnails and the screenshot of the README from the built page.
// Usage: node test/browser/pictures.mjs
/* global document, Image */
import { readFileSync, writeFileSync } from 'node:fs';
import { launchBrowser, reachPhase, servePage } from './harness.mjs';

const THUMBNAIL = { width: 560, height: 315 };

const CANVAS_ONLY = `
  * { visibility: hidden; }
  .viewport { position: fixed; inset: 0 auto auto 0; width: ${THUMBNAIL.width}px; height: ${THUMBNAIL.height}px; }
  canvas, .viewport { visibility: visible; }`;

/** The moment to show, as a share of the run. */
const MOMENTS = {
  'flexible-pendulum': 0.272,
  'cantilever-elastica': 0.6,
  'shaken-mast': 0.385,
  'spin-up-blade': 0.46,
};

async function show(page, name, share) {
  await page.goto(`${server.url}?example=${name}`);
  await reachPhase(page, 'ok');
  const scrubber = page.locator('.scrubber');
  await scrubber.fill(String(Number((share * (await scrubber.getAttribute('max'))).toPrecision(6))));
  await scrubber.blur();
}

async function toWebp({ png, width, height }) {
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d').drawImage(image, 0, 0, width, height);
  return canvas.toDataURL('image/webp', 0.85).split(',')[1];
}

const [browser, server] = await Promise.all([launchBrowser(), servePage()]);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.5 });
  for (const name of JSON.parse(readFileSync('public/examples/index.json', 'utf8'))) {
    await show(page, name, MOMENTS[name] ?? 0.41);
    await page.addStyleTag({ content: CANVAS_ONLY });
    await page.keyboard.press('g');
    for (const colorScheme of ['dark', 'light']) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(800);
      const png = (await page.locator('canvas').screenshot()).toString('base64');
      writeFileSync(
        `public/thumbnails/${name}-${colorScheme}.webp`,
        await page.evaluate(toWebp, { png, ...THUMBNAIL }),
        'base64',
      );
    }
  }
  await show(page, 'flexible-pendulum', MOMENTS['flexible-pendulum']);
  await page.waitForTimeout(3000);
  await page.screenshot({ path: 'docs/studio.png' });
} finally {
  await Promise.all([browser.close(), server.close()]);
}
