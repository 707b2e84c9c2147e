import { useVirtualizer } from '@tanstack/react-virtual';
import { useEffect, useMemo, useRef, useState, type JSX, type KeyboardEvent } from 'react';
import type { Group } from '../../model/schema/model.js';
import { isSameItem, itemOf, select, useSelection, type ItemName } from '../document/selection.js';
import { useRun } from '../run/store.js';
import { rowsOf } from './rows.js';
import { TreeRow } from './TreeRow.js';
import './tree.css';

const ROW_HEIGHT = 26;

/** The items of the model by group. Only the rows in sight are in the page. */
export function Tree(): JSX.Element {
  const model = useRun((run) => run.model);
  const fault = itemOf(useRun((run) => run.problems[0] ?? run.failure));
  const selected = useSelection((selection) => selection.selected);
  const [folded, setFolded] = useState<Group[]>([]);
  const [activeGroup, setActiveGroup] = useState<Group>();
  const rows = useMemo(() => rowsOf(model, folded), [model, folded]);
  const scroller = useRef<HTMLDivElement>(null);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from the virtualizer is memoized here
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingStart: 6,
    paddingEnd: 6,
    useFlushSync: false,
  });

  const indexOf = (item: ItemName | undefined): number =>
    rows.findIndex((row) => row.level === 2 && isSameItem(row, item));
  const [selectedRow, faultyRow] = [indexOf(selected), indexOf(fault)];
  const activeRow = selectedRow >= 0 ? selectedRow : rows.findIndex(({ group }) => group === activeGroup);
  const rowInSight = activeRow >= 0 ? activeRow : faultyRow;
  useEffect(() => {
    if (rowInSight >= 0) list.scrollToIndex(rowInSight);
  }, [list, rowInSight]);

  function moveTo(index: number): void {
    const row = rows[Math.max(0, Math.min(index, rows.length - 1))];
    setActiveGroup(row.level === 1 ? row.group : undefined);
    select(row.level === 2 ? row : undefined);
  }

  function fold(group: Group, isFolded = !folded.includes(group)): void {
    setFolded([...folded.filter((other) => other !== group), ...(isFolded ? [group] : [])]);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[Math.max(0, activeRow)];
    const moves: Partial<Record<string, () => void>> = {
      ArrowDown: () => moveTo(activeRow + 1),
      ArrowUp: () => moveTo(activeRow - 1),
      Home: () => moveTo(0),
      End: () => moveTo(Infinity),
      ArrowLeft: () => (row.level === 1 ? fold(row.group, true) : moveTo(activeRow - row.position)),
      ArrowRight: () => row.level === 1 && (row.isOpen ? moveTo(activeRow + 1) : fold(row.group, false)),
      Enter: () => row.level === 1 && fold(row.group),
    };
    if (!row || !moves[event.key]) return;
    event.preventDefault();
    moves[event.key]?.();
  }

  return (
    <div
      ref={scroller}
      className="tree"
      role="tree"
      aria-label="Model"
      aria-activedescendant={activeRow >= 0 ? `tree-row-${activeRow}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
    >
      <div style={{ height: list.getTotalSize() }}>
        {list.getVirtualItems().map(({ index, start }) => (
          <TreeRow
            key={index}
            id={`tree-row-${index}`}
            row={rows[index]}
            top={start}
            isActive={index === activeRow}
            isSelected={index === selectedRow}
            isAtFault={index === faultyRow}
            onClick={() => (rows[index].level === 1 ? fold(rows[index].group) : moveTo(index))}
          />
        ))}
      </div>
    </div>
  );
}
