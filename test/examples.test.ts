import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { Run } from '../src/engine/run.js';
import { compile } from '../src/engine/system/compile.js';
import { INTEGRATORS, type Integrator } from '../src/model/integrators.js';
import type { Overrides } from '../src/model/parameters.js';
import { resolveModel } from '../src/model/resolve.js';
import { COLUMN, type LossEntry } from '../src/results/history.js';
import { Table } from '../src/results/table.js';
import { attempt, gap } from './helpers.js';
import { fails } from './verification/benchmark.js';
import { FAMILIES } from './verification/families.js';
import { readExample, runExample } from './verification/runs.js';

const NAMES = Object.values<string[]>(JSON.parse(readFileSync('public/examples/index.json', 'utf8'))).flat();
const BENCHMARKS = FAMILIES.flatMap(({ benchmarks }) => benchmarks);

const largest = (values: number[]): number =>
  values.reduce((most, value) => Math.max(most, value), -Infinity);
const smallest = (values: number[]): number => -largest(values.map((value) => -value));
const mean = (values: number[]): number => values.reduce((sum, value) => sum + value) / values.length;
const drift = (values: number[]): number => largest(values) - smallest(values);

/** In s: the slowest examples are solved only for a while, and those of contact until a little after their first impact. */
const SHORTENED: Record<string, number> = {
  'ball-pile': 0.14,
  cloth: 0.16,
  'soft-cube': 0.3,
  'two-tori': 0.4,
  'torus-in-a-cylinder': 0.3,
  ironing: 0.5,
  'elastic-bar': 0.6,
  'beam-wraps-a-peg': 1,
  'beam-on-a-peg': 0.6,
  'colliding-beams': 0.7,
  'pendulum-on-a-wall': 0.4,
  woodpecker: 0.2,
  satellite: 6,
  'cable-car': 2,
  'tether-mission': 0.6,
  'connecting-rod': 0.05,
  hinge: 0.5,
  'spatial-mechanism': 0.3,
  'spatial-mechanism-with-play': 0.15,
  'unbalanced-rotor': 0.3,
  'supercritical-rotor': 0.45,
};

/** Runs an example to its end, or to another `end`, which it must reach with its ledger in balance. */
function solve(name: string, overrides: Overrides = {}, end?: number) {
  const model = readExample(name);
  if (end) model.analysis.end = end;
  const run = new Run(resolveModel(model, overrides), { frames: false });
  const { width, sensors, analysis, heat, losses } = run.outline.history;
  // Numerical damping shows in the ledger's error.
  const damps = /^(hht|bdf2)/.test(model.analysis.integrator);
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
  // A nonsmooth scheme is of first order in an impact, and damps the vibration that it leaves.
  if (INTEGRATORS[model.analysis.integrator as Integrator]?.isNonsmooth)
    expect(largest(column(COLUMN.error))).toBeLessThanOrEqual(0.1 * scale);
  else
    expect(drift(column(COLUMN.error))).toBeLessThanOrEqual(
      (damps ? 1e-3 : analysis === 'dynamic' ? 1e-5 : 1e-2) * scale + 1e-12,
    );
  const lostTo = (cause: LossEntry): number => column(losses![cause]).at(-1)!;
  /** When a sensor first reads more than nothing. */
  const onsetOf = (sensorName: string): number =>
    column(COLUMN.time)[sensor(sensorName, 0).findIndex((value) => value > 0)];
  return { column, sensor, lostTo, onsetOf };
}

function under(name: string, integrator: string, more = {}) {
  const model = readExample(name);
  return attempt({ ...model, analysis: { ...model.analysis, integrator, ...more } });
}

/** What an example's notes claim or mechanics demands, beyond the benchmarks that name it. */
const CLAIMS: Record<
  string,
  (run: (overrides?: Overrides, end?: number) => ReturnType<typeof solve>) => void
> = {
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
  shunting() {
    const { events, sensors, energy, time } = runExample('shunting');
    // 450 kg·m/s go to 500 kg and then to 600 kg. The rear coupling bears a sixth of 300 N/s.
    const couplings = [0.8 / 1.5, 0.8 / 1.5 + 0.8 / 0.9];
    const times = [...couplings, couplings[1] + 0.5 + (6 * 110) / 300];
    expect(events!.map((event) => event.time)).toEqual(times.map((each) => expect.closeTo(each, 8)));
    expect(sensors.speedOfEngine[time.indexOf(1.5)][0]).toBeCloseTo(0.75, 10);
    expect(energy.dissipated.at(-1)).toBeCloseTo((450 * (1.5 - 0.75)) / 2, 9);
  },
  'tether-mission'() {
    const { events, sensors, energy, time, linearMomentum, angularMomentum } = runExample('tether-mission');
    const [launched, attached] = events!.map((event) => time.findIndex((each) => each > event.time));
    const most = (values: number[]): number => largest(values.map(Math.abs));
    // The spring swings the tip and the carrier apart for a quarter of their period.
    expect(events![0].time).toBeCloseTo((Math.PI / 2) * 0.015 * Math.sqrt(0.3 / 0.31), 3);
    expect(most(energy.error)).toBeLessThan(1e-9 * largest(energy.kinetic));
    expect(energy.work.at(-1)! - energy.work[attached]).toBeGreaterThan((0.3 * 0.19 ** 2) / 2);
    // The tip alone has 0.02 kg·m/s.
    for (const momentum of [linearMomentum, angularMomentum])
      expect(most(momentum.slice(0, attached).flat())).toBeLessThan(1e-11);
    expect(sensors.recession[attached - 1][0] / sensors.recession[launched][0]).toBeCloseTo(1, 1);
    expect(sensors.slackLength[attached - 1][0]).toBeCloseTo(0.01, 3);
    expect(drift(sensors.tip.slice(attached).map(([x, y]) => x + y))).toBeLessThan(1e-12);
    expect(sensors.tip.at(-1)![0]).toBeCloseTo(0.6, 8);
    const approach = sensors.recession.slice(time.indexOf(2), time.indexOf(3)).flat();
    expect(most(approach.map((speed) => speed / -0.2 - 1))).toBeLessThan(0.03);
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
  'spinning-box'(run) {
    const { sensor, lostTo } = run();
    expect(smallest(sensor('gap', 0))).toBeCloseTo(0, 9);
    expect(sensor('centre', 0).at(-1)).toBeCloseTo(3 * 0.7, 6);
    expect(sensor('centre', 2).at(-1)).toBeGreaterThan(1);
    expect(lostTo('impact')).toBeGreaterThan(100);
    expect(Math.abs(run({ mu: 0.3 }).sensor('centre', 1).at(-1)!)).toBeGreaterThan(0.05);
  },
  'elastic-bar'(run) {
    const { sensor } = run();
    expect(mean(sensor('force', 0, 0.55, 1.1)) / 300).toBeCloseTo(1, 2);
    expect(sensor('force', 0).filter((force) => force > 150).length * 0.002).toBeCloseTo(20 / 30, 1);
    expect(run({ h: 0.03 }).sensor('gap', 0).at(-1)).toBeGreaterThan(2.5);
  },
  'pendulum-on-a-wall'(run) {
    const { sensor } = run({}, 0.6);
    expect(smallest(sensor('tip', 0))).toBeCloseTo(Math.SQRT1_2, 6);
    expect(largest(sensor('gap', 0, 0.4))).toBeGreaterThan(0.2);
  },
  'soft-cube'(run) {
    const [fine, coarse] = [5, 2].map((cells) => run({ cells }, 0.35));
    expect(fine.onsetOf('force')).toBeCloseTo(Math.sqrt((2 * 0.3) / 9.81), 2);
    expect(smallest(fine.sensor('gap', 0))).toBeCloseTo(0, 9);
    expect(fine.sensor('gap', 0).at(-1)).toBeGreaterThan(0.05);
    expect(fine.lostTo('impact')).toBeLessThan(coarse.lostTo('impact') / 2);
  },
  'beam-on-a-peg'(run) {
    const { sensor, column } = run();
    expect(largest(sensor('force', 0))).toBeGreaterThan(100);
    expect(largest(column(COLUMN.dissipated))).toBeLessThan(1e-9);
    expect(run({ mu: 0.3 }, 0.6).lostTo('friction')).toBeGreaterThan(0.1);
  },
  'colliding-beams'(run) {
    const { sensor, onsetOf } = run({}, 0.6);
    expect(onsetOf('force')).toBeCloseTo(0.537, 2);
    expect(sensor('leftTip', 0, 0.55)[0]).toBeCloseTo(-sensor('rightTip', 0, 0.55)[0], 3);
  },
  'beam-wraps-a-peg'(run) {
    const { sensor, lostTo } = run();
    // The weight comes up past the peg, which is 1.5 m down.
    expect(largest(sensor('tip', 1, 1, 1.5))).toBeGreaterThan(-1);
    expect(lostTo('friction')).toBeGreaterThan(lostTo('impact'));
  },
  'cable-car'(run) {
    const { column, sensor } = run();
    const places = sensor('place', 0);
    expect(places.at(-1)! - places[0]).toBeCloseTo(19, 9);
    expect(drift(sensor('swing', 2))).toBeGreaterThan(0.1);
    // The rest is in the rope, which holds its dip at both ends of the ride.
    const heights = sensor('position', 1);
    const spent = 900 * 9.81 * (heights.at(-1)! - heights[0]) + column(COLUMN.dissipated).at(-1)!;
    expect(column(COLUMN.work).at(-1)! / spent).toBeCloseTo(1, 1);
  },
  satellite(run) {
    const { sensor, column } = run();
    expect(sensor('panelPlace', 0).at(-1)).toBeCloseTo(1 + 2.3 + 2.5, 2);
    expect(largest(sensor('recoil', 2))).toBeGreaterThan(0.005);
    expect(drift(column(COLUMN.linearMomentum + 2))).toBeLessThan(1e-6);
  },
  'elevator-cable'(run) {
    const { sensor } = run();
    expect(drift(sensor('car', 1, 90))).toBeCloseTo(70, 6);
    expect(smallest(sensor('gap', 0, 90))).toBeGreaterThan(0);
  },
  'elastic-ball'(run) {
    const { sensor, column } = run();
    expect(sensor('velocity', 0).at(-1)).toBeGreaterThan(0.39);
    const [start] = column(COLUMN.kinetic);
    expect(drift(column(COLUMN.error))).toBeLessThan(1e-9 * start);
    expect(under('elastic-ball', 'euler-newmark').energy.error.at(-1)! / start).toBeCloseTo(-0.1, 1);
  },
  'two-tori'() {
    const { sensors, linearMomentum, angularMomentum, energy } = runExample('two-tori', { duration: 4 });
    expect(sensors.velocity.at(-1)![0]).toBeGreaterThan(1);
    for (const history of [linearMomentum, angularMomentum])
      expect(gap(history.at(-1), history[0])).toBeLessThan(1e-9 * Math.hypot(...history[0]));
    expect(energy.kinetic.at(-1)! + energy.potential.at(-1)!).toBeLessThan(energy.kinetic[0]);
    // The pressure drives the struck torus. Inner walls that held on to each other would add to it, and drive nothing.
    const mass = linearMomentum[0][0] / 30;
    const impulse = 0.05 * sensors.force.reduce((sum, [force]) => sum + force, 0);
    expect(impulse).toBeLessThan(1.5 * mass * Math.hypot(...sensors.velocity.at(-1)!));
  },
  'torus-in-a-cylinder'(run) {
    const { sensor, lostTo, column } = run({}, 3);
    expect(sensor('pipeVelocity', 2).at(-1)).toBeGreaterThan(1);
    expect(lostTo('impact')).toBeLessThan(0.05 * column(COLUMN.kinetic)[0]);
  },
  ironing(run) {
    const { sensor } = run({}, 2);
    expect(-mean(sensor('force', 0, 1.2)) / mean(sensor('force', 1, 1.2))).toBeCloseTo(0.2, 1);
  },
  'contact-patch-test'(run) {
    const peaksOf = ({ sensor }: ReturnType<typeof run>): number[] =>
      ['mortarPeak', 'nodesPeak'].map((name) => sensor(name, 0).at(-1)! / 50e3);
    const [mortar, nodes] = peaksOf(run());
    expect(mortar).toBeCloseTo(1, 8);
    expect(nodes).toBeGreaterThan(1.05);
    expect(peaksOf(run({ cells: 3 }))).toEqual([expect.closeTo(1, 8), expect.closeTo(1, 8)]);
  },
  cloth(run) {
    const { sensor } = run({ cells: 6 }, 0.6);
    // The middle falls 28 mm onto the ball, and stays there.
    expect(smallest(sensor('middle', 2))).toBeGreaterThan(-0.035);
    expect(mean(sensor('force', 2, 0.3))).toBeGreaterThan(0.8 * 9.81 * 500 * 0.7 ** 2 * 0.004);
  },
  woodpecker(run) {
    function cycleOf({ sensor, column }: ReturnType<typeof run>): number[] {
      const gaps = sensor('beakGap', 0);
      const isStrike = (gap: number, row: number): boolean =>
        gap < 1e-4 && gap < gaps[row - 1] && gap <= gaps[row + 1];
      const [before, last] = gaps.flatMap((gap, row) => (isStrike(gap, row) ? [row] : [])).slice(-2);
      return [column(COLUMN.time), sensor('sleeve', 1)].map((values) =>
        Math.abs(values[last] - values[before]),
      );
    }
    // Periods and drops from a separate integration of the three equations of motion, with exact angles.
    const near = (period: number, drop: number) => [expect.closeTo(period, 2.7), expect.closeTo(drop, 3.2)];
    expect(cycleOf(run())).toEqual(near(0.1386, 0.01943));
    expect(cycleOf(run({ r: '2.5 mm' }))).toEqual(near(0.1308, 0.01451));
    expect(run({ mu: 0.28 }).sensor('sleeve', 1).at(-1)).toBeLessThan(-0.5);
  },
  'newtons-cradle'(run) {
    const [touching, apart] = [0, '0.1 mm'].map((gap) => {
      const { sensor } = run({ gap }, 0.3);
      return largest(sensor('last', 0)) / largest(sensor('first', 0));
    });
    expect([touching, apart]).toEqual([expect.closeTo(0.989, 2), expect.closeTo(1, 2)]);
  },
  'ball-pile'(run) {
    const { sensor, lostTo } = run({}, 0.25);
    expect(smallest(sensor('gap', 0))).toBeCloseTo(0, 4);
    // Each layer falls 10 mm further than the one below, and 100 balls weigh 514 N.
    expect(lostTo('impact') / (514 * 0.15)).toBeCloseTo(1, 1);
  },
  'tied-ring'(run) {
    const lame = ((1.2 * 100) / (5e6 * 1.25)) * (0.6 + 2.25);
    const [coarse, fine] = [3, 6].map(
      (fineness) => run({ fineness, pressure: 100 }).sensor('bore', 0).at(-1)! / lame - 1,
    );
    expect(Math.abs(coarse)).toBeLessThan(0.005);
    expect(coarse / fine).toBeCloseTo(4, 0);
  },
  'two-scale-beam'() {
    const [plain, stiff, fine] = [{}, { stiffness: 30 }, { fineness: 14 }].map((overrides) =>
      runExample('two-scale-beam', overrides),
    );
    const each = ({ stats }: typeof plain): number => stats.twoScaleIterations! / stats.iterations;
    expect(each(stiff)).toBeGreaterThan(1.5 * each(plain));
    expect(each(fine)).toBeLessThan(each(plain) + 1);
    const solver = { type: 'two-scale', coarse: 'beam', preconditioner: 'simple' };
    expect(each(runExample('two-scale-beam', {}, { solver }))).toBeGreaterThan(each(plain) + 1);
    const direct = runExample('two-scale-beam', {}, { solver: undefined });
    expect(gap(plain.sensors.middle.at(-1), direct.sensors.middle.at(-1))).toBeLessThan(1e-9);
  },
  'tied-l-block'() {
    const result = runExample('tied-l-block', {}, { end: 3 });
    const { energy, heat, sensors, linearMomentum, angularMomentum } = result;
    const free = result.time.findIndex((time) => time >= 1);
    const total = energy.kinetic.map((kinetic, row) => kinetic + energy.potential[row] + heat!.stored[row]);
    expect(drift(total.slice(free)) / largest(energy.kinetic)).toBeLessThan(1e-7);
    const spin = Math.hypot(...angularMomentum[free]);
    for (const history of [linearMomentum, angularMomentum])
      expect(largest(history.slice(free).map((now) => gap(now, history[free]))) / spin).toBeLessThan(1e-10);
    const produced = heat!.entropyProduced;
    expect(smallest(produced.slice(1).map((value, row) => value - produced[row]))).toBeGreaterThan(0);
    const warming = sensors.below.at(-1)![0] - sensors.below[0][0];
    expect(warming).toBeGreaterThan(1);
    expect(Math.abs(sensors.above.at(-1)![0] - sensors.below.at(-1)![0])).toBeLessThan(0.02 * warming);
  },
  'worn-pin'(run) {
    const model = readExample('worn-pin');
    const { between, at, axis } = model.joints.pin;
    const joints = { ...model.joints, pin: { type: 'revolute', between, at, axis } };
    const ideal = largest(attempt({ ...model, joints }).sensors.pinForce.map(([x]) => Math.abs(x)));
    // At the outer dead centre the piston's acceleration is Ω²r(1 + r/L).
    expect(ideal / (0.14 * (20 * Math.PI) ** 2 * 0.05 * (1 + 0.05 / 0.12))).toBeCloseTo(1, 3);
    expect(largest(run().sensor('pinForce', 0, 0.1).map(Math.abs))).toBeGreaterThan(2 * ideal);
  },
  'stick-slip'(run) {
    const teeth = (overrides: Overrides): number => drift(run(overrides).sensor('pull', 0, 6));
    expect(teeth({}) / (2 * (0.5 - 0.3) * 9.81)).toBeCloseTo(1, 0.7);
    // What is left is the swing of a spring that was pulled at a steady speed.
    expect(teeth({ static: 0.3 })).toBeLessThan(2.1 * 0.1 * Math.sqrt(20));
  },
  'spatial-mechanism'(run) {
    const { sensor, column } = run({}, 0.4);
    const rigid = column(COLUMN.time).map((time) => Math.sqrt(0.8 - 0.16 * Math.cos(20 * time)));
    expect(largest(sensor('slider', 0).map((x, row) => Math.abs(x - rigid[row])))).toBeLessThan(2e-3);
  },
  'spatial-mechanism-with-play'(run) {
    const turn = Math.PI / 10;
    const [rough, smooth] = [0.3, 0.05].map((mu) => run({ mu }, 2 * turn));
    expect(smallest(rough.sensor('normalForce', 0, turn))).toBeGreaterThan(100);
    const flights = smooth.sensor('normalForce', 0, turn).flatMap((force, row) => (force ? [] : [row]));
    expect(flights.filter((row, i) => !(row - flights[i - 1] < 100)).length).toBe(2);
    // The axes of Bauchau and Ju's figures end at 160 N and 1 m/s.
    expect(largest(rough.sensor('frictionForce', 0, turn)) / 160).toBeCloseTo(0.8, 0.4);
    expect(largest(rough.sensor('slip', 0, turn))).toBeCloseTo(0.8, 0.4);

    const analysis = { step: 2.5e-4, end: turn, outputStep: 1e-3 };
    const ideal = runExample('spatial-mechanism', {}, analysis);
    const errors = [5e-4, 5e-5, 5e-6].map((clearance) => {
      const model = readExample('spatial-mechanism-with-play');
      const play = { clearance, stiffness: 7500 / clearance, restitution: 0.5, stepControl: {} };
      Object.assign(model.joints.Q, play, { friction: 0 });
      const { sensors } = attempt({ ...model, analysis: { ...model.analysis, ...analysis } });
      const missOf = (name: string): number =>
        largest(sensors[name].slice(25).map((reading, row) => gap(reading, ideal.sensors[name][25 + row])));
      expect(missOf('slider')).toBeLessThan(2.1 * clearance);
      return missOf('root');
    });
    expect(errors.slice(1).map((error, i) => error < errors[i] / 5)).toEqual([true, true]);
  },
  'connecting-rod'(run) {
    const { sensor } = run({ cells: 1 }, 0.1);
    const [first, steady] = [sensor('peakStress', 0, 0, 0.01), sensor('peakStress', 0, 0.05, 0.1)].map(
      largest,
    );
    expect(first / steady).toBeGreaterThan(1.4);
    // With the crank across the rail, the rod's inertia falls from ρA·Ω²r at one pin to nothing at the other.
    // That bends a plain bar by qL²/9√3.
    const moment = (7850 * 14e-3 * 12e-3 * (40 * Math.PI) ** 2 * 0.04 * 0.3 ** 2) / (9 * Math.sqrt(3));
    const bending = mean(sensor('peakStress', 0, 0.0735, 0.0765)) / (moment / ((12e-3 * 14e-3 ** 2) / 6));
    expect(bending).toBeCloseTo(1, 1);
  },
  hinge(run) {
    const [whole, guyan] = [8, 0].map((modes) => run({ cells: 1, modes }, 0.6));
    const [stresses, heights] = [whole.sensor('peakStress', 0, 0.05), whole.sensor('bushing', 1, 0.05)];
    expect(heights[stresses.indexOf(largest(stresses))]).toBeLessThan(-0.35);
    expect(largest(guyan.sensor('peakStress', 0, 0.05)) / largest(stresses)).toBeCloseTo(1, 1);
  },
  'unbalanced-rotor'(run) {
    const [slow, quick] = [3, 1].map((ramp) => {
      const { sensor } = run({ ramp });
      const z = sensor('disc', 2);
      const whirl = sensor('disc', 1).map((y, row) => Math.hypot(y, z[row]));
      return {
        peak: largest(whirl),
        rpm: (4000 * whirl.indexOf(largest(whirl))) / whirl.length,
        last: whirl.at(-1)!,
      };
    });
    expect(slow.rpm / 2450).toBeCloseTo(1, 1);
    expect(quick.peak).toBeLessThan(0.9 * slow.peak);
    // Far above the critical speed the whirl is e/(1 − ω²/Ω²).
    expect(slow.last / (0.08e-3 / (1 - (2300 / 4000) ** 2))).toBeCloseTo(1, 1);
  },
  'supercritical-rotor'(run) {
    const { sensor } = run();
    const whirl = (from: number, to: number): number[] => {
      const z = sensor('middle', 2, from, to);
      return sensor('middle', 1, from, to).map((y, row) => 1e3 * Math.hypot(y, z[row]));
    };
    // Bauchau and Ju: through the band, to about 50 rad/s, within 3 mm, and then at about 1 mm.
    expect(smallest(sensor('speed', 0, 0.7))).toBeGreaterThan(44.8);
    expect(largest(sensor('speed', 0, 2).map((speed) => Math.abs(speed - 50)))).toBeLessThan(3);
    expect(largest(whirl(0, 1.1))).toBeCloseTo(2.9, 0);
    const peaks = [0, 1, 2, 3].map((from) => largest(whirl(from, from + 1)));
    expect(peaks).toEqual(peaks.toSorted((a, b) => b - a));
    expect(Math.abs(mean(whirl(2, 4)) - 1)).toBeLessThan(0.15);
    // Their plots end at 15 N and at 50 N·m, and the journal lifts off at times.
    expect(Math.abs(largest(sensor('normalForce', 0, 0.75, 1)) - 12.5)).toBeLessThan(2.5);
    expect(Math.abs(largest(sensor('rootMoment', 1).map(Math.abs)) - 45)).toBeLessThan(5);
    expect(smallest(sensor('normalForce', 0, 2, 3))).toBe(0);
    // At a steady speed friction takes the whole torque, 0.0785 N·m.
    expect(mean(sensor('normalForce', 0, 2, 3)) / (0.0785 / (0.3 * 0.08))).toBeCloseTo(1, 0.7);
    // The slip is always fast, so Coulomb's law gives the same.
    const model = readExample('supercritical-rotor');
    delete model.joints.T.frictionLaw;
    const plain = attempt({ ...model, analysis: { ...model.analysis, end: 1.5 } });
    expect(plain.sensors.speed.at(-1)![0]).toBeCloseTo(sensor('speed', 0, 1.5)[0], 0);
    expect(run({ damping: 0 }, 1.3).sensor('speed', 0, 1.3)[0]).toBeLessThan(15);
  },
  'rotor-campbell'() {
    const bandsOf = (ratio?: number): number[] =>
      runExample('rotor-campbell', ratio ? { ratio } : {}).campbell!.unstableBands.flatMap(({ from, to }) => [
        from,
        to,
      ]);
    expect(bandsOf()).toEqual([expect.closeTo(44.33, 2), expect.closeTo(44.72, 2)]);
    expect(bandsOf(1)).toEqual([]);
  },
  'overhung-disc'() {
    const { criticalSpeeds, points } = runExample('overhung-disc').campbell!;
    expect(criticalSpeeds.map(({ whirl }) => whirl)).toEqual(['backward', 'forward', 'backward']);
    points
      .at(-1)!
      .modes.forEach(({ frequency, whirl }, k) =>
        expect(frequency > points[0].modes[k].frequency).toBe(whirl === 'forward'),
      );
  },
  'saw-blade'() {
    const [thin, thick] = ['0.8 mm', '1.2 mm'].map((thickness) => {
      const spin = { speed: '3000 rpm', axis: [0, 0, 1], withGround: true, campbell: { steps: 2 } };
      const { points } = runExample('saw-blade', { thickness }, { modes: 5, spin }).campbell!;
      return points.find(({ modes }) =>
        modes.some(({ frequency, waves }) => waves === 2 && frequency < 0.01),
      )!.speed;
    });
    expect(thick / thin).toBeCloseTo(1.5, 2);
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
    it('does what its notes say', () => CLAIMS[name]((overrides, end) => solve(name, overrides, end)));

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
    solve(name, overrides, SHORTENED[name]);
  });
});
