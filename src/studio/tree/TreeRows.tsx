import { useVirtualizer } from '@tanstack/react-virtual';
import { Suspense, useEffect, type JSX, type MouseEvent, type RefObject } from 'react';
import { keyOf } from '../document/items.js';
import { itemOf, useSelection } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { useRenaming } from '../editing/renaming.js';
import { useRun } from '../run/store.js';
import { lazyPanel } from '../shell/first-picture.js';
import { useNavigation } from './navigation.js';
import type { Row } from './rows.js';
import { TreeRow } from './TreeRow.js';

const RenameField = lazyPanel(async () => (await import('./RenameField.js')).RenameField);

const ROW_HEIGHT = 26;

interface Props {
  scroller: RefObject<HTMLDivElement | null>;
  onContextMenu(event: MouseEvent): void;
}

const isIn = (keys: Set<string>, row: Row): boolean => row.level === 2 && keys.has(keyOf(row));

/** Only the rows in sight are in the page. */
export function TreeRows({ scroller, onContextMenu }: Props): JSX.Element {
  const { rows, activeRow, indexOf, moveTo, onClick, onKeyDown } = useNavigation();
  const isOpen = useDocument(({ document }) => document !== undefined);
  const problems = useRun((run) => run.problems);
  const failure = useRun((run) => run.failure);
  const faults = (problems.length ? problems : [failure]).flatMap((problem) => itemOf(problem) ?? []);
  const items = useSelection((selection) => selection.items);
  const [chosen, faulty] = [items, faults].map((list) => new Set(list.map(keyOf)));
  const renamed = useRenaming((renaming) => renaming.item);
  // eslint-disable-next-line react-hooks/incompatible-library -- nothing from the virtualizer is memoized here
  const list = useVirtualizer({
    count: rows.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
    paddingEnd: 6,
    useFlushSync: false,
  });

  const rowInSight = activeRow >= 0 ? activeRow : indexOf(faults[0]);
  useEffect(() => {
    if (rowInSight >= 0) list.scrollToIndex(rowInSight);
  }, [list, rowInSight]);

  return (
    <div
      ref={scroller}
      className="tree"
      role={rows.length ? 'tree' : 'group'}
      aria-multiselectable={rows.length > 0 || undefined}
      aria-label="Model"
      aria-activedescendant={activeRow >= 0 ? `tree-row-${activeRow}` : undefined}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onContextMenu={onContextMenu}
    >
      {isOpen && !rows.length && (
        <p className="muted">None yet. Draw a body in the viewport, or add one here.</p>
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
        <Suspense>
          <RenameField item={renamed} top={ROW_HEIGHT * indexOf(renamed)} />
        </Suspense>
      </div>
    </div>
  );
}
