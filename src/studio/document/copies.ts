import type { ModelDocument } from '../../model/schema/model.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import { ITEM_GROUPS, describeItems, entriesOf, hasItem, itemsOf, keyOf, pathOf } from './items.js';
import { HOLDERS, valueAt, withValue } from './paths.js';
import { placed, type Placement } from './placement.js';
import { redirected, referencesOf, withAttachments } from './references.js';
import { scopeOf } from './scope.js';
import type { ItemName } from './selection.js';
import { withCopiesTouching } from './sides.js';
import type { Edit } from './store.js';

export interface Entry extends ItemName {
  value: unknown;
  /** Of a copy: the name of what it was made from. */
  original?: string;
}

export const entriesFor = (document: unknown, items: readonly ItemName[]): Entry[] =>
  items
    .filter((item) => hasItem(document, item))
    .map((item) => ({ ...item, value: valueAt(document, pathOf(item)) }));

/** Hands out names that are free in the document, as `freeName` does, but many in a row at little cost. */
export function nameGiver(document: ModelDocument): (item: ItemName) => string {
  const slotOf = ({ group, name }: ItemName): string =>
    keyOf({ group: HOLDERS.includes(group) ? HOLDERS[0] : group, name });
  const taken = new Set(itemsOf(document).map(slotOf));
  const counts = new Map<string, number>();
  return ({ group, name }) => {
    const stem = name.replace(/\d+$/, '');
    const family = slotOf({ group, name: stem });
    while (name === 'ground' || taken.has(slotOf({ group, name }))) {
      counts.set(family, (counts.get(family) ?? 1) + 1);
      name = stem + counts.get(family);
    }
    taken.add(slotOf({ group, name }));
    return name;
  };
}

/** Copies under new names, in the same order. References among them lead to the copies. */
export function copiesOf(entries: readonly Entry[], giveName: (item: ItemName) => string): Entry[] {
  const names = new Map(entries.map((entry) => [keyOf(entry), giveName(entry)]));
  return entries.map((entry) => ({
    group: entry.group,
    name: names.get(keyOf(entry))!,
    original: entry.name,
    value: redirected(entry.value, (target) => names.get(keyOf(target))),
  }));
}

export const withAdded = (document: ModelDocument, entries: readonly Entry[]): ModelDocument =>
  ITEM_GROUPS.reduce((changed, group) => {
    const added = entries.filter((entry) => entry.group === group).map(({ name, value }) => [name, value]);
    if (!added.length) return changed;
    return withValue(changed, [group], Object.fromEntries([...entriesOf(changed, group), ...added]));
  }, document);

/** Adds copies of the document's own items. */
export function withCopies(document: ModelDocument, copies: readonly Entry[]): ModelDocument {
  const pairsIn = (group: ItemName['group']): [string, string][] =>
    copies.flatMap((copy) =>
      copy.group === group && copy.original !== undefined ? [[copy.original, copy.name]] : [],
    );
  const contacts = pairsIn('contacts').map(([original]) => original);
  return withAdded(withCopiesTouching(document, pairsIn('bodies'), contacts), copies);
}

/** Whether the entries are bodies with their attachments, of which none leads to a body that is not among them. */
function standAlone(entries: readonly Entry[]): boolean {
  const bodies = new Set(entries.filter(({ group }) => group === 'bodies').map(({ name }) => name));
  const named = entries
    .filter(({ group }) => group !== 'contacts')
    .flatMap(({ value }) => referencesOf(value))
    .filter(({ groups }) => groups[0] === 'bodies');
  return bodies.size > 0 && named.every(({ name }) => name === 'ground' || bodies.has(name));
}

/** The copies lie at an `offset`, unless that would tear them from a body that stays. */
export const duplicateItems = (items: readonly ItemName[], offset?: Vec3): Edit => ({
  name: `Duplicate ${describeItems(items)}`,
  apply(document) {
    const copies = copiesOf(entriesFor(document, withAttachments(document, items)), nameGiver(document));
    if (!offset || !standAlone(copies)) return withCopies(document, copies);
    const placement: Placement = { rotation: ZERO, shift: offset.map((part) => [[1, part]]) };
    const scope = scopeOf(document.parameters);
    return withCopies(
      document,
      copies.map((copy) => ({ ...copy, value: placed(copy.value, placement, scope) })),
    );
  },
});
