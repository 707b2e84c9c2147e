import { storedMesh } from '../../model/geometry/file-mesh.js';
import type { Mesh } from '../../model/geometry/mesh.js';
import { ModelError } from '../../model/problems.js';
import { valueAt } from '../document/paths.js';

/** The mesh in the `data` of a file, if that is one. */
export function meshIn(data: unknown): Mesh | undefined {
  try {
    return typeof data === 'string' ? storedMesh({ path: '', data }, []) : undefined;
  } catch (error) {
    if (error instanceof ModelError) return undefined;
    throw error;
  }
}

/** The names of the sets in a body's mesh, as the body is written. */
export const setsOf = (body: unknown): string[] => [
  ...(meshIn(valueAt(body, ['mesh', 'data']))?.sets.keys() ?? []),
];

/** Those of a body, or of the bodies that an item is on. */
export const setsUnder = (document: unknown, item: unknown): string[] =>
  [valueAt(item, ['on']) ?? valueAt(item, ['between'])]
    .flat()
    .flatMap((name) => setsOf(name === undefined ? item : valueAt(document, ['bodies', String(name)])));
