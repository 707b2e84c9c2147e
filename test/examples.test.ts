import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Run } from '../src/engine/run.js';
import { compile } from '../src/engine/system/compile.js';
import type { Overrides } from '../src/model/parameters.js';
import { resolveModel } from '../src/model/resolve.js';
import { COLUMN } from '../src/results/history.js';
import { Table } from '../src/results/table.js';
import { attempt } from './helpers.js';
import { fails } from './verification/benchmark.js';
import { FAMILIES } from './verification/families.js';
import { readExample, runExample } from './verification/runs.js';

const NAMES = Object.values<string[]>(JSON.parse(readFileSync('public/examples/index.json', 'utf8'))).flat();
const BENCHMARKS = FAMILIES.flatMap(({ benchmarks }) => benchmarks);

const largest = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, value), -Infinity);
const smallest = (values: number[]): number => -largest(values.map((value) => -value));
const drift = (values: number[]): number => largest(values) - smallest(values);

/** Runs an example to its end, which it must reach with its ledger in balance. */
function solve(name: string, overrides: Overrides = {}) {
  const run = new Run(resolveModel(readExample(name), overrides), { frames: false });
  const { width, sensors, analysis, heat } = run.outline.history;
  // Numerical damping shows in the ledger's error.
  const damps = /^(hht|bdf2)/.test(readExample(name).analysis.integrator);
  const history = new Table<Float64Array>(width, Float64Array);
  let chunk;
  do history.append((chunk = run.advance(1000)).rows);
  while (chunk.status === 'running');
  expect(chunk.failure).toBeUndefined();

  const column = (index: number, from = 0, to = Infinity): number[] =>
    Array.from({ length: history.length }, (_, row) => history.get(row, index)).slice(
      history.nearest(from),
      history.nearest(to) + 1,
    );
  const sensor = (sensorName: string, axis: number, from?: number, to?: number): number[] =>
    column(sensors.find((channel) => channel.name === sensorName)!.column + axis, from, to);
  const scale = largest(
    [COLUMN.kinetic, COLUMN.potential, COLUMN.work, ...(heat ? [heat.stored] : [])].flatMap((index) =>
      column(index).map(Math.abs),
    ),
  );
  expect(drift(column(COLUMN.error))).toBeLessThanOrEqual(
    (damps ? 1e-3 : analysis === 'dynamic' ? 1e-5 : 1e-2) * scale + 1e-12,
  );
  return { column, sensor };
}

function under(name: string, integrator: string, more = {}) {
  const model = readExample(name);
  return attempt({ ...model, analysis: { ...model.analysis, integrator, ...more } });
}

/** What an example's notes claim or mechanics demands, beyond the benchmarks that name it. */
const CLAIMS: Record<string, (run: (overrides?: Overrides) => ReturnType<typeof solve>) => void> = {
  'flexible-pendulum'(run) {
    // Until word of the pin reaches it, the tip is in free fall.
    expect(run().sensor('tip', 1, 0.04)[0]).toBeCloseTo((-9.81 * 0.04 ** 2) / 2, 3);
    expect(run({ damping: 0.05 }).column(COLUMN.dissipated).at(-1)).toBeGreaterThan(1);
  },
  'cantilever-elastica'(run) {
    const tipOf = ({ sensor }: ReturnType<typeof run>): number[] =>
      [0, 1].map((axis) => sensor('tip', axis, 1)[0]);
    expect(tipOf(run())).toEqual([expect.closeTo(-0.554996, 3), expect.closeTo(-0.810609, 3)]);
    expect(tipOf(run({ force: 0, moment: 2 * Math.PI }))).toEqual([
      expect.closeTo(-1, 2),
      expect.closeTo(0, 2),
    ]);
  },
  'tumbling-block'(run) {
    const { column } = run();
    for (const index of [COLUMN.angularMomentum, COLUMN.angularMomentum + 1])
      expect(drift(column(index, 0.005))).toBeLessThan(
        1e-9 * largest(column(COLUMN.angularMomentum).map(Math.abs)),
      );
    expect(drift(column(COLUMN.error))).toBeLessThan(1e-9 * largest(column(COLUMN.kinetic)));
    expect(largest(under('tumbling-block', 'midpoint').energy.error)).toBeGreaterThan(
      100 * largest(column(COLUMN.work)),
    );
  },
  'stretched-plate'(run) {
    const { column } = run();
    expect(drift(column(COLUMN.work, 0.004))).toBe(0);
    expect(drift(column(COLUMN.error))).toBeLessThan(1e-10 * largest(column(COLUMN.work)));
    expect(drift(column(COLUMN.angularMomentum, 0.004))).toBeGreaterThan(1e-6);
  },
  'inverted-cap'(run) {
    const { column, sensor } = run();
    expect(smallest(sensor('pole', 0))).toBeLessThan(-0.1 * (1 - Math.SQRT1_2));
    for (const axis of [0, 1, 2]) expect(drift(column(COLUMN.angularMomentum + axis))).toBeLessThan(1e-12);
    expect(under('inverted-cap', 'midpoint', { step: 5e-4 }).notices[0].message).toMatch(/out of nothing/);
  },
  'rubber-cantilever'(run) {
    const { column } = run();
    expect(column(COLUMN.time).at(-1)).toBe(10);
    expect(drift(column(COLUMN.error))).toBeLessThan(1e-9 * largest(column(COLUMN.kinetic)));
    for (const integrator of ['midpoint', 'trapezoidal'])
      expect(under('rubber-cantilever', integrator).time.at(-1)).toBeLessThan(5);
  },
  'viscous-cantilever'(run) {
    const { column } = run();
    expect(drift(column(COLUMN.error))).toBeLessThan(1e-10 * column(COLUMN.dissipated).at(-1)!);
    expect(largest(column(COLUMN.kinetic, 4))).toBeLessThan(0.01 * largest(column(COLUMN.kinetic)));
  },
  'cracked-bar'(run) {
    const temperatures = run().sensor('tip', 0);
    expect(smallest(temperatures)).toBeLessThan(293.149);
    expect(temperatures.at(-1)).toBeGreaterThan(293.4);
  },
  'double-pendulum'(run) {
    const [first, second] = [run(), run({ angle: '121 deg' })].map(({ sensor }) => sensor('tip', 0));
    const gaps = first.map((x, row) => Math.abs(x - second[row]));
    expect(largest(gaps.slice(0, 200))).toBeLessThan(0.1);
    expect(largest(gaps)).toBeGreaterThan(1);
  },
  'heavy-top'(run) {
    const momentum = run().column(COLUMN.angularMomentum + 2);
    expect(momentum[0]).toBeCloseTo(
      ((2 * 0.12 ** 2) / 2) * ((700 * Math.PI) / 30) * Math.cos((50 * Math.PI) / 180),
      9,
    );
    expect(drift(momentum)).toBeLessThan(1e-7);
  },
  'double-four-bar'(run) {
    const { sensor } = run();
    expect([0, 1].map((axis) => sensor('pin', axis, 10)[0])).toEqual([
      expect.closeTo(0.3284581, 3),
      expect.closeTo(0.9445185, 3),
    ]);
  },
  'slider-crank'(run) {
    const { sensor, column } = run();
    expect(drift(sensor('slider', 0))).toBeCloseTo(2 * 0.15, 3);
    // Over the last turn the damper takes c ∫ v² dt, and v is nearly that of the crank pin along x.
    const lost = drift(column(COLUMN.dissipated, 2.5));
    expect(lost / ((8 * (4 * Math.PI * 0.15) ** 2 * 0.5) / 2)).toBeCloseTo(1, 1);
  },
  'box-with-a-whip'(run) {
    const { column } = run();
    expect(largest(column(COLUMN.potential))).toBeGreaterThan(0.05);
    for (let i = 0; i < 6; i++) expect(drift(column(COLUMN.linearMomentum + i))).toBeLessThan(1e-7);
  },
  'spin-up-blade'(run) {
    const { sensor } = run();
    const [x, y] = [sensor('tip', 0), sensor('tip', 1)];
    const lags = sensor('hubAngle', 2).map(
      (angle, row) => x[row] * Math.sin(angle) - y[row] * Math.cos(angle),
    );
    expect(largest(lags)).toBeCloseTo(0.53185, 2);
    expect(lags.indexOf(largest(lags)) * 0.01).toBeCloseTo(6.76, 1);
  },
  bungee(run) {
    const [hardening, linear] = [run(), run({ hardening: 0 })].map(({ sensor }) =>
      smallest(sensor('jumper', 1)),
    );
    expect(hardening).toBeLessThan(-Math.PI / 2);
    expect(linear).toBeLessThan(hardening - 0.1);
  },
  'cardan-shaft'(run) {
    const cosine = Math.cos((35 * Math.PI) / 180);
    const ratios = run()
      .sensor('outputSpeed', 0, 4)
      .map((x) => x / cosine / ((40 * Math.PI) / 30));
    expect([smallest(ratios), largest(ratios)]).toEqual([
      expect.closeTo(cosine, 3),
      expect.closeTo(1 / cosine, 3),
    ]);
  },
  'puck-and-pendulum'(run) {
    const momentum = run().column(COLUMN.angularMomentum + 2);
    expect([smallest(momentum), largest(momentum)]).toEqual(
      [0, 1].map(() => expect.closeTo(2 * 0.8 * 0.6, 6)),
    );
  },
  'shaken-mast'(run) {
    const [resonant, detuned] = [run(), run({ frequency: 0.75 })].map(({ sensor }) =>
      largest(sensor('sway', 0)),
    );
    expect(resonant).toBeGreaterThan(10 * 0.012);
    expect(detuned).toBeLessThan(3 * 0.012);
  },
  'curved-girder'(run) {
    const [curved, straight] = [run(), run({ bow: 0 })].map(({ sensor }) => sensor('tip', 2, 1)[0]);
    expect(curved / straight).toBeGreaterThan(10);
  },
  'lateral-buckling'(run) {
    const { sensor } = run();
    const aside = (from: number, to: number): number => largest(sensor('middle', 1, from, to).map(Math.abs));
    // Its tip is held sideways, so it buckles at about 7·√(EI·GJ)/L² = 5.1 kN, which the link reaches at 0.115 s.
    expect(aside(0, 0.11)).toBeLessThan(1e-3);
    expect(aside(0.11, 0.2)).toBeGreaterThan(0.02);
  },
  'balanced-rod'(run) {
    const { sensor } = run();
    expect([sensor('cart', 0, 8)[0], sensor('rod', 0, 8)[0], sensor('rod', 1, 8)[0]]).toEqual(
      [0.6, 0.6, 0.5].map((value) => expect.closeTo(value, 2)),
    );
    expect(smallest(sensor('cart', 0, 3, 3.6))).toBeLessThan(sensor('cart', 0, 3)[0] - 0.02);
  },
  'spatial-slider-crank'() {
    const [reduced, full] = ['null-space', 'multipliers'].map((constraints) =>
      [1e-2, 1e-3, 1e-4, 1e-5].map(
        (step) => runExample('spatial-slider-crank', {}, { constraints, step, end: step }).stats,
      ),
    );
    expect(reduced[0].unknowns).toBeLessThan(full[0].unknowns / 3);
    expect(reduced[0].condition).toBeGreaterThan(1);
    expect(largest(reduced.map(({ condition }) => condition))).toBe(reduced[0].condition);
    expect(full[3].condition).toBeGreaterThan(1e3 * full[0].condition);
  },
};

it('lists every example in the gallery, each with its thumbnails and a claim', () => {
  const files = readdirSync('public/examples').filter(
    (file) => file.endsWith('.json') && file !== 'index.json',
  );
  expect(files.toSorted()).toEqual(NAMES.map((name) => `${name}.json`).toSorted());
  const thumbnails = NAMES.flatMap((name) => [`${name}-dark.webp`, `${name}-light.webp`]);
  expect(thumbnails.filter((file) => !existsSync(`public/thumbnails/${file}`))).toEqual([]);
  const claimed = [...Object.keys(CLAIMS), ...BENCHMARKS.flatMap(({ example }) => example ?? [])];
  // Those of the lessons are in lessons.test.ts.
  expect(new Set(claimed)).toEqual(new Set(NAMES.filter((name) => !name.startsWith('lesson-'))));
});

describe.each(NAMES)('%s', (name) => {
  if (name in CLAIMS)
    it('does what its notes say', () => CLAIMS[name]((overrides) => solve(name, overrides)));

  for (const { title, compare } of BENCHMARKS.filter(({ example }) => example === name))
    it(`meets the benchmark "${title}"`, () => expect(compare().filter(fails)).toEqual([]));

  it.each(['min', 'max'] as const)('runs in balance with every slider at its %s', (end) => {
    const { parameters, bodies } = resolveModel(readExample(name));
    const overrides = Object.fromEntries(parameters.map((parameter) => [parameter.name, parameter[end]!]));
    if (end === 'max' && Object.values(bodies).some(({ type }) => type === 'solid')) {
      // The finest mesh of a solid takes minutes to solve, so it only has to fit its supports and loads.
      compile(resolveModel(readExample(name), overrides));
      delete overrides.cells;
      delete overrides.fineness;
    }
    solve(name, overrides);
  });
});
