import { expect, it } from 'vitest';
import { clickWith, pixelAt, startEmpty } from './builds.js';
import { EMPTY, eventually, useStudio } from './studio.js';

const open = useStudio();

const PRESSURE = 2e6;

it('builds a clamped, pressed block with the pointer, cuts it open, and scrubs it without new geometry', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  const choose = async (label: string, option: string): Promise<void> => {
    const list = page.getByRole('combobox', { name: label });
    await list.selectOption(option);
    await list.blur();
  };
  await startEmpty(page);
  await choose('Analysis type', 'static');
  await clickWith(page, 'Shift+B', [-0.4, -0.2], [0.4, 0.2]);
  await page.locator('.sketch .cells').waitFor();
  // From the front, each end of the block is seen as a line.
  await page.keyboard.press('Shift+A');
  await page.mouse.move(...(await pixelAt(page, [-0.4, 0.1])));
  await page.locator('.region.hovered[data-region=plane]').waitFor({ state: 'attached' });
  await clickWith(page, 'Shift+A', [-0.4, 0.1]);
  await clickWith(page, 'Shift+P', [0.4, 0.1]);
  await studio.type('Value', String(PRESSURE));
  await page.keyboard.press('Escape');
  await page.keyboard.press('Escape');
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();
  await page.keyboard.press('End');

  // Half a width from the clamp and from the load, the stress along the block is the pressure.
  await choose('Colour by', 'stressXX');
  await choose('Deformation scale', '1');
  const probe = async (): Promise<number> => {
    await page.mouse.move(...(await pixelAt(page, [0.25, 0.03])));
    const reading = /Normal stress xx\s+(\S+) ([kM])Pa/.exec(await page.locator('.probe').innerText());
    return Number(reading?.[1].replace('−', '-')) / (reading?.[2] === 'k' ? 1000 : 1);
  };
  await eventually(probe).toBeCloseTo(-PRESSURE / 1e6, 1);

  await studio.press('Cut solids open');
  await studio.press('Cut across x');
  await eventually(async () => (await probe(), page.locator('.probe').isHidden())).toBe(true);
  await studio.press('Keep the other side');
  await studio.press('One colour per element');
  await eventually(probe).toBeCloseTo(-PRESSURE / 1e6, 1);

  const buffers = await page.evaluateHandle(() => {
    const calls = { bufferData: 0, bufferSubData: 0 };
    for (const name of ['bufferData', 'bufferSubData'] as const) {
      const { prototype } = WebGL2RenderingContext;
      prototype[name] = new Proxy(prototype[name], {
        apply: (call, gl, values) => (calls[name]++, Reflect.apply(call, gl, values)),
      });
    }
    return calls;
  });
  await studio.scrubber.fill('0.5');
  await eventually(probe).toBeCloseTo(-PRESSURE / 2e6, 1);
  const { bufferData: made, bufferSubData: refilled } = await buffers.jsonValue();
  expect([made, refilled > 0]).toEqual([0, true]);
  await page.getByRole('slider', { name: 'Place of the cut' }).fill('0.3');
  await eventually(async () => (await buffers.jsonValue()).bufferData).toBeGreaterThan(0);
});

it('keeps a tool in hand while modes arrive, and opens no plot of momentum in statics', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  const analysis = page.getByRole('combobox', { name: 'Analysis type' });
  await startEmpty(page);
  await analysis.selectOption('modal');
  await analysis.blur();
  await clickWith(page, 'Shift+B', [-0.4, -0.2], [0.4, 0.2]);
  await clickWith(page, 'Shift+A', [-0.4, 0.1]);
  await page.locator('body:has(.modes):not(:has-text("rigid body")) .run-status[data-phase=ok]').waitFor();
  expect(await page.getByRole('button', { name: 'Done' }).count()).toBe(1);

  await analysis.selectOption('static');
  await eventually(() => page.locator('figcaption strong').allInnerTexts()).toEqual([
    'Load factor against displacement',
    'Energy',
  ]);
});
