// Takes the gallery's thumbnails and the screenshot of the README from the built page.
// Usage: node test/browser/pictures.mjs [EXAMPLE...]. With names it takes only their thumbnails.
/* global document, Image */
import { readFileSync, writeFileSync } from 'node:fs';
import { launchBrowser, reachPhase, servePage, solveStep } from './harness.mjs';

const NAMES = Object.values(JSON.parse(readFileSync('public/examples/index.json', 'utf8'))).flat();
const WINDOW = { width: 1360, height: 800 };
const THUMBNAIL = { width: 560, height: 315 };

const CANVAS_ONLY = `
  * { visibility: hidden; }
  .viewport { position: fixed; inset: 0 auto auto 0; width: ${THUMBNAIL.width}px; height: ${THUMBNAIL.height}px; }
  canvas, .viewport { visibility: visible; }`;

const [TRAILS, SYMBOLS, GHOST, MESH_LINES] = ['t', 's', 'Shift+G', 'Shift+L'];
const [CONTACT_POINTS, CONTACT_FORCES] = ['Shift+Q', 'Shift+Z'];

/** The moment to show, as a share of the run, the step of a lesson, the mode and the colouring to choose, and the shortcuts to press. */
const SHOTS = {
  'lesson-blow-up': { step: 2, share: 0.57 },
  'lesson-damping': { step: 2, share: 0.208 },
  'lesson-order': { step: 4, share: 0.99 },
  'lesson-drift': { step: 1, share: 0.08 },
  'lesson-locking': { step: 1, share: 1 },
  'lesson-tumbling': { step: 1, share: 0.22 },
  'flexible-pendulum': { share: 0.272 },
  'cantilever-elastica': { share: 0.6 },
  'shaken-mast': { share: 0.385 },
  'spin-up-blade': { share: 0.46 },
  'stiff-double-pendulum': { share: 0.05 },
  'balanced-rod': { share: 0.03 },
  'falling-slider-crank': { share: 0.08 },
  'bend-45': { share: 1 },
  'princeton-beam': { share: 1 },
  'curved-girder': { share: 1 },
  'beam-locking': { share: 1 },
  'pinched-hemisphere': { share: 0.8, keys: [SYMBOLS, GHOST, TRAILS, MESH_LINES] },
  'roll-up': { share: 0.85, keys: [TRAILS] },
  'twisting-laminate': { share: 1, keys: [MESH_LINES] },
  'pressed-curl': { share: 0.75, keys: [TRAILS] },
  'hinged-roof': { share: 0.9, keys: [MESH_LINES, GHOST] },
  'lateral-buckling': { share: 0.32 },
  'plate-buckling': { share: 0.25, keys: [SYMBOLS] },
  'free-plate': { share: 0.25, mode: 12, keys: [SYMBOLS] },
  'plate-pendulum': { share: 0.17, coloring: 'speed', keys: [MESH_LINES] },
  'flying-spaghetti': { share: 0.5 },
  'intersecting-shells': { share: 0.25, coloring: 'speed', keys: [TRAILS, SYMBOLS] },
  'tumbling-block': { share: 0.43, keys: [MESH_LINES] },
  'stretched-plate': { share: 0.2, coloring: 'displacement', keys: [TRAILS, MESH_LINES] },
  'inverted-cap': { share: 0.08, coloring: 'speed', keys: [TRAILS, SYMBOLS, MESH_LINES] },
  'rubber-cantilever': { share: 0.028, keys: [TRAILS, MESH_LINES] },
  'viscous-cantilever': { share: 0.05, coloring: 'stressXX', keys: [TRAILS, GHOST] },
  'l-block': { share: 0.6 },
  'cracked-bar': { share: 1, keys: [SYMBOLS, TRAILS, MESH_LINES] },
  'quenched-ball': { share: 0.17, keys: [SYMBOLS] },
  'spatial-slider-crank': { share: 0.335, keys: [TRAILS] },
  'connecting-rod': { share: 0.385, keys: [TRAILS, SYMBOLS] },
  hinge: { share: 0.1, keys: [TRAILS, SYMBOLS] },
  'unbalanced-rotor': { share: 0.61, keys: [TRAILS, SYMBOLS] },
  'supercritical-rotor': { share: 0.21, coloring: 'displacement', keys: [TRAILS] },
  'rotor-campbell': { share: 0.25, mode: 3, keys: [TRAILS] },
  'overhung-disc': { share: 0.47, keys: [TRAILS] },
  'saw-blade': { share: 0.25, mode: 6, keys: [TRAILS] },
  'flexible-slider-crank': { share: 0.08, keys: [TRAILS] },
  'worn-pin': { share: 0.29, keys: [TRAILS] },
  'stick-slip': { share: 0.45, keys: [TRAILS] },
  'spatial-mechanism': { share: 0.2 },
  'spatial-mechanism-with-play': { share: 0.3 },
  shunting: { share: 0.22, keys: [TRAILS] },
  'tether-mission': { share: 0.075 },
  'tied-ring': { share: 1, keys: [TRAILS, SYMBOLS, MESH_LINES] },
  'tied-l-block': { share: 0.3, keys: [TRAILS, SYMBOLS, MESH_LINES] },
  'spinning-box': { share: 0.66 },
  'elastic-bar': { share: 0.45 },
  'pendulum-on-a-wall': { share: 0.332 },
  'soft-cube': { share: 0.38, keys: [TRAILS, SYMBOLS, CONTACT_FORCES, CONTACT_POINTS, MESH_LINES] },
  woodpecker: { share: 0.35, keys: [TRAILS, SYMBOLS] },
  'newtons-cradle': { share: 0.09 },
  'ball-pile': { share: 0.3, keys: [TRAILS, SYMBOLS, CONTACT_FORCES, CONTACT_POINTS] },
  cloth: { share: 0.2, coloring: 'displacement', keys: [TRAILS, SYMBOLS, CONTACT_FORCES, CONTACT_POINTS] },
  'beam-on-a-peg': { share: 0.3 },
  'colliding-beams': { share: 0.272 },
  'beam-wraps-a-peg': { share: 0.38 },
  'elastic-ball': { share: 0.18, coloring: 'stress', keys: [TRAILS, SYMBOLS, MESH_LINES] },
  'two-tori': { share: 0.6, coloring: 'speed', keys: [TRAILS, SYMBOLS, CONTACT_FORCES, MESH_LINES] },
  'torus-in-a-cylinder': {
    share: 0.6,
    coloring: 'stress',
    keys: [TRAILS, SYMBOLS, CONTACT_FORCES, MESH_LINES],
  },
  ironing: { share: 0.6, coloring: 'stress', keys: [TRAILS, SYMBOLS, CONTACT_FORCES, MESH_LINES] },
  'contact-patch-test': { share: 1, coloring: 'stress', keys: [TRAILS, SYMBOLS, CONTACT_FORCES, MESH_LINES] },
  'cable-car': { share: 0.4, coloring: 'body' },
  satellite: { share: 0.42, coloring: 'body', keys: [TRAILS] },
  'elevator-cable': { share: 0.33 },
};

async function show(page, name) {
  const { share = 0.41, step, mode, coloring, keys = [] } = SHOTS[name] ?? {};
  await page.goto(`${server.url}?example=${name}`);
  if (step) await page.getByRole('button', { name: `Step ${step}:` }).click();
  await (step ? solveStep(page) : reachPhase(page, 'ok'));
  if (mode) await page.getByRole('button', { name: `Mode ${mode}`, exact: true }).click();
  if (coloring) await page.locator(`select:has(option[value=${coloring}])`).selectOption(coloring);
  const scrubber = page.locator('.scrubber');
  await scrubber.fill(String(Number((share * (await scrubber.getAttribute('max'))).toPrecision(6))));
  await scrubber.blur();
  for (const key of keys) await page.keyboard.press(key);
}

/** Runs in the page. Fits what is drawn, which at one moment may be little of the whole motion, to the thumbnail. */
async function toWebp({ png, width, height, drawn }) {
  const [FILL, LARGEST_ZOOM, LEAST_CONTRAST] = [0.84, 2.4, 24];
  const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
  await image.decode();
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  const context = canvas.getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, width, height);
  const { data } = context.getImageData(0, 0, width, height);
  if (!drawn) {
    drawn = { left: width, right: 0, top: height, bottom: 0 };
    for (let i = 0; i < width * height; i++) {
      if ([0, 1, 2].every((c) => Math.abs(data[4 * i + c] - data[c]) < LEAST_CONTRAST)) continue;
      const [x, y] = [i % width, Math.floor(i / width)];
      [drawn.left, drawn.right] = [Math.min(drawn.left, x), Math.max(drawn.right, x)];
      [drawn.top, drawn.bottom] = [Math.min(drawn.top, y), Math.max(drawn.bottom, y)];
    }
  }
  const { left, right, top, bottom } = drawn;
  const zoom = Math.min(LARGEST_ZOOM, (FILL * width) / (right - left), (FILL * height) / (bottom - top));
  context.fillStyle = `rgb(${data.slice(0, 3).join()})`;
  context.fillRect(0, 0, width, height);
  context.setTransform(
    zoom,
    0,
    0,
    zoom,
    (width - zoom * (left + right)) / 2,
    (height - zoom * (top + bottom)) / 2,
  );
  context.drawImage(image, 0, 0, width, height);
  return { webp: canvas.toDataURL('image/webp', 0.85).split(',')[1], drawn };
}

async function takeThumbnails(page, name) {
  await show(page, name);
  await page.addStyleTag({ content: CANVAS_ONLY });
  await page.keyboard.press('g');
  // Both themes share the framing of the first.
  let picture;
  for (const colorScheme of ['dark', 'light']) {
    await page.emulateMedia({ colorScheme });
    await page.waitForTimeout(800);
    const png = (await page.screenshot({ clip: { x: 0, y: 0, ...THUMBNAIL } })).toString('base64');
    picture = await page.evaluate(toWebp, { png, ...THUMBNAIL, drawn: picture?.drawn });
    writeFileSync(`public/thumbnails/${name}-${colorScheme}.webp`, picture.webp, 'base64');
  }
}

const chosen = process.argv.slice(2);
const [browser, server] = await Promise.all([launchBrowser(), servePage()]);
try {
  const page = await browser.newPage({ viewport: WINDOW, deviceScaleFactor: 2, reducedMotion: 'reduce' });
  page.setDefaultTimeout(180_000);
  for (const name of chosen.length ? chosen : NAMES) await takeThumbnails(page, name);
  if (!chosen.length) {
    const whole = await browser.newPage({ viewport: WINDOW, deviceScaleFactor: 1.5 });
    await show(whole, 'flexible-pendulum');
    await whole.waitForTimeout(3000);
    await whole.screenshot({ path: 'docs/studio.png' });
  }
} finally {
  await Promise.all([browser.close(), server.close()]);
}
