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

/** The two lists of Ogden's terms change together. This is a new term that changes little. */
export const SLIGHT_TERM: Record<string, unknown> = { mu: '1 kPa', alpha: 2 };

const listEdit = (name: string, path: Path, change: (list: unknown[], key: string) => unknown[]): Edit => ({
  name: `${name} ${path.join('.')}`,
  apply(document) {
    const own = String(path.at(-1));
    return (Object.hasOwn(SLIGHT_TERM, own) ? Object.keys(SLIGHT_TERM) : [own]).reduce((changed, key) => {
      const at = [...path.slice(0, -1), key];
      const before = valueAt(document, at);
      const after = change(Array.isArray(before) ? before : [], key);
      return key === 'layers'
        ? withLayers(changed, at, after)
        : withValue(changed, at, after.length ? after : undefined);
    }, document);
  },
});

export const insertEntry = (path: Path, index: number, entry: unknown): Edit =>
  listEdit('Add to', path, (list, key) =>
    list.toSpliced(index, 0, key === path.at(-1) ? entry : SLIGHT_TERM[key]),
  );

export const removeEntry = (path: Path, index: number): Edit =>
  listEdit('Remove from', path, (list) => list.toSpliced(index, 1));

export const moveEntry = (path: Path, from: number, to: number): Edit =>
  listEdit('Reorder', path, (list) => list.toSpliced(from, 1).toSpliced(to, 0, list[from]));
