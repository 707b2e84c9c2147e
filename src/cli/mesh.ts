import { surveyOf } from '../formats/mesh/facts.js';
import { listOf } from '../model/problems.js';
import type { Vec3 } from '../model/vector.js';
import { loadMesh } from './files.js';
import { EXIT, counted, printable, report } from './messages.js';
import { precise, tabulated } from './summary.js';

const pointText = (point: Vec3): string => `[${point.map(precise).join(', ')}]`;

export function describeMesh(file: string, options: { json?: boolean; nodes?: string }): number {
  const { format, mesh, skipped, changes, unit } = loadMesh(file, options.nodes);
  const { facts, faults, doubts } = surveyOf(mesh);
  report(
    'notice',
    [...changes, ...faults, ...doubts].map((message) => ({ path: [], message })),
  );
  if (options.json) {
    console.log(JSON.stringify({ ...facts, skipped }));
    return EXIT.done;
  }
  const { nodes, cells, min, max, volume, area } = facts;
  const rows = [
    ['nodes', nodes.toLocaleString('en')],
    [
      'cells',
      Object.entries(cells)
        .map(([kind, count]) => `${count.toLocaleString('en')} ${kind}`)
        .join(', '),
    ],
    ...(unit ? [['unit', unit]] : []),
    ['from', pointText(min)],
    ['to', pointText(max)],
    ...(area === undefined ? [] : [['area', `${precise(area)}`]]),
    ...(volume ? [['volume', `${precise(volume)}`]] : []),
    ...(skipped.length ? [['skipped', listOf(skipped)]] : []),
  ];
  const sets = [...mesh.sets].map(([name, { length }]) => [name, counted(length, 'node')]);
  const lines = [
    `${file}: ${format}`,
    ...tabulated(rows),
    ...(sets.length ? ['Sets:', ...tabulated(sets)] : []),
  ];
  console.log(lines.map(printable).join('\n'));
  return EXIT.done;
}
