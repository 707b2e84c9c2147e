import type { JSX } from 'react';
import { listOf } from '../../model/problems.js';
import { deleteItems } from '../document/item-edits.js';
import { ITEM_GROUPS } from '../document/items.js';
import { GROUP_LABELS, type ItemName } from '../document/selection.js';
import { edit } from '../document/store.js';

interface Props {
  items: readonly ItemName[];
  dependents: readonly ItemName[];
}

export function DeleteForm({ items, dependents }: Props): JSX.Element {
  const namesIn = (group: string): string[] =>
    dependents.filter((item) => item.group === group).map(({ name }) => name);
  return (
    <form method="dialog" className="form dialog-form">
      <p>What depends on {items.length > 1 ? 'them' : 'it'} is deleted too:</p>
      <ul>
        {ITEM_GROUPS.filter((group) => namesIn(group).length).map((group) => (
          <li key={group}>
            <span className="muted">{GROUP_LABELS[group]}:</span> {listOf(namesIn(group))}
          </li>
        ))}
      </ul>
      <footer>
        <button className="button">Cancel</button>
        <button className="button confirm destroys" data-autofocus onClick={() => edit(deleteItems(items))}>
          Delete {items.length + dependents.length} items
        </button>
      </footer>
    </form>
  );
}
