import type { JSX } from 'react';
import { INTEGRATORS, INTEGRATOR_KEYS, type Integrator } from '../../model/integrators.js';
import { setValue } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { edit, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { formatNumber } from '../widgets/format.js';
import { Section } from '../widgets/Section.js';
import { Field } from './fields/Field.js';
import { MODEL_FORM, type Form, type FormOf } from './forms.js';

const integratorOf = (analysis: unknown): Integrator =>
  (valueAt(analysis, ['integrator']) ?? 'energy-momentum') as Integrator;

/** Without the keys that the chosen integrator does not read, unless they are written. */
function analysisForm(analysis: unknown): Form {
  const form = MODEL_FORM.parts.find(({ key }) => key === 'analysis') as FormOf<'union'>;
  const integrator = integratorOf(analysis);
  const unread: string[] = INTEGRATOR_KEYS.filter((key) => !INTEGRATORS[integrator]?.keys?.includes(key));
  const applies = ({ key }: Form): boolean => !unread.includes(key) || valueAt(analysis, [key]) !== undefined;
  const variants = form.variants.map((variant) => {
    const own = variant.form as FormOf<'object'>;
    return { ...variant, form: { ...own, parts: own.parts.filter(applies) } };
  });
  return { ...form, key: 'type', variants };
}

function StableStep({ offersAuto }: { offersAuto: boolean }): JSX.Element | null {
  const step = useRun(({ recording }) => recording?.outline.facts.stableStep);
  if (!step) return null;
  return (
    <dl className="facts derived">
      <dt>Stable step</dt>
      <dd>
        {formatNumber(step, 3)} s{' '}
        {offersAuto && (
          <button className="button confirm" onClick={() => edit(setValue(['analysis', 'step'], 'auto'))}>
            Choose the step for me
          </button>
        )}
      </dd>
    </dl>
  );
}

export function AnalysisSettings(): JSX.Element {
  const analysis = useDocument(({ document }) => valueAt(document, ['analysis']));
  return (
    <Section title="Analysis">
      <div className="form">
        <Field form={analysisForm(analysis)} path={['analysis']} label="Analysis type" value={analysis} />
      </div>
      <StableStep
        offersAuto={
          valueAt(analysis, ['step']) !== 'auto' && !INTEGRATORS[integratorOf(analysis)]?.isNonsmooth
        }
      />
    </Section>
  );
}
