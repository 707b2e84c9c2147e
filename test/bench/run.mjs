// The whole benchmark, or the rows that are named: `npm run bench -- cable-64 shell page`.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { benchmarkContact } from './contact.mjs';
import { benchmarkFactorization } from './factorization.mjs';
import { benchmarkMeshes } from './meshes.mjs';
import { benchmarkReduced } from './reduced.mjs';
import { benchmarkSolver } from './solver.mjs';
import { benchmarkTori } from './tori.mjs';
import { CONTACT_ROWS, FACTORIZATION_ROWS, MESH_ROWS, nameOf, ROWS } from './workloads.mjs';

const wanted = process.argv.slice(2);
const namesOf = (row) => [row.workload.name, nameOf(row)];
const isWanted = (names) => !wanted.length || names.some((name) => wanted.includes(name));

const known = new Set([
  ...[...ROWS, ...MESH_ROWS, ...FACTORIZATION_ROWS, ...CONTACT_ROWS].flatMap(namesOf),
  'reduced',
  'tori',
  'page',
]);
const unknown = wanted.find((name) => !known.has(name));
if (unknown) {
  console.error(`There is no row ${unknown}. Choose from: ${[...known].join(', ')}.`);
  process.exit(2);
}

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}\n`);
for (const [benchmark, all] of [
  [benchmarkSolver, ROWS],
  [benchmarkMeshes, MESH_ROWS],
  [benchmarkFactorization, FACTORIZATION_ROWS],
  [benchmarkContact, CONTACT_ROWS],
]) {
  const rows = all.filter((row) => isWanted(namesOf(row)));
  if (!rows.length) continue;
  await benchmark(rows);
  console.log();
}
if (isWanted(['reduced'])) benchmarkReduced();
// It takes minutes, so it runs only when it is named.
if (wanted.includes('tori')) benchmarkTori();
if (isWanted(['page'])) {
  const page = fileURLToPath(new URL('page.mjs', import.meta.url));
  if (spawnSync(process.execPath, [page], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
