import { listOf, refuse } from '../../model/problems.js';
import { MESH_ENDINGS, baseNameOf, endingOf } from './file-names.js';
import { readMesh, type MeshReading } from './read.js';
import { Scanner, nameOf, type MeshSource } from './source.js';

// Files that a user hands over together have no folders, and are found by their names alone.

const keyOf = (name: string): string => baseNameOf(name).toLowerCase();

export const findAmong = (files: readonly MeshSource[], name: string): MeshSource | undefined =>
  files.find((file) => keyOf(file.name) === keyOf(name));

export const readAmong = (
  files: readonly MeshSource[],
  source: MeshSource,
  nodes?: MeshSource,
): MeshReading => readMesh(source, (wanted) => findAmong(files, wanted), nodes);

/**
 * The one mesh file that no other includes.
 * @throws ModelError
 */
export function mainAmong(files: readonly MeshSource[]): MeshSource {
  if (files.length === 1) return files[0];
  const included = files.flatMap((file) =>
    [...new Scanner(file).text.matchAll(/,\s?\s?INPUT *= *"?([^",\r\n]+)/gi)].map(([, name]) =>
      keyOf(nameOf(name.trim())),
    ),
  );
  const mains = files.filter(
    ({ name }) => MESH_ENDINGS.includes(endingOf(name)) && !included.includes(keyOf(name)),
  );
  if (mains.length === 1) return mains[0];
  const names = listOf((mains.length ? mains : files).map(({ name }) => name));
  return refuse([], `Open one mesh at a time, with the files that it includes. These are several: ${names}.`);
}
