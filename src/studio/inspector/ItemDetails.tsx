import { useEffect, useMemo, useRef, type JSX } from 'react';
import { isReducible, isWrittenReduced } from '../document/body-types.js';
import { setValue } from '../document/edits.js';
import { gaugesOf } from '../document/contacts.js';
import { nameProblem, renameItem } from '../document/item-edits.js';
import { pathOf } from '../document/items.js';
import { MATERIALS, thermalOf } from '../document/library.js';
import { valueAt } from '../document/paths.js';
import { canHavePlay, touches } from '../document/play.js';
import { useSelection, type ItemName } from '../document/selection.js';
import { edit, useDocument } from '../document/store.js';
import { EDIT_COMMANDS } from '../editing/commands.js';
import { NAME_FIELD } from '../editing/renaming.js';
import { ModesLink, ReductionSection } from '../reduction/ReductionSection.js';
import { switchBody } from '../reduction/switching.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { NameField } from '../widgets/NameField.js';
import { Section } from '../widgets/Section.js';
import { BodyFacts } from './BodyFacts.js';
import { ContactExtras } from './ContactExtras.js';
import { Field } from './fields/Field.js';
import { itemForm } from './forms.js';
import { MaterialCurves } from './MaterialCurves.js';
import { PlaySwitch } from './PlaySwitch.js';
import { SwitchRow } from './SwitchRow.js';

function LibraryMaterial({ item, value }: { item: ItemName; value: unknown }): JSX.Element {
  const isLike = (material: object): boolean =>
    Object.entries(material).every(
      ([key, part]) => JSON.stringify(valueAt(value, [key])) === JSON.stringify(part),
    );
  const take = (name: string): void =>
    edit(
      setValue(pathOf(item), {
        ...MATERIALS.get(name),
        thermal: valueAt(value, ['thermal']) && thermalOf(name),
        notes: valueAt(value, ['notes']),
      }),
    );
  return (
    <div className="form-row">
      <label htmlFor="library-material">Library</label>
      <select
        id="library-material"
        className="field"
        value={[...MATERIALS].find(([, material]) => isLike(material))?.[0] ?? ''}
        onChange={({ target }) => take(target.value)}
      >
        <option value="" disabled>
          Own values
        </option>
        {[...MATERIALS.keys()].map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}

function ReducedSwitch({ name, value }: { name: string; value: unknown }): JSX.Element {
  const help =
    'A reduced body moves freely and deforms a little, in a few shapes. Its steps cost the same on any mesh.';
  return (
    <SwitchRow label="Reduced" help={help} isOn={isWrittenReduced(value)} onSwitch={() => switchBody(name)}>
      <ModesLink body={name} />
    </SwitchRow>
  );
}

export function ItemDetails({ item }: { item: ItemName }): JSX.Element {
  const { group, name } = item;
  const value = useDocument(({ document }) => valueAt(document, [group, name]));
  const others = useSelection(({ items }) => items.length - 1);
  const form = useMemo(() => itemForm(group), [group]);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void element.current?.parentElement?.scrollTo(0, 0), [group, name]);

  const { duplicate, copy, repeat, remove } = EDIT_COMMANDS;
  const commands = ['materials', 'states', 'events', 'contacts'].includes(group)
    ? [duplicate, copy, remove]
    : [duplicate, copy, repeat, remove];
  return (
    <div ref={element}>
      <Section
        title={others > 0 ? `${name} and ${others} more` : name}
        action={commands.map((command) => (
          <CommandButton key={command.label} command={command} />
        ))}
      >
        <div className="form">
          <NameField
            id={NAME_FIELD}
            name={name}
            problemOf={(to) => nameProblem(useDocument.getState().document!, item, to)}
            onRename={(to) => edit(renameItem(item, to))}
          />
          {group === 'materials' && <LibraryMaterial item={item} value={value} />}
          {group === 'bodies' && isReducible(value) && <ReducedSwitch name={name} value={value} />}
          {group === 'joints' && canHavePlay(value) && <PlaySwitch name={name} value={value} />}
          <Field form={form} path={pathOf(item)} label="Type" value={value} />
        </div>
        {group === 'materials' && <MaterialCurves value={value} />}
        {(group === 'contacts' || (group === 'joints' && (touches(value) || gaugesOf(value).length > 0))) && (
          <ContactExtras name={name} />
        )}
        {group === 'bodies' && <BodyFacts name={name} />}
      </Section>
      {group === 'bodies' && isWrittenReduced(value) && <ReductionSection body={name} />}
    </div>
  );
}
