import type { JSX } from 'react';
import { formatPath, type Problem } from '../../model/problems.js';
import { itemOf, select } from '../document/selection.js';

const LISTED = 20;

function Place({ problem }: { problem: Problem }): JSX.Element {
  const item = itemOf(problem);
  const path = formatPath(problem.path);
  if (!item) return <strong>{path}</strong>;
  return (
    <button type="button" className="link" title="Select this item" onClick={() => select(item)}>
      {path}
    </button>
  );
}

export function ProblemList({ problems }: { problems: readonly Problem[] }): JSX.Element {
  return (
    <ul className="problems">
      {problems.slice(0, LISTED).map((problem, index) => (
        <li key={index}>
          {problem.path.length > 0 && (
            <>
              <Place problem={problem} />:{' '}
            </>
          )}
          {problem.message}
        </li>
      ))}
      {problems.length > LISTED && <li>and {problems.length - LISTED} more</li>}
    </ul>
  );
}
