import { create } from 'zustand';
import { useSelection, type ItemName } from '../document/selection.js';

/** The id of the inspector's field for the selected item's name. */
export const NAME_FIELD = 'item-name';

/** The item whose row in the tree is a text field just now. */
export const useRenaming = create<{ item?: ItemName }>(() => ({}));

export function startRenaming(): void {
  const tree = document.querySelector('.tree');
  if (tree?.clientWidth) useRenaming.setState({ item: useSelection.getState().selected });
  else document.getElementById(NAME_FIELD)?.focus();
}

export const stopRenaming = (): void => useRenaming.setState({ item: undefined });
