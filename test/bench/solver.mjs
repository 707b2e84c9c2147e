// Times the solver beside Exudyn, if `python3` (or $PYTHON) can import it. Arguments such as `cable-64` pick rows.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { ROWS } from './workloads.mjs';

const RUNS = 3;
const PYTHON = process.env.PYTHON ?? 'python3';

/** The first run and the best. A run whose answer is off has no time. */
function measure(command, driver, { workload, size, tip, within }, ...more) {
  const script = fileURLToPath(new URL(driver, import.meta.url));
  const { status, stdout, stderr } = spawnSync(command, [script, workload.name, size, RUNS, ...more], {
    encoding: 'utf8',
  });
  if (status !== 0) throw new Error(`${driver} failed:\n${stderr}`);
  const runs = JSON.parse(stdout.trim().split('\n').at(-1));
  const error = Math.max(...runs.map((run) => Math.hypot(...tip.map((value, i) => run.tip[i] - value))));
  const times = runs.map(({ seconds }) => (error <= within ? seconds : NaN));
  return { first: times[0], best: Math.min(...times), error, megabytes: runs[0].megabytes };
}

const ms = (seconds) => (Number.isNaN(seconds) ? 'wrong answer' : Number((1000 * seconds).toPrecision(3)));
const ratio = (value) => (Number.isNaN(value) ? '–' : `${value.toFixed(1)}×`);
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

const peer = spawnSync(
  PYTHON,
  ['-c', 'import sys; sys.exudynFast = True; import exudyn; print(exudyn.__version__)'],
  { encoding: 'utf8' },
);
const version = peer.status === 0 && peer.stdout.trim().split('\n').at(-1);
console.log(
  `${cpus().length} × ${cpus()[0].model}, Node ${process.version}, ${version ? `Exudyn ${version}` : 'Exudyn is not installed'}`,
);
console.log(`Milliseconds: the best of ${RUNS} runs in one process, and the first in brackets.\n`);

const titles = [
  'Workload',
  'Lithe',
  'Exudyn',
  'Ratio',
  'Target',
  'Error, m',
  'Exudyn’s error',
  'Energy-momentum costs',
  'Peak MB',
];
printRow(...titles);
printRow(...titles.map(() => '---'));
const wanted = process.argv.slice(2);
for (const row of ROWS) {
  const name = `${row.workload.name}-${row.size}`;
  if (wanted.length && !wanted.includes(name)) continue;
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
    name,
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
