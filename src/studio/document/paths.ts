import type { Path } from '../../model/problems.js';
import type { Group, ModelDocument } from '../../model/schema/model.js';

type Container = Record<string | number, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** What stands at a path, if anything. A document may be invalid, so nothing about its form is assumed. */
export const valueAt = (root: unknown, path: Path): unknown =>
  path.reduce(
    (value, key) => (isContainer(value) && Object.hasOwn(value, key) ? value[key] : undefined),
    root,
  );

/** A copy that differs at one path and shares the rest. An undefined value takes the key out. */
export function withValue<T>(root: T, [key, ...rest]: Path, value: unknown): T {
  if (key === undefined) return value as T;
  const before = valueAt(root, [key]);
  const after = withValue(before, rest, value);
  if (after === before) return root;
  if (typeof key === 'number')
    return Object.assign(Array.isArray(root) ? [...root] : [], { [key]: after }) as T;
  const entries = Object.entries({ ...(isContainer(root) && root), [key]: after });
  return Object.fromEntries(entries.filter(([, entry]) => entry !== undefined)) as T;
}

/** Changes the entries of a group all at once. If they stay the same, so does the document. */
export function withEntries(
  document: ModelDocument,
  group: Group | 'parameters',
  change: (entries: [string, unknown][]) => [string, unknown][],
): ModelDocument {
  const entries = valueAt(document, [group]);
  const before = isContainer(entries) ? Object.entries(entries) : [];
  const after = change(before);
  const isSame =
    after.length === before.length &&
    after.every(([name, entry], i) => name === before[i][0] && entry === before[i][1]);
  return isSame ? document : withValue(document, [group], Object.fromEntries(after));
}

/** What a sensor's `of` may name. These groups therefore share their names. */
export const HOLDERS: readonly Group[] = ['supports', 'joints', 'contacts'];

/** `wanted`, or else that with the first number that makes it free. */
export function unusedName(wanted: string, isFree: (name: string) => boolean): string {
  if (isFree(wanted)) return wanted;
  const stem = wanted.replace(/\d+$/, '');
  for (let number = 2; ; number++) if (isFree(stem + number)) return stem + number;
}

/** A name like `wanted` that the group does not have yet. */
export function freeName(document: ModelDocument, group: Group, wanted: string): string {
  const groups = HOLDERS.includes(group) ? HOLDERS : [group];
  return unusedName(
    wanted,
    (name) => name !== 'ground' && groups.every((each) => valueAt(document, [each, name]) === undefined),
  );
}
