// The workloads as input decks of CalculiX, and a run of `ccx` (or $CCX) on one.
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { timeProcess } from './process.mjs';

const CCX = process.env.CCX ?? 'ccx';

/** Undefined if it is not installed. */
export const calculixVersion = () =>
  /Version (\S+)/.exec(spawnSync(CCX, ['-v'], { encoding: 'utf8' }).stdout)?.[1];

/** The plate of `shell` in `workloads.mjs`, in four-node shells. */
function shell(n) {
  const node = (i, j) => 1 + i * (n + 1) + j;
  const [nodes, cells, clamped] = [[], [], []];
  for (let i = 0; i <= n; i++) {
    clamped.push(`${node(0, i)}, 1, 6`);
    for (let j = 0; j <= n; j++) {
      nodes.push(`${node(i, j)}, ${(i / n).toFixed(12)}, ${(j / n).toFixed(12)}, 0`);
      if (i && j)
        cells.push([cells.length + 1, node(i - 1, j - 1), node(i, j - 1), node(i, j), node(i - 1, j)]);
    }
  }
  return `*NODE
${nodes.join('\n')}
*ELEMENT, TYPE=S4, ELSET=PLATE
${cells.join('\n')}
*NSET, NSET=CORNER
${node(n, n)}
*MATERIAL, NAME=STEEL
*ELASTIC
210e9, 0.3
*DENSITY
7850
*SHELL SECTION, ELSET=PLATE, MATERIAL=STEEL
0.002
*BOUNDARY
${clamped.join('\n')}
*STEP, NLGEOM
*STATIC
0.25, 1, 1e-4, 0.25
*DLOAD
PLATE, GRAV, 9.81, 0, 0, -1
*NODE PRINT, NSET=CORNER, FREQUENCY=1000000
U
*END STEP
`;
}

/** The bar of `workloads.mjs`, with the lines of its step. */
function bar(n, youngsModulus, density, step) {
  const node = (i, j, k) => 1 + k + (n + 1) * (j + (n + 1) * i);
  const [nodes, cells, clamped] = [[], [], []];
  for (let i = 0; i <= 5 * n; i++) {
    for (let j = 0; j <= n; j++) {
      for (let k = 0; k <= n; k++) {
        nodes.push([node(i, j, k), ...[i, j, k].map((index) => (index / (5 * n)).toFixed(12))]);
        if (!i) clamped.push(`${node(i, j, k)}, 1, 3`);
        const layer = (z) => [node(i - 1, j - 1, z), node(i, j - 1, z), node(i, j, z), node(i - 1, j, z)];
        if (i && j && k) cells.push([cells.length + 1, ...layer(k - 1), ...layer(k)]);
      }
    }
  }
  return `*NODE
${nodes.join('\n')}
*ELEMENT, TYPE=C3D8, ELSET=BAR
${cells.join('\n')}
*NSET, NSET=CORNER
${node(5 * n, n, n)}
*MATERIAL, NAME=M
*ELASTIC
${youngsModulus}, 0.3
*DENSITY
${density}
*SOLID SECTION, ELSET=BAR, MATERIAL=M
*BOUNDARY
${clamped.join('\n')}
${step}
*END STEP
`;
}

const WEIGHED = '*DLOAD\nBAR, GRAV, 9.81, 0, 0, -1\n*NODE PRINT, NSET=CORNER, FREQUENCY=1000000\nU';

const DECKS = {
  shell,
  solid: (n) => bar(n, 2e7, 1000, `*STEP, NLGEOM\n*STATIC\n1, 1\n${WEIGHED}`),
  falling: (n) =>
    bar(n, 2e7, 1000, `*STEP, NLGEOM, INC=1000\n*DYNAMIC, DIRECT, ALPHA=-0.05\n0.002, 0.1\n${WEIGHED}`),
  modal: (n) => bar(n, 210e9, 7850, '*STEP\n*FREQUENCY\n20'),
};

/** The seconds of the whole process, and its answer. Its results start with the frequencies, or end with the corner. */
export function runCalculix({ workload, size }, threads, folder) {
  writeFileSync(join(folder, 'job.inp'), DECKS[workload.name](size));
  const env = { ...process.env, OMP_NUM_THREADS: String(threads) };
  const { seconds } = timeProcess(CCX, ['job'], { cwd: folder, env });
  const rows = readFileSync(join(folder, 'job.dat'), 'utf8')
    .match(/^ *\d+ .*/gm)
    .map((line) => line.trim().split(/\s+/).map(Number));
  return { seconds, answer: workload.name === 'modal' ? [rows[0][3], rows[19][3]] : [-rows.at(-1)[3]] };
}
