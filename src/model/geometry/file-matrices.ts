import { EntryList } from '../entry-list.js';
import { refuse, type Path } from '../problems.js';
import type { LengthUnit, PlacedMeshFile } from '../schema/mesh-file.js';
import { MASS_UNITS, type MassUnit, type Matrices, type MatrixFile } from '../schema/reduced.js';
import type { SparseEntries } from '../sparse-entries.js';
import { AXES, rotate, type Vec3 } from '../vector.js';
import { dataOf, storedMesh } from './file-mesh.js';
import { NO_ROW, SolidRows } from './matrix-rows.js';
import { unpackMatrix, type MatrixContent } from './packed-matrix.js';

type Kind = 'mass' | 'stiffness';

const USUAL_MASS_UNITS: Partial<Record<LengthUnit, MassUnit>> = {
  mm: 't',
  cm: 'g',
  in: 'slinch',
  ft: 'slug',
};

/** The unit of mass that other programs' users pair with a unit of length. */
export const usualMassUnit = (length: LengthUnit): MassUnit => USUAL_MASS_UNITS[length] ?? 'kg';

const contentOf = (file: MatrixFile, path: Path): MatrixContent =>
  unpackMatrix(dataOf(file, path), [...path, 'data']);

/** The solid's row for each row of a matrix. One that names its own rows needs no mapping. */
function rowsFor(
  solid: SolidRows,
  matrices: Matrices,
  kind: Kind,
  { entries, mapping: own }: MatrixContent & { entries: SparseEntries },
  path: Path,
): Int32Array {
  const { [kind]: file, mapping: beside } = matrices;
  if (own) return solid.mapped(own, file.path, [...path, kind]);
  if (!beside) return solid.ascending(entries.size, file.path, [...path, kind]);
  const at = [...path, 'mapping'];
  const content = contentOf(beside, at);
  if (content.entries || !content.mapping)
    refuse(at, `"${beside.path}" is a matrix, not a mapping of rows to nodes. Choose another file.`);
  const rows = solid.mapped(content.mapping, beside.path, at);
  if (rows.length !== entries.size)
    refuse(
      [...path, kind],
      `"${file.path}" has ${entries.size} rows, but the mapping "${beside.path}" stands for ${rows.length}. ${solid.remedyFor(entries.size)}`,
    );
  return rows;
}

/** The entries of one file in the solid's rows, on either side of the diagonal. */
function renumbered(solid: SolidRows, matrices: Matrices, kind: Kind, path: Path): EntryList {
  const [name, at] = [matrices[kind].path, [...path, kind]];
  const { entries, mapping } = contentOf(matrices[kind], at);
  if (!entries) refuse(at, `"${name}" is a mapping of rows to nodes, not a matrix. Choose another file.`);
  const rows = rowsFor(solid, matrices, kind, { entries, mapping }, path);
  const [list, hasDiagonal] = [new EntryList(), new Uint8Array(solid.size)];
  entries.values.forEach((value, i) => {
    const [row, column] = [rows[entries.rows[i]] ?? NO_ROW, rows[entries.columns[i]] ?? NO_ROW];
    if (row === NO_ROW || column === NO_ROW) {
      const stray = (row === NO_ROW ? entries.rows : entries.columns)[i];
      refuse(
        at,
        `"${name}" has ${kind} ${mapping ? `at node ${mapping.nodes[stray]}` : `in row ${stray + 1}, at a node`} that no solid cell uses, such as a reference point. Export the matrices of the solid cells alone.`,
      );
    }
    if (row === column) hasDiagonal[row] = 1;
    list.add(row, column, value);
  });
  solid.checkAll(hasDiagonal, `"${name}" has no ${kind}`, at);
  return list;
}

/** factor · R·A·Rᵀ for each block A between two nodes. `axes` are the columns of R. */
function inWorld(
  list: EntryList,
  { size, dimension }: SolidRows,
  axes: Vec3[],
  factor: number,
): SparseEntries {
  const [result, block] = [new EntryList(), new Float64Array(dimension * dimension)];
  function spread(row: number, column: number, value: number): void {
    const [left, right] = [axes[row % dimension], axes[column % dimension]];
    for (let a = 0; a < dimension; a++)
      for (let b = 0; b < dimension; b++) block[dimension * a + b] += left[a] * right[b] * value;
  }
  list.forEachBlock(size, dimension, (node, other, entries) => {
    block.fill(0);
    for (const entry of entries) {
      const [i, j, value] = [list.rows[entry], list.columns[entry], factor * list.values[entry]];
      spread(Math.max(i, j), Math.min(i, j), value);
      if (node === other && i !== j) spread(Math.min(i, j), Math.max(i, j), value);
    }
    block.forEach((value, at) => {
      const row = dimension * node + Math.floor(at / dimension);
      const column = dimension * other + (at % dimension);
      if (value && column <= row) result.add(row, column, value);
    });
  });
  return result.finish(size);
}

/**
 * The matrices of a mesh from a file, in SI and in the world's axes. Row `dimension * node + axis` belongs to a node as
 * `volumeOf` numbers them.
 * @throws ModelError at or under `path` if they do not fit the mesh.
 */
export function matricesOf(
  matrices: Matrices,
  mesh: PlacedMeshFile,
  path: Path,
): Record<Kind, SparseEntries> {
  const solid = new SolidRows(storedMesh(mesh, [...path.slice(0, -1), 'mesh']));
  const axes = AXES.map((axis) => rotate(axis, mesh.rotation));
  const factor = MASS_UNITS[matrices.massUnit ?? usualMassUnit(mesh.unit)];
  const matrixOf = (kind: Kind): SparseEntries =>
    inWorld(renumbered(solid, matrices, kind, path), solid, axes, factor);
  return { mass: matrixOf('mass'), stiffness: matrixOf('stiffness') };
}
