import { expect, it } from 'vitest';
import { limitLoadsIn, summaryOf } from '../../src/cli/summary.js';
import { Run } from '../../src/engine/run.js';
import { csvOfCampbell, csvOfModes } from '../../src/formats/csv.js';
import { resolveModel } from '../../src/model/resolve.js';
import { ORIGIN, X, beam, bob, elastic, statics } from '../helpers.js';

function solve(model) {
  const run = new Run(resolveModel({ format: 1, ...model }));
  const { history } = run.outline;
  const chunk = run.advance(Infinity);
  const lines = summaryOf(history, chunk, limitLoadsIn(history, chunk), chunk.events).split('\n');
  return { history, chunk, lines, cells: lines.map((line) => line.trim().split(/ {2,}/)) };
}

const spring = (from, to, stiffness) => ({ type: 'spring', between: ['ground', 'bob'], from, to, stiffness });

/** 2 kg on 50 N/m along x, and free along y. */
const OSCILLATOR = {
  planar: true,
  bodies: { bob: bob(X, 2) },
  loads: { spring: spring(ORIGIN, X, 50) },
  analysis: { type: 'modal' },
};

it('lists each mode with its frequency √(k/m)/2π, its period and its effective mass', () => {
  const { lines, cells } = solve(OSCILLATOR);
  expect(lines[0]).toMatch(/^2 modes with 2 unknowns in [\d.]+ s\./);
  expect(cells.slice(1)).toEqual([
    ['mode', 'frequency', 'period', 'effective mass'],
    ['1', '0 Hz', 'rigid body', '100.0 % along y'],
    ['2', '0.7957747 Hz', '1.257 s', '100.0 % along x'],
  ]);
});

it('lists the events that happened, or says that none did', () => {
  const ticking = (events) =>
    solve({ ...OSCILLATOR, events, analysis: { type: 'dynamic', step: 0.1, end: 6 } }).cells;
  expect(
    ticking({ once: { when: 't > 0.25' }, tick: { when: 'mod(t, 1) >= 0.5', repeat: true } }).slice(1, 4),
  ).toEqual([
    ['Events:'],
    ['once', 'at t = 0.25 s'],
    ['tick', 'at t = 0.5, 1.5, 2.5, 3.5 s and 2 more times'],
  ]);
  expect(ticking({ never: { when: 't > 7' } })[1]).toEqual(['No event happened.']);
});

it('writes the modes as CSV', () => {
  const { history, chunk } = solve(OSCILLATOR);
  const [header, , row] = csvOfModes(history, chunk.modes!, false)
    .split('\n')
    .map((line) => line.split(','));
  expect(header.slice(0, 4)).toEqual(['mode', 'frequency [Hz]', 'modalMass [kg]', 'effectiveMass.x']);
  [2, 5 / (2 * Math.PI), 2, 1].forEach((value, i) => expect(Number(row[i])).toBeCloseTo(value, 9));
});

it('lists the critical speeds, the unstable band and the whirls of a shaft with two stiffnesses', () => {
  const section = { massPerLength: 1e-7, axialStiffness: 1e8, bendingStiffness: [64 / 3, 144 / 3] };
  const { history, chunk, cells } = solve({
    bodies: { shaft: beam({ section, elements: 2 }), bob: bob(X) },
    supports: { root: { on: 'shaft', at: ORIGIN } },
    joints: { hub: { type: 'spherical', between: ['shaft', 'bob'], at: X } },
    analysis: { type: 'modal', modes: 2, spin: { speed: 11, axis: X, campbell: { from: 7.5, steps: 1 } } },
  });
  expect(cells.slice(1, 3)).toEqual([
    ['Critical speeds:'],
    ['8 rad/s', expect.stringMatching(/^76.39. rpm/), 'mode 1', 'forward'],
  ]);
  expect(cells).toContainEqual([
    '8 to 11 rad/s',
    expect.stringMatching(/to 105.04 rpm$/),
    expect.stringMatching(/^grows e-fold/),
  ]);
  expect(cells.at(-2)).toEqual(['1', '1.750704 Hz', '0 Hz', 'forward', expect.stringMatching(/ 1\/s$/)]);

  const rows = csvOfCampbell(chunk.campbell!, false).trim().split('\n');
  expect(rows[0]).toBe('speed [rad/s],mode,frequency [Hz],rotatingFrequency [Hz],growth [1/s],whirl,waves');
  expect(rows.at(-1)).toMatch(/^11,2,[\d.]+,[\d.]+,0,backward,1$/);
  const [titles, row] = csvOfModes(history, chunk.modes!, false)
    .split('\n')
    .map((line) => line.split(','));
  expect(row[titles.indexOf('whirl')]).toBe('forward');
});

it('lists the load factors of a cantilever column, (2n − 1)²π²EI/4L²', () => {
  const { cells } = solve({
    planar: true,
    materials: { m: elastic(1e9, 1000) },
    bodies: { column: beam({ section: { massPerLength: 1, axialStiffness: 1e7, bendingStiffness: 4 } }) },
    supports: { foot: { on: 'column', at: ORIGIN } },
    loads: { push: { type: 'force', on: 'column', at: X, vector: [-1, 0, 0] } },
    analysis: { type: 'buckling', modes: 2 },
  });
  expect(cells[1]).toEqual(['mode', 'load factor']);
  expect(cells.slice(2).map(([, factor]) => Number(factor) / Math.PI ** 2)).toEqual([
    expect.closeTo(1, 2),
    expect.closeTo(9, 1),
  ]);
});

it('gives the unknowns and the condition number, which for two springs is their ratio', () => {
  const { lines } = solve({
    ...OSCILLATOR,
    loads: {
      soft: spring(ORIGIN, X, 50),
      stiff: spring([1, 1, 0], X, 5000),
      push: { type: 'force', on: 'bob', vector: [1e-3, 0, 0] },
    },
    analysis: statics(),
  });
  expect(lines[0]).toMatch(/^1 step with 2 unknowns in [\d.]+ s\. The condition number is about 100\.$/);
});

it('gives both limit loads of a shallow truss', () => {
  // A bar of the span 1 and the length ℓ₀ bears k·(ℓ₀^⅔ − 1)^1.5 at most.
  const apex = [1, 0.2, 0];
  const limit = 1000 * (Math.hypot(1, 0.2) ** (2 / 3) - 1) ** 1.5;
  const { lines } = solve({
    planar: true,
    bodies: { bob: bob(apex) },
    supports: { guide: { on: 'bob', fix: ['x'] } },
    loads: {
      bar: spring(ORIGIN, apex, 1000),
      push: { type: 'force', on: 'bob', vector: [0, -2 * limit, 0] },
    },
    analysis: { type: 'arc-length' },
  });
  const [title, factors] = lines[1].split(': ');
  expect(title).toBe('Load factors at the limit points');
  expect(factors.split(', ').map(Number)).toEqual([expect.closeTo(0.5, 5), expect.closeTo(-0.5, 5)]);
});
