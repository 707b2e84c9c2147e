import { create } from 'zustand';
import { useSelection } from '../document/selection.js';
import { analysisOf, horizonOf, useRun } from '../run/store.js';
import { usePlayback } from '../timeline/playback.js';
import { JOURNAL_PLOT, openPlots, plotsOf } from './catalog.js';
import type { Span } from './decimate.js';

export interface PlotsState {
  /** The plots on screen. Left out: the ledger, its error and the first sensor. Under a load factor the path takes the error's place, and so does a journal. */
  chosen?: readonly string[];
  /** The stretch of time that all plots show. Left out: the whole run. */
  zoom?: Span;
}

export const usePlots = create<PlotsState>(() => ({}));

const SHOWN_AT_FIRST = 3;
/** In equilibrium these are zero. */
const DULL_AT_REST = ['error', 'linear', 'angular', 'constraints'];
const DEEPEST_ZOOM = 1e-6;

export function shownPlots({ chosen }: PlotsState): readonly string[] {
  const layout = useRun.getState().recording?.outline.history;
  return (
    chosen ??
    (layout
      ? plotsOf(layout)
          .filter(({ id, cards }) => !cards && id !== 'step' && !(layout.path && DULL_AT_REST.includes(id)))
          .map(({ id }) => (id === 'error' && layout.journals ? JOURNAL_PLOT : id))
          .slice(0, SHOWN_AT_FIRST)
      : [])
  );
}

export function showPlot(id: string, isShown: boolean): void {
  const state = usePlots.getState();
  // The momentum only stands in for the first sensor.
  const isFirstSensor = !state.chosen && id.startsWith('sensors.');
  const shown = shownPlots(state).filter((name) => !isFirstSensor || name !== 'linear');
  const layout = useRun.getState().recording?.outline.history;
  const open = openPlots(shown, layout ? plotsOf(layout) : []).filter(({ plot }) => plot.id === id);
  const others = shown.filter((name) => name !== id && !open.some((each) => each.name === name));
  choosePlots(!isShown ? others : open.length ? shown : [...others, id]);
}

export function renamePlot(from: string, to: string): void {
  choosePlots([...new Set(shownPlots(usePlots.getState()).map((name) => (name === from ? to : name)))]);
}

/** Shows just these plots, by name. `undefined` shows the usual ones. */
export function choosePlots(chosen: readonly string[] | undefined): void {
  usePlots.setState({ chosen });
}

export function showWholeRun(): void {
  usePlots.setState({ zoom: undefined });
}

/** Scales the stretch of time on show. It keeps `about` in place, or else centres on the cursor. */
export function zoomPlots(factor: number, about?: number): void {
  const end = horizonOf(useRun.getState());
  const [from, to] = usePlots.getState().zoom ?? [0, end];
  const length = Math.max((to - from) * factor, end * DEEPEST_ZOOM);
  if (length >= end) return showWholeRun();
  const wanted =
    about === undefined
      ? usePlayback.getState().time - length / 2
      : about - ((about - from) * length) / (to - from);
  const start = Math.max(0, Math.min(wanted, end - length));
  usePlots.setState({ zoom: [start, start + length] });
}

useRun.subscribe((run, before) => {
  const { recording } = run;
  if (before.recording && analysisOf(run) !== analysisOf(before)) usePlots.setState({}, true);
  else if (recording?.outline.end !== before.recording?.outline.end) showWholeRun();
});

useSelection.subscribe(
  ({ selected }) => selected?.group === 'sensors' && showPlot(`sensors.${selected.name}`, true),
);
