import type { JSX } from 'react';
import { fateOf } from '../compare/fate.js';
import { Swatch } from '../compare/Swatch.js';
import { useRuns } from '../compare/use-runs.js';
import { toggleHidden } from '../run/actions.js';

/** Names the colours once for all plots. */
export function RunKey(): JSX.Element {
  return (
    <div className="run-key" role="group" aria-label="Colours of the runs">
      {useRuns().map((run) => (
        <button
          key={run.ink}
          type="button"
          title="Show or hide this run"
          aria-pressed={!run.isHidden}
          onClick={() => toggleHidden(run.ink)}
        >
          <Swatch run={run} />
          <span className="ellipsis">{run.label}</span>
          {run.isPinned && !run.label.startsWith('Pinned') && <span className="muted">pinned</span>}
          {fateOf(run) && <span className="fate">{fateOf(run)!.toLowerCase()}</span>}
        </button>
      ))}
    </div>
  );
}
