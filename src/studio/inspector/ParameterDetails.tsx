import { useId, type JSX } from 'react';
import { listOf } from '../../model/problems.js';
import { writtenParameter } from '../document/edits.js';
import {
  deleteParameter,
  parameterRenameProblem,
  renameParameter,
  setParameterKey,
  usersOf,
} from '../document/parameters.js';
import { valueAt } from '../document/paths.js';
import { edit, useDocument } from '../document/store.js';
import { NameField } from '../widgets/NameField.js';
import { TextField } from '../widgets/TextField.js';
import { entered, shownText } from './quantities.js';

const KEYS = { label: 'Label', min: 'Minimum', max: 'Maximum', step: 'Slider step' };

export function ParameterDetails({ name, onDelete }: { name: string; onDelete(): void }): JSX.Element {
  const id = useId();
  const document = useDocument((state) => state.document)!;
  const users = usersOf(document, name).map((path) => String(path.at(-1)));
  const at = (key: string): unknown => valueAt(document, ['parameters', name, key]);
  const read = (key: string, text: string): unknown =>
    key === 'label' ? text || undefined : entered(text, at(key) ?? writtenParameter(document, name));
  return (
    <div className="form nested parameter-details" role="group" aria-label={`Parameter ${name}`}>
      <NameField
        name={name}
        problemOf={(to) => parameterRenameProblem(document, to)}
        onRename={(to) => edit(renameParameter(name, to))}
      />
      {Object.entries(KEYS).map(([key, label]) => (
        <div key={key} className="form-row">
          <label htmlFor={id + key}>{label}</label>
          <TextField
            id={id + key}
            value={shownText(at(key), '')}
            placeholder={key === 'label' ? name : 'automatic'}
            onCommit={(text) => edit(setParameterKey(name, key, read(key, text)))}
          />
        </div>
      ))}
      <p className="muted">
        {users.length
          ? `Used by ${listOf(users)}. Deleting it leaves its value there.`
          : `Type ${name} into any field to use it.`}
      </p>
      <button
        type="button"
        className="link more danger"
        onClick={() => {
          edit(deleteParameter(name));
          onDelete();
        }}
      >
        Delete parameter
      </button>
    </div>
  );
}
