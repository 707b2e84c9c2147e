import { Fragment, type JSX } from 'react';
import { isModes, useRun } from '../run/store.js';
import { formatNumber, formatSeconds } from '../widgets/format.js';

const count = new Intl.NumberFormat('en').format;

export function RunFacts(): JSX.Element | null {
  const stats = useRun((run) => run.stats);
  const frames = useRun((run) => run.recording?.frames.length ?? 0);
  const seeksModes = useRun(isModes);
  if (!stats) return null;
  const facts = {
    Unknowns: count(stats.unknowns),
    ...(stats.condition > 0 && { 'Condition number': `≈ ${formatNumber(stats.condition, 2)}` }),
    ...(seeksModes
      ? { Solves: count(stats.iterations) }
      : { Steps: count(stats.steps), 'Newton iterations': count(stats.iterations) }),
    ...(stats.twoScaleIterations && { 'Two-scale iterations': count(stats.twoScaleIterations) }),
    Factorizations: count(stats.factorizations),
    ...(!seeksModes && { Frames: count(frames) }),
    'Solver time': formatSeconds(stats.solveSeconds),
  };
  return (
    <dl className="facts">
      {Object.entries(facts).map(([label, value]) => (
        <Fragment key={label}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
