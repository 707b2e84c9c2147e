import { useEffect, useRef, type FormEvent, type JSX } from 'react';
import { setValue } from '../document/edits.js';
import { edit, useDocument } from '../document/store.js';
import { showDialog } from '../shell/dialogs.js';
import { titleOf } from './title.js';

export function Rename(): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  const title = useDocument(({ document }) => document && titleOf(document));
  useEffect(() => field.current!.select(), []);
  function rename(event: FormEvent): void {
    event.preventDefault();
    edit(setValue(['title'], field.current!.value.trim() || undefined));
    showDialog(undefined);
  }
  return (
    <form className="share" onSubmit={rename}>
      <div className="row">
        <input ref={field} className="field" aria-label="Title" defaultValue={title} autoFocus />
        <button className="button primary">
          <span>Rename</span>
        </button>
      </div>
    </form>
  );
}
