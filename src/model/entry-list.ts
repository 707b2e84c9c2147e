import type { SparseEntries } from './sparse-entries.js';

/** Sorts `order` by keys below `size`, and keeps the order of equal ones. */
function sortedBy(order: Uint32Array, size: number, keyOf: (entry: number) => number): Uint32Array {
  const starts = new Uint32Array(size + 1);
  for (let i = 0; i < order.length; i++) starts[keyOf(i) + 1]++;
  for (let key = 0; key < size; key++) starts[key + 1] += starts[key];
  const sorted = new Uint32Array(order.length);
  for (const entry of order) sorted[starts[keyOf(entry)]++] = entry;
  return sorted;
}

function grown<T extends Uint32Array | Float64Array>(array: T, larger: T): T {
  larger.set(array);
  return larger;
}

/** The entries of a sparse matrix, as they are gathered. */
export class EntryList {
  count = 0;
  rows = new Uint32Array(64);
  columns = new Uint32Array(64);
  values = new Float64Array(64);

  add(row: number, column: number, value: number): void {
    const { count } = this;
    if (count === this.values.length) {
      this.rows = grown(this.rows, new Uint32Array(2 * count));
      this.columns = grown(this.columns, new Uint32Array(2 * count));
      this.values = grown(this.values, new Float64Array(2 * count));
    }
    this.rows[count] = row;
    this.columns[count] = column;
    this.values[count] = value;
    this.count++;
  }

  /**
   * Visits the square blocks of `width` rows on and below the diagonal, row by row. Each comes with the entries that
   * lie in it or in its mirror image, in the order in which they were added.
   */
  forEachBlock(
    size: number,
    width: number,
    visit: (row: number, column: number, entries: readonly number[]) => void,
  ): void {
    const { rows, columns, count } = this;
    const rowOf = (entry: number): number => Math.floor(Math.max(rows[entry], columns[entry]) / width);
    const columnOf = (entry: number): number => Math.floor(Math.min(rows[entry], columns[entry]) / width);
    const given = new Uint32Array(count).map((_, i) => i);
    const order = sortedBy(sortedBy(given, size, columnOf), size, rowOf);
    for (let at = 0; at < count;) {
      const [row, column, entries] = [rowOf(order[at]), columnOf(order[at]), [order[at++]]];
      while (at < count && rowOf(order[at]) === row && columnOf(order[at]) === column)
        entries.push(order[at++]);
      visit(row, column, entries);
    }
  }

  finish(size: number): SparseEntries {
    const { rows, columns, values, count } = this;
    return {
      size,
      rows: rows.slice(0, count),
      columns: columns.slice(0, count),
      values: values.slice(0, count),
    };
  }
}
