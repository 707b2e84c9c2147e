import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readLink } from '../../src/formats/link.js';
import { unpackMesh } from '../../src/model/geometry/packed-mesh.js';
import { read } from '../file-meshes.js';
import { ASSEMBLY, GMSH_2, STL } from '../formats/mesh/samples.js';
import { G, dynamic, elastic, statics } from '../helpers.js';
import { reachPhase } from './harness.mjs';
import { EMPTY, eventually, useStudio, type Studio } from './studio.js';

const open = useStudio();

const factOf =
  ({ page }: Studio, term: string) =>
  () =>
    page.locator(`dt:text-is("${term}") + dd`).innerText();

it('previews a dropped deck, makes a solid of it, and keeps its mesh through edits, a reload, a file and a link', async () => {
  const studio = await open(EMPTY);
  const { page } = studio;
  const deck = { 'job.inp': '*INCLUDE, INPUT=parts/two.inp' };
  await page.getByText('Draw a body to begin').waitFor();
  await studio.drop(deck);
  await eventually(() => page.getByRole('alert').innerText()).toContain('job.inp, line 1: it includes');
  await studio.drop({ 'two.inp': ASSEMBLY, ...deck });
  await eventually(factOf(studio, 'Cells')).toBe('2 hexahedra');
  expect(await factOf(studio, 'Skipped')()).toBe('*MATERIAL, *ELASTIC');
  await page.getByLabel('Length unit').selectOption('cm');
  await page.getByText('It measures 2 × 4 × 1 cm.').waitFor();
  await studio.press('Open');
  await studio.item('job').click();
  await eventually(factOf(studio, 'Mass')).toMatch(/^0\.0157 kg|^15\.7 g/);

  await page.keyboard.press('j');
  const editor = page.getByRole('textbox', { name: 'The model as JSON' });
  const text = await editor.innerText();
  expect(text).toContain('"data": "(1 kB stored');
  await editor.fill(text.replace('"job"', '"Two cubes"'));
  await page.getByRole('heading', { name: 'Two cubes' }).waitFor();
  await page.getByText('Saved', { exact: true }).waitFor();
  await page.reload();
  await reachPhase(page, 'ok');

  const [download] = await Promise.all([page.waitForEvent('download'), page.keyboard.press('Control+s')]);
  const saved = JSON.parse(readFileSync(await download.path(), 'utf8'));
  expect(unpackMesh(saved.bodies.job.mesh.data, [])).toEqual(read('two.inp', ASSEMBLY).mesh);
  await studio.press('Share');
  expect(
    readLink((await page.getByLabel('Link', { exact: true }).inputValue()).split('#')[1]).document,
  ).toEqual(saved);
});

it('takes the mesh that a model names, offers its sets, and replaces it', async () => {
  const studio = await open({
    format: 1,
    gravity: [0, -G, 0],
    materials: { m: elastic(1e9, 1000) },
    bodies: { part: { type: 'solid', material: 'm', mesh: { type: 'file', path: 'meshes/cube.msh' } } },
    supports: { floor: { on: 'part', at: { set: 'the floor' } } },
    analysis: statics(),
  });
  const { page } = studio;
  await reachPhase(page, 'invalid');
  await studio.drop({ 'cube.msh': GMSH_2 });
  await reachPhase(page, 'ok');
  await studio.item('floor').click();
  await eventually(() => page.getByLabel('Set', { exact: true }).innerText()).toContain('volume 9');

  await studio.item('part').click();
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByLabel('File', { exact: true }).click(),
  ]);
  await chooser.setFiles({
    name: 'two.inp',
    mimeType: 'text/plain',
    buffer: Buffer.from(ASSEMBLY.replace('Feet', 'the floor')),
  });
  await studio.press('Replace');
  await eventually(factOf(studio, 'Mass')).toMatch(/^2,?000 kg/);
  await page.keyboard.press('Control+z');
  await eventually(factOf(studio, 'Mass')).toMatch(/^1,?000 kg/);
});

it('adds an STL file to a model as a rigid body, and says if a mesh is too large for a link', async () => {
  const large = { type: 'file', path: 'large.inp', data: 'x'.repeat(2 ** 21 + 1) };
  const bodies = { large: { type: 'rigid', density: 1, shape: large } };
  const studio = await open({ format: 1, bodies, analysis: dynamic('energy-momentum', 1, 1) });
  const { page } = studio;
  await reachPhase(page, 'invalid');
  await studio.press('Share');
  await page.getByText('With the mesh of "large.inp", the link would be too long').waitFor();
  await studio.drop({ 'cube.stl': STL });
  await page.getByLabel('It goes into').selectOption('This model');
  await studio.press('Add');
  await studio.item('large').click();
  await page.keyboard.press('Delete');
  await studio.item('cube').click();
  await eventually(factOf(studio, 'Mass')).toMatch(/^7,?850 kg/);
});
