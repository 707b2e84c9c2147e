import { packMatrix } from '../../model/geometry/packed-matrix.js';
import { listOf, refuse } from '../../model/problems.js';
import type { MatrixFile } from '../../model/schema/reduced.js';
import type { SparseEntries } from '../../model/sparse-entries.js';
import type { MatrixKey } from '../mesh-files.js';
import type { MeshSource } from '../mesh/source.js';
import { readMatrix } from './read.js';

export type MatrixFiles = Partial<Record<MatrixKey, MatrixFile>>;

const NAMES = {
  mass: /mass|\.mas$|(^|[^a-z])m(mat\w*)?([^a-z]|$)/i,
  stiffness: /stif|steif|\.sti$|(^|[^a-z])k(mat\w*)?([^a-z]|$)/i,
};

/** The sum of all entries, and of those on the diagonal. */
export function sumsOf({ rows, columns, values }: SparseEntries): { total: number; trace: number } {
  let [total, trace] = [0, 0];
  values.forEach((value, i) => {
    if (rows[i] === columns[i]) trace += value;
    else total += 2 * value;
  });
  return { total: total + trace, trace };
}

/** A shift of the whole body costs no force, so the entries of a stiffness cancel. Those of a mass add up to it. */
function keyOf(entries: SparseEntries | undefined): MatrixKey {
  if (!entries) return 'mapping';
  const { total, trace } = sumsOf(entries);
  return total < 0.25 * trace ? 'stiffness' : 'mass';
}

/**
 * Tells which file is which by what it holds, and by its name where two hold the like.
 * @throws ModelError
 */
export function matricesAmong(sources: readonly MeshSource[]): MatrixFiles {
  const all = sources.map((source) => {
    const reading = readMatrix(source);
    return { key: keyOf(reading.entries), file: { path: source.name, data: packMatrix(reading) } };
  });
  const filesOf = (key: MatrixKey): MatrixFile[] =>
    all.filter((each) => each.key === key).map(({ file }) => file);
  const matrices = [...filesOf('mass'), ...filesOf('stiffness')];
  const found: MatrixFiles = {};
  for (const key of ['mass', 'stiffness'] as const) {
    const [alike, named] = [filesOf(key), matrices.filter(({ path }) => NAMES[key].test(path))];
    const isTorn = alike.length > 1 || (!alike.length && matrices.length > 1);
    const [file, ...rivals] = isTorn ? named : alike;
    if (rivals.length || (isTorn && !file) || (file && file === found.mass))
      refuse(
        [],
        `It is not clear which of ${listOf(matrices.map(({ path }) => path))} is the ${key}. Give one mass and one stiffness, with "mass" and "stiff" in their names.`,
      );
    if (file) found[key] = file;
  }
  // ANSYS writes the same mapping beside each matrix.
  const [mapping, ...others] = filesOf('mapping');
  if (others.some(({ data }) => data !== mapping.data))
    refuse(
      [],
      `These mappings differ: ${listOf(filesOf('mapping').map(({ path }) => path))}. Give only one.`,
    );
  return mapping ? { ...found, mapping } : found;
}
