import { useMemo, useState, type KeyboardEvent, type MouseEvent } from 'react';
import type { Group } from '../../model/schema/model.js';
import { isSameItem, select, selectAll, useSelection, type ItemName } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { useRenaming } from '../editing/renaming.js';
import { rowsOf, type Row } from './rows.js';

export interface Navigation {
  rows: Row[];
  /** The row that the keys act on, or -1. */
  activeRow: number;
  indexOf(item: ItemName | undefined): number;
  moveTo(index: number): void;
  onClick(index: number, event: MouseEvent): void;
  onKeyDown(event: KeyboardEvent): void;
}

/** How the pointer and the keys fold the tree and select in it. */
export function useNavigation(): Navigation {
  const document = useDocument((state) => state.document);
  const { selected, items } = useSelection();
  const renamedIn = useRenaming(({ item }) => item?.group);
  const [folded, setFolded] = useState<Group[]>([]);
  const [activeGroup, setActiveGroup] = useState<Group>();
  const rows = useMemo(
    () =>
      rowsOf(
        document,
        folded.filter((group) => group !== renamedIn),
      ),
    [document, folded, renamedIn],
  );

  const indexOf = (item: ItemName | undefined): number =>
    rows.findIndex((row) => row.level === 2 && isSameItem(row, item));
  const selectedRow = indexOf(selected);
  const activeRow = selectedRow >= 0 ? selectedRow : rows.findIndex(({ group }) => group === activeGroup);

  /** An extended selection runs from its first item to the row. */
  function moveTo(wanted: number, extend = false): void {
    const index = Math.max(0, Math.min(wanted, rows.length - 1));
    const [row, start] = [rows[index], indexOf(items[0])];
    if (extend && start >= 0) {
      const end = row.level === 2 ? index : index + (index > activeRow ? 1 : -1);
      const span = rows
        .slice(Math.max(0, Math.min(start, end)), Math.max(start, end) + 1)
        .filter((each) => each.level === 2);
      return selectAll(end < start ? span.reverse() : span);
    }
    setActiveGroup(row.level === 1 ? row.group : undefined);
    select(row.level === 2 ? row : undefined);
  }

  function fold(group: Group, isFolded = !folded.includes(group)): void {
    setFolded([...folded.filter((other) => other !== group), ...(isFolded ? [group] : [])]);
  }

  function onClick(index: number, { ctrlKey, metaKey, shiftKey }: MouseEvent): void {
    const row = rows[index];
    if (row.level === 1) return fold(row.group);
    if (!ctrlKey && !metaKey) return moveTo(index, shiftKey);
    const others = items.filter((item) => !isSameItem(item, row));
    selectAll(others.length < items.length ? others : [...items, row]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[Math.max(0, activeRow)];
    const moves: Partial<Record<string, () => void>> = {
      ArrowDown: () => moveTo(activeRow + 1, event.shiftKey),
      ArrowUp: () => moveTo(activeRow - 1, event.shiftKey),
      Home: () => moveTo(0),
      End: () => moveTo(Infinity),
      ArrowLeft: () => (row.level === 1 ? fold(row.group, true) : moveTo(activeRow - row.position)),
      ArrowRight: () => row.level === 1 && (row.isOpen ? moveTo(activeRow + 1) : fold(row.group, false)),
      Enter: () => (row.level === 1 ? fold(row.group) : EDIT_COMMANDS.rename.run()),
      Backspace: () => selected && EDIT_COMMANDS.remove.run(),
    };
    if (!row || !moves[event.key]) return;
    event.preventDefault();
    moves[event.key]?.();
  }

  return { rows, activeRow, indexOf, moveTo, onClick, onKeyDown };
}
