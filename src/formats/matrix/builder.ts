import { EntryList } from '../../model/entry-list.js';
import type { MatrixContent } from '../../model/geometry/packed-matrix.js';
import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import type { SparseEntries } from '../../model/sparse-entries.js';
import { baseNameOf } from '../mesh/file-names.js';
import { numberOf, type Scanner } from '../mesh/source.js';

export interface MatrixReading extends MatrixContent {
  /** Such as "Matrix Market". */
  format: string;
}

/** How far an entry may differ from its mirror image, as a share of √(aᵢᵢ·aⱼⱼ). Six printed digits stay within it. */
const ASYMMETRY = 1e-5;

/** What Abaqus puts on the diagonal where a support holds a node. */
const PENALTY = 1e36;

export function checkRowCount(file: Scanner, rows: number): number {
  if (rows < 1) file.fail(`it announces ${rows} rows.`);
  if (rows > LIMITS.matrixRows) file.fail(`${rows} is past the limit of ${LIMITS.matrixRows} rows.`);
  return rows;
}

export function squareSize(file: Scanner, rows: number, columns: number): number {
  if (rows !== columns)
    file.fail(`the matrix has ${rows} rows and ${columns} columns, but mass and stiffness are square.`);
  return checkRowCount(file, rows);
}

/** Gathers a symmetric matrix from one of its triangles, or from both. Entries that are given again add up. */
export class MatrixBuilder {
  private readonly list = new EntryList();
  /** Where each entry stands in the file. */
  private readonly places: number[] = [];

  constructor(private readonly file: Scanner) {}

  /** A row or a column as a file numbers it, from 1 to `size`, as an index from 0. */
  index(word: string, what: 'row' | 'column', size: number): number {
    const number = this.file.integer(`the number of a ${what}`, word);
    if (number < 1 || number > size)
      this.file.fail(`there is no ${what} ${number}: they run from 1 to ${size}.`);
    return number - 1;
  }

  add(row: number, column: number, word: string): void {
    const { file } = this;
    let value = numberOf(word);
    if (value === PENALTY && row === column)
      file.fail(
        '1e36 on the diagonal marks a support. Export the matrices of the free body, without *BOUNDARY.',
      );
    if (!(Math.abs(value) <= LIMITS.magnitude)) value = file.real('a value', word);
    if (!value) return;
    this.list.add(row, column, value);
    this.places.push(file.last);
  }

  finish(size: number): SparseEntries {
    const { list, file } = this;
    const { rows, columns, values } = list;
    const diagonal = new Float64Array(size);
    for (let i = 0; i < list.count; i++) if (rows[i] === columns[i]) diagonal[rows[i]] += values[i];
    const result = new EntryList();
    let hasBoth = false;
    let fault: { entry: number; given: number; mirrored: number } | undefined;
    list.forEachBlock(size, 1, (row, column, entries) => {
      const [entry] = entries;
      let [given, mirrored] = [0, 0];
      for (const each of entries) {
        if (rows[each] === rows[entry]) given += values[each];
        else mirrored += values[each];
      }
      hasBoth ||= mirrored !== 0;
      const scale = Math.max(Math.sqrt(Math.abs(diagonal[row] * diagonal[column])), Math.abs(given));
      if (row !== column && Math.abs(given - mirrored) > ASYMMETRY * scale)
        fault ??= { entry, given, mirrored };
      const value = mirrored ? (given + mirrored) / 2 : given;
      if (Math.abs(value) > LIMITS.magnitude)
        file.fail('the entries add up to too much.', this.places[entry]);
      if (value) result.add(row, column, value);
    });
    if (hasBoth && fault)
      file.fail(
        `the matrix is not symmetric: this entry is ${fault.given}, but the one across the diagonal is ${fault.mirrored || 'missing'}. ${fault.mirrored ? 'Export it without friction, follower loads or rotation.' : 'Give one triangle, or both in full.'}`,
        this.places[fault.entry],
      );
    if (!result.count) refuse([], `${baseNameOf(file.name)} holds a matrix of nothing but zeros.`);
    return result.finish(size);
  }
}
