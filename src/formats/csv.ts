import { stringify } from 'csv-stringify/browser/esm/sync';
import { LEDGER_ENTRIES, type HistoryLayout } from '../results/history.js';

const titled = (name: string, unit: string): string => (unit ? `${name} [${unit}]` : name);
const byAxis = (name: string, unit: string): string[] =>
  ['x', 'y', 'z'].map((axis) => titled(`${name}.${axis}`, unit));

/**
 * The first line of a history as CSV. A name that a spreadsheet would take for a formula is marked as text.
 * A file wants the byte-order mark: without it Excel reads names and units in its own code page.
 */
export function csvHeader({ analysis, sensors }: HistoryLayout, bom: boolean): string {
  const titles = [
    analysis === 'static' ? 'load factor' : 'time [s]',
    ...LEDGER_ENTRIES.map((entry) => titled(entry, 'J')),
    ...byAxis('linearMomentum', 'kg m/s'),
    ...byAxis('angularMomentum', 'kg m²/s'),
    'constraintError',
    ...sensors.flatMap(({ name, unit, size }) => (size === 3 ? byAxis(name, unit) : [titled(name, unit)])),
  ];
  return stringify([titles], { bom, escape_formulas: true, quoted_match: /[;\t]/ });
}

export const csvRow = (row: Float64Array): string => `${row.join(',')}\n`;
