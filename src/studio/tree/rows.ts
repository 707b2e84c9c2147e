import type { Group } from '../../model/schema/model.js';
import { ITEM_GROUPS, entriesOf } from '../document/items.js';
import { valueAt } from '../document/paths.js';

export type Row =
  | { level: 1; group: Group; count: number; isOpen: boolean }
  | { level: 2; group: Group; name: string; type: string; position: number; count: number };

function typeOf(item: unknown, group: Group): string {
  const type = valueAt(item, ['type']);
  return typeof type === 'string' ? type : group === 'supports' ? 'support' : '';
}

/** The tree as it stands on screen, from top to bottom. */
export function rowsOf(document: unknown, folded: readonly Group[]): Row[] {
  return ITEM_GROUPS.flatMap((group): Row[] => {
    const items = entriesOf(document, group);
    const count = items.length;
    if (!count) return [];
    const isOpen = !folded.includes(group);
    const children = (isOpen ? items : []).map(([name, item], index): Row => ({
      level: 2,
      group,
      name,
      type: typeOf(item, group),
      position: index + 1,
      count,
    }));
    return [{ level: 1, group, count, isOpen }, ...children];
  });
}
