import type { SparseEntries } from '../../model/sparse-entries.js';
import type { Scanner } from '../mesh/source.js';
import { Table, fieldsOf } from '../table.js';
import { MatrixBuilder, checkRowCount, squareSize, type MatrixReading } from './builder.js';
import { labelOf } from './mapping.js';

const FORMAT = 'Matrix Market';
export const BANNER = /% ?MatrixMarket/i;

/** So many lines of so many fields, and then nothing. */
function* entriesOf(file: Scanner, table: Table, count: number, width: number): Generator<string[]> {
  file.checkCount(count, 'entries', 2 * width);
  for (let read = 0; read < count; read++) {
    const fields =
      table.next() ?? file.fail(`the file ends after ${read} of its ${count} entries. Was it cut off?`);
    if (fields.length !== width)
      file.fail(
        `an entry is ${width === 1 ? 'one number' : 'a row, a column and a value'}, alone on its line.`,
      );
    yield fields;
  }
  if (table.next()) file.fail(`more follows than the ${count} entries that the file announces.`);
}

/** A vector is a mapping: the label of each node in turn. */
export function readMatrixMarket(file: Scanner): MatrixReading {
  file.at = file.text.search(BANNER);
  const banner = fieldsOf(
    file
      .line()
      .replace(/^%+\s*/, '')
      .replace(/[,;"]/g, ' ')
      .toLowerCase(),
  );
  const [, , layout = '', field = '', symmetry = 'general'] = banner;
  if (layout !== 'coordinate' && layout !== 'array') file.unexpected(layout, '"coordinate" or "array"');
  if (field === 'complex' || field === 'pattern')
    file.fail(
      `the matrix is ${field === 'complex' ? field : 'only a pattern'}, but mass and stiffness are real numbers.`,
    );
  if (symmetry === 'skew-symmetric')
    file.fail('the matrix is skew-symmetric, but mass and stiffness are symmetric.');
  if (!['general', 'symmetric', 'hermitian'].includes(symmetry))
    file.unexpected(symmetry, '"general" or "symmetric"');
  const table = new Table(file);
  const sizes = table.next() ?? [];
  const countAt = (i: number, what: string): number => file.integer(`the number of ${what}`, sizes[i] ?? '');
  const [rows, columns] = [countAt(0, 'rows'), countAt(1, 'columns')];
  if (layout === 'array' && Math.min(rows, columns) === 1 && rows !== columns) {
    const lines = entriesOf(file, table, checkRowCount(file, rows * columns), 1);
    const nodes = Array.from(lines, ([word]) => labelOf(file, word));
    return { format: FORMAT, mapping: { nodes: Uint32Array.from(nodes) } };
  }
  const [size, builder] = [squareSize(file, rows, columns), new MatrixBuilder(file)];
  if (layout === 'coordinate') {
    for (const [row, column, value] of entriesOf(file, table, countAt(2, 'entries'), 3))
      builder.add(builder.index(row, 'row', size), builder.index(column, 'column', size), value);
  } else {
    const isWhole = symmetry === 'general';
    let [row, column] = [0, 0];
    for (const [value] of entriesOf(file, table, isWhole ? size ** 2 : (size * (size + 1)) / 2, 1)) {
      builder.add(row, column, value);
      if (++row < size) continue;
      column++;
      row = isWhole ? 0 : column;
    }
  }
  return { format: FORMAT, entries: builder.finish(size) };
}

const LINES_PER_CHUNK = 10_000;

/** The text of a Matrix Market file, in chunks. Its values read back exactly. */
export function matrixMarketOf({ size, rows, columns, values }: SparseEntries, comment: string): string[] {
  const comments = comment.split(/\r\n?|\n/).map((line) => `% ${line}`.trimEnd());
  const head = [
    '%%MatrixMarket matrix coordinate real symmetric',
    ...comments,
    `${size} ${size} ${values.length}`,
  ];
  const chunks = [`${head.join('\n')}\n`];
  for (let start = 0; start < values.length; start += LINES_PER_CHUNK) {
    const lines = Array.from(
      values.subarray(start, start + LINES_PER_CHUNK),
      (value, i) => `${rows[start + i] + 1} ${columns[start + i] + 1} ${value}\n`,
    );
    chunks.push(lines.join(''));
  }
  return chunks;
}
