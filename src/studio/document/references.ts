import type { Path } from '../../model/problems.js';
import type { Group } from '../../model/schema/model.js';
import { SWITCHED_GROUPS } from '../../model/switches.js';
import { isWritable, mapExpressions, namesIn } from './expressions.js';
import { hasItem, itemsOf, keyOf, pathOf } from './items.js';
import { HOLDERS, valueAt, withValue } from './paths.js';
import type { ItemName } from './selection.js';
import { sidesIn } from './sides.js';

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
  { path: ['of'], groups: HOLDERS },
  { path: ['section', 'material'], groups: ['materials'] },
  { path: ['material'], groups: ['materials'] },
];

function placesIn(entry: unknown): typeof PLACES {
  const listed = (list: Path, groups: readonly Group[], ...key: Path): typeof PLACES => {
    const entries = valueAt(entry, list);
    return Array.isArray(entries) ? entries.map((_, i) => ({ path: [...list, i, ...key], groups })) : [];
  };
  return [
    ...PLACES,
    ...listed(['layers'], ['materials'], 'material'),
    ...listed(['between', 0], ['bodies']),
    ...listed(['between', 1], ['bodies']),
    ...listed(['switchOn'], SWITCHED_GROUPS),
    ...listed(['switchOff'], SWITCHED_GROUPS),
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

/** Any expression may name states and events, and a state's rate or an event's condition sensors too. */
function withSignalsRenamed(text: string, renamed: Renaming, readsSensors: boolean): string {
  return namesIn(text, new Set()).reduceRight((changed, { name, at }) => {
    const stem = name.replace(/\.$/, '');
    const to =
      renamed({ group: 'states', name }) ??
      renamed({ group: 'events', name }) ??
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
      withSignalsRenamed(text, renamed, (valueAt(entry, ['rate']) ?? valueAt(entry, ['when'])) !== undefined),
    ) as T,
  );

/** With the states, events and sensors that its expressions may stand for. */
function usedBy(entry: unknown): ItemName[] {
  const used: ItemName[] = [];
  redirected(entry, (target) => void used.push(target));
  return used;
}

const isSignal = ({ group }: ItemName): boolean => ['states', 'events', 'sensors'].includes(group);

/** Sets of items. An entry follows the fate of any one set whose members all share it. */
type Ties = (entry: unknown, group: Group) => ItemName[][];

const bodiesNamed = (names: string[]): ItemName[] => names.map((name) => ({ group: 'bodies', name }));

/** A contact can do without all but one body of a side, a rigid body without its material, and an event without what it switches. */
const needsOf: Ties = (entry, group) =>
  group === 'contacts'
    ? sidesIn(entry).map(bodiesNamed)
    : usedBy(entry)
        .filter((used) => used.group !== 'materials' || valueAt(entry, ['type']) !== 'rigid')
        .filter((used) => group !== 'events' || isSignal(used))
        .map((used) => [used]);

/** A contact belongs to its bodies only as a whole. */
const ownersOf: Ties = (entry, group) =>
  group === 'contacts'
    ? [bodiesNamed(sidesIn(entry).flat())]
    : referencesOf(entry)
        .flatMap(targetsOf)
        .map((target) => [target]);

/** An entry that outlives some items, without its mentions of them. */
export const withoutMentions = (entry: unknown, isGone: (target: ItemName) => boolean): unknown =>
  referencesOf(entry)
    .filter((reference) => targetsOf(reference).some(isGone))
    .reduceRight((changed, { path }) => {
      const [list, index] = [path.slice(0, -1), path.at(-1)];
      return typeof index === 'number'
        ? withValue(changed, list, (valueAt(changed, list) as unknown[]).toSpliced(index, 1))
        : withValue(changed, path, undefined);
    }, entry);

/** What cannot do without these items, directly or through others. */
export function dependentsOf(document: unknown, items: readonly ItemName[], tiesOf = needsOf): ItemName[] {
  const given = new Set(items.map(keyOf));
  const reached = new Set(given);
  const all = itemsOf(document).map((item) => ({
    item,
    key: keyOf(item),
    ties: tiesOf(valueAt(document, pathOf(item)), item.group).map((tie) => tie.map(keyOf)),
  }));
  for (let before = 0; before < reached.size;) {
    before = reached.size;
    for (const { key, ties } of all)
      if (ties.some((tie) => tie.length && tie.every((target) => reached.has(target)))) reached.add(key);
  }
  return all.flatMap(({ item, key }) => (reached.has(key) && !given.has(key) ? [item] : []));
}

/** The items, with the states and events that they read and the sensors that those read. */
export function withSignals(document: unknown, items: readonly ItemName[]): ItemName[] {
  const found = new Map(items.map((item) => [keyOf(item), item]));
  for (const item of found.values())
    for (const used of usedBy(valueAt(document, pathOf(item))))
      if (isSignal(used) && hasItem(document, used)) found.set(keyOf(used), used);
  return [...found.values()];
}

/** The items, with all that is attached to the bodies among them. */
export function withAttachments(document: unknown, items: readonly ItemName[]): ItemName[] {
  const given = new Set(items.map(keyOf));
  const bodies = items.filter(({ group }) => group === 'bodies');
  return [...items, ...dependentsOf(document, bodies, ownersOf).filter((item) => !given.has(keyOf(item)))];
}
