import { Fragment, type JSX } from 'react';
import { analysis as schema, type Analysis } from '../../model/schema/analysis.js';
import type { Written } from '../../model/schema/fields.js';
import { setAnalysis } from '../document/edits.js';
import { edit, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { wordsOf } from '../widgets/format.js';
import { TextField } from '../widgets/TextField.js';
import { shownUnit, textOf, writtenFrom } from './quantities.js';
import { fieldsOf, type Field } from './schema-fields.js';

function Setting({ field: { key, info, choices, value } }: { field: Field }): JSX.Element {
  const written = useDocument(
    ({ document }) => (document?.analysis as Record<string, Written> | undefined)?.[key],
  );
  const isInvalid = useRun(({ problems }) =>
    problems.some(({ path }) => path[0] === 'analysis' && path[1] === key),
  );
  const id = `analysis-${key}`;
  const unit = info.unit ?? '';
  if (choices) {
    return (
      <select
        id={id}
        className="field"
        value={written ?? String(value)}
        onChange={({ target }) => edit(setAnalysis(key, target.value))}
      >
        {choices.map((choice) => (
          <option key={choice} value={choice}>
            {wordsOf(choice).replace('alpha', 'α')}
          </option>
        ))}
      </select>
    );
  }
  return (
    <TextField
      id={id}
      value={written === undefined ? '' : textOf(written, unit)}
      placeholder={typeof value === 'number' ? textOf(value, unit) : 'automatic'}
      aria-invalid={isInvalid}
      onCommit={(text) =>
        edit(setAnalysis(key, text ? writtenFrom(text, shownUnit(written, unit).symbol) : undefined))
      }
    />
  );
}

/** One field for each key that the schema gives this kind of analysis. */
export function AnalysisSettings({ analysis }: { analysis: Analysis }): JSX.Element {
  const hasNumericalDamping = analysis.type === 'dynamic' && analysis.integrator !== 'energy-momentum';
  const fields = fieldsOf(schema, analysis).filter(
    ({ key }) => key !== 'type' && (key !== 'spectralRadius' || hasNumericalDamping),
  );
  return (
    <div className="settings">
      {fields.map((field) => (
        <Fragment key={field.key}>
          <label htmlFor={`analysis-${field.key}`} title={field.help}>
            {wordsOf(field.key)}
          </label>
          <Setting field={field} />
        </Fragment>
      ))}
    </div>
  );
}
