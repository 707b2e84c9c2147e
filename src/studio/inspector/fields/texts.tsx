import { X } from 'lucide-react';
import { useRef, useState, type JSX } from 'react';
import { setValue } from '../../document/edits.js';
import { edit } from '../../document/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { TextField } from '../../widgets/TextField.js';
import { shownText } from '../quantities.js';
import { Row, type FieldProps } from './Row.js';

export function LineField({ value, ...row }: FieldProps<'text'>): JSX.Element {
  return (
    <Row {...row}>
      {(control) => (
        <TextField
          {...control}
          value={shownText(value, '')}
          onCommit={(text) => edit(setValue(row.path, text || undefined))}
        />
      )}
    </Row>
  );
}

/** Leaving it commits what was typed, and Escape takes it back. */
export function NotesField({ value, ...row }: FieldProps<'text'>): JSX.Element {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined) edit(setValue(row.path, draft.trim() || undefined));
    setDraft(undefined);
  }
  return (
    <Row {...row} isWide>
      {(control) => (
        <textarea
          {...control}
          className="field"
          value={draft ?? shownText(value, '')}
          data-draft={draft !== undefined}
          onChange={({ target }) => setDraft(target.value)}
          onBlur={commit}
          onKeyDown={({ key }) => key === 'Escape' && setDraft(undefined)}
        />
      )}
    </Row>
  );
}

export function ColorField({ value, ...row }: FieldProps<'color'>): JSX.Element {
  const text = shownText(value, '');
  const gesture = useRef({});
  const write = (color?: string, part?: object): void => edit(setValue(row.path, color || undefined), part);
  return (
    <Row {...row}>
      {(control) => (
        <div className="color-input">
          <input
            type="color"
            aria-label="Pick a colour"
            data-unset={!text}
            value={/^#[0-9a-f]{6}$/i.test(text) ? text : '#808998'}
            onClick={() => (gesture.current = {})}
            onChange={({ target }) => write(target.value, gesture.current)}
          />
          <TextField {...control} value={text} placeholder="automatic" onCommit={write} />
          {text && (
            <CommandButton command={{ label: 'Use the automatic colour', icon: X, run: () => write() }} />
          )}
        </div>
      )}
    </Row>
  );
}
