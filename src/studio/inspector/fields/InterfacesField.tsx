import { ChevronRight, Crosshair, Plus, X } from 'lucide-react';
import { useState, type JSX } from 'react';
import { isRecord } from '../../document/items.js';
import { valueAt } from '../../document/paths.js';
import { edit, useDocument } from '../../document/store.js';
import {
  addInterface,
  interfaceNameProblem,
  removeInterface,
  renameInterface,
} from '../../reduction/edits.js';
import { arm, useTools } from '../../tools/store.js';
import { CommandButton } from '../../widgets/CommandButton.js';
import { NameField } from '../../widgets/NameField.js';
import { choiceLabel } from '../labels.js';
import { pointOf } from '../whereabouts.js';
import { Row, useProblems, type FieldProps } from './Row.js';

interface Props extends FieldProps<'record'> {
  /** The editor of one entry. */
  Entry(props: FieldProps): JSX.Element;
}

interface EntryProps extends Props {
  name: string;
  isOpen: boolean;
  /** Opens the entry of this name, and no other. */
  open(name?: string): void;
}

function Interface({ form, path, value, Entry, name, isOpen: isChosen, open }: EntryProps): JSX.Element {
  const [body, own] = [String(path[1]), [...path, name]];
  const isOpen = useProblems(own, Infinity).length > 0 || isChosen;
  const coupling = valueAt(value, [name, 'coupling']) ?? 'rigid';
  function rename(to: string): void {
    edit(renameInterface(body, name, to));
    open(to);
  }
  return (
    <div className="form interface" role="group" aria-label={`Interface ${name}`}>
      <header>
        <button type="button" aria-expanded={isOpen} onClick={() => open(isOpen ? undefined : name)}>
          <ChevronRight className="chevron" aria-hidden />
          <span className="ellipsis">{name}</span>
          <span className="muted">{choiceLabel(String(coupling))}</span>
        </button>
        <CommandButton
          command={{ label: `Remove ${name}`, icon: X, run: () => edit(removeInterface(body, name)) }}
        />
      </header>
      {isOpen && (
        <div className="form nested">
          <NameField
            name={name}
            problemOf={(to) => interfaceNameProblem(useDocument.getState().document, body, to)}
            onRename={rename}
          />
          <Entry form={form.entry} path={own} label={name} value={valueAt(value, [name])} />
        </div>
      )}
    </div>
  );
}

/** The interfaces of a reduced body. One at a time is unfolded. */
export function InterfacesField(props: Props): JSX.Element {
  const { form, path, label, value } = props;
  const [opened, open] = useState<string>();
  const isPicking = useTools(({ tool }) => tool === 'interface');
  const namesIn = (entries: unknown): string[] => (isRecord(entries) ? Object.keys(entries) : []);

  function add(): void {
    const point = pointOf(valueAt(useDocument.getState().document, path.slice(0, 2))) ?? [0, 0, 0];
    edit(addInterface(String(path[1]), 'face', { at: { plane: { point, normal: [1, 0, 0] } } }));
    open(
      namesIn(valueAt(useDocument.getState().document, path)).find((name) => !namesIn(value).includes(name)),
    );
  }

  return (
    <>
      <Row form={form} path={path} label={label}>
        {() => (
          <div className="place-pickers">
            <CommandButton
              text="Pick"
              pressed={isPicking}
              command={{
                label: 'Pick interfaces in the viewport',
                icon: Crosshair,
                run: () => arm(isPicking ? undefined : 'interface'),
              }}
            />
            <CommandButton
              text="Add"
              command={{ label: 'Add an interface in numbers', icon: Plus, run: add }}
            />
          </div>
        )}
      </Row>
      {namesIn(value).map((name) => (
        <Interface key={name} {...props} name={name} isOpen={name === opened} open={open} />
      ))}
    </>
  );
}
