import { Plus } from 'lucide-react';
import { Suspense, lazy, useRef, useState, type ComponentProps, type JSX, type MouseEvent } from 'react';
import { useDocument } from '../document/store.js';
import { lazyPanel } from '../shell/first-picture.js';
import type { MenuName } from './TreeMenu.js';
import type { TreeRows as Rows } from './TreeRows.js';
import './tree.css';

const TreeRows = lazyPanel<ComponentProps<typeof Rows>>(async () => (await import('./TreeRows.js')).TreeRows);
// It brings the schema with it.
const TreeMenu = lazy(() => import('./TreeMenu.js'));

/** The items of the model as it is written, with the menus that add and edit them. */
export function Tree(): JSX.Element {
  const isOpen = useDocument(({ document }) => document !== undefined);
  const [menu, setMenu] = useState<{ name: MenuName; at: { left: number; top: number } }>();
  const scroller = useRef<HTMLDivElement>(null);

  function openAdditions({ currentTarget }: MouseEvent): void {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    setMenu({ name: 'Add', at: { left, top: bottom } });
  }

  function openEdits(event: MouseEvent): void {
    if (event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    setMenu({ name: 'Edit', at: { left: event.clientX, top: event.clientY } });
  }

  return (
    <>
      <div className="tree-header">
        <h2>Items</h2>
        <button
          type="button"
          className="button"
          aria-label="Add an item"
          aria-haspopup="menu"
          title="Add an item"
          disabled={!isOpen}
          onClick={openAdditions}
        >
          <Plus aria-hidden />
        </button>
      </div>
      <Suspense>
        <TreeRows scroller={scroller} onContextMenu={openEdits} />
      </Suspense>
      <Suspense>
        {menu && (
          <TreeMenu
            key={menu.name}
            {...menu}
            onClose={() => setMenu(undefined)}
            onClosed={() => scroller.current?.focus()}
          />
        )}
      </Suspense>
    </>
  );
}
