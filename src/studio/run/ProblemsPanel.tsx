import { CircleCheck, CircleX, TriangleAlert } from 'lucide-react';
import { memo, type JSX } from 'react';
import type { Problem } from '../../model/problems.js';
import type { ModelFacts } from '../../results/run.js';
import { itemOf, select } from '../document/selection.js';
import { Section } from '../widgets/Section.js';
import { ProblemList } from './ProblemList.js';
import { useRun } from './store.js';
import { troublesOf } from './together.js';

const LISTED = 20;

function Freedom({ degreesOfFreedom: count, redundant }: ModelFacts): JSX.Element {
  return (
    <>
      <p>
        {count.toLocaleString('en')} {count === 1 ? 'degree' : 'degrees'} of freedom
      </p>
      {redundant.length > 0 && (
        <p
          className="redundant"
          title="They hold some of the same motions. That is allowed, but their reactions are not unique."
        >
          <span className="muted">Redundant:</span>
          {redundant.slice(0, LISTED).map((path) => (
            <button
              key={path.join()}
              type="button"
              className="link"
              onClick={() => select(itemOf({ path, message: '' }))}
            >
              {path[1]}
            </button>
          ))}
          {redundant.length > LISTED && <span>and {redundant.length - LISTED} more</span>}
        </p>
      )}
    </>
  );
}

function Entries({
  kind,
  problems,
}: {
  kind: 'Errors' | 'Warnings';
  problems: readonly Problem[];
}): JSX.Element | false {
  return (
    problems.length > 0 && (
      <div className="entries" data-kind={kind} role="group" aria-label={kind}>
        {kind === 'Errors' ? <CircleX aria-hidden /> : <TriangleAlert aria-hidden />}
        <ProblemList problems={problems} />
      </div>
    )
  );
}

/** What is wrong or doubtful in the model as it stands, as `lithe check` would say it. */
export const ProblemsPanel = memo(function ProblemsPanel(): JSX.Element | false {
  const problems = useRun((run) => run.problems);
  const failure = useRun((run) => run.failure);
  const notices = useRun((run) => run.notices);
  // As text, so that the panel renders only when they change.
  const troubles: Problem[] = JSON.parse(useRun((run) => JSON.stringify(troublesOf(run))));
  const facts = useRun((run) => run.recording?.outline.facts);
  // What is known of the last good run says nothing of a model that cannot run.
  const known = problems.length ? undefined : facts;
  const errors = !known ? problems : failure ? [failure] : troubles;
  const warnings = known
    ? notices.filter(({ path }) => path.length !== 1 || path[0] !== known.redundant[0]?.[0])
    : [];
  const count = errors.length + warnings.length;
  return (
    (count > 0 || known !== undefined) && (
      <div className="problems-panel">
        <Section title={count ? `Problems (${count})` : 'Problems'}>
          <Entries kind="Errors" problems={errors} />
          <Entries kind="Warnings" problems={warnings} />
          {count === 0 && (
            <div className="entries">
              <CircleCheck aria-hidden /> None found
            </div>
          )}
          {known && <Freedom {...known} />}
        </Section>
      </div>
    )
  );
});
