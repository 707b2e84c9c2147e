import { ArrowDown, ArrowUp, Plus, X } from 'lucide-react';
import { useState, type JSX } from 'react';
import { insertEntry, moveEntry, removeEntry } from '../../document/lists.js';
import { edit, useDocument } from '../../document/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { nounOf } from '../labels.js';
import { entrySeed } from '../seeds.js';
import { Row, type FieldProps } from './Row.js';

/** More entries than this wait behind a link. */
const SHOWN = 24;

interface Props extends FieldProps<'sequence'> {
  /** The editor of one entry. */
  Entry(props: FieldProps): JSX.Element;
}

/** A list of any length, whose entries can be added, removed and reordered. */
export function SequenceField({ value, Entry, ...row }: Props): JSX.Element {
  const { form, path, label } = row;
  const [showsAll, setShowsAll] = useState(false);
  const entries: unknown[] = Array.isArray(value) ? value : [];
  const noun = nounOf(form);
  const isFull = entries.length >= form.most;

  function insert(index: number): void {
    edit(insertEntry(path, index, entrySeed(form, useDocument.getState().document, path, index)));
    if (index >= SHOWN) setShowsAll(true);
  }

  function buttons(i: number): JSX.Element[] {
    const name = `${noun.toLowerCase()} ${i + 1}`;
    const commands = [
      { label: `Move ${name} up`, icon: ArrowUp, run: () => edit(moveEntry(path, i, i - 1)) },
      { label: `Move ${name} down`, icon: ArrowDown, run: () => edit(moveEntry(path, i, i + 1)) },
      { label: `Add one after ${name}`, icon: Plus, run: () => insert(i + 1) },
      { label: `Remove ${name}`, icon: X, run: () => edit(removeEntry(path, i)) },
    ];
    const barred = [!i, i === entries.length - 1, isFull, form.isRequired && entries.length <= form.least];
    return commands.map((command, k) => <CommandButton key={k} command={command} disabled={barred[k]} />);
  }

  return (
    <>
      <Row {...row}>
        {({ id, 'aria-describedby': notes }) => (
          <button
            id={id}
            type="button"
            className="link add-entry"
            aria-label={`Add a ${noun.toLowerCase()}`}
            aria-describedby={notes}
            disabled={isFull}
            onClick={() => insert(entries.length)}
          >
            Add a {noun.toLowerCase()}
          </button>
        )}
      </Row>
      {entries.slice(0, showsAll ? undefined : SHOWN).map((entry, i) => (
        <div key={i} className="form nested list-entry" role="group" aria-label={`${noun} ${i + 1}`}>
          {form.entry.kind === 'object' && <p className="entry-title">{`${noun} ${i + 1}`}</p>}
          <Entry
            form={form.entry}
            path={[...path, i]}
            label={`${form.entry.kind === 'number' ? label : noun} ${i + 1}`}
            value={entry}
          />
          <div className="entry-buttons">{buttons(i)}</div>
        </div>
      ))}
      {entries.length > SHOWN && !showsAll && (
        <button type="button" className="link more" onClick={() => setShowsAll(true)}>
          {entries.length - SHOWN} more
        </button>
      )}
    </>
  );
}
