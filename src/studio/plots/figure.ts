import type { Data, Layout, LayoutAxis } from 'plotly.js';
import { hasTime } from '../../results/history.js';
import type { Recording } from '../../results/recording.js';
import type { Theme } from '../shell/theme.js';
import type { Ink, Series } from './catalog.js';
import { decimate, type Span } from './decimate.js';

/** Fixed, in pixels, so that the cursor can be placed without asking plotly. */
export const MARGIN = { l: 56, r: 14, t: 4, b: 20, pad: 3, autoexpand: false };
export const INSET = `${MARGIN.t}px ${MARGIN.r}px ${MARGIN.b}px ${MARGIN.l}px`;

export const INKS: Record<Theme, Record<Ink | 'grid' | 'zero' | 'text', string>> = {
  light: {
    strong: '#1d232e',
    red: '#d1524f',
    green: '#35996b',
    blue: '#3f7ad6',
    orange: '#e08a2b',
    purple: '#8a63c9',
    teal: '#1aa3b5',
    pink: '#d6549b',
    olive: '#94901c',
    grid: '#eef0f3',
    zero: '#d0d4dc',
    text: '#5d6675',
  },
  dark: {
    strong: '#eef1f6',
    red: '#ee807b',
    green: '#5bbf90',
    blue: '#6fa3f5',
    orange: '#f0a858',
    purple: '#b191ea',
    teal: '#4fc9d9',
    pink: '#f286bf',
    olive: '#c4c04e',
    grid: '#262a32',
    zero: '#3e444f',
    text: '#9ba4b3',
  },
};

export interface Figure {
  recording: Recording;
  series: readonly Series[];
  span: Span;
  theme: Theme;
  isOffset?: boolean;
}

export interface Drawing {
  data: Data[];
  layout: Partial<Layout>;
}

/** No text of the user's goes to plotly, which would read it as markup. Titles and legends are the page's own. */
export function frameOf(
  theme: Theme,
  width: number,
  height: number,
  xaxis: Partial<LayoutAxis>,
  yaxis: Partial<LayoutAxis>,
): Partial<Layout> {
  const inks = INKS[theme];
  const axis = {
    type: 'linear',
    gridcolor: inks.grid,
    zerolinecolor: inks.zero,
    fixedrange: true,
    exponentformat: 'e',
  } as const;
  return {
    width,
    height,
    margin: MARGIN,
    showlegend: false,
    paper_bgcolor: 'transparent',
    plot_bgcolor: 'transparent',
    font: { family: getComputedStyle(document.body).fontFamily, size: 10, color: inks.text },
    xaxis: { ...axis, tickangle: 0, nticks: Math.max(3, Math.round(width / 50)), ...xaxis },
    yaxis: { ...axis, nticks: Math.max(5, Math.round(height / 20)), ...yaxis },
  };
}

export function figureOf(
  { recording, series, span, theme, isOffset }: Figure,
  width: number,
  height: number,
): Drawing {
  const inks = INKS[theme];
  const ticksuffix = hasTime(recording.outline.history.analysis) ? ' s' : '';
  const buckets = Math.max(1, width - MARGIN.l - MARGIN.r);
  return {
    // The first series is the main one, and is drawn on top.
    data: series.toReversed().map(({ columns, ink }) => ({
      ...decimate(recording.history, columns, span, buckets),
      type: 'scatter',
      mode: 'lines',
      line: { color: inks[ink], width: ink === 'strong' ? 2 : 1.4, simplify: false },
    })),
    layout: frameOf(
      theme,
      width,
      height,
      { range: [...span], zeroline: false, ticksuffix },
      isOffset ? {} : { autorangeoptions: { include: 0 } },
    ),
  };
}
