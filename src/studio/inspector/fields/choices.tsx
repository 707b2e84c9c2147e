import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { setValue } from '../../document/edits.js';
import { namesOf } from '../../document/items.js';
import { MATERIALS, setWithMaterial } from '../../document/library.js';
import { edit, useDocument } from '../../document/store.js';
import { wordsOf } from '../../widgets/format.js';
import { shownText } from '../quantities.js';
import { Row, type FieldProps } from './Row.js';

export function BooleanField({ value, ...row }: FieldProps<'boolean'>): JSX.Element {
  const { form, path } = row;
  return (
    <Row {...row}>
      {(control) => (
        <input
          {...control}
          type="checkbox"
          checked={(value ?? form.fallback) === true}
          onChange={({ target: { checked } }) =>
            edit(setValue(path, checked === (form.fallback ?? false) ? undefined : checked))
          }
        />
      )}
    </Row>
  );
}

/** Shows a value that is none of the choices, so that a drop-down never passes one choice off for it. */
function Stray({ text, known }: { text: string; known: readonly string[] }): JSX.Element | null {
  if (known.includes(text)) return null;
  return (
    <option value={text} disabled>
      {text || 'Choose…'}
    </option>
  );
}

export function ChoiceField({ value, ...row }: FieldProps<'choice'>): JSX.Element {
  const { form, path } = row;
  const text = shownText(value ?? form.fallback, '');
  const mayBeEmpty = !form.isRequired && form.fallback === undefined;
  return (
    <Row {...row}>
      {(control) => (
        <select
          {...control}
          className="field"
          value={text}
          onChange={({ target }) => edit(setValue(path, target.value || undefined))}
        >
          {mayBeEmpty && <option value="">Not set</option>}
          <Stray text={text} known={mayBeEmpty ? ['', ...form.choices] : form.choices} />
          {form.choices.map((choice) => (
            <option key={choice} value={choice}>
              {wordsOf(choice).replace('alpha', 'α').replace('-drawn', ' drawn')}
            </option>
          ))}
        </select>
      )}
    </Row>
  );
}

export function FlagsField({ value, ...row }: FieldProps<'flags'>): JSX.Element {
  const { form, path, label } = row;
  const chosen = (Array.isArray(value) ? value : (form.fallback ?? [])) as unknown[];
  const toggle = (flag: string): void =>
    edit(
      setValue(
        path,
        form.choices.filter((choice) => chosen.includes(choice) !== (choice === flag)),
      ),
    );
  return (
    <Row {...row} depth={1} isWide>
      {(control) => (
        <div className="flags" role="group" aria-label={label} aria-describedby={control['aria-describedby']}>
          {form.choices.map((flag) => (
            <button
              key={flag}
              type="button"
              className="button"
              aria-pressed={chosen.includes(flag)}
              onClick={() => toggle(flag)}
            >
              {flag}
            </button>
          ))}
        </div>
      )}
    </Row>
  );
}

export function ReferenceField({ value, ...row }: FieldProps<'reference'>): JSX.Element {
  const { form, path } = row;
  const own = useDocument(
    useShallow(({ document }) => form.groups.flatMap((group) => namesOf(document, group))),
  );
  const names = [...new Set(form.groups[0] === 'bodies' ? ['ground', ...own] : own)];
  const library =
    form.groups[0] === 'materials' ? [...MATERIALS.keys()].filter((name) => !own.includes(name)) : [];
  const text = shownText(value, '');
  const option = (name: string): JSX.Element => (
    <option key={name} value={name}>
      {name}
    </option>
  );
  return (
    <Row {...row}>
      {(control) => (
        <select
          {...control}
          className="field"
          value={text}
          onChange={({ target }) => edit(setWithMaterial(path, target.value))}
        >
          <Stray text={text} known={names} />
          {names.map(option)}
          {library.length > 0 && <optgroup label="Library">{library.map(option)}</optgroup>}
        </select>
      )}
    </Row>
  );
}
