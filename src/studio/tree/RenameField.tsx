import { useState, type JSX, type KeyboardEvent } from 'react';
import { nameProblem, renameItem } from '../document/item-edits.js';
import type { ItemName } from '../document/selection.js';
import { edit, useDocument } from '../document/store.js';
import { stopRenaming } from '../editing/renaming.js';

const bringIntoView = (element: HTMLElement | null): void =>
  void element?.scrollIntoView({ block: 'nearest' });

/** Lies over an item's row. Enter or leaving it renames, and Escape does not. */
function Field({ item, top }: { item: ItemName; top: number }): JSX.Element {
  const [text, setText] = useState(item.name);
  const name = text.trim();
  const problem = useDocument(({ document }) =>
    name === item.name ? undefined : nameProblem(document!, item, name),
  );

  function onKeyDown(event: KeyboardEvent<HTMLInputElement>): void {
    event.stopPropagation();
    if (event.key === 'Escape') event.currentTarget.value = item.name;
    else if (event.key !== 'Enter' || problem) return;
    event.currentTarget.closest<HTMLElement>('.tree')?.focus();
  }

  return (
    <div className="tree-rename" style={{ top }}>
      <input
        className="field"
        aria-label={`New name for ${item.name}`}
        aria-invalid={problem !== undefined}
        autoFocus
        autoComplete="off"
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
        onFocus={({ target }) => target.select()}
        onKeyDown={onKeyDown}
        onBlur={({ target }) => {
          edit(renameItem(item, target.value.trim()));
          stopRenaming();
        }}
      />
      {problem && (
        <p ref={bringIntoView} className="row-problem" role="alert">
          {problem}
        </p>
      )}
    </div>
  );
}

/** It is mounted while idle too, so that it has loaded before the first key is typed. */
export function RenameField({ item, top }: { item?: ItemName; top: number }): JSX.Element | undefined {
  return item && <Field item={item} top={top} />;
}
