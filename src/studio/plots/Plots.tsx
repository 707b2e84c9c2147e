import { Suspense, lazy, useMemo, useRef, type JSX } from 'react';
import type { Recording } from '../../results/recording.js';
import { useStandIn } from '../run/stand-in.js';
import { horizonOf, isComparing, isModes, useRun } from '../run/store.js';
import { COMMANDS } from '../shell/commands.js';
import { CommandButton } from '../widgets/CommandButton.js';
import { PATH_PLOT, openPlots, plotsOf, type Plot } from './catalog.js';
import type { Span } from './decimate.js';
import { PlotCard } from './PlotCard.js';
import { showPlot, shownPlots, usePlots } from './store.js';
import './plots.css';

const PathCard = lazy(async () => ({ default: (await import('./PathCard.js')).PathCard }));
const RunsCard = lazy(async () => ({ default: (await import('./RunsCard.js')).RunsCard }));
const RunKey = lazy(async () => ({ default: (await import('./RunKey.js')).RunKey }));
const ModeTable = lazy(async () => ({ default: (await import('../modes/ModeTable.js')).ModeTable }));
const BodyModes = lazy(async () => ({ default: (await import('../reduction/BodyModes.js')).BodyModes }));
const ComparedModes = lazy(async () => ({
  default: (await import('../modes/ComparedModes.js')).ComparedModes,
}));

function RunPlots({ recording }: { recording: Recording }): JSX.Element {
  const state = usePlots();
  const { zoom } = state;
  const { history } = recording.outline;
  const end = useRun(horizonOf);
  const compares = useRun(isComparing);
  const plots = useMemo(() => plotsOf(history), [history]);
  const span = useMemo((): Span => zoom ?? [0, end], [zoom, end]);
  const open = openPlots(shownPlots(state), plots);
  const grid = useRef<HTMLDivElement>(null);

  function choiceOf(plot: Plot): JSX.Element {
    const isShown = open.some((each) => each.plot === plot);
    function toggle(): void {
      showPlot(plot.id, !isShown);
      // A study comes last, where it may be out of sight.
      if (!isShown && plot.cards)
        requestAnimationFrame(() => grid.current?.scrollTo(grid.current.scrollWidth, 0));
    }
    return (
      <button
        key={plot.id}
        type="button"
        className="button"
        title={plot.title}
        aria-pressed={isShown}
        onClick={toggle}
      >
        <span>{plot.name}</span>
      </button>
    );
  }

  const studies = plots.filter(({ cards }) => cards);
  return (
    <section className="plots" aria-label="Plots">
      <header>
        <div className="plot-choices" role="group" aria-label="Plots to show">
          <div>{plots.filter(({ cards }) => !cards).map(choiceOf)}</div>
          {studies.length > 0 && <div className="studies">{studies.map(choiceOf)}</div>}
        </div>
        <CommandButton command={COMMANDS.zoomIn} />
        <CommandButton command={COMMANDS.zoomOut} disabled={!zoom} />
        <CommandButton command={COMMANDS.wholeRun} disabled={!zoom} />
      </header>
      <div ref={grid} className="plot-grid">
        {open.map((each, index) => {
          const { plot } = each;
          const blanks = Array.from({ length: plot.cards ?? 1 }, (_, card) => (
            <div key={card} className="plot" />
          ));
          return (
            <Suspense
              key={`${index - open.findIndex((other) => other.plot === plot)} ${plot.id}`}
              fallback={blanks}
            >
              {compares || plot.cards ? (
                <RunsCard {...each} span={span} />
              ) : plot.id === PATH_PLOT ? (
                <PathCard recording={recording} />
              ) : (
                <PlotCard plot={plot} recording={recording} span={span} />
              )}
            </Suspense>
          );
        })}
        {!open.length && <p className="empty">Choose what to plot from the row above.</p>}
      </div>
      <Suspense>{compares && <RunKey />}</Suspense>
    </section>
  );
}

export function Plots(): JSX.Element | undefined {
  const recording = useRun((run) => run.recording);
  const showsModes = useRun(isModes);
  const compares = useRun(isComparing);
  const alone = useStandIn((standIn) => standIn.alone?.body);
  if (!recording) return undefined;
  if (alone !== undefined)
    return (
      <Suspense>
        <BodyModes body={alone} />
      </Suspense>
    );
  return showsModes ? (
    <Suspense>{compares ? <ComparedModes /> : <ModeTable recording={recording} />}</Suspense>
  ) : (
    <RunPlots recording={recording} />
  );
}
