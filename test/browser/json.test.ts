import { describe, it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { longCable } from './models.mjs';
import { eventually, useStudio, type Studio } from './studio.js';

const open = useStudio();

async function openStill(): Promise<Studio> {
  const studio = await open(longCable(4, 0.1));
  await reachPhase(studio.page, 'ok');
  await studio.page.keyboard.press('Home');
  return studio;
}

describe('the JSON view', () => {
  it('edits the model, follows undo, marks problems, and keeps text that does not parse', async () => {
    const studio = await openStill();
    const { page } = studio;
    const editor = page.getByRole('textbox', { name: 'The model as JSON' });
    const title = () => page.getByRole('heading', { level: 1 }).innerText();
    await page.keyboard.press('j');
    await editor.getByText('"Long cable"').click();
    await page.keyboard.press('End');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.press('ArrowLeft');
    await page.keyboard.insertText(' again');
    await eventually(title).toBe('Long cable again');
    await page.keyboard.press('Control+z');
    await eventually(title).toBe('Long cable');
    await studio.press('Redo');
    await eventually(() => editor.innerText()).toContain('"Long cable again"');

    await editor.getByText('"Long cable again"').click();
    await page.keyboard.press('End');
    await page.keyboard.type('"not');
    await page.getByRole('option', { name: '"notes"' }).click();
    await page.getByText('Not applied').waitFor();
    await page.reload();
    await reachPhase(page, 'ok');
    await page.keyboard.press('j');
    await editor.getByText('"notes"').click();
    await page.keyboard.press('End');
    await page.keyboard.insertText('17,');
    await reachPhase(page, 'invalid');
    await eventually(() => editor.locator('.cm-lintRange-error').allInnerTexts()).toEqual(['17']);
  });
});

it('warns that unapplied text would replace later edits, also after a change of tab', async () => {
  const studio = await openStill();
  const { page } = studio;
  await page.keyboard.press('j');
  await page.getByRole('textbox', { name: 'The model as JSON' }).press('Control+End');
  await page.keyboard.insertText('}');
  await page.getByText('Not applied').waitFor();
  await studio.press('Inspector');
  await studio.type('End', '0.2');
  await page.keyboard.press('j');
  await page.getByText('The model has changed meanwhile').waitFor();
});

it('renames the model by a click on its title', async () => {
  const studio = await openStill();
  await studio.press('Long cable');
  await studio.page.getByRole('dialog').getByRole('textbox', { name: 'Title' }).fill('Crane');
  await studio.page.keyboard.press('Enter');
  await eventually(() => studio.page.getByRole('heading', { level: 1 }).innerText()).toBe('Crane');
});

it('closes a dialog with Escape after one of its buttons was clicked', async () => {
  const studio = await openStill();
  await studio.press('Share');
  await studio.press('Copy link');
  await studio.page.keyboard.press('Escape');
  await eventually(() => studio.page.getByRole('dialog').count()).toBe(0);
});

describe('the command palette', () => {
  it('runs the commands that apply, and jumps to an item', async () => {
    const studio = await openStill();
    const { page } = studio;
    const search = page.getByRole('combobox', { name: 'Find a command or an item' });
    await page.keyboard.press('Control+k');
    await search.fill('undo');
    await page.getByText('No command or item matches').waitFor();
    await search.fill('last frame');
    await page.keyboard.press('Enter');
    await eventually(studio.time).toBeCloseTo(0.1, 9);
    await page.keyboard.press('Control+k');
    await search.fill('pin');
    await page.keyboard.press('Enter');
    await eventually(() => studio.item('pin').getAttribute('aria-selected')).toBe('true');
  });
});
