import type { Data, LayoutAxis } from 'plotly.js';
import { useCallback, type JSX, type ReactNode } from 'react';
import { RUN_INKS } from '../compare/inks.js';
import { Swatch } from '../compare/Swatch.js';
import { useTheme } from '../shell/theme.js';
import type { Plot } from './catalog.js';
import { Curves } from './Curves.js';
import type { Span } from './decimate.js';
import { frameOf } from './figure.js';
import type { RecordedRun, Trace } from './traces.js';

export interface CardProps {
  /** At least one. */
  runs: RecordedRun[];
  plot: Plot;
  /** What follows the colon in the plot's name. */
  option?: string;
  choose(option: string): void;
  /** The stretch of time that all plots show. */
  span: Span;
}

export interface Axis {
  range: Span;
  isLog?: boolean;
  /** The page's own words, never the user's. */
  suffix?: string;
}

export interface Graph {
  traces: Trace[];
  x: Axis;
  y: Axis;
  /** A dot at every point, or a cross where a run has stopped. */
  marks?: 'points' | 'stop';
}

/** Whole decades around all that is positive, and at most `most` of them. */
export function decadesOf(traces: readonly Trace[], axis: 'x' | 'y', most = 20): Axis {
  let [low, high] = [Infinity, 0];
  for (const trace of traces)
    for (const value of trace[axis])
      if (value > 0 && value < Infinity) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (!high) return { isLog: true, range: [0.1, 1] };
  const top = Math.ceil(Math.log10(high));
  const bottom = Math.max(Math.min(Math.floor(Math.log10(low)), top - 1), top - most);
  return { isLog: true, range: [10 ** bottom, 10 ** top] };
}

function axisOf({ range, isLog, suffix = '' }: Axis, ticks: number): Partial<LayoutAxis> {
  if (!isLog) return { range: [...range], ticksuffix: suffix };
  const [from, to] = range.map(Math.log10);
  const room = 0.03 * (to - from);
  const stride = Math.max(1, Math.ceil((to - from) / ticks));
  const powers = Array.from(
    { length: Math.floor((to - from) / stride + 1e-6) + 1 },
    (_, i) => Math.round(to) - i * stride,
  );
  return {
    type: 'log',
    range: [from - room, to + room],
    tickvals: powers.map((power) => 10 ** power),
    ticktext: powers.map(
      (power) =>
        (Math.abs(power) < 4 ? String(Number(`1e${power}`)) : `1e${power}`.replace('-', '−')) + suffix,
    ),
  };
}

function dataOf(trace: Trace, { marks, y: { range } }: Graph, color: string): Data[] {
  const { run, x, y } = trace;
  const line = {
    color,
    width: 1.6,
    simplify: false,
    dash: run.isPinned && x.length < 2000 ? 'dot' : 'solid',
  } as const;
  const curve: Data = {
    x,
    y,
    line,
    mode: marks === 'points' ? 'lines+markers' : 'lines',
    marker: { color, size: 6 },
  };
  if (marks !== 'stop' || run.phase !== 'stopped' || x.at(-1) !== run.solvedTo) return [curve];
  const last = Math.max(range[0], Math.min(y.at(-1)!, range[1]));
  return [
    curve,
    {
      x: x.slice(-1),
      y: [last],
      mode: 'markers',
      cliponaxis: false,
      marker: { color, symbol: 'x', size: 8 },
    },
  ];
}

function GraphCurves({ graph }: { graph: Graph }): JSX.Element {
  const theme = useTheme((state) => state.theme);
  const draw = useCallback(
    (width: number, height: number) => ({
      // The first run is drawn on top.
      data: graph.traces
        .toReversed()
        .flatMap((trace) => dataOf(trace, graph, RUN_INKS[theme][trace.run.ink])),
      layout: frameOf(
        theme,
        width,
        height,
        { ...axisOf(graph.x, width / 55), zeroline: graph.x.range[0] < 0 },
        axisOf(graph.y, height / 24),
      ),
    }),
    [graph, theme],
  );
  return <Curves draw={draw} />;
}

interface Props {
  title: string;
  /** Follows the title: units and choices. */
  caption?: ReactNode;
  /** Text takes the place of the curves, and says why there are none. */
  graph: Graph | string;
  /** Lies over the curves. */
  cursor?: ReactNode;
  isBusy?: boolean;
  /** The legend. */
  children?: ReactNode;
}

/** The frame of a plot whose colours are those of the runs. */
export function Card({ title, caption, graph, cursor, isBusy, children }: Props): JSX.Element {
  return (
    <figure className="plot of-runs" aria-label={title} aria-busy={isBusy}>
      <figcaption>
        <strong className="ellipsis" title={title}>
          {title}
        </strong>
        {caption}
      </figcaption>
      <div className="chart">
        {typeof graph === 'string' ? (
          <p className="empty">{graph}</p>
        ) : (
          <>
            <GraphCurves graph={graph} />
            {cursor}
          </>
        )}
      </div>
      <div className="plot-legend">{children}</div>
    </figure>
  );
}

/** What a legend says of one run. */
export function Finding({ run, children }: { run: RecordedRun; children: ReactNode }): JSX.Element {
  return (
    <span className="finding" role="group" aria-label={run.label} title={run.label}>
      <Swatch run={run} />
      {children}
    </span>
  );
}

interface ChoiceProps {
  label: string;
  value: string;
  options: readonly (readonly [value: string, text: string])[];
  onChange(value: string): void;
}

export function Choice({ label, value, options, onChange }: ChoiceProps): JSX.Element {
  return (
    <select
      className="field"
      aria-label={label}
      title={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  );
}
