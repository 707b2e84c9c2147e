import type { Path } from '../../model/problems.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { valueAt, withValue } from './paths.js';
import type { Edit } from './store.js';

/** What a shell of one material has in place of `layers`. */
export const PLY_KEYS = ['material', 'thickness'];

/** A shell has layers or else a material and a thickness, which it gets back from the last layer to go. */
function withLayers(document: ModelDocument, path: Path, layers: unknown[]): ModelDocument {
  const last = layers.length ? undefined : valueAt(document, [...path, 0]);
  return PLY_KEYS.reduce(
    (changed, key) =>
      layers.length || last ? withValue(changed, [...path.slice(0, -1), key], valueAt(last, [key])) : changed,
    withValue(document, path, layers.length ? layers : undefined),
  );
}

const listEdit = (name: string, path: Path, change: (list: unknown[]) => unknown[]): Edit => ({
  name: `${name} ${path.join('.')}`,
  apply(document) {
    const before = valueAt(document, path);
    const after = change(Array.isArray(before) ? before : []);
    return path.at(-1) === 'layers' ? withLayers(document, path, after) : withValue(document, path, after);
  },
});

export const insertEntry = (path: Path, index: number, entry: unknown): Edit =>
  listEdit('Add to', path, (list) => list.toSpliced(index, 0, entry));

export const removeEntry = (path: Path, index: number): Edit =>
  listEdit('Remove from', path, (list) => list.toSpliced(index, 1));

export const moveEntry = (path: Path, from: number, to: number): Edit =>
  listEdit('Reorder', path, (list) => list.toSpliced(from, 1).toSpliced(to, 0, list[from]));
