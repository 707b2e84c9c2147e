import type { Table } from './table.js';

/** Rows in a stretch for each column. At most two of them are kept, so thinning leaves a quarter or less. */
const STRETCH = 8;

/** The rows of a history past which it is thinned. */
export const mostRows = (width: number): number => Math.max(Math.floor(2e6 / width), 4 * STRETCH * width);

/** The first and the last row, and of each stretch those in which any column is at its lowest or highest. */
export function extremeRows(history: Table<Float64Array>): number[] {
  const { length, width } = history;
  const kept = new Set([0, length - 1]);
  for (let first = 0; first < length; first += STRETCH * width) {
    const end = Math.min(first + STRETCH * width, length);
    for (let column = 0; column < width; column++) {
      let [lowest, highest] = [first, first];
      for (let row = first + 1; row < end; row++) {
        const value = history.get(row, column);
        if (value < history.get(lowest, column)) lowest = row;
        if (value > history.get(highest, column)) highest = row;
      }
      kept.add(lowest).add(highest);
    }
  }
  return [...kept].sort((a, b) => a - b);
}

/** At most half the frames, as evenly spread in time as they can be, with the first and the last. */
export function evenlySpaced(times: Table<Float64Array>): number[] {
  const count = Math.max(times.length >> 1, 2);
  const last = times.get(times.length - 1, 0);
  return [...new Set(Array.from({ length: count }, (_, i) => times.nearest((last * i) / (count - 1))))];
}
