// Times the built command line beside CalculiX, whole process against whole process.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { calculixVersion, runCalculix } from './calculix-driver.mjs';
import { timeProcess } from './process.mjs';
import { figure, printRow, printTitles, ratio } from './table.mjs';
import { nameOf } from './workloads.mjs';

const CLI = fileURLToPath(new URL('../../dist/node/cli.js', import.meta.url));
/** Makes a process end by printing its peak memory. */
const PEAK =
  'data:text/javascript,process.on("exit",()=>process.stderr.write(String(process.resourceUsage().maxRSS)))';
/** Lithe runs as often as CalculiX does. */
const THREADS = [1, 2];

function runLithe({ workload, size }, folder) {
  const file = join(folder, 'model.json');
  writeFileSync(file, JSON.stringify(workload(size)));
  const { seconds, stdout, stderr } = timeProcess(process.execPath, [
    '--import',
    PEAK,
    CLI,
    'run',
    file,
    '--json',
  ]);
  const { sensors, frequencies } = JSON.parse(stdout);
  const answer = frequencies ? [frequencies[0], frequencies.at(-1)] : [-sensors.corner.at(-1)[2]];
  return { seconds, answer, megabytes: Number(stderr.split('\n').at(-1)) / 1000 };
}

/** The faster run, in a fresh folder each. It has no time if any answer is off. */
function measure({ answer, within }, run) {
  const runs = THREADS.map((threads) => {
    const folder = mkdtempSync(join(tmpdir(), 'lithe-bench-'));
    try {
      return { threads, ...run(threads, folder) };
    } finally {
      rmSync(folder, { recursive: true });
    }
  });
  const wrong = runs.find(
    (result) => !answer.every((value, i) => Math.abs(result.answer[i] / value - 1) <= within),
  );
  return wrong ? { ...wrong, seconds: NaN } : runs.toSorted((a, b) => a.seconds - b.seconds)[0];
}

export function benchmarkMeshes(rows) {
  const version = calculixVersion();
  console.log(version ? `CalculiX ${version}` : 'CalculiX is not installed');
  console.log(
    'Seconds of the whole process: the better of two runs, for CalculiX on one thread and on two.\n',
  );
  printTitles(
    'Workload',
    'Lithe',
    'CalculiX',
    'Its threads',
    'Ratio',
    'Target',
    'Peak MB',
    'Answer',
    'CalculiX’s',
  );
  for (const row of rows) {
    const ours = measure(row, (_, folder) => runLithe(row, folder));
    const theirs = version && measure(row, (threads, folder) => runCalculix(row, threads, folder));
    printRow(
      nameOf(row),
      figure(ours.seconds),
      theirs ? figure(theirs.seconds) : 'missing',
      theirs ? theirs.threads : '–',
      ratio(theirs ? theirs.seconds / ours.seconds : NaN),
      `${row.target}×`,
      figure(ours.megabytes),
      ...[ours, theirs].map(
        (result) => result?.answer.map((value) => value.toPrecision(5)).join(', ') ?? '–',
      ),
    );
    if (Number.isNaN(ours.seconds)) process.exitCode = 1;
  }
}
