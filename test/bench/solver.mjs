// Times the solver beside Exudyn, if `python3` (or $PYTHON) can import it.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { timeProcess } from './process.mjs';
import { figure, printRow, printTitles, ratio } from './table.mjs';
import { nameOf } from './workloads.mjs';

const RUNS = 3;
const PYTHON = process.env.PYTHON ?? 'python3';

/** The first run and the best. A run whose answer is off has no time. */
function measure(command, driver, { workload, size, tip, within }, ...more) {
  const script = fileURLToPath(new URL(driver, import.meta.url));
  const { stdout } = timeProcess(command, [script, workload.name, size, RUNS, ...more]);
  const runs = JSON.parse(stdout.trim().split('\n').at(-1));
  const error = Math.max(...runs.map((run) => Math.hypot(...tip.map((value, i) => run.tip[i] - value))));
  const times = runs.map(({ seconds }) => (error <= within ? seconds : NaN));
  return { first: times[0], best: Math.min(...times), error, megabytes: runs[0].megabytes };
}

const ms = (seconds) => figure(1000 * seconds);

export function benchmarkSolver(rows) {
  const peer = spawnSync(
    PYTHON,
    ['-c', 'import sys; sys.exudynFast = True; import exudyn; print(exudyn.__version__)'],
    { encoding: 'utf8' },
  );
  const version = peer.status === 0 && peer.stdout.trim().split('\n').at(-1);
  console.log(version ? `Exudyn ${version}` : 'Exudyn is not installed');
  console.log(`Milliseconds: the best of ${RUNS} runs in one process, and the first in brackets.\n`);

  printTitles(
    'Workload',
    'Lithe',
    'Exudyn',
    'Ratio',
    'Target',
    'Error, m',
    'Exudyn’s error',
    'Energy-momentum costs',
    'Peak MB',
  );
  for (const row of rows) {
    const ours = measure(process.execPath, 'lithe-driver.mjs', row, 'generalized-alpha');
    const theirs = version && measure(PYTHON, 'exudyn_driver.py', row);
    // The answers are those of generalized-α at this step, from which another scheme differs by its own error.
    const conserving = measure(
      process.execPath,
      'lithe-driver.mjs',
      { ...row, within: 5 * row.within },
      'energy-momentum',
    );
    printRow(
      nameOf(row),
      `${ms(ours.best)} (${ms(ours.first)})`,
      theirs ? `${ms(theirs.best)} (${ms(theirs.first)})` : 'missing',
      ratio(theirs ? theirs.best / ours.best : NaN),
      `${row.target}×`,
      ours.error.toExponential(0),
      theirs ? theirs.error.toExponential(0) : '–',
      ratio(conserving.best / ours.best),
      Math.round(ours.megabytes),
    );
    if (Number.isNaN(ours.best + conserving.best)) process.exitCode = 1;
  }
}
