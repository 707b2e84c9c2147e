import { Suspense, lazy, useMemo, type JSX } from 'react';
import type { Recording } from '../../results/recording.js';
import { horizonOf, isModes, useRun } from '../run/store.js';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { PATH_PLOT, plotsOf } from './catalog.js';
import type { Span } from './decimate.js';
import { PlotCard } from './PlotCard.js';
import { showPlot, shownPlots, usePlots } from './store.js';
import './plots.css';

const PathCard = lazy(async () => ({ default: (await import('./PathCard.js')).PathCard }));
const ModeTable = lazy(async () => ({ default: (await import('../modes/ModeTable.js')).ModeTable }));

function RunPlots({ recording }: { recording: Recording }): JSX.Element {
  const state = usePlots();
  const { zoom } = state;
  const { history } = recording.outline;
  const end = useRun(horizonOf);
  const plots = useMemo(() => plotsOf(history), [history]);
  const span = useMemo((): Span => zoom ?? [0, end], [zoom, end]);
  const shown = shownPlots(state);
  return (
    <section className="plots" aria-label="Plots">
      <header>
        <div className="plot-choices" role="group" aria-label="Plots to show">
          {plots.map(({ id, name, title }) => (
            <button
              key={id}
              type="button"
              className="button"
              title={title}
              aria-pressed={shown.includes(id)}
              onClick={() => showPlot(id, !shown.includes(id))}
            >
              <span>{name}</span>
            </button>
          ))}
        </div>
        <CommandButton command={COMMANDS.zoomIn} />
        <CommandButton command={COMMANDS.zoomOut} disabled={!zoom} />
        <CommandButton command={COMMANDS.wholeRun} disabled={!zoom} />
      </header>
      <div className="plot-grid">
        {plots
          .filter(({ id }) => shown.includes(id))
          .map((plot) =>
            plot.id === PATH_PLOT ? (
              <Suspense key={plot.id} fallback={<div className="plot" />}>
                <PathCard recording={recording} />
              </Suspense>
            ) : (
              <PlotCard key={plot.id} plot={plot} recording={recording} span={span} />
            ),
          )}
        {!shown.length && <p className="empty">Choose what to plot from the row above.</p>}
      </div>
    </section>
  );
}

export function Plots(): JSX.Element | undefined {
  const recording = useRun((run) => run.recording);
  const showsModes = useRun(isModes);
  if (!recording) return undefined;
  return showsModes ? (
    <Suspense>
      <ModeTable recording={recording} />
    </Suspense>
  ) : (
    <RunPlots recording={recording} />
  );
}
