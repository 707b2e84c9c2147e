import { brief } from '../model/problems.js';
import { revolutionsPerMinute, whirlInWords, type Campbell } from '../results/campbell.js';
import {
  COLUMN,
  HEAT_ENTRIES,
  LEDGER_ENTRIES,
  hasModes,
  type HeatEntry,
  type HistoryLayout,
} from '../results/history.js';
import { kindOfMode, mainMotionOf, type Mode } from '../results/modes.js';
import { rowsOf } from '../results/result.js';
import type { Occurrence, RunChunk } from '../results/run.js';
import { counted, printable } from './messages.js';

export const precise = (value: number): number => Number(value.toPrecision(7));

export function tabulated(rows: readonly string[][]): string[] {
  const widths = rows[0].map((_, i) => rows.reduce((widest, row) => Math.max(widest, row[i].length), 0));
  return rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widths[i])).join('  ')}`.trimEnd());
}

function lastRowLines({ path, sensors, heat, losses }: HistoryLayout, row: Float64Array): string[] {
  return [
    path ? `At the load factor ${brief(row[path.loadFactor])}:` : `At t = ${brief(row[COLUMN.time])} s:`,
    ...tabulated([
      ...sensors.map(({ name, column, size, unit }) => {
        const values = Array.from(row.subarray(column, column + size), precise);
        return [printable(name), `${size === 3 ? `[${values.join(', ')}]` : values[0]} ${unit}`];
      }),
      ...(path ? [['largest displacement', `${precise(row[path.largestDisplacement])} m`]] : []),
      ...Object.entries(heat ?? {}).map(([entry, column]) => {
        const { label, unit } = HEAT_ENTRIES[entry as HeatEntry];
        return [label, `${brief(row[column])} ${unit}`];
      }),
      ...Object.entries(losses ?? {}).map(([entry, column]) => [
        `lost to ${entry}`,
        `${brief(row[column])} J`,
      ]),
      ...LEDGER_ENTRIES.map((entry) => [
        entry === 'error' ? 'energy error' : entry,
        `${brief(row[COLUMN[entry]])} J`,
      ]),
    ]),
  ];
}

const spun = (speed: number): string[] => [
  `${Number(speed.toPrecision(5))} rad/s`,
  `${Number(revolutionsPerMinute(speed).toPrecision(5))} rpm`,
];

function campbellLines({ points, criticalSpeeds, unstableBands }: Campbell): string[] {
  const listed = (title: string, rows: string[][]): string[] =>
    rows.length ? [`${title}:`, ...tabulated(rows)] : [`${title}: none`];
  return [
    ...listed(
      'Critical speeds',
      criticalSpeeds.map(({ speed, mode, whirl }) => [
        ...spun(speed),
        `mode ${mode}`,
        whirl === 'none' ? '' : whirl,
      ]),
    ),
    ...listed(
      'Unstable bands',
      unstableBands.map(({ from, to, growth }) => [
        ...spun(to).map((end, i) => `${spun(from)[i].split(' ')[0]} to ${end}`),
        `grows e-fold in ${brief(1 / growth)} s`,
      ]),
    ),
    `At ${spun(points.at(-1)!.speed)[0]}:`,
  ];
}

function modeLines({ analysis }: HistoryLayout, modes: readonly Mode[]): string[] {
  if (!modes.length) return [];
  if (analysis === 'buckling')
    return tabulated([
      ['mode', 'load factor'],
      ...modes.map(({ value }, i) => [`${i + 1}`, `${precise(value)}`]),
    ]);
  if (modes[0].spin)
    return tabulated([
      ['mode', 'frequency', 'rotating frame', 'whirl', 'growth'],
      ...modes.map(({ spin }, i) => [
        `${i + 1}`,
        `${precise(spin!.frequency)} Hz`,
        `${precise(spin!.rotatingFrequency)} Hz`,
        whirlInWords(spin!),
        spin!.growth ? `${brief(spin!.growth)} 1/s` : '',
      ]),
    ]);
  const rows = modes.map((mode, i) => {
    const main = mainMotionOf(mode);
    const share = main ? `${(100 * main.share).toFixed(1).padStart(5)} % ${main.name}` : '';
    return [`${i + 1}`, `${precise(mode.value)} Hz`, kindOfMode(mode) ?? `${brief(1 / mode.value)} s`, share];
  });
  return tabulated([['mode', 'frequency', 'period', 'effective mass'], ...rows]);
}

/** The load factors of the limit points among a chunk's rows. Under arc length a row's time is its number. */
export function limitLoadsIn(layout: HistoryLayout, chunk: RunChunk): number[] {
  if (!chunk.limitPoints.length) return [];
  return [...rowsOf(layout, [chunk])]
    .filter((row) => chunk.limitPoints.includes(row[COLUMN.time]))
    .map((row) => row[layout.path!.loadFactor]);
}

/** Of an event that repeats, the times that are listed. */
const LISTED = 4;

function eventLines(events: readonly Occurrence[]): string[] {
  if (!events.length) return ['No event happened.'];
  const rows = [...new Set(events.map(({ name }) => name))].map((name) => {
    const times = events.filter((event) => event.name === name).map(({ time }) => precise(time));
    const more = times.length > LISTED ? ` and ${counted(times.length - LISTED, 'more time')}` : '';
    return [printable(name), `at t = ${times.slice(0, LISTED).join(', ')} s${more}`];
  });
  return ['Events:', ...tabulated(rows)];
}

/** The end of a run, for people, from its last chunk. */
export function summaryOf(
  layout: HistoryLayout,
  { rows, stats, modes = [], events: latest, campbell }: RunChunk,
  limitLoads: readonly number[],
  events: readonly Occurrence[] = [],
): string {
  const work = hasModes(layout) ? counted(modes.length, 'mode') : counted(stats.steps, 'step');
  const condition = stats.condition
    ? ` The condition number is about ${brief(Number(stats.condition.toPrecision(2)))}.`
    : '';
  return [
    `${work} with ${counted(stats.unknowns, 'unknown')} in ${stats.solveSeconds.toFixed(2)} s.${condition}`,
    ...(stats.twoScaleIterations
      ? [
          `The two-scale solver took ${counted(stats.twoScaleIterations, 'iteration')} in ${counted(stats.iterations, 'Newton iteration')}.`,
        ]
      : []),
    ...(limitLoads.length ? [`Load factors at the limit points: ${limitLoads.map(precise).join(', ')}`] : []),
    ...(latest ? eventLines(events) : []),
    ...(campbell ? campbellLines(campbell) : []),
    ...(hasModes(layout) ? modeLines(layout, modes) : lastRowLines(layout, rows.subarray(-layout.width))),
  ].join('\n');
}
