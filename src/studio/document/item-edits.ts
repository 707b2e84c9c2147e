import type { ModelDocument } from '../../model/schema/model.js';
import { followSensor } from '../lesson/following.js';
import { isWritable } from './expressions.js';
import { ITEM_GROUPS, describeItems, hasItem, keyOf } from './items.js';
import { parameterRenameProblem } from './parameters.js';
import { freeName, valueAt, withEntries, withValue } from './paths.js';
import { dependentsOf, redirected, withoutMentions } from './references.js';
import { isSameItem, type ItemName } from './selection.js';
import type { Edit } from './store.js';

/** Why an item cannot take this name, if it cannot. */
export function nameProblem(document: ModelDocument, item: ItemName, name: string): string | undefined {
  const { group } = item;
  if (!name) return 'A name cannot be empty.';
  if (name === 'ground' || name === '__proto__') return `"${name}" is reserved. Choose another name.`;
  const asVariable =
    group === 'states' || group === 'events' ? parameterRenameProblem(document, name) : undefined;
  if (asVariable) return asVariable;
  if (group === 'sensors' && !isWritable(name) && dependentsOf(document, [item]).length)
    return 'A state or an event reads this sensor, so use letters, digits and _, and start with a letter.';
  return freeName(document, group, name) === name ? undefined : `The name "${name}" is taken.`;
}

const isPlotted = ({ group }: ItemName): boolean => group === 'sensors' || group === 'states';

const SOLVER = ['analysis', 'solver'];

/** The two-scale solver follows its coarse body to a new name, or goes with it. */
function followCoarse(document: ModelDocument, items: readonly ItemName[], to?: string): ModelDocument {
  const coarse = valueAt(document, [...SOLVER, 'coarse']);
  if (!items.some(({ group, name }) => group === 'bodies' && name === coarse)) return document;
  return withValue(document, to === undefined ? SOLVER : [...SOLVER, 'coarse'], to);
}

/** The item keeps its place in its group, and what refers to it follows. */
export const renameItem = (item: ItemName, to: string): Edit => ({
  name: `Rename ${item.name} to ${to}`,
  apply(document) {
    if (!hasItem(document, item) || nameProblem(document, item, to)) return document;
    const renamed = (target: ItemName): string | undefined => (isSameItem(target, item) ? to : undefined);
    return ITEM_GROUPS.reduce(
      (changed, group) =>
        withEntries(changed, group, (entries) =>
          entries.map(([name, entry]) => [renamed({ group, name }) ?? name, redirected(entry, renamed)]),
        ),
      followCoarse(isPlotted(item) ? followSensor(document, item.name, to) : document, [item], to),
    );
  },
});

/** What depends on the items goes with them. */
export const deleteItems = (items: readonly ItemName[]): Edit => ({
  name: `Delete ${describeItems(items)}`,
  apply(document) {
    const all = [...items, ...dependentsOf(document, items)];
    const gone = new Set(all.map(keyOf));
    const isGone = (item: ItemName): boolean => gone.has(keyOf(item));
    return ITEM_GROUPS.reduce(
      (changed, group) =>
        withEntries(changed, group, (entries) =>
          entries
            .filter(([name]) => !isGone({ group, name }))
            .map(([name, entry]) => [name, withoutMentions(entry, isGone)]),
        ),
      all
        .filter(isPlotted)
        .reduce((changed, { name }) => followSensor(changed, name), followCoarse(document, all)),
    );
  },
});
