// Times a pile of balls beside MuJoCo, if Node finds `@mujoco/mujoco`, in the project or on $NODE_PATH.
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import { timeProcess } from './process.mjs';
import { figure, printRow, printTitles, ratio } from './table.mjs';
import { nameOf, pileLayout } from './workloads.mjs';

const RUNS = 3;
const RADIUS = 0.05;

function findMujoco() {
  try {
    return createRequire(import.meta.url).resolve('@mujoco/mujoco');
  } catch {
    return undefined;
  }
}

/** The deepest that a ball is in another, or in a wall. */
function overlapOf(places) {
  const { planes } = pileLayout(places.length);
  let deepest = 0;
  places.forEach((place, i) => {
    for (const { position, normal } of planes) {
      const height = normal.reduce((sum, share, axis) => sum + share * (place[axis] - position[axis]), 0);
      deepest = Math.max(deepest, RADIUS - height);
    }
    for (const other of places.slice(0, i))
      deepest = Math.max(deepest, 2 * RADIUS - Math.hypot(...place.map((x, axis) => x - other[axis])));
  });
  return deepest;
}

/** The first run and the best. A run whose answer is off has no time. */
function measure(driver, parameters, { height, within, overlap }) {
  const script = fileURLToPath(new URL(driver, import.meta.url));
  const runs = JSON.parse(timeProcess(process.execPath, [script, ...parameters]).stdout);
  const [{ places, megabytes }] = runs;
  const mean = places.reduce((sum, place) => sum + place[2], 0) / places.length;
  const deepest = overlapOf(places);
  const isRight = Math.abs(mean / height - 1) <= within && deepest <= overlap;
  const times = runs.map(({ seconds }) => (isRight ? seconds : NaN));
  const answer = `${mean.toFixed(4)} m, ${(1000 * deepest).toFixed(3)} mm`;
  return { first: times[0], best: Math.min(...times), answer, megabytes };
}

export function benchmarkContact(rows) {
  const mujoco = findMujoco();
  if (!mujoco) console.log('MuJoCo is not installed');
  console.log(`Seconds: the best of ${RUNS} runs in one process, and the first in brackets.\n`);
  printTitles('Workload', 'Lithe', 'MuJoCo', 'Ratio', 'Target', 'Height, overlap', 'MuJoCo’s', 'Peak MB');
  for (const row of rows) {
    const ours = measure('pile-driver.mjs', [row.size, RUNS, 'dvi'], row);
    // Its contacts are soft by design, so its overlap is shown and not judged. CG is its fastest solver here.
    const theirs =
      mujoco && measure('mujoco-driver.mjs', [mujoco, row.size, RUNS, 'CG'], { ...row, overlap: Infinity });
    printRow(
      nameOf(row),
      `${figure(ours.best)} (${figure(ours.first)})`,
      theirs ? `${figure(theirs.best)} (${figure(theirs.first)})` : 'missing',
      ratio(theirs ? theirs.best / ours.best : NaN),
      `${row.target}×`,
      ours.answer,
      theirs ? theirs.answer : '–',
      Math.round(ours.megabytes),
    );
    if (Number.isNaN(ours.best)) process.exitCode = 1;
  }
}
