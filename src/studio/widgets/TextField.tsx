import { useState, type InputHTMLAttributes, type JSX } from 'react';

interface Props extends Omit<InputHTMLAttributes<HTMLInputElement>, 'value'> {
  value: string;
  onCommit(text: string): void;
}

/** Enter or leaving the field commits what was typed, and Escape takes it back. */
export function TextField({ value, onCommit, ...attributes }: Props): JSX.Element {
  const [draft, setDraft] = useState<string>();
  function commit(): void {
    if (draft !== undefined && draft.trim() !== value) onCommit(draft.trim());
    setDraft(undefined);
  }
  return (
    <input
      {...attributes}
      className="field"
      type="text"
      autoComplete="off"
      spellCheck={false}
      value={draft ?? value}
      data-draft={draft !== undefined}
      onChange={({ target }) => setDraft(target.value)}
      onFocus={({ target }) => target.select()}
      onBlur={(event) => {
        commit();
        attributes.onBlur?.(event);
      }}
      onKeyDown={({ key }) => {
        if (key === 'Enter') commit();
        if (key === 'Escape') setDraft(undefined);
      }}
    />
  );
}
