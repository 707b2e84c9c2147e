import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { ASSEMBLY } from '../formats/mesh/samples.js';
import { ORIGIN, bob, dynamic, expectNear } from '../helpers.js';

const folder = mkdtempSync(join(tmpdir(), 'lithe test '));
afterAll(() => rmSync(folder, { recursive: true }));

const BIN = resolve(JSON.parse(readFileSync('package.json', 'utf8')).bin.lithe);
const node = (...args) => spawnSync(process.execPath, args, { encoding: 'utf8', cwd: folder });
const lithe = (...args) => node(BIN, ...args);
const read = (name) => readFileSync(join(folder, name), 'utf8');

const FALL = {
  format: 1,
  parameters: { g: '10 m/s^2' },
  gravity: [0, '-g', 0],
  bodies: { stone: bob(ORIGIN) },
  sensors: { '=1+1': { type: 'position', on: 'stone' } },
  analysis: dynamic('energy-momentum', 0.5, 1),
};
function saved(changes = {}) {
  writeFileSync(join(folder, 'model.json'), JSON.stringify({ ...FALL, ...changes }));
  return 'model.json';
}

it('prints one JSON object, with parameters set from the command line', () => {
  const { status, stdout, stderr } = lithe('run', saved(), '--json', '--set', 'g=400 cm/s^2');
  expect([status, stderr]).toEqual([0, '']);
  const result = JSON.parse(stdout);
  expect(result).toMatchObject({ status: 'ok', time: [0, 0.5, 1], stats: { unknowns: 3, steps: 2 } });
  expectNear(result.sensors['=1+1'][2], [0, -2, 0], 1e-14);
  expectNear(result.energy.kinetic, [0, 2, 8], 1e-13);
});

it('writes CSV with units, in which a name stays text, to a pipe or a file', () => {
  const { stdout } = lithe('run', saved());
  const [header, ...rows] = stdout
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  expect(header.slice(0, 2)).toEqual(['time [s]', 'kinetic [J]']);
  expect(header.at(-2)).toBe("'=1+1.y [m]");
  expect(rows.map((row) => row.length)).toEqual([16, 16, 16]);
  expectNear(
    rows.map((row) => Number(row.at(-2))),
    [0, -1.25, -5],
    1e-14,
  );
  expect(lithe('run', saved(), '--out', 'out.csv').stdout).toBe('');
  expect(read('out.csv')).toBe(`\ufeff${stdout}`);
  lithe('run', saved(), '--out', 'out.JSON');
  expect(JSON.parse(read('out.JSON')).time).toEqual([0, 0.5, 1]);
});

it('exits with 3 where the solver stops, and still writes the results up to there', () => {
  const loads = { push: { type: 'force', on: 'stone', vector: ['sqrt(0.5 - t)', 0, 0] } };
  const { status, stdout, stderr } = lithe('run', saved({ loads }), '--json');
  expect(status).toBe(3);
  expect(stderr).toMatch(/stopped: loads\.push: /);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'stopped', time: [0, 0.5] });
});

it('names the stable step of an explicit scheme', () => {
  const loads = {
    spring: { type: 'spring', between: ['ground', 'stone'], from: ORIGIN, to: ORIGIN, stiffness: 400 },
  };
  const { stderr } = lithe('check', saved({ loads, analysis: dynamic('leapfrog', 0.01, 1) }));
  expect(stderr).toContain('Its stable step is 0.1 s.');
});

it('checks a model without solving it', () => {
  expect(
    lithe('check', saved({ analysis: dynamic('energy-momentum', 1e-8, 1, { outputStep: 1 }) })),
  ).toMatchObject({
    status: 0,
    stderr: 'model.json is ready to run: 3 degrees of freedom, 3 unknowns, 2 results.\n',
  });
  expect(lithe('check', saved({ gravty: ORIGIN }))).toMatchObject({
    status: 2,
    stderr: 'error: unknown key "gravty". Did you mean "gravity"?\n',
  });
});

it.each([
  [['run', 'missing.json'], /Cannot read missing\.json: there is no such file/],
  [['run', '.'], /it is a folder/],
  [['run', 'model.json', '--set', 'g'], /NAME=VALUE/],
  [['run', 'model.json', '--out', 'nowhere/out.csv'], /Cannot write nowhere\/out\.csv/],
  [['run', 'model.json', '--out', './model.json'], /would overwrite the model/],
  [['walk'], /unknown command/],
])('exits with 2 for %j, and loses nothing', (args, message) => {
  saved();
  const { status, stdout, stderr } = lithe(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(JSON.parse(read('model.json'))).toEqual(FALL);
});

it('is a typed library for another package', () => {
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(resolve('.'), join(folder, 'node_modules', 'lithe-studio'), 'junction');
  const program = `import { simulate, type ModelDocument } from 'lithe-studio';
    const model: ModelDocument = ${JSON.stringify(FALL)};
    // @ts-expect-error A body has no such type.
    export const wrong: ModelDocument = { ...model, bodies: { a: { type: 'jelly' } } };
    console.log(simulate(model, { g: 2 }).energy.kinetic[2].toFixed(3));`;
  writeFileSync(join(folder, 'use.mts'), program);
  expect(
    node(resolve('node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', 'use.mts').stdout,
  ).toBe('');
  expect(node('use.mjs').stdout).toBe('2.000\n');
});

it('describes a mesh, and finds a model’s mesh and its includes beside it', () => {
  mkdirSync(join(folder, 'job/parts'), { recursive: true });
  writeFileSync(join(folder, 'job/parts/two.inp'), '*INCLUDE, INPUT=rest.inc');
  writeFileSync(join(folder, 'job/parts/rest.inc'), ASSEMBLY);
  const facts = JSON.parse(lithe('mesh', 'job/parts/two.inp', '--json').stdout);
  expect(facts).toMatchObject({ nodes: 16, cells: { hex8: 2 }, sets: { FEET: 8 }, max: [1, 4, 1] });
  expect(lithe('mesh', 'job/parts/two.inp').stdout).toMatch(/volume +2\n.*\*MATERIAL[^]*FEET +8 nodes/);

  const stone = { type: 'rigid', density: 1e6, shape: { type: 'file', path: 'parts/two.inp', unit: 'cm' } };
  writeFileSync(join(folder, 'job/model.json'), JSON.stringify({ ...FALL, bodies: { stone } }));
  expectNear(JSON.parse(lithe('run', 'job/model.json', '--json').stdout).energy.kinetic[2], 100, 1e-9);

  writeFileSync(join(folder, 'job/parts/rest.inc'), ASSEMBLY.replace('5, 6, 7, 8', '5, 6, 7, 9'));
  const { status, stderr } = lithe('check', 'job/model.json');
  expect(status).toBe(2);
  expect(stderr).toContain('bodies.stone.shape: rest.inc, line 15: element 7 uses node 9');
});

it('reduces a body once, uses the file beside the model, and says when that is out of date', () => {
  const model = JSON.parse(readFileSync('test/samples/reductions/bar-1.json', 'utf8'));
  model.parameters = { E: 2e11 };
  model.materials.m.youngsModulus = 'E';
  writeFileSync(join(folder, 'part.json'), JSON.stringify(model));
  const made = lithe('reduce', 'part.json', '--json', '--matrices', 'matrices');
  expect(made.status).toBe(0);
  const { mass, modes, files } = JSON.parse(made.stdout).bodies.bar;
  expect([Math.round(mass), modes.length, files[0]]).toEqual([80, 7, 'part.bar.reduction']);
  expect(read('matrices/bar.stiffness.mtx')).toMatch(/^%%MatrixMarket matrix coordinate real symmetric\n/);
  expect(lithe('reduce', 'part.json').stdout).toMatch(/^bar: 7 modes in place of \d+ freedoms\n.*whole mesh/);

  const stretchOf = ({ stdout }) => JSON.parse(stdout).sensors.tip.at(-1)[0];
  const [same, softer] = ['E=2e11', 'E=1e11'].map((set) => lithe('run', 'part.json', '--json', '--set', set));
  expectNear([same, softer].map(stretchOf), [5e-7, 1e-6], 1e-12);
  expect(same.stderr).not.toMatch(/reduction/);
  expect(softer.stderr).toMatch(/part\.bar\.reduction is of another mesh, material or basis/);

  const refused = [
    lithe('reduce', 'part.json', '--body', 'bra'),
    lithe('reduce', saved()),
    lithe('run', 'part.json', '--reduction', 'part.json'),
  ];
  expect(refused.map(({ status }) => status)).toEqual([2, 2, 2]);
  expect(refused.map(({ stderr }) => stderr).join('')).toMatch(
    /"bar"[^]*nothing to reduce[^]*not a reduction/,
  );
});
