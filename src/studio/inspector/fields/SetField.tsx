import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { setValue } from '../../document/edits.js';
import { valueAt } from '../../document/paths.js';
import { edit, useDocument } from '../../document/store.js';
import { shownText } from '../quantities.js';
import { setsUnder } from '../sets.js';
import { DropDown, type Option } from './DropDown.js';
import type { FieldProps } from './Row.js';

/** Chooses among the sets of the mesh that the item is on. */
export function SetField({ value, ...row }: FieldProps<'set'>): JSX.Element {
  const names = useDocument(
    useShallow(({ document }) => setsUnder(document, valueAt(document, row.path.slice(0, 2)))),
  );
  const chosen = shownText(value, '');
  // A name may be written in another letter case, or without its part.
  const options = [...new Set([...names, chosen])].map((name): Option => [
    name,
    name || 'Its mesh has no sets',
  ]);
  return (
    <DropDown
      {...row}
      chosen={chosen}
      options={options}
      onChoose={(name) => edit(setValue(row.path, name))}
    />
  );
}
