import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import type { Path } from '../../model/problems.js';
import { valueAt, withValue } from './paths.js';
import { namesOf } from './items.js';
import type { Edit } from './store.js';

/** A parameter's value as it is written, with or without a slider's range around it. */
export function writtenParameter(document: ModelDocument | undefined, name: string): Written | undefined {
  const entry = valueAt(document, ['parameters', name]);
  const value = typeof entry === 'object' ? valueAt(entry, ['value']) : entry;
  return typeof value === 'string' || typeof value === 'number' ? value : undefined;
}

/** An undefined value takes the key out, which leaves its default. */
export const setValue = (path: Path, value: unknown): Edit => ({
  name: `${value === undefined ? 'Clear' : 'Set'} ${path.join('.')}`,
  apply: (document) =>
    JSON.stringify(valueAt(document, path)) === JSON.stringify(value)
      ? document
      : withValue(document, path, value),
});

const RIVALS = new Map<unknown, string>([
  ['mass', 'density'],
  ['density', 'mass'],
]);

/** A rigid body has a mass or a density, so giving one takes the other out. */
export const setNumber = (path: Path, value: Written | undefined): Edit => ({
  name: setValue(path, value).name,
  apply(document) {
    const changed = setValue(path, value).apply(document);
    const rival = path[0] === 'bodies' && value !== undefined && RIVALS.get(path[2]);
    return rival ? withValue(changed, [...path.slice(0, 2), rival], undefined) : changed;
  },
});

export const setParameter = (name: string, value: Written): Edit => ({
  name: `Set ${name}`,
  apply(document) {
    const path = ['parameters', name];
    return withValue(
      document,
      typeof valueAt(document, path) === 'object' ? [...path, 'value'] : path,
      value,
    );
  },
});

/** The parameters whose value is no longer what it was in `original`. */
export const changedParameters = (
  document: ModelDocument | undefined,
  original: ModelDocument | undefined,
): string[] =>
  namesOf(document, 'parameters').filter((name) => {
    const before = writtenParameter(original, name);
    return before !== undefined && before !== writtenParameter(document, name);
  });

export const resetParameters = (original: ModelDocument): Edit => ({
  name: 'Reset the parameters',
  apply: (document) =>
    changedParameters(document, original).reduce(
      (changed, name) => setParameter(name, writtenParameter(original, name)!).apply(changed),
      document,
    ),
});
