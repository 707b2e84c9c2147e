import { it } from 'vitest';
import { DOWN, ORIGIN, block, dynamic, hinge } from '../helpers.js';
import { eventually, useStudio } from './studio.js';

const open = useStudio();

it('gives a hinge play with one switch, and shows its journal, its gap and its steps', async () => {
  const studio = await open({
    format: 1,
    planar: true,
    gravity: DOWN,
    bodies: { arm: block([0, -0.1, 0]) },
    joints: { pin: hinge('ground', 'arm', ORIGIN) },
    analysis: dynamic('energy-momentum', 1e-3, 0.5),
  });
  const { page } = studio;
  await studio.item('pin').click();
  await page.getByRole('switch', { name: 'Play' }).click();
  await studio.type('Clearance', '1 mm');
  const journal = page.getByRole('figure', { name: 'pin: journal' });
  await journal.getByText('Free flight').waitFor();
  await studio.press('Gap');
  await studio.press('Step size');
  await page.locator('body:has(.viewport[aria-busy=false]) .run-status[data-phase=ok]').waitFor();

  // In 10 ms it falls 0.49 mm, and it lands after 14.3 ms.
  await studio.scrubber.fill('0.01');
  await eventually(() => studio.reading('gap', 'Gap')).toBeCloseTo(5.1e-4, 5);
  await studio.scrubber.fill('0.015');
  await eventually(() => studio.reading('Step size', 'Shortest')).toBeLessThan(1e-4);

  await page.getByRole('switch', { name: 'Play' }).click();
  await journal.waitFor({ state: 'detached' });
});
