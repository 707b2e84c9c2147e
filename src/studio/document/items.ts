import type { Path } from '../../model/problems.js';
import type { Group } from '../../model/schema/model.js';
import { valueAt } from './paths.js';
import { GROUP_LABELS, type ItemName } from './selection.js';

export const ITEM_GROUPS = Object.keys(GROUP_LABELS) as Group[];

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** The entries of a group as they are written, which is none if the group is not an object. */
export function entriesOf(document: unknown, group: Group | 'parameters'): [string, unknown][] {
  const entries = valueAt(document, [group]);
  return isRecord(entries) ? Object.entries(entries) : [];
}

export const namesOf = (document: unknown, group: Group | 'parameters'): string[] =>
  entriesOf(document, group).map(([name]) => name);

export const itemsOf = (document: unknown): ItemName[] =>
  ITEM_GROUPS.flatMap((group) => namesOf(document, group).map((name) => ({ group, name })));

export const pathOf = ({ group, name }: ItemName): Path => [group, name];

export const keyOf = ({ group, name }: ItemName): string => `${group}.${name}`;

export const hasItem = (document: unknown, item: ItemName): boolean =>
  valueAt(document, pathOf(item)) !== undefined;

export const describeItems = (items: readonly ItemName[]): string =>
  items.length === 1 ? items[0].name : `${items.length} items`;
