import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { bauchauRotor } from '../engine/rotors.js';
import { findingsIn } from './findings.js';
import { reachPhase } from './harness.mjs';
import { eventually, useStudio } from './studio.js';

describe('rotors', () => {
  const open = useStudio();

  it('go from plain modes to a Campbell diagram by two ticks, and show the mode that grows in a band', async () => {
    const studio = await open({ format: 1, ...bauchauRotor({}, 4), analysis: { type: 'modal', modes: 2 } });
    const { page } = studio;
    const shown = (): Promise<string[]> => page.locator('.modes tr[aria-current=true] td').allInnerTexts();
    await page.getByRole('checkbox', { name: 'Spin', exact: true }).check();
    await eventually(async () => (await shown()).at(-1)).toMatch(/ward$/);

    await page.getByRole('checkbox', { name: 'Campbell diagram' }).check();
    await page
      .getByRole('group', { name: 'Unstable bands' })
      .getByRole('button', { name: /^44\.3.–44\.7.$/ })
      .click();
    await eventually(async () => (await shown()).slice(1)).toEqual([
      '0',
      expect.stringMatching(/^0\.19/),
      'forward',
    ]);

    await page.getByRole('slider', { name: 'Speed of the modes' }).fill('0');
    await eventually(() => page.locator('.modes output').innerText()).toBe('0 rad/s, 0 rpm');
    await page.evaluate(axe.source);
    expect(await findingsIn(page, '.spin-modes')).toEqual([]);
  });

  it('draw an orbit in the plane that the point moves in', async () => {
    const rotor = bauchauRotor({}, 2);
    const studio = await open({
      format: 1,
      ...rotor,
      joints: { ...rotor.joints, R: { ...rotor.joints.R, drive: '50 * t^2' } },
      analysis: { type: 'dynamic', step: 0.002, end: 0.6 },
    });
    await reachPhase(studio.page, 'ok');
    await studio.press('Orbit');
    const orbit = studio.page.getByRole('figure', { name: 'Orbit' });
    await eventually(() => orbit.locator('.js-line').count()).toBe(1);
    expect(await orbit.getByRole('combobox', { name: 'Plane' }).inputValue()).toBe('yz');
    expect(await orbit.locator('figcaption .muted').innerText()).toBe('mm');
  });
});
