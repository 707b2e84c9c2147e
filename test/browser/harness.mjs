// Serves the built page and opens it in a headless browser, for the tests, the benchmark and the pictures.
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { preview } from 'vite';

const PROGRAMS = ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser', 'microsoft-edge'];
const MAC_APPS = ['Google Chrome', 'Chromium', 'Microsoft Edge'];
const WINDOWS_PROGRAMS = ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'];

/** Chromium loads pages of its own for each new window, which cost a third as much as the studio does. */
const OWN_PAGES = [
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  'PreloadTopChromeWebUI',
  'SpareRendererForSitePerProcess',
];
/** A list of features replaces Playwright's, so this repeats what keeps the browser quiet and off the network. */
const SERVICES = [
  'AimEnabled',
  'AvoidUnnecessaryBeforeUnloadCheckSync',
  'DestroyProfileOnBrowserClose',
  'HttpsUpgrades',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PaintHolding',
  'PreconnectToSearch',
  'Translate',
];

const FLAGS = [
  // Software WebGL, so that the picture needs no graphics card.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  // Painting the rest of the page through it too would take several times as long as the viewport.
  '--disable-gpu-compositing',
  '--disable-quic',
  `--disable-features=${[...OWN_PAGES, ...SERVICES]}`,
];

function installedBrowser() {
  const { PATH = '', PROGRAMFILES, LOCALAPPDATA } = process.env;
  const windowsFolders = [PROGRAMFILES, process.env['PROGRAMFILES(X86)'], LOCALAPPDATA].filter(Boolean);
  return [
    ...PROGRAMS.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name))),
    ...MAC_APPS.map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
    ...WINDOWS_PROGRAMS.flatMap((name) => windowsFolders.map((folder) => join(folder, name))),
  ].find((path) => existsSync(path));
}

async function packagedBrowser() {
  // The package unpacks the system libraries that it carries only where it takes the system for a bare one.
  process.env.AWS_LAMBDA_JS_RUNTIME ??= 'nodejs20.x';
  return (await import('@sparticuz/chromium')).default.executablePath();
}

/** LITHE_BROWSER may give the path of a browser, or the word `packaged`. */
export async function launchBrowser() {
  const found = process.env.LITHE_BROWSER ?? installedBrowser() ?? 'packaged';
  return chromium.launch({
    executablePath: found === 'packaged' ? await packagedBrowser() : found,
    args: FLAGS,
  });
}

/** Serves `dist/page` as `npm start` does. A `plain` host has it under a sub-path, without COOP and COEP. */
export async function servePage({ plain = false } = {}) {
  const plainHost = {
    configFile: false,
    base: '/some/folder/',
    appType: 'mpa',
    build: { outDir: 'dist/page' },
  };
  const server = await preview({
    ...(plain && plainHost),
    logLevel: 'error',
    preview: { host: '127.0.0.1', port: 0 },
  });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

/** Makes the page find `model` under the name of an example. */
export function serveModel(page, name, model) {
  return page.route(`**/examples/${name}.json`, (route) => route.fulfill({ json: model }));
}

export const reachPhase = (page, phase) =>
  page.locator(`.run-status[data-phase=${phase}]`).waitFor({ state: 'attached' });

/** Waits for the runs of the step that is being presented to end. */
export const solveStep = (page) =>
  page.locator('.presenter:is([data-phase=ok], [data-phase=stopped])').waitFor();
