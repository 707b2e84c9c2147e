import { Fragment, type JSX } from 'react';
import type { BodyFacts as Facts } from '../../results/run.js';
import { valueAt } from '../document/paths.js';
import { useRun } from '../run/store.js';
import { formatNumber } from '../widgets/format.js';

const LINES: [key: Exclude<keyof Facts, 'reduction'>, label: string, unit: string, help?: string][] = [
  ['mass', 'Mass', 'kg'],
  ['inertia', 'Inertia', 'kg·m²', 'The principal moments about the centre of mass.'],
  ['volume', 'Volume', 'm³'],
  ['area', 'Area', 'm²'],
  ['length', 'Length', 'm'],
  ['axialStiffness', 'EA', 'N', 'Axial stiffness.'],
  ['bendingStiffness', 'EI', 'N·m²', 'Bending stiffness: the smaller, if there are two.'],
  ['frequency', 'First frequency', 'Hz', 'An estimate: in bending, if it were clamped at one end.'],
];

/** What follows from a body's entry. While the model is invalid the run's values are out of date, and left out. */
export function BodyFacts({ name }: { name: string }): JSX.Element | undefined {
  const facts = useRun(({ recording, problems }) =>
    problems.length ? undefined : (valueAt(recording?.outline.facts.bodies, [name]) as Facts | undefined),
  );
  return (
    facts && (
      <dl className="facts derived">
        {LINES.filter(([key]) => facts[key] !== undefined).map(([key, label, unit, help]) => (
          <Fragment key={key}>
            <dt title={help}>{label}</dt>
            <dd>
              {key === 'frequency' && '≈ '}
              {[facts[key]!]
                .flat()
                .map((value) => formatNumber(value, key === 'inertia' ? 3 : 4))
                .join(', ')}{' '}
              {unit}
            </dd>
          </Fragment>
        ))}
      </dl>
    )
  );
}
