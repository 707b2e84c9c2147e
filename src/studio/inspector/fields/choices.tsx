import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { setValue } from '../../document/edits.js';
import { namesOf } from '../../document/items.js';
import { MATERIALS, setWithMaterial } from '../../document/library.js';
import { edit, useDocument } from '../../document/store.js';
import { choiceLabel } from '../labels.js';
import { shownText } from '../quantities.js';
import { DropDown, type Option } from './DropDown.js';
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

export function ChoiceField({ value, ...row }: FieldProps<'choice'>): JSX.Element {
  const { form, path } = row;
  const mayBeEmpty = !form.isRequired && form.fallback === undefined;
  const options = form.choices.map((choice): Option => [choice, choiceLabel(choice)]);
  return (
    <DropDown
      {...row}
      chosen={shownText(value ?? form.fallback, '')}
      options={mayBeEmpty ? [['', 'Not set'], ...options] : options}
      onChoose={(choice) => edit(setValue(path, choice || undefined))}
    />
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
  return (
    <DropDown
      {...row}
      chosen={shownText(value, '')}
      options={[
        ...(form.isRequired ? [] : [['', 'Not set'] as Option]),
        ...names.map((name): Option => [name, name]),
      ]}
      library={library}
      onChoose={(name) => edit(setWithMaterial(path, name || undefined))}
    />
  );
}
