// Measures the built page in a headless browser with software WebGL. Usage: node test/bench/page.mjs
/* global window */
import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build } from 'vite';
import { launchBrowser, reachPhase, serveModel, servePage } from '../browser/harness.mjs';
import { chain, fixedCube, longCable } from '../browser/models.mjs';
import { drag, installProbes, timeButton } from './page-probes.mjs';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const ms = (value) => `${value.toFixed(value < 10 ? 1 : 0)} ms`;
const evenly = (count) => Array.from({ length: count }, (_, i) => (i + 1) / (count + 1));
const probe = (page, name) => page.evaluate((key) => window.probes[key], name);
const awaitProbe = async (page, name) =>
  (await page.waitForFunction((key) => window.probes[key], name)).jsonValue();
const report = (figure, measured, target) =>
  console.log(`${figure.padEnd(54)}${measured.padEnd(34)}${target}`);

/** Each measurement has a browser of its own, so that none finds a cache warm. */
async function withPage(model, measure, prepare) {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(90_000);
    await page.addInitScript(installProbes);
    if (model) await serveModel(page, 'flexible-pendulum', model);
    await prepare?.(page);
    await page.goto(server.url);
    return await measure(page);
  } finally {
    await browser.close();
  }
}

async function medianOfThree(measure) {
  return median([await measure(), await measure(), await measure()]);
}

async function download() {
  const requests = [];
  const kilobytes = async (page) => {
    await awaitProbe(page, 'firstMotion');
    // A request has no timing until it is answered.
    const asked = [...requests];
    await Promise.all(asked.map((request) => request.response()));
    const drawn = await page.evaluate(
      () => performance.timeOrigin + performance.getEntriesByName('run drawn')[0].startTime,
    );
    const files = asked
      .filter((request) => request.timing().startTime < drawn)
      .map((request) => new URL(request.url()).pathname);
    const scripts = [...new Set(files)].filter((file) => /\.(js|wasm)$/.test(file));
    return scripts.reduce((sum, file) => sum + gzipSync(readFileSync(`dist/page${file}`)).length, 0) / 1000;
  };
  const size = await withPage(undefined, kilobytes, (page) =>
    page.on('request', (request) => requests.push(request)),
  );
  report('script and WebAssembly before the first frame', `${size.toFixed(0)} kB gzipped`, 'under 500 kB');
}

async function opening() {
  const { output } = await build({
    configFile: false,
    logLevel: 'error',
    publicDir: false,
    build: {
      write: false,
      chunkSizeWarningLimit: 1000,
      rolldownOptions: { input: 'test/bench/page-empty.mjs' },
    },
  });
  const serveEmpty = async (page) => {
    await page.route(server.url, (route) =>
      route.fulfill({ contentType: 'text/html', body: '<script type="module" src="empty.js"></script>' }),
    );
    await page.route('**/empty.js', (route) =>
      route.fulfill({ contentType: 'text/javascript', body: output[0].code }),
    );
  };
  const empty = await medianOfThree(() =>
    withPage(undefined, (page) => awaitProbe(page, 'firstPicture'), serveEmpty),
  );
  const studio = await medianOfThree(() => withPage(undefined, (page) => awaitProbe(page, 'firstMotion')));
  report(
    'from opening the page to first motion',
    ms(studio),
    `under 1 s + ${ms(empty)} (empty three.js page)`,
  );
}

async function editing(page) {
  await reachPhase(page, 'ok');
  await page.waitForSelector('.parameter .slider');
  await page.waitForSelector('path.js-line', { state: 'attached' });
  const times = await page.evaluate(drag, {
    selector: '.parameter .slider',
    shares: evenly(15),
    restarts: true,
  });
  report(
    'from an edit to the first frame of the new run',
    `${ms(median(times))}, at worst ${ms(Math.max(...times))}`,
    'under 100 ms',
  );
}

const interrupting = (name) => async (page) => {
  await awaitProbe(page, 'firstMotion');
  const pause = await page.evaluate(timeButton, { label: 'Pause the solver', phase: 'paused' });
  await page.evaluate(timeButton, { label: 'Resume the solver', phase: 'running' });
  await page.waitForTimeout(500);
  const cancel = await page.evaluate(timeButton, { label: 'Cancel the run', phase: 'cancelled' });
  report(`pause and cancel, ${name}`, `${ms(pause)} and ${ms(cancel)}`, 'under 100 ms');
};

const scrubbing = (name) => async (page) => {
  await reachPhase(page, 'ok');
  await page.keyboard.press('Home');
  await page.waitForTimeout(3000);
  if (!(await probe(page, 'viewportRenderers')))
    throw new Error('React commits of the viewport cannot be counted.');
  const before = await probe(page, 'viewportCommits');
  const times = await page.evaluate(drag, { selector: '.scrubber', shares: evenly(120) });
  const renders = (await probe(page, 'viewportCommits')) - before;
  report(
    `scrubbing, ${name}`,
    `${ms(median(times))} a frame, ${renders} React renders`,
    'under 4 ms, and none',
  );
};

/** Software WebGL takes far longer over each picture than the page's scripts do, so a few pictures must serve. */
async function largeSolid(page) {
  await reachPhase(page, 'ok');
  await page.keyboard.press('Home');
  await page.keyboard.press('Shift+X');
  await page.getByRole('slider', { name: 'Place of the cut' }).waitFor();
  const slide = (selector) => page.evaluate(drag, { selector, shares: evenly(15) });
  async function orbit() {
    const { x, y, width, height } = await page.locator('.viewport').boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    const times = [];
    for (const share of evenly(15)) {
      const before = await probe(page, 'frameScript');
      await page.mouse.move(x + width / 2 + 100 * share, y + height / 2);
      await page.evaluate(() => new Promise((done) => window.requestAnimationFrame(() => setTimeout(done))));
      times.push((await probe(page, 'frameScript')) - before);
    }
    await page.mouse.up();
    await page.mouse.move(0, 0);
    return times;
  }
  await slide('.scrubber');
  const moves = {
    orbiting: orbit,
    scrubbing: () => slide('.scrubber'),
    'moving the cut': () => slide('.cut .slider'),
  };
  for (const [name, move] of Object.entries(moves)) {
    const before = await probe(page, 'buffersMade');
    const time = median(await move());
    const made = (await probe(page, 'buffersMade')) - before;
    report(
      `${name}, cut solid of 205,379 cells`,
      `${ms(time)} a frame, ${made} new buffers`,
      name === 'moving the cut' ? '' : 'no new buffer',
    );
  }
}

async function solving(page) {
  const longest = (from, to) =>
    page.evaluate(
      (span) =>
        Math.max(
          0,
          ...window.probes.longTasks
            .filter(({ startTime }) => startTime > span[0] && startTime < span[1])
            .map(({ duration }) => duration),
        ),
      [from, to],
    );
  const describe = (duration) => (duration > 50 ? ms(duration) : 'none over 50 ms');
  const moving = await awaitProbe(page, 'firstMotion');
  await page.waitForFunction(() => window.document.querySelectorAll('.plot .cartesianlayer').length === 3);
  const plotted = await page.evaluate(() => performance.now());
  await page.waitForTimeout(5000);
  report(
    'longest script while solving, as the plots load',
    describe(await longest(moving, plotted)),
    'none over 50 ms',
  );
  report(
    'longest script while solving, after that',
    describe(await longest(plotted, 1e9)),
    'none over 50 ms',
  );
}

const server = await servePage();
try {
  report('figure', 'measured', 'target');
  await download();
  await opening();
  await withPage(undefined, editing);
  await withPage(longCable(20_000, 100), interrupting('cable of 20,000 elements'));
  await withPage(longCable(10_000, 0.1), scrubbing('cable of 10,000 nodes'));
  await withPage(chain(1000, 0.2), scrubbing('chain of 1,000 bodies'));
  await withPage(fixedCube(59), largeSolid);
  await withPage(longCable(256, 1000), solving);
} finally {
  await server.close();
}
