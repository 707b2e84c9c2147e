import type { JSX } from 'react';
import type { Group } from '../../model/schema/model.js';
import { addContact } from '../document/contacts.js';
import { ITEM_GROUPS } from '../document/items.js';
import { MATERIALS, addMaterial } from '../document/library.js';
import { GROUP_LABELS, useSelection } from '../document/selection.js';
import { addAndSelect } from '../editing/actions.js';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { editReadying } from '../editing/readying.js';
import { addItem, variantsIn } from '../inspector/seeds.js';
import { wordsOf } from '../widgets/format.js';
import { PopupMenu, type MenuEntry, type MenuPlacement } from '../widgets/PopupMenu.js';

const selectedBodies = (): string[] =>
  useSelection.getState().items.flatMap(({ group, name }) => (group === 'bodies' ? [name] : []));

function additionsTo(group: Group): MenuEntry[] {
  if (group === 'materials') {
    return [...MATERIALS.keys()].map((name) => ({
      label: name[0].toUpperCase() + name.slice(1),
      run: () => addAndSelect(addMaterial(name)),
    }));
  }
  return variantsIn(group).map((variant) => ({
    label: wordsOf(variant.name.replace('reduced-', 'reduced ')),
    run: () =>
      group === 'contacts'
        ? addAndSelect(addContact(variant.name, selectedBodies()), editReadying)
        : addAndSelect(addItem(group, variant, selectedBodies().at(-1))),
  }));
}

const { rename, duplicate, copy, paste, repeat, remove } = EDIT_COMMANDS;
const MENUS = {
  Add: ITEM_GROUPS.map((group) => ({ label: GROUP_LABELS[group], entries: additionsTo(group) })),
  Edit: [rename, duplicate, copy, paste, { ...repeat, label: 'Repeat…' }, remove],
};

export type MenuName = keyof typeof MENUS;

export default function TreeMenu({ name, ...placement }: MenuPlacement & { name: MenuName }): JSX.Element {
  return <PopupMenu {...placement} label={name} entries={MENUS[name]} />;
}
