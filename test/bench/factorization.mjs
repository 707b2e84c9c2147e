// Times the sparse solver beside CHOLMOD, on the pattern of a free bar of 5n × n × n bricks.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runnerImport } from 'vite';
import { timeProcess } from './process.mjs';
import { figure, printRow, printTitles } from './table.mjs';
import { nameOf } from './workloads.mjs';

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));

function timed(action) {
  const start = performance.now();
  const result = action();
  return [(performance.now() - start) / 1000, result];
}

/** Every unknown is coupled to those of its own and the neighbouring nodes by −1, and to itself by 81. */
function runLithe({ Heap, Pattern, SparseMatrix }, graph) {
  const [ordering, pattern] = timed(() => new Pattern(new Heap(), graph, true));
  const matrix = new SparseMatrix(pattern);
  const sums = pattern.heap.reals(pattern.size);
  let seconds = Infinity;
  for (let run = 0; run < 3; run++) {
    matrix.clear();
    sums.array.fill(0);
    const values = matrix.values.array;
    for (const clique of graph.cliques) {
      const unknowns = clique.flatMap((node) => [3 * node, 3 * node + 1, 3 * node + 2]);
      for (const i of unknowns) {
        for (const j of unknowns) {
          if (j > i || values[pattern.lowerSlot(i, j)]) continue;
          sums.array[i] += values[pattern.lowerSlot(i, j)] = i === j ? 81 : -1;
          if (i !== j) sums.array[j]--;
        }
      }
    }
    seconds = Math.min(seconds, timed(() => matrix.factorize())[0]);
  }
  matrix.solve(sums, sums);
  const isRight = sums.array.every((value) => Math.abs(value - 1) < 1e-10);
  const entries = pattern.supernodes.reduce(
    (sum, { width, height }) => sum + width * (height - (width - 1) / 2),
    0,
  );
  return { ordering, seconds: isRight ? seconds : NaN, entries, operations: 2 * pattern.operations };
}

export async function benchmarkFactorization(rows) {
  const { module } = await runnerImport(pathOf('sparse-solver.ts'));
  const folder = mkdtempSync(join(tmpdir(), 'lithe-bench-'));
  const driver = join(folder, 'cholmod');
  const isInstalled =
    spawnSync('cc', ['-O2', pathOf('cholmod_driver.c'), '-lcholmod', '-o', driver]).status === 0;
  console.log(isInstalled ? 'CHOLMOD' : 'CHOLMOD or a C compiler is not installed');
  console.log('Seconds of one factorization: the best of three, for CHOLMOD on one thread and on two.\n');
  printTitles(
    'Workload',
    'Lithe',
    'CHOLMOD',
    'Ratio',
    'Target',
    'GFLOP/s',
    'Ordering',
    'CHOLMOD’s',
    'Fill over CHOLMOD’s',
  );
  for (const row of rows) {
    const ours = runLithe(module, row.workload(row.size));
    const [theirs] = (isInstalled ? ['1', '2'] : [])
      .map((threads) => ({ ...process.env, OMP_NUM_THREADS: threads, OPENBLAS_NUM_THREADS: threads }))
      .map((env) => JSON.parse(timeProcess(driver, [row.size], { env }).stdout))
      .sort((a, b) => a.seconds - b.seconds);
    printRow(
      nameOf(row),
      figure(ours.seconds),
      theirs ? figure(theirs.seconds) : 'missing',
      theirs ? `${(theirs.seconds / ours.seconds).toFixed(2)}×` : '–',
      `${row.target}×`,
      figure(ours.operations / ours.seconds / 1e9),
      figure(ours.ordering),
      theirs ? figure(theirs.ordering) : '–',
      theirs ? (ours.entries / theirs.entries).toFixed(2) : '–',
    );
    if (Number.isNaN(ours.seconds)) process.exitCode = 1;
  }
  rmSync(folder, { recursive: true });
}
