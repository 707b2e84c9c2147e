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

const DECKS = { shell };

/** The seconds of the whole process, and how far the corner sags. The last line of its results is the corner's. */
export function runCalculix({ workload, size }, threads, folder) {
  writeFileSync(join(folder, 'job.inp'), DECKS[workload.name](size));
  const env = { ...process.env, OMP_NUM_THREADS: String(threads) };
  const { seconds } = timeProcess(CCX, ['job'], { cwd: folder, env });
  const z = readFileSync(join(folder, 'job.dat'), 'utf8').trim().split(/\s+/).at(-1);
  return { seconds, sag: -Number(z) };
}
