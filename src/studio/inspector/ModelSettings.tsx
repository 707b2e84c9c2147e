import { Pencil } from 'lucide-react';
import { memo, useState, type JSX } from 'react';
import { GROUPS } from '../../model/schema/model.js';
import { valueAt } from '../document/paths.js';
import { useDocument } from '../document/store.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { Section } from '../widgets/Section.js';
import { AnalysisSettings } from './AnalysisSettings.js';
import { Field } from './fields/Field.js';
import { StrayKeys } from './fields/StrayKeys.js';
import { MODEL_FORM, type Form } from './forms.js';
import { labelOf } from './labels.js';
import { Notes } from './Notes.js';

/** These have a place of their own, or are not for people. */
const ELSEWHERE: string[] = [
  '$schema',
  'format',
  'parameters',
  'notes',
  'analysis',
  'comparison',
  'lesson',
  ...GROUPS,
];

const partOf = (key: string): Form => MODEL_FORM.parts.find((part) => part.key === key)!;
const RenderedNotes = memo(Notes);

function About({ notes }: { notes: unknown }): JSX.Element {
  const [isEditing, setEditing] = useState(false);
  const command = { label: 'Edit the notes', icon: Pencil, run: () => setEditing(!isEditing) };
  return (
    <Section title="About this model" action={<CommandButton command={command} pressed={isEditing} />}>
      {isEditing ? (
        <Field form={partOf('notes')} path={['notes']} label="Notes" value={notes} />
      ) : typeof notes === 'string' ? (
        <RenderedNotes text={notes} />
      ) : (
        <p className="muted">No notes yet.</p>
      )}
    </Section>
  );
}

export function ModelSettings(): JSX.Element {
  const document = useDocument((state) => state.document);
  return (
    <>
      <About notes={valueAt(document, ['notes'])} />
      <Section title="Model settings">
        <div className="form">
          <StrayKeys path={[]} value={document} known={MODEL_FORM.parts.map(({ key }) => key)} />
          {MODEL_FORM.parts
            .filter(({ key }) => !ELSEWHERE.includes(key))
            .map((part) => (
              <Field
                key={part.key}
                form={part}
                path={[part.key]}
                label={labelOf(part)}
                value={valueAt(document, [part.key])}
              />
            ))}
        </div>
      </Section>
      <AnalysisSettings />
    </>
  );
}
