import { Undo2 } from 'lucide-react';
import { Suspense, memo, useEffect, useRef, type JSX } from 'react';
import type { Model } from '../../model/schema/model.js';
import { revertTo } from '../document/edits.js';
import { useSelection } from '../document/selection.js';
import { edit, useDocument } from '../document/store.js';
import { ProblemList } from '../run/ProblemList.js';
import { useRun } from '../run/store.js';
import type { Command } from '../shell/command.js';
import { COMMANDS } from '../shell/commands.js';
import { lazyPanel } from '../shell/first-picture.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { Section } from '../widgets/Section.js';
import { ParameterSlider } from './ParameterSlider.js';
import { RunFacts } from './RunFacts.js';
import './inspector.css';

// These bring the schema and the Markdown parser with them.
const Notes = memo(lazyPanel(async () => (await import('./Notes.js')).Notes));
const ItemDetails = lazyPanel(async () => (await import('./ItemDetails.js')).ItemDetails);
const AnalysisSettings = lazyPanel(async () => (await import('./AnalysisSettings.js')).AnalysisSettings);

const REVERT: Command = {
  label: 'Revert to the model as it was opened',
  icon: Undo2,
  run: () => edit(revertTo(useDocument.getState().original!)),
};

function Selected({ model }: { model: Model }): JSX.Element | undefined {
  const item = useSelection((selection) => selection.selected);
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => void element.current?.scrollIntoView({ block: 'nearest' }), [item]);
  return (
    item && (
      <div ref={element}>
        <Section title={item.name} action={<CommandButton command={COMMANDS.deselect} />}>
          <Suspense>
            <ItemDetails item={item} model={model} />
          </Suspense>
        </Section>
      </div>
    )
  );
}

export function Inspector(): JSX.Element | null {
  const model = useRun((run) => run.model);
  const notices = useRun((run) => run.notices);
  const isEdited = useDocument(({ document, original }) => document !== original);
  if (!model) return null;
  const { parameters, notes, analysis } = model;
  return (
    <aside className="inspector" aria-label="Inspector">
      <Selected model={model} />
      <Section title="Parameters" action={isEdited && <CommandButton command={REVERT} text="Revert" />}>
        {parameters.map((parameter) => (
          <ParameterSlider key={parameter.name} parameter={parameter} parameters={parameters} />
        ))}
        {!parameters.length && <p className="muted">This model has no parameters.</p>}
      </Section>
      <Suspense>
        {notes && (
          <Section title="About this model">
            <Notes text={notes} />
          </Section>
        )}
        <Section title={analysis.type === 'static' ? 'Static analysis' : 'Dynamic analysis'}>
          <AnalysisSettings analysis={analysis} />
        </Section>
        {notices.length > 0 && (
          <Section title="Notices">
            <ProblemList problems={notices} />
          </Section>
        )}
        <Section title="Run">
          <RunFacts />
        </Section>
      </Suspense>
    </aside>
  );
}
