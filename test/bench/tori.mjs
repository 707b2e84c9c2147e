// Runs the two tori at the size of Hesch and Betsch's, once, from the command line.
import { fileURLToPath } from 'node:url';
import { timeProcess } from './process.mjs';
import { figure, printRow, printTitles } from './table.mjs';

const SETTINGS = ['cells=34', 'step=0.05', 'duration=5'];
/** The most that either momentum may drift, as a share of itself. */
const ALLOWED = 1e-8;
const TELL_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

const pathOf = (path) => fileURLToPath(new URL(path, import.meta.url));
const driftOf = (history) =>
  Math.max(...history.map((value) => Math.hypot(...value.map((part, axis) => part - history[0][axis])))) /
  Math.hypot(...history[0]);

export function benchmarkTori() {
  const { seconds, stdout, stderr } = timeProcess(process.execPath, [
    ...['--import', TELL_MEMORY, pathOf('../../dist/node/cli.js')],
    ...['run', pathOf('../../public/examples/two-tori.json'), '--json'],
    ...SETTINGS.flatMap((setting) => ['--set', setting]),
  ]);
  const { stats, energy, linearMomentum, angularMomentum } = JSON.parse(stdout);
  const drifts = [linearMomentum, angularMomentum].map(driftOf);
  const isRight = drifts.every((drift) => drift <= ALLOWED);
  printTitles(
    ...['Workload', 'Unknowns', 'Steps', 'Iterations', 'Seconds', 'Peak MB'],
    ...['Linear momentum', 'Angular momentum', 'Energy lost'],
  );
  printRow(
    ...['tori', stats.unknowns, stats.steps, stats.iterations, figure(isRight ? seconds : NaN)],
    Math.round(/peak (\d+)/.exec(stderr)[1] / 1024),
    ...drifts.map((drift) => drift.toExponential(0)),
    `${((100 * energy.dissipated.at(-1)) / energy.kinetic[0]).toFixed(1)}%`,
  );
  if (!isRight) process.exitCode = 1;
}
