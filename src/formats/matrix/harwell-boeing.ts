import type { Scanner } from '../mesh/source.js';
import { MatrixBuilder, squareSize, type MatrixReading } from './builder.js';

/** Its third line: the type, such as RSA, and the sizes. Formats in brackets follow. */
export const HARWELL_BOEING = /^[ \t]*[RCPI][SUHZR][AE](?:[ \t]+\d+){3,4}\s+\(/im;

/** So many numbers in fields of a fixed width, which may touch. */
function* wordsOf(file: Scanner, count: number, format: string, what: string): Generator<string> {
  const width =
    Number(/[IEDFG](\d{1,2})/i.exec(format)?.[1]) || file.unexpected(format, 'a format such as (10I8)');
  for (let left = count; left > 0;) {
    if (file.at >= file.bytes.length) file.fail(`the file ends within its ${what}. Was it cut off?`);
    const line = file.line().trimEnd();
    const parted = line.match(/\S+/g) ?? [];
    const words = parted.every(({ length }) => length <= width)
      ? parted
      : line.match(new RegExp(`.{1,${width}}`, 'g'))!;
    if (words.length > left) file.fail(`it has more ${what} than it announces.`);
    left -= words.length;
    yield* words;
  }
}

/** Reads the text that ANSYS writes with HBMAT: where each column starts, the rows, and the values. */
export function readHarwellBoeing(file: Scanner): MatrixReading {
  const start = file.text.search(HARWELL_BOEING);
  const hasLoads =
    Number(
      file.text
        .slice(0, start)
        .trimEnd()
        .split(/[\r\n]/)
        .at(-1)!
        .trim()
        .split(/\s+/)[4],
    ) > 0;
  file.at = start;
  const [type, ...sizes] = file.line().trim().toUpperCase().split(/\s+/);
  if (!/^[RI][SUR]A$/.test(type))
    file.fail(`the matrix is of type ${type}, but Lithe reads real, assembled ones: RSA or RUA.`);
  const [rows, columns, count] = sizes.map((word) => file.integer('a size', word));
  const size = squareSize(file, rows, columns);
  file.checkCount(size + 2 * count, 'numbers');
  file.isAtEnd();
  const [startFormat = '', rowFormat = '', valueFormat = ''] = file.line().match(/\([^)]*\)/g) ?? [];
  if (hasLoads && !file.isAtEnd()) file.line();
  const builder = new MatrixBuilder(file);
  let before = 0;
  const starts = Array.from(wordsOf(file, size + 1, startFormat, 'starts of columns'), (word, column) => {
    const at = file.integer('the start of a column', word) - 1;
    if (at < before || at > (column ? count : 0) || (column === size && at < count))
      file.fail(`the starts of the columns must rise from 1 to ${count + 1}.`);
    return (before = at);
  });
  const indices = Array.from(wordsOf(file, count, rowFormat, 'rows'), (word) =>
    builder.index(word, 'row', size),
  );
  let [entry, column] = [0, 0];
  for (const value of wordsOf(file, count, valueFormat, 'values')) {
    while (starts[column + 1] <= entry) column++;
    builder.add(indices[entry++], column, value);
  }
  return { format: 'Harwell-Boeing', entries: builder.finish(size) };
}
