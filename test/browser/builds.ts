import type { Page } from 'playwright-core';

export type Point = [x: number, y: number];

export const FOUR_BAR = {
  crankPivot: [-0.4, -0.2],
  crankPin: [-0.4, 0],
  rockerPin: [0.4, 0.3],
  rockerPivot: [0.4, -0.2],
} satisfies Record<string, Point>;

export const ROPE = { anchor: [0, 0.4], end: [0.6, 0.4] } satisfies Record<string, Point>;

/** Waits until the empty model can be drawn in. */
export async function startEmpty(page: Page): Promise<void> {
  await page.getByRole('group', { name: 'Build', exact: true }).waitFor();
  await page.getByText('Draw a body to begin').waitFor();
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
}

/** Where a point of the front plane is in the window: a new model has its origin in the middle, and the ruler gives the scale. */
export async function pixelAt(page: Page, [x, y]: Point): Promise<[number, number]> {
  return page.evaluate(
    ([x, y]) => {
      const view = document.querySelector('.viewport')!.getBoundingClientRect();
      const ruler = document.querySelector('.ruler')!;
      const [length, unit] = ruler.textContent.split(' ');
      const scale = ruler.getBoundingClientRect().width / (Number(length) * (unit === 'mm' ? 1e-3 : 1));
      return [view.x + view.width / 2 + x * scale, view.y + view.height / 2 - y * scale] as [number, number];
    },
    [x, y],
  );
}

/** Takes a tool by its key and clicks near each point, a little off as a hand would be. */
export async function clickWith(page: Page, key: string, ...points: Point[]): Promise<void> {
  await page.keyboard.press(key);
  for (const point of points) {
    const [x, y] = await pixelAt(page, point);
    await page.mouse.click(x + 2, y - 2);
  }
}

/** Takes a tool by its key, types each point, and puts the tool down. */
export async function typeWith(page: Page, key: string, ...points: Point[]): Promise<void> {
  await page.keyboard.press(key);
  await page.getByRole('textbox', { name: 'Next point' }).waitFor();
  await page.keyboard.press('Enter');
  for (const point of points) {
    await page.keyboard.type(point.join(', '));
    await page.keyboard.press('Enter');
  }
  await page.keyboard.press('Escape');
}

/** With the pointer, in 8 edits: a crank, a flexible coupler, a rocker, a motor, three hinges, and the sensor `position` on the rocker's pin. */
export async function buildFourBar(page: Page): Promise<void> {
  const { crankPivot, crankPin, rockerPin, rockerPivot } = FOUR_BAR;
  await startEmpty(page);
  await clickWith(page, 'k', crankPivot, crankPin);
  await clickWith(page, 'i', crankPin, rockerPin);
  await clickWith(page, 'k', rockerPivot, rockerPin);
  await clickWith(page, 'h', crankPin, rockerPin, rockerPivot);
  await clickWith(page, 'Shift+M', crankPivot);
  await clickWith(page, 'q', rockerPin);
  await page.keyboard.press('Escape');
}

/** With the keyboard, in 5 edits: a level rope, a pin, a mass, a hinge between them, and the sensor `position` on the mass. */
export async function buildRope(page: Page): Promise<void> {
  await startEmpty(page);
  await typeWith(page, 'u', ROPE.anchor, ROPE.end);
  await typeWith(page, 'a', ROPE.anchor);
  await typeWith(page, 'm', ROPE.end);
  await typeWith(page, 'h', ROPE.end);
  await typeWith(page, 'q', ROPE.end);
}
