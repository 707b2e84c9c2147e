// Times a step of the gallery's connecting rod: as the full solid, reduced, and reduced from a finer mesh.
import { readFileSync } from 'node:fs';
import { simulate } from '../../dist/node/index.js';
import { figure, printRow, printTitles, ratio } from './table.mjs';

const EXAMPLE = new URL('../../public/examples/connecting-rod.json', import.meta.url);
const STEP = 2e-4;
/** A quarter turn, which holds the largest stress. A reduced run needs more steps to be timed. */
const [FULL_STEPS, REDUCED_STEPS] = [60, 10_000];
const RUNS = 3;
/** In m, for the rod's middle: 2% of its largest bend. */
const TOLERANCE = 2.6e-6;

function rod(isFull, steps) {
  const model = JSON.parse(readFileSync(EXAMPLE, 'utf8'));
  if (isFull) model.bodies.rod = { ...model.bodies.rod, type: 'solid', reduction: undefined };
  // The largest stress is a search over the mesh, so a timed run reads only a point.
  model.sensors = { middle: { ...model.sensors.bend, type: 'position' } };
  model.analysis = { type: 'dynamic', step: STEP, end: steps * STEP };
  return JSON.parse(JSON.stringify(model));
}

/** A run of one step is taken off, which leaves the stepping alone. */
function measure(isFull, cells) {
  const steps = isFull ? FULL_STEPS : REDUCED_STEPS;
  const solve = (count) => simulate(rod(isFull, count), { cells });
  const began = performance.now();
  solve(1);
  const ready = (performance.now() - began) / 1000;
  const best = (count) =>
    Array.from({ length: isFull ? 1 : RUNS }, () => solve(count)).toSorted(
      (a, b) => a.stats.solveSeconds - b.stats.solveSeconds,
    )[0];
  const [one, all] = [best(1), best(steps + 1)];
  return {
    ready,
    milliseconds: all.failure ? NaN : (1000 * (all.stats.solveSeconds - one.stats.solveSeconds)) / steps,
    unknowns: all.stats.unknowns,
    middle: all.sensors.middle[FULL_STEPS],
  };
}

export function benchmarkReduced() {
  console.log(`A slider-crank with a meshed rod, by the energy-momentum scheme at ${1000 * STEP} ms.\n`);
  printTitles('Rod', 'Unknowns', 'First step, s', 'Further steps, ms', 'Ratio', 'Target', 'Off by, µm');
  const full = measure(true, 2);
  for (const [name, result, target] of [
    ['full', full, '–'],
    ['reduced', measure(false, 2), '100×'],
    ['reduced, twice as fine', measure(false, 4), 'the same'],
  ]) {
    const { unknowns, ready, middle } = result;
    const miss = Math.hypot(...middle.map((value, axis) => value - full.middle[axis]));
    const milliseconds = miss <= TOLERANCE ? result.milliseconds : NaN;
    printRow(
      name,
      unknowns,
      figure(ready),
      figure(milliseconds),
      ratio(full.milliseconds / milliseconds),
      target,
      figure(1e6 * miss),
    );
    if (Number.isNaN(milliseconds)) process.exitCode = 1;
  }
}
