import { Plus, RotateCcw } from 'lucide-react';
import { Fragment, useRef, useState, type JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { changedParameters, resetParameters } from '../document/edits.js';
import { namesOf } from '../document/items.js';
import { addParameter, freeParameterName } from '../document/parameters.js';
import { edit, useDocument } from '../document/store.js';
import type { Command } from '../shell/command.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { Section } from '../widgets/Section.js';
import { ParameterDetails } from './ParameterDetails.js';
import { ParameterSlider } from './ParameterSlider.js';

const RESET: Command = {
  label: 'Reset the parameters to their values as opened',
  icon: RotateCcw,
  run: () => edit(resetParameters(useDocument.getState().original!)),
};

export function Parameters(): JSX.Element {
  const names = useDocument(useShallow(({ document }) => namesOf(document, 'parameters')));
  const isEdited = useDocument(({ document, original }) => changedParameters(document, original).length > 0);
  // Rows go by position, so that one stays open, with the focus, when it is renamed.
  const [open, setOpen] = useState<number>();
  const list = useRef<HTMLDivElement>(null);
  const focus = (selector: string): void =>
    void requestAnimationFrame(() =>
      list.current?.closest('section')?.querySelector<HTMLElement>(selector)?.focus(),
    );

  function add(): void {
    edit(addParameter(freeParameterName([useDocument.getState().document!], 'p1')));
    setOpen(names.length);
    focus('.parameter-details input');
  }

  function afterDeleting(): void {
    setOpen(undefined);
    focus('header > button:last-child');
  }

  const actions = (
    <>
      {isEdited && <CommandButton command={RESET} text="Reset" />}
      <CommandButton command={{ label: 'Add a parameter', icon: Plus, run: add }} />
    </>
  );
  return (
    <Section title="Parameters" action={actions}>
      <div ref={list}>
        {names.map((name, i) => (
          <Fragment key={i}>
            <ParameterSlider
              name={name}
              isOpen={open === i}
              onToggle={() => setOpen(open === i ? undefined : i)}
            />
            {open === i && <ParameterDetails name={name} onDelete={afterDeleting} />}
          </Fragment>
        ))}
        {!names.length && <p className="muted">None yet. A parameter is a slider that any field can use.</p>}
      </div>
    </Section>
  );
}
