import { Pin, TriangleAlert } from 'lucide-react';
import type { JSX } from 'react';
import { canPin, toggleHidden, togglePin } from '../run/actions.js';
import { useRun, type ShownRun } from '../run/store.js';
import { useCameraReport } from '../viewport/store.js';
import { tilesOf } from '../viewport/tiles.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { formatProblem } from '../../model/problems.js';
import { COMPARE_COMMANDS } from './commands.js';
import { fateOf } from './fate.js';
import { useComparing } from './store.js';
import { Swatch } from './Swatch.js';
import { useRuns } from './use-runs.js';
import './compare.css';

function RunEntry({ run, isAlone }: { run: ShownRun; isAlone: boolean }): JSX.Element {
  const { label, ink, isHidden, isPinned } = run;
  const offersPin = useRun(canPin);
  const fate = fateOf(run);
  const problem = run.problems[0] ?? run.failure;
  return (
    <div className="run-entry">
      <button
        type="button"
        className="button run-name"
        title={`${label}: show or hide this run`}
        aria-pressed={!isHidden}
        disabled={isAlone}
        onClick={() => toggleHidden(ink)}
      >
        <Swatch run={run} />
        <span className="ellipsis">{isAlone ? 'Pinned. Now change the model.' : label}</span>
      </button>
      {fate && (
        <span className="fate" title={problem && formatProblem(problem)}>
          <TriangleAlert aria-hidden />
          {fate}
        </span>
      )}
      <button
        type="button"
        className="button pin"
        aria-label={`Pin ${label}`}
        title={isPinned ? 'Let this run go' : 'Keep this run through edits'}
        aria-pressed={isPinned}
        disabled={!isPinned && !(offersPin && run.recording)}
        onClick={() => togglePin(ink)}
      >
        <Pin aria-hidden />
      </button>
    </div>
  );
}

/** Says which run is which: in a list, or on each tile. */
export function RunLegend(): JSX.Element {
  const runs = useRuns();
  const layout = useComparing((state) => state.layout);
  const width = useCameraReport((camera) => camera.width);
  const height = useCameraReport((camera) => camera.height);
  const tiles =
    layout === 'side-by-side' && runs.length > 1 ? tilesOf(runs.length, { width, height }) : undefined;
  const toggle = runs.length > 1 && (
    <CommandButton
      command={COMPARE_COMMANDS.sideBySide}
      text={tiles ? 'Overlaid' : 'Side by side'}
      className="layout"
    />
  );
  return (
    <div className={tiles ? 'run-tiles' : 'overlay run-list'} role="group" aria-label="Runs">
      {runs.map((run, index) => (
        <div key={index} className={tiles && 'tile'} style={tiles?.[index]}>
          <RunEntry run={run} isAlone={runs.length === 1} />
        </div>
      ))}
      <div className={tiles && 'overlay'}>{toggle}</div>
    </div>
  );
}
