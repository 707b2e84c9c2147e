import type { Group, Model } from '../../model/schema/model.js';
import { GROUP_LABELS } from '../document/selection.js';

export type Row =
  | { level: 1; group: Group; count: number; isOpen: boolean }
  | { level: 2; group: Group; name: string; type: string; position: number; count: number };

/** The tree as it stands on screen, from top to bottom. */
export function rowsOf(model: Model | undefined, folded: readonly Group[]): Row[] {
  return (Object.keys(GROUP_LABELS) as Group[]).flatMap((group): Row[] => {
    const items: [string, object][] = Object.entries(model?.[group] ?? {});
    const count = items.length;
    if (!count) return [];
    const isOpen = !folded.includes(group);
    const children = (isOpen ? items : []).map(([name, item], index): Row => ({
      level: 2,
      group,
      name,
      type: 'type' in item ? String(item.type) : 'support',
      position: index + 1,
      count,
    }));
    return [{ level: 1, group, count, isOpen }, ...children];
  });
}
