import type { Locator, Page } from 'playwright-core';
import { describe, expect, it } from 'vitest';
import { reachPhase } from './harness.mjs';
import { chain, longCable } from './models.mjs';
import { eventually, useStudio, type Studio } from './studio.js';

const field = (page: Page, name: string): Locator => page.getByRole('textbox', { name, exact: true });
const choose = (page: Page, name: string, label: string) =>
  page.getByRole('combobox', { name, exact: true }).selectOption({ label });
const itemNames = (page: Page): Promise<string[]> =>
  page.locator('[role=treeitem][aria-level="2"] > span').allInnerTexts();
const derived = (page: Page) => eventually(() => page.locator('.derived').innerText());

describe('the inspector and the tree', () => {
  const openStudio = useStudio();
  async function open(model: object, item?: string): Promise<Studio> {
    const studio = await openStudio(model);
    await studio.page.getByRole('region', { name: 'Parameters' }).waitFor();
    if (item) await studio.item(item).click();
    return studio;
  }

  it('take expressions, show a problem at its field, and undo while that has the focus', async () => {
    const { page } = await open(longCable(4, 0.02), 'cable');
    await derived(page).toContain('12 kg');
    const mass = field(page, 'Mass per length');
    await mass.fill('6 kg / length');
    await mass.press('Enter');
    await page.getByText('= 5 kg/m').waitFor();
    await derived(page).toContain('6 kg');

    await mass.fill('3 s');
    await mass.press('Enter');
    await page.locator('.inspector .row-problem', { hasText: 'kg/m is needed here' }).waitFor();
    expect(await mass.getAttribute('aria-invalid')).toBe('true');
    await mass.press('Control+z');
    expect(await mass.inputValue()).toBe('6 kg / length');
    await mass.press('Control+y');
    expect(await mass.inputValue()).toBe('3 s');
  });

  it('change a type, and bring a material with a section from the library', async () => {
    const studio = await open(chain(1, 0.01), 'link0');
    const { page } = studio;
    await choose(page, 'Type', 'Cable');
    await choose(page, 'Section', 'Aluminium bar 20 × 5 mm');
    await derived(page).toContain('0.027 kg');
    expect(await itemNames(page)).toContain('aluminium');
  });

  it('rename, duplicate and delete from the keyboard', async () => {
    const { page } = await open(chain(1, 0.01), 'link0');
    await page.keyboard.press('F2');
    await page.keyboard.type('arm\n');
    await page.keyboard.press('Control+d');
    await eventually(() => itemNames(page)).toEqual(['arm', 'arm2', 'hinge0', 'hinge2']);
    await page.keyboard.press('ArrowUp');
    await page.keyboard.press('Delete');
    expect(await page.getByRole('dialog', { name: 'Delete arm?' }).innerText()).toContain('hinge0');
    await page.keyboard.press('Enter');
    await eventually(() => itemNames(page)).toEqual(['arm2', 'hinge2']);
  });

  it('keep the focus when a name is left with Tab', async () => {
    const { page } = await open(chain(1, 0.01), 'link0');
    await field(page, 'Name').fill('arm');
    await page.keyboard.press('Tab');
    expect(await itemNames(page)).toEqual(['arm', 'hinge0']);
    expect(await page.locator(':focus').inputValue()).toBe('rigid');
  });

  it('repeat a link into a chain, with a step that is still being typed', async () => {
    const studio = await open(chain(1, 0.01), 'link0');
    const { page } = studio;
    await studio.item('link0').click({ button: 'right' });
    await page.getByRole('menuitem', { name: 'Repeat' }).click();
    await field(page, 'Count, with the original').fill('3');
    await field(page, 'Step y').fill('2 cm');
    await page.keyboard.press('Enter');
    await studio.item('hinge3').click();
    expect(await page.getByRole('combobox', { name: 'Body a' }).inputValue()).toBe('link2');
    expect(await field(page, 'Point y').inputValue()).toBe('0.04');
  });

  it('copy from one model and paste into an empty one', async () => {
    const source = await open(longCable(4, 0.02), 'cable');
    await source.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    await source.page.keyboard.press('Control+c');
    await eventually(() => source.page.evaluate(() => navigator.clipboard.readText())).toContain('"pin"');
    const { page } = await open({ format: 1, analysis: { type: 'dynamic', step: 0.01, end: 0.02 } });
    await page.keyboard.press('Control+v');
    await reachPhase(page, 'ok');
    expect(await itemNames(page)).toEqual(['cable', 'pin']);
    expect(await field(page, 'length').inputValue()).toBe('1.2 m');
  });

  it('add an item without the pointer', async () => {
    const { page } = await open({ format: 1, analysis: { type: 'dynamic', step: 0.01, end: 0.02 } });
    await page.getByRole('button', { name: 'Add an item' }).press('Enter');
    await page.getByRole('menuitem', { name: 'Bodies' }).press('ArrowRight');
    await page.getByRole('menuitem', { name: 'Rigid' }).press('Enter');
    await derived(page).toContain('1 kg');
  });

  it('undo a drag of a slider at once, and rename a parameter where it is used', async () => {
    const studio = await open(longCable(4, 0.02));
    const { page } = studio;
    const { x, y, width, height } = (await page.getByRole('slider', { name: 'length' }).boundingBox())!;
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + width, y + height / 2, { steps: 4 });
    await page.mouse.up();
    expect(await field(page, 'length').inputValue()).toBe('2 m');
    await page.keyboard.press('Control+z');
    expect(await field(page, 'length').inputValue()).toBe('1.2 m');

    await studio.press('Name and range of length');
    await studio.type('Name', 'span');
    await studio.item('cable').click();
    expect(await field(page, 'To x').inputValue()).toBe('span');
  });

  it('repair a model that has never run', async () => {
    const bodies = { bob: { type: 'mass', position: [0, 0, 0], mas: 2 } };
    const studio = await open({ ...chain(0, 0.01), bodies }, 'bob');
    await studio.press('Remove the unknown key mas');
    await studio.type('Mass', '2');
    await derived(studio.page).toContain('2 kg');
  });
});
