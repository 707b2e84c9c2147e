import { useEffect, useRef, type JSX } from 'react';
import { formatProblem } from '../../model/problems.js';
import { useDocument } from '../document/store.js';
import { readText } from './diagnostics.js';
import { setDraft, useDraft } from './draft.js';
import { createEditor } from './editor.js';
import './json.css';

function DraftNote({ draft }: { draft: string }): JSX.Element {
  const base = useDraft((state) => state.base);
  const isOvertaken = useDocument(({ document }) => document !== base);
  const { error } = readText(draft);
  return (
    <>
      <p>
        <strong>Not applied.</strong> {error && formatProblem(error)}
        {isOvertaken && ' The model has changed meanwhile, and this text will replace it once it parses.'}
      </p>
      <button type="button" className="link" onClick={() => setDraft(undefined)}>
        Discard
      </button>
    </>
  );
}

export function JsonView(): JSX.Element | undefined {
  const parent = useRef<HTMLDivElement>(null);
  const original = useDocument((state) => state.original);
  const draft = useDraft((state) => state.draft);
  // Each model gets a fresh editor, so that no typing is undone into another model.
  useEffect(() => {
    if (!original) return undefined;
    const view = createEditor(parent.current!);
    return () => view.destroy();
  }, [original]);
  // On a touch screen the focus would raise a keyboard over the text.
  useEffect(() => {
    if (matchMedia('(pointer: fine)').matches)
      parent.current?.querySelector<HTMLElement>('.cm-content')?.focus();
  }, []);
  return (
    original && (
      <section className="json-view" aria-label="JSON">
        <div ref={parent} />
        <footer data-draft={draft !== undefined}>
          {draft === undefined ? (
            <p className="muted">Changes apply as you type. Ctrl+Space suggests, Esc leaves.</p>
          ) : (
            <DraftNote draft={draft} />
          )}
        </footer>
      </section>
    )
  );
}
