import { useVirtualizer } from '@tanstack/react-virtual';
import {
  Suspense,
  lazy,
  useEffect,
  useMemo,
  useRef,
  useState,
  type JSX,
  type KeyboardEvent,
  type MouseEvent,
} from 'react';
import type { Group } from '../../model/schema/model.js';
import { isSameItem, itemOf, select, selectAll, useSelection, type ItemName } from '../document/selection.js';
import { keyOf } from '../document/items.js';
import { useDocument } from '../document/store.js';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { useRenaming } from '../editing/renaming.js';
import { useRun } from '../run/store.js';
import { RenameField } from './RenameField.js';
import { rowsOf, type Row } from './rows.js';
import { TreeRow } from './TreeRow.js';
import './tree.css';

const ItemMenu = lazy(() => import('./ItemMenu.js'));

const ROW_HEIGHT = 26;
const PADDING = 6;

/** The items of the model by group. Only the rows in sight are in the page. */
export function Tree(): JSX.Element {
  const document = useDocument((state) => state.document);
  const problems = useRun((run) => run.problems);
  const failure = useRun((run) => run.failure);
  const faults = (problems.length ? problems : [failure]).flatMap((problem) => itemOf(problem) ?? []);
  const { selected, items } = useSelection();
  const [chosen, faulty] = [items, faults].map((list) => new Set(list.map(keyOf)));
  const renamed = useRenaming((renaming) => renaming.item);
  const [menuAt, setMenuAt] = useState<{ left: number; top: number }>();
  const [folded, setFolded] = useState<Group[]>([]);
  const [activeGroup, setActiveGroup] = useState<Group>();
  const rows = useMemo(() => rowsOf(document, folded), [document, folded]);
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from the virtualizer is memoized here
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: PADDING,
    paddingEnd: PADDING,
    useFlushSync: false,
  });

  const indexOf = (item: ItemName | undefined): number =>
    rows.findIndex((row) => row.level === 2 && isSameItem(row, item));
  const [selectedRow, faultyRow] = [indexOf(selected), indexOf(faults[0])];
  const activeRow = selectedRow >= 0 ? selectedRow : rows.findIndex(({ group }) => group === activeGroup);
  const rowInSight = activeRow >= 0 ? activeRow : faultyRow;
  useEffect(() => {
    if (rowInSight >= 0) list.scrollToIndex(rowInSight);
  }, [list, rowInSight]);

  useEffect(() => {
    if (renamed) setFolded((groups) => groups.filter((group) => group !== renamed.group));
  }, [renamed]);

  /** With Shift the selection runs from its first item to the row. */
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
    if (row.level === 1) fold(row.group);
    else if (!ctrlKey && !metaKey) moveTo(index, shiftKey);
    else selectAll(chosen.has(keyOf(row)) ? items.filter((item) => !isSameItem(item, row)) : [...items, row]);
  }

  function openMenu(event: MouseEvent): void {
    if (event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    setMenuAt({ left: event.clientX, top: event.clientY });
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

  const isIn = (keys: Set<string>, row: Row): boolean => row.level === 2 && keys.has(keyOf(row));
  return (
    <>
      <div
        ref={scroller}
        className="tree"
        role={rows.length ? 'tree' : 'group'}
        aria-multiselectable={rows.length > 0 || undefined}
        aria-label="Model"
        aria-activedescendant={activeRow >= 0 ? `tree-row-${activeRow}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onContextMenu={openMenu}
      >
        {document && !rows.length && (
          <p className="muted">Bodies, joints and loads are listed here as you add them.</p>
        )}
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => (
            <TreeRow
              key={index}
              id={`tree-row-${index}`}
              row={rows[index]}
              top={start}
              isActive={index === activeRow}
              isSelected={isIn(chosen, rows[index])}
              isAtFault={isIn(faulty, rows[index])}
              onClick={(event) => onClick(index, event)}
              onContextMenu={() => isIn(chosen, rows[index]) || moveTo(index)}
            />
          ))}
          {renamed && <RenameField item={renamed} top={PADDING + ROW_HEIGHT * indexOf(renamed)} />}
        </div>
      </div>
      <Suspense>
        {menuAt && (
          <ItemMenu
            at={menuAt}
            onClose={() => setMenuAt(undefined)}
            onClosed={() => scroller.current?.focus()}
          />
        )}
      </Suspense>
    </>
  );
}
