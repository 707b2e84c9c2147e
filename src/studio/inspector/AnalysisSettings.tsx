import type { JSX } from 'react';
import { INTEGRATORS, INTEGRATOR_KEYS, type Integrator } from '../../model/integrators.js';
import { setValue } from '../document/edits.js';
import { valueAt } from '../document/paths.js';
import { numberOf } from '../document/scope.js';
import { edit, useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { formatNumber, plainNumber } from '../widgets/format.js';
import { Section } from '../widgets/Section.js';
import { Field } from './fields/Field.js';
import { useScope } from './fields/Row.js';
import { MODEL_FORM, type Form, type FormOf } from './forms.js';
import { tiedBodies } from './seeds.js';

const integratorOf = (analysis: unknown): Integrator =>
  (valueAt(analysis, ['integrator']) ?? 'energy-momentum') as Integrator;

/** Without the keys that the chosen integrator does not read, and the solver for ties if there are none, unless they are written. */
function analysisForm(analysis: unknown, hasTies: boolean): Form {
  const form = MODEL_FORM.parts.find(({ key }) => key === 'analysis') as FormOf<'union'>;
  const integrator = integratorOf(analysis);
  const unread: string[] = INTEGRATOR_KEYS.filter((key) => !INTEGRATORS[integrator]?.keys?.includes(key));
  if (!hasTies) unread.push('solver');
  const applies = ({ key }: Form): boolean => !unread.includes(key) || valueAt(analysis, [key]) !== undefined;
  const variants = form.variants.map((variant) => {
    const own = variant.form as FormOf<'object'>;
    return { ...variant, form: { ...own, parts: own.parts.filter(applies) } };
  });
  return { ...form, key: 'type', variants };
}

/** The share of the stable step that is taken where the step cannot be automatic. */
const MARGIN = 0.8;

function StableStep({ analysis }: { analysis: unknown }): JSX.Element | null {
  const step = useRun(({ recording }) => recording?.outline.facts.stableStep);
  const scope = useScope();
  if (!step) return null;
  const own = valueAt(analysis, ['step']);
  const isFixed = INTEGRATORS[integratorOf(analysis)]?.isNonsmooth;
  const isOffered = isFixed ? (numberOf(own, scope) ?? 0) > step : own !== 'auto';
  // The results stay as far apart as they were, or there would be one for each of the many steps.
  const offer = isFixed
    ? {
        step: `${plainNumber(1000 * MARGIN * step, 2)} ms`,
        outputStep: valueAt(analysis, ['outputStep']) ?? own,
      }
    : { step: 'auto' };
  const choose = (): void => edit(setValue(['analysis'], { ...(analysis as object), ...offer }));
  return (
    <dl className="facts derived">
      <dt>Stable step</dt>
      <dd>
        {formatNumber(step, 3)} s{' '}
        {isOffered && (
          <button className="button confirm" onClick={choose}>
            Choose the step for me
          </button>
        )}
      </dd>
    </dl>
  );
}

export function AnalysisSettings(): JSX.Element {
  const analysis = useDocument(({ document }) => valueAt(document, ['analysis']));
  const hasTies = useDocument(({ document }) => tiedBodies(document).length > 0);
  return (
    <Section title="Analysis">
      <div className="form">
        <Field
          form={analysisForm(analysis, hasTies)}
          path={['analysis']}
          label="Analysis type"
          value={analysis}
        />
      </div>
      <StableStep analysis={analysis} />
    </Section>
  );
}
