import { create } from 'zustand';
import type { Problem } from '../../model/problems.js';
import type { Group } from '../../model/schema/model.js';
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
  sensors: 'Sensors',
  materials: 'Materials',
};

export const useSelection = create<{ selected?: ItemName }>(() => ({}));

export function select(item: ItemName | undefined): void {
  useSelection.setState({ selected: item && { group: item.group, name: item.name } });
}

export const isSameItem = (a: ItemName, b: ItemName | undefined): boolean =>
  a.name === b?.name && a.group === b.group;

/** The item that a problem is about, if it is about one. */
export function itemOf(problem: Problem | undefined): ItemName | undefined {
  const [group, name] = problem?.path ?? [];
  return typeof name === 'string' && Object.hasOwn(GROUP_LABELS, group)
    ? { group: group as Group, name }
    : undefined;
}

useDocument.subscribe((now, before) => now.original !== before.original && select(undefined));
