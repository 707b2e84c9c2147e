import type { Path } from '../../model/problems.js';
import type { Group } from '../../model/schema/model.js';
import { isWritable, mapExpressions, namesIn } from './expressions.js';
import { hasItem, itemsOf, keyOf, pathOf } from './items.js';
import { valueAt, withValue } from './paths.js';
import type { ItemName } from './selection.js';

/** A place in an item that names another item, which is in one of `groups`. */
export interface Reference {
  path: Path;
  groups: readonly Group[];
  name: string;
}

const PLACES: Omit<Reference, 'name'>[] = [
  { path: ['on'], groups: ['bodies'] },
  { path: ['between', 0], groups: ['bodies'] },
  { path: ['between', 1], groups: ['bodies'] },
  { path: ['of'], groups: ['supports', 'joints'] },
  { path: ['section', 'material'], groups: ['materials'] },
  { path: ['material'], groups: ['materials'] },
];

function placesIn(entry: unknown): typeof PLACES {
  const layers = valueAt(entry, ['layers']);
  if (!Array.isArray(layers)) return PLACES;
  return [
    ...PLACES,
    ...layers.map((_, i) => ({ path: ['layers', i, 'material'], groups: ['materials'] as const })),
  ];
}

export const referencesOf = (entry: unknown): Reference[] =>
  placesIn(entry).flatMap((place) => {
    const name = valueAt(entry, place.path);
    return typeof name === 'string' ? [{ ...place, name }] : [];
  });

export const targetsOf = ({ groups, name }: Reference): ItemName[] =>
  groups.map((group) => ({ group, name }));

type Renaming = (target: ItemName) => string | undefined;

/** Any expression may name states, and a state's rate sensors too. */
function withSignalsRenamed(text: string, renamed: Renaming, readsSensors: boolean): string {
  return namesIn(text, new Set()).reduceRight((changed, { name, at }) => {
    const stem = name.replace(/\.$/, '');
    const to =
      renamed({ group: 'states', name }) ??
      (readsSensors ? renamed({ group: 'sensors', name: stem }) : undefined);
    return to && isWritable(to) ? changed.slice(0, at) + to + changed.slice(at + stem.length) : changed;
  }, text);
}

/** The entry with its references led to new names, where `renamed` gives one. */
export const redirected = <T>(entry: T, renamed: Renaming): T =>
  referencesOf(entry).reduce(
    (changed, reference) =>
      withValue(changed, reference.path, targetsOf(reference).map(renamed).find(Boolean) ?? reference.name),
    mapExpressions(entry, (text) =>
      withSignalsRenamed(text, renamed, valueAt(entry, ['rate']) !== undefined),
    ) as T,
  );

const namedBy = (entry: unknown): ItemName[] => referencesOf(entry).flatMap(targetsOf);

/** With the states and sensors that its expressions may stand for. */
function usedBy(entry: unknown): ItemName[] {
  const used: ItemName[] = [];
  redirected(entry, (target) => void used.push(target));
  return used;
}

/** What refers to these items, directly or through others. */
export function dependentsOf(document: unknown, items: readonly ItemName[], targetsIn = usedBy): ItemName[] {
  const given = new Set(items.map(keyOf));
  const reached = new Set(given);
  const all = itemsOf(document).map((item) => ({
    item,
    key: keyOf(item),
    targets: targetsIn(valueAt(document, pathOf(item))).map(keyOf),
  }));
  for (let before = 0; before < reached.size;) {
    before = reached.size;
    for (const { key, targets } of all) if (targets.some((target) => reached.has(target))) reached.add(key);
  }
  return all.flatMap(({ item, key }) => (reached.has(key) && !given.has(key) ? [item] : []));
}

/** The items, with the states that they read and the sensors that those read. */
export function withSignals(document: unknown, items: readonly ItemName[]): ItemName[] {
  const found = new Map(items.map((item) => [keyOf(item), item]));
  for (const item of found.values())
    for (const used of usedBy(valueAt(document, pathOf(item))))
      if ((used.group === 'states' || used.group === 'sensors') && hasItem(document, used))
        found.set(keyOf(used), used);
  return [...found.values()];
}

/** The items, with all that is attached to the bodies among them. */
export function withAttachments(document: unknown, items: readonly ItemName[]): ItemName[] {
  const given = new Set(items.map(keyOf));
  const bodies = items.filter(({ group }) => group === 'bodies');
  return [...items, ...dependentsOf(document, bodies, namedBy).filter((item) => !given.has(keyOf(item)))];
}
