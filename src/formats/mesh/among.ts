import { listOf, refuse } from '../../model/problems.js';
import { isMatrixFile } from '../matrix/read.js';
import { isElementTable, isNodeTable } from './ansys/tables.js';
import { MESH_ENDINGS, baseNameOf, endingOf } from './file-names.js';
import { readMesh, type MeshReading } from './read.js';
import { Scanner, headOf, nameOf, type MeshSource } from './source.js';

// Files that a user hands over together have no folders, and are found by their names alone.

const keyOf = (name: string): string => baseNameOf(name).toLowerCase();

export const findAmong = (files: readonly MeshSource[], name: string): MeshSource | undefined =>
  files.find((file) => keyOf(file.name) === keyOf(name));

export const readAmong = (
  files: readonly MeshSource[],
  source: MeshSource,
  nodes?: MeshSource,
): MeshReading => readMesh(source, (wanted) => findAmong(files, wanted), nodes);

/** Files that belong together. */
export interface Bundle {
  main: MeshSource;
  /** ANSYS's table of nodes, where `main` is its table of elements. */
  nodes?: MeshSource;
  matrices: MeshSource[];
  /** Those that have no part in it. */
  strays: MeshSource[];
}

const namesOf = (files: readonly MeshSource[]): string => listOf(files.map(({ name }) => name));

/**
 * Finds the one mesh file that no other includes, and what goes with it.
 * @throws ModelError
 */
export function bundleOf(files: readonly MeshSource[]): Bundle {
  const hasMeshEnding = ({ name }: MeshSource): boolean => MESH_ENDINGS.includes(endingOf(name));
  if (files.length === 1 && hasMeshEnding(files[0])) return { main: files[0], matrices: [], strays: [] };
  const included = files
    .filter((file) => hasMeshEnding(file) || /^[ \t]*\*/m.test(headOf(file).text))
    .flatMap((file) => [...new Scanner(file).text.matchAll(/,\s?\s?INPUT *= *"?([^",\r\n]+)/gi)])
    .map(([, name]) => keyOf(nameOf(name.trim())));
  const free = files.filter(({ name }) => !included.includes(keyOf(name)));
  const mains = free.filter((file) => hasMeshEnding(file) || isElementTable(file));
  const others = free.filter((file) => !mains.includes(file));
  const [tables, matrices] = [others.filter(isNodeTable), others.filter(isMatrixFile)];
  if (!mains.length && (matrices.length || tables.length))
    refuse(
      [],
      `There is no ${tables.length ? 'table of elements' : 'mesh'} with ${namesOf(others)}. Open them together.`,
    );
  const [main, ...rivals] = mains.length ? mains : files;
  if (rivals.length)
    refuse(
      [],
      `Open one mesh at a time, with the files that it includes. These are several: ${namesOf([main, ...rivals])}.`,
    );
  const [nodes, ...moreTables] = isElementTable(main) ? tables : [];
  if (moreTables.length) refuse([], `Give one table of nodes. These are several: ${namesOf(tables)}.`);
  return {
    main,
    nodes,
    matrices,
    strays: others.filter((file) => ![main, nodes, ...matrices].includes(file)),
  };
}
