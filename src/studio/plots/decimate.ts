import { COLUMN } from '../../results/history.js';
import type { Table } from '../../results/table.js';

export type Span = readonly [from: number, to: number];

export interface Curve {
  x: number[];
  y: number[];
}

export function sumAt(history: Table<Float64Array>, row: number, columns: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < columns.length; i++) sum += history.get(row, columns[i]);
  return sum;
}

/**
 * A curve over `span` that keeps its ends, and the lowest and the highest row of each of `buckets` equal parts.
 * So no peak is lost, however many rows there are.
 */
export function decimate(
  history: Table<Float64Array>,
  columns: readonly number[],
  [from, to]: Span,
  buckets: number,
): Curve {
  const curve: Curve = { x: [], y: [] };
  if (!history.length) return curve;
  let kept = -1;
  const keep = (row: number): void => {
    if (row <= kept) return;
    kept = row;
    curve.x.push(history.get(row, COLUMN.time));
    curve.y.push(sumAt(history, row, columns));
  };
  let row = history.floor(from);
  keep(row);
  for (let bucket = 1; bucket <= buckets; bucket++) {
    const last = history.floor(from + ((to - from) * bucket) / buckets);
    if (row > last) continue;
    let [lowest, highest, min, max] = [row, row, Infinity, -Infinity];
    for (; row <= last; row++) {
      const value = sumAt(history, row, columns);
      if (value < min) {
        min = value;
        lowest = row;
      }
      if (value > max) {
        max = value;
        highest = row;
      }
    }
    keep(Math.min(lowest, highest));
    keep(Math.max(lowest, highest));
  }
  keep(row - 1);
  keep(Math.min(row, history.length - 1));
  return curve;
}
