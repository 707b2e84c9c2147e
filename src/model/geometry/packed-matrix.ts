import * as z from 'zod';
import { LIMITS } from '../limits.js';
import type { Path } from '../problems.js';
import type { SparseEntries } from '../sparse-entries.js';
import { Unpacker, packIndices, packReals, packed } from './packing.js';

/** What the rows of a matrix stand for. */
export interface RowMapping {
  /** The label of each row's node. Without `freedoms`, a node is given once for all its rows. */
  nodes: Uint32Array;
  /** Of each row, as Abaqus numbers them: 1 to 3 along the axes, 4 to 6 about them, and others above. */
  freedoms?: Uint32Array;
}

/** What a file holds, in its own units and order: a matrix, a mapping, or a matrix that names its own rows. */
export interface MatrixContent {
  entries?: SparseEntries;
  mapping?: RowMapping;
}

const rowCount = z.int().min(1).max(LIMITS.matrixRows);

/** Its arrays are the entries' rows, columns and values, and the mapping's nodes and freedoms. */
const MATRIX = {
  kind: 'matrix',
  plural: 'matrices',
  version: 1,
  outline: z.object({
    entries: z.object({ size: rowCount, count: z.int().min(1) }).optional(),
    mapping: z.object({ count: rowCount, hasFreedoms: z.boolean() }).optional(),
  }),
};

export function packMatrix({ entries, mapping }: MatrixContent): string {
  const counts = {
    entries: entries && { size: entries.size, count: entries.values.length },
    mapping: mapping && { count: mapping.nodes.length, hasFreedoms: !!mapping.freedoms },
  };
  return packed(MATRIX, counts, [
    ...(entries ? [packIndices(entries.rows), packIndices(entries.columns), packReals(entries.values)] : []),
    ...(mapping ? [packIndices(mapping.nodes)] : []),
    ...(mapping?.freedoms ? [packIndices(mapping.freedoms)] : []),
  ]);
}

/** @throws ModelError at `path`. */
export function unpackMatrix(data: string, path: Path): MatrixContent {
  const stored = new Unpacker(MATRIX, data, path);
  const { entries, mapping } = stored.counts;
  const content: MatrixContent = {};
  if (entries) {
    const { size, count } = entries;
    const [rows, columns] = [stored.indices(count, size), stored.indices(count, size)];
    const isInOrder = (row: number, i: number): boolean =>
      columns[i] <= row && (!i || row > rows[i - 1] || (row === rows[i - 1] && columns[i] > columns[i - 1]));
    if (!rows.every(isInOrder)) stored.damaged();
    content.entries = { size, rows, columns, values: stored.reals(count) };
  }
  if (mapping) {
    content.mapping = { nodes: stored.indices(mapping.count, Infinity) };
    if (mapping.hasFreedoms) content.mapping.freedoms = stored.indices(mapping.count, Infinity);
  }
  return content;
}
