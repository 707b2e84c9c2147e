import { useId, useState, type JSX } from 'react';
import { TextField } from './TextField.js';

interface Props {
  name: string;
  id?: string;
  /** Why a name cannot be taken, if it cannot. */
  problemOf(name: string): string | undefined;
  onRename(name: string): void;
}

/** A row that renames something, or says why not. */
export function NameField({ name, id, problemOf, onRename }: Props): JSX.Element {
  const own = useId();
  const [refusal, setRefusal] = useState<{ name: string; problem?: string }>();
  function commit(text: string): void {
    const problem = problemOf(text);
    setRefusal({ name, problem });
    if (!problem) onRename(text);
  }
  return (
    <div className="form-row">
      <label htmlFor={id ?? own}>Name</label>
      <TextField id={id ?? own} value={name} onCommit={commit} />
      {refusal?.name === name && refusal.problem && (
        <p className="row-notes row-problem" role="alert">
          {refusal.problem}
        </p>
      )}
    </div>
  );
}
