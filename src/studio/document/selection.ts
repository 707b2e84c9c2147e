import { create } from 'zustand';
import type { Problem } from '../../model/problems.js';
import type { Group } from '../../model/schema/model.js';
import { valueAt } from './paths.js';
import { useDocument } from './store.js';

export interface ItemName {
  group: Group;
  name: string;
}

export const GROUP_LABELS: Record<Group, string> = {
  bodies: 'Bodies',
  supports: 'Supports',
  joints: 'Joints',
  loads: 'Loads',
  contacts: 'Contacts',
  sensors: 'Sensors',
  states: 'States',
  events: 'Events',
  materials: 'Materials',
};

/** `selected` is the last of `items`, and the one that the inspector shows. */
export const useSelection = create<{ selected?: ItemName; items: readonly ItemName[] }>(() => ({
  items: [],
}));

export function selectAll(given: readonly ItemName[]): void {
  const items = given.map(({ group, name }) => ({ group, name }));
  useSelection.setState({ selected: items.at(-1), items });
}

export const select = (item: ItemName | undefined): void => selectAll(item ? [item] : []);

export const isSameItem = (a: ItemName, b: ItemName | undefined): boolean =>
  a.name === b?.name && a.group === b.group;

/** The item that a problem is about, if it is about one. */
export function itemOf(problem: Problem | undefined): ItemName | undefined {
  const [group, name] = problem?.path ?? [];
  return typeof name === 'string' && Object.hasOwn(GROUP_LABELS, group)
    ? { group: group as Group, name }
    : undefined;
}

/** The item after a change: itself, or what it was renamed to, or nothing if it is gone. */
function successorsOf({ group, name }: ItemName, now: unknown, before: unknown): ItemName[] {
  if (valueAt(now, [group, name]) !== undefined) return [{ group, name }];
  const [names, earlier] = [now, before].map((document) => Object.keys(valueAt(document, [group]) ?? {}));
  const fresh = names.filter((other) => valueAt(before, [group, other]) === undefined);
  return names.length === earlier.length && fresh.length === 1 ? [{ group, name: fresh[0] }] : [];
}

useDocument.subscribe((now, before) => {
  if (now.original !== before.original) return select(undefined);
  const { items } = useSelection.getState();
  if (items.every(({ group, name }) => valueAt(now.document, [group, name]) !== undefined)) return;
  selectAll(items.flatMap((item) => successorsOf(item, now.document, before.document)));
});
