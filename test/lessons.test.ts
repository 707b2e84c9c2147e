import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { simulate, type Overrides, type Result } from '../src/index.js';
import { documentAt } from '../src/model/lesson.js';
import { drift, expectNear, expectShare, gap, imbalance, largest } from './helpers.js';
import { readExample } from './verification/runs.js';

const NAMES: string[] = JSON.parse(readFileSync('public/examples/index.json', 'utf8')).Lessons;

/** The runs of a step, which counts from 1, with some of its own sliders moved. */
type Step = (number: number, moved?: Overrides) => Result[];

function solve(document, number: number, moved: Overrides = {}): Result[] {
  const step = document.lesson[number - 1];
  expect(step.sliders ?? []).toEqual(expect.arrayContaining(Object.keys(moved)));
  const shown = documentAt(document, { ...step, parameters: { ...step.parameters, ...moved } });
  return (step.comparison?.runs ?? [{}]).map((changes) => simulate(documentAt(shown, changes)));
}

const component = (run: Result, sensor: string, axis = 0, from = 0): number[] =>
  run.sensors[sensor].filter((_, row) => run.time[row] >= from).map((reading) => reading[axis]);
const energyError = ({ energy }: Result): number => largest(energy.error);
const ratios = (values: number[]): number[] => values.slice(1).map((value, i) => values[i] / value);

/** When a component first changes its sign. */
const firstCrossing = (run: Result, sensor: string, axis: number): number =>
  run.time[component(run, sensor, axis).findIndex((value) => value < 0)];

/** What each lesson tells its class. */
const CLAIMS: Record<string, (step: Step) => void> = {
  'lesson-blow-up'(step) {
    const [bdf2, wavering, exact] = step(1);
    expect(exact.energy.kinetic[0]).toBeCloseTo(8, 12);
    const losses = [0, 2, 4, 6].map((second) => -bdf2.energy.error[20 * second]);
    for (const i of [1, 2, 3]) expect(losses[i] - losses[i - 1]).toBeGreaterThan(energyError(wavering));
    expect(energyError(wavering)).toBeGreaterThan(0.01);
    expect(Math.min(...wavering.energy.error.slice(60).map(Math.abs))).toBeLessThan(1e-3);
    expect(imbalance(exact)).toBeLessThan(1e-9);

    const [midpoint, conserving] = step(2);
    expect(midpoint.failure?.message).toMatch(/blown up/);
    expect(midpoint.time.at(-1)).toBeLessThan((2 * Math.PI) / 4);
    expect(energyError(midpoint)).toBeGreaterThan(1000 * 8);
    expect(conserving.status).toBe('ok');
    expect(largest(conserving.sensors.ball.map(([x, y]) => Math.hypot(x, y) - 1))).toBeLessThan(1e-3);

    const [chord] = step(3);
    const [x, y] = chord.sensors.ball[1];
    expectNear(Math.atan2(y, x), 0.2, 0.005);
    // To feel no such push halfway, the rule has to stretch the spring by twice those 5 mm at the end of the step.
    expectNear(Math.hypot(x, y) - 1, 2 * 0.005, 5e-4);
    expect(drift(chord.angularMomentum)).toBeLessThan(1e-6);
    expect(energyError(chord)).toBeGreaterThan(8);

    for (const k of ['0.1 kN/m', '1000 kN/m'])
      for (const h of ['5 ms', '60 ms']) expect(energyError(step(4, { k, h })[0])).toBeLessThan(1e-6);
  },

  'lesson-damping'(step) {
    /** The share of a swing of 0.3 m that is left after a time. */
    const left = (run: Result, sensor: string, from: number): number =>
      largest(component(run, sensor, 1, from)) / 0.3;
    // For y = A·cos(nθ + φ), y² − y₋·y₊ is A²·sin²θ, which no sampling blurs.
    const swing = (run: Result): number => {
      const y = component(run, 'slow', 1);
      const measure = (n: number): number => y[n] ** 2 - y[n - 1] * y[n + 1];
      return Math.sqrt(measure(y.length - 2) / measure(10));
    };
    const [trapezoidal] = step(1);
    expect(left(trapezoidal, 'fast', 4)).toBeGreaterThan(0.99);
    expect(component(trapezoidal, 'fast', 1).slice(0, 6).map(Math.sign)).toEqual([-1, 1, -1, 1, -1, 1]);

    const [damped] = step(2);
    expect(left(damped, 'fast', 2)).toBeLessThan(0.01);
    expect(swing(damped)).toBeGreaterThan(0.999);
    expect(left(step(2, { rho: 1 })[0], 'fast', 4)).toBeGreaterThan(0.99);

    const [alpha, newmark] = step(3);
    const [gamma, omega] = [2 / 1.8 - 0.5, 2 * Math.PI];
    const zeta = 0.5 * (gamma - 0.5) * omega * 0.04;
    expectShare(swing(newmark), Math.exp(-zeta * omega * 0.04 * 114), 0.01);
    expectNear(Math.exp(-zeta * omega * 5), 2 / 3, 0.03);
    for (const run of [alpha, newmark]) expect(left(run, 'fast', 2)).toBeLessThan(0.01);
  },

  'lesson-order'(step) {
    const [first, second] = [step(1), step(2)].map((runs) => runs.map(energyError));
    for (const ratio of ratios(first)) expectShare(ratio, 2, 0.1);
    for (const ratio of ratios(second)) expectShare(ratio, 4, 0.1);
    expect(second[0]).toBeLessThan(first[2]);

    // The period 4·K(1/√2)·√(L/g) is 2 s, so at 2.5 s and at 8.5 s the bob is under the pivot.
    const miss = (run: Result): number => component(run, 'bob').at(-1)!;
    for (const ratio of ratios(step(2).map(miss))) expectShare(ratio, 4, 0.05);
    const [fine, coarse] = step(4);
    expect(Math.abs(miss(fine))).toBeLessThan(2e-3);
    expect(miss(coarse)).toBeGreaterThan(0.3);
    expect(energyError(coarse)).toBeLessThan(1e-8);
    expectShare(miss(step(4, { h: '10 ms' })[1]) / miss(fine), 4, 0.02);
  },

  'lesson-drift'(step) {
    const stretching = (run: Result): number => largest(component(run, 'stretching'));
    const [[hht], [trapezoidal]] = [step(1), step(2)];
    for (const run of [hht, trapezoidal]) {
      expect(largest(run.constraintError)).toBeLessThan(1e-6);
      // The plotted state is the velocity along the bar.
      expect(gap(component(run, 'stretching'), component(run, 'tip'))).toBeLessThan(1e-3 * stretching(run));
    }
    expectNear(stretching(hht), 0.005, 2e-4);
    expect(stretching(trapezoidal)).toBeGreaterThan(Math.sqrt(3 * 9.81));
    const late = component(trapezoidal, 'stretching', 0, 3);
    expect(late.slice(1).filter((value, i) => value * late[i] > 0)).toEqual([]);
    expect(largest(component(trapezoidal, 'tip', 1))).toBeGreaterThan(2 * Math.sqrt(3 * 9.81));

    for (const ratio of ratios(step(3).map(stretching))) expectShare(ratio, 4, 0.05);
    for (const h of ['5 ms', '50 ms']) {
      const [index3, ...cured] = step(4, { h }).map(stretching);
      expect(index3).toBeGreaterThan(1e-4);
      expect(largest(cured)).toBeLessThan(1e-12);
    }
  },

  'lesson-locking'(step) {
    // Of the elastica under PL²/EI = 1, from its elliptic integrals.
    const ELASTICA = 0.30172;
    const sunk = (number: number, moved?: Overrides): number[] => {
      const [run] = step(number, moved);
      return ['exactTip', 'continuumTip'].map((tip) => -component(run, tip, 1).at(-1)!);
    };
    const [exact, locked] = sunk(1);
    expectShare(exact, ELASTICA, 1e-3);
    expectShare(locked, ELASTICA / 2, 0.01);
    expectShare(sunk(2, { elements: 8 })[1], sunk(2)[1], 0.01);
    expectShare(sunk(3)[1], ELASTICA, 0.005);
    const [[stiff], [free]] = [step(3, { nu: 0.4 }), step(3)];
    const atFirst = (run: Result): number => component(run, 'continuumTip', 1)[1];
    expectShare(atFirst(free) / atFirst(stiff), 0.6 / (1.4 * 0.2), 0.01);

    const [coarseExact, coarse] = sunk(4);
    expectShare(coarseExact, ELASTICA, 0.002);
    expect(coarse).toBeLessThan(0.6 * ELASTICA);
    expectShare(sunk(4, { elements: 8 })[1], ELASTICA, 0.02);
  },

  'lesson-tumbling'(step) {
    const lowest = (run: Result): number => Math.min(...component(run, 'pole', 1)) / 0.2;
    const [longest, middle, shortest] = step(1);
    expect(lowest(longest)).toBeGreaterThan(0.99);
    expect(lowest(shortest)).toBeGreaterThan(0.99);
    expect(lowest(middle)).toBeLessThan(-0.99);
    const heights = component(middle, 'pole', 1);
    expect(heights.filter((y, i) => y * heights[i - 1] < 0).length).toBeGreaterThanOrEqual(3);
    expect(lowest(step(2, { axis: 3 })[0])).toBeGreaterThan(0.99);

    const [I1, I2, I3] = [20 ** 2 + 5 ** 2, 30 ** 2 + 5 ** 2, 30 ** 2 + 20 ** 2];
    const lambda = 6 * Math.sqrt(((I2 - I1) * (I3 - I2)) / (I1 * I3));
    expectNear(lambda, 3.5, 0.01);
    const flips = step(3).map((run) => firstCrossing(run, 'pole', 1));
    for (const i of [1, 2]) expectNear(flips[i] - flips[i - 1], Math.LN10 / lambda, 0.01);

    const [run] = step(4);
    expect(energyError(run)).toBeLessThan(1e-9);
    expect(drift(run.angularMomentum)).toBeLessThan(1e-9);
    expect(largest(run.linearMomentum.flat())).toBeLessThan(1e-12);
  },
};

it('has a claim for every lesson of the gallery', () => expect(Object.keys(CLAIMS)).toEqual(NAMES));

describe.each(NAMES)('%s', (name) => {
  const document = readExample(name) as { lesson: unknown[] };

  it('shows what its steps say', () => CLAIMS[name]((number, moved) => solve(document, number, moved)));

  it('has no run that stops, but the one that is meant to blow up', () => {
    const stopped = document.lesson.flatMap((_, i) =>
      solve(document, i + 1).flatMap(({ status }, run) => (status === 'ok' ? [] : [[i + 1, run + 1]])),
    );
    expect(stopped).toEqual(name === 'lesson-blow-up' ? [[2, 1]] : []);
  });
});
