import { TriangleAlert } from 'lucide-react';
import type { JSX } from 'react';
import { ProblemList } from './ProblemList.js';
import { useRun } from './store.js';

/** Says why the model cannot run, or why the solver stopped. */
export function RunAlert(): JSX.Element | null {
  const problems = useRun((run) => run.problems);
  const failure = useRun((run) => run.failure);
  const hasRun = useRun((run) => run.recording !== undefined);
  // A step that is too long is the likely cause, of which the failure names only the symptom.
  const cause = useRun(({ notices }) => notices.find(({ path }) => path.join() === 'analysis,step'));
  const listed = problems.length ? problems : failure ? [cause ?? [], failure].flat() : [];
  if (!listed.length) return null;
  const [title, remark] = problems.length
    ? ['This model cannot run', 'The last good run is still shown.']
    : ['The solver stopped', 'The results up to there are kept.'];
  return (
    <div className="run-alert" role="alert">
      <TriangleAlert aria-hidden />
      <div>
        <p>
          <strong>{title}.</strong> {hasRun && <span className="muted">{remark}</span>}
        </p>
        <ProblemList problems={listed} />
      </div>
    </div>
  );
}
