import { brief } from '../model/problems.js';
import { COLUMN, LEDGER_ENTRIES, type HistoryLayout } from '../results/history.js';
import type { RunStats } from '../results/run.js';
import { counted, printable } from './messages.js';

/** The last row of a history, for people. */
export function summaryOf({ analysis, sensors }: HistoryLayout, row: Float64Array, stats: RunStats): string {
  const time = brief(row[COLUMN.time]);
  const lines = [
    ...sensors.map(({ name, column, size, unit }) => {
      const values = Array.from(row.subarray(column, column + size), (value) => Number(value.toPrecision(7)));
      return [printable(name), `${size === 3 ? `[${values.join(', ')}]` : values[0]} ${unit}`];
    }),
    ...LEDGER_ENTRIES.map((entry) => [
      entry === 'error' ? 'energy error' : entry,
      `${brief(row[COLUMN[entry]])} J`,
    ]),
  ];
  const width = lines.reduce((widest, [name]) => Math.max(widest, name.length), 0);
  return [
    `${counted(stats.steps, 'step')} with ${counted(stats.unknowns, 'unknown')} in ${stats.solveSeconds.toFixed(2)} s.`,
    analysis === 'static' ? `At the load factor ${time}:` : `At t = ${time} s:`,
    ...lines.map(([name, value]) => `  ${name.padEnd(width)}  ${value}`),
  ].join('\n');
}
