import { storedMesh } from '../../model/geometry/file-mesh.js';
import { ModelError } from '../../model/problems.js';
import { valueAt } from '../document/paths.js';

/** The names of the sets in a body's mesh, as the body is written. */
export function setsOf(body: unknown): string[] {
  const data = valueAt(body, ['mesh', 'data']);
  try {
    return typeof data === 'string' ? [...storedMesh({ path: '', data }, []).sets.keys()] : [];
  } catch (error) {
    if (error instanceof ModelError) return [];
    throw error;
  }
}

/** Those of the bodies that an item is on. */
export const setsUnder = (document: unknown, item: unknown): string[] =>
  [valueAt(item, ['on']) ?? valueAt(item, ['between'])]
    .flat()
    .flatMap((name) => setsOf(valueAt(document, ['bodies', String(name)])));
