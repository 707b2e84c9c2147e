import axe from 'axe-core';
import { describe, expect, it } from 'vitest';
import { findingsIn } from './findings.js';
import { reachPhase } from './harness.mjs';
import { useStudio } from './studio.js';

describe('accessibility', () => {
  const open = useStudio();

  it.each([
    ['at 1280×720', { width: 1280, height: 720 }],
    ['on a tablet', { width: 820, height: 1180 }],
  ])('has no serious finding in any panel or dialog %s', async (_name, size) => {
    const studio = await open('slider-crank');
    const { page } = studio;
    const check = async (state: string, part: string): Promise<void> =>
      void expect.soft(await findingsIn(page, part), state).toEqual([]);
    const tabs = page.getByRole('navigation', { name: 'Panels' });
    const showTab = async (name: string): Promise<void> => {
      const tab = tabs.getByRole('button', { name });
      if (await tab.count()) await tab.click();
    };
    await page.setViewportSize(size);
    await reachPhase(page, 'ok');
    await page.keyboard.press('Home');
    await page.evaluate(axe.source);
    await page.locator('path.js-line').first().waitFor({ state: 'attached' });
    await check('as it opens', 'html');

    await showTab('Model');
    await studio.item('crank').click();
    if (size.width < 900) await check('the tree', 'main');
    await showTab('Inspector');
    await page.getByRole('region', { name: 'crank' }).getByRole('textbox').first().waitFor();
    await check('with an item selected', 'main');

    await showTab('Model');
    const overlays = {
      'the menu that adds an item': () => page.getByRole('button', { name: 'Add an item' }).press('Enter'),
      "an item's menu": () => studio.item('crank').click({ button: 'right' }),
      'the question before deleting': () =>
        studio
          .item('crank')
          .click()
          .then(() => page.keyboard.press('Delete')),
      repeating: () =>
        studio
          .item('crank')
          .click({ button: 'right' })
          .then(() => page.getByRole('menuitem', { name: 'Repeat' }).click()),
    };
    for (const [state, show] of Object.entries(overlays)) {
      const overlay = page.locator('dialog, [role=menu]');
      await show();
      await page.locator('dialog button, [role=menuitem]').first().waitFor();
      await check(state, 'dialog, [role=menu]');
      await page.keyboard.press('Escape');
      await overlay.waitFor({ state: 'detached' });
    }
    await page.keyboard.press('h');
    await page.getByRole('textbox', { name: 'Next point' }).waitFor();
    await check('with a tool in hand', '.viewport');
    await studio.press('Done');

    await showTab('JSON');
    await page.getByRole('textbox', { name: 'The model as JSON' }).press('Control+Home');
    await page.keyboard.press('ArrowRight');
    await page.keyboard.insertText('"wrong": 1,');
    await reachPhase(page, 'invalid');
    await page.keyboard.insertText(',');
    await page.evaluate(() => void (location.hash = 'lithe1.9.cut'));
    await page.locator('.notice-bar').waitFor();
    await check('with problems, unapplied text and a notice', 'html');
    await page.keyboard.press('Escape');

    const dialogs = { Examples: 'a', 'My models': 'a', Share: 'input', Shortcuts: 'kbd' };
    for (const [name, content] of Object.entries(dialogs)) {
      await page.keyboard.press('Control+k');
      await page.getByRole('dialog').getByRole('option').first().waitFor();
      if (name === 'Examples') await check('Commands', 'dialog');
      await page.getByRole('dialog').getByRole('combobox').fill(name);
      await page.keyboard.press('Enter');
      await page.getByRole('dialog', { name }).locator(content).first().waitFor();
      await check(name, 'dialog');
      await page.keyboard.press('Escape');
      await page.getByRole('dialog').waitFor({ state: 'detached' });
    }
  });
});
