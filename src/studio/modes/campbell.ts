import type { Data, PlotData, Shape } from 'plotly.js';
import type { Campbell, UnstableBand, Whirl } from '../../results/campbell.js';
import type { Ink } from '../plots/catalog.js';
import type { Span } from '../plots/decimate.js';
import { INKS, MARGIN, frameOf, type Drawing } from '../plots/figure.js';
import { extentOf } from '../plots/traces.js';
import type { Theme } from '../shell/theme.js';

export type FrequencyKey = 'frequency' | 'rotatingFrequency';

export interface CampbellView {
  campbell: Campbell;
  frequency: FrequencyKey;
  /** In rad/s and in Hz. */
  across: Span;
  up: Span;
}

export const WHIRL_INKS: Record<Whirl['whirl'], Ink> = { forward: 'blue', none: 'green', backward: 'orange' };

/** In pixels. */
const NARROWEST_BAND = 3;
/** A close view has this many widths of its band to either side. */
const BESIDE = 1.5;

const perTurn = (speed: number): number => speed / (2 * Math.PI);

/** The whole diagram, or a close view of a band and the modes that grow in it. */
export function viewOf(campbell: Campbell, frequency: FrequencyKey, band?: UnstableBand): CampbellView {
  const { points } = campbell;
  const [first, last] = [points[0].speed, points.at(-1)!.speed];
  const all = points.flatMap(({ modes }) => modes.map((mode) => mode[frequency]));
  const top = 1.06 * (extentOf(all)[1] > 0 ? extentOf(all)[1] : perTurn(last));
  if (!band) return { campbell, frequency, across: [first, last], up: [0, top] };
  const room = BESIDE * Math.max(band.to - band.from, 1e-4 * band.to);
  const across: Span = [Math.max(band.from - room, first), Math.min(band.to + room, last)];
  const [low, high] = extentOf(
    points
      .filter(({ speed }) => speed >= band.from && speed <= band.to)
      .flatMap(({ modes }) => modes.flatMap((mode) => (mode.growth ? mode[frequency] : []))),
  );
  const up: Span = low > high ? [0, top] : [Math.max(low - perTurn(room), 0), high + perTurn(room)];
  return { campbell, frequency, across, up };
}

/** One trace for all stretches that end in such a mode. */
function curvesOf(
  { campbell: { points }, frequency }: CampbellView,
  isOwn: (to: Whirl, from: Whirl) => boolean,
): Pick<PlotData, 'x' | 'y' | 'mode'> {
  const [x, y]: number[][] = [[], []];
  points[0].modes.forEach((_, k) => {
    const owns = (i: number): boolean =>
      i > 0 && i < points.length && isOwn(points[i].modes[k], points[i - 1].modes[k]);
    points.forEach(({ speed, modes }, i) => {
      if (!owns(i) && !owns(i + 1)) return;
      x.push(speed, ...(owns(i + 1) ? [] : [NaN]));
      y.push(modes[k][frequency], ...(owns(i + 1) ? [] : [NaN]));
    });
  });
  return { x, y, mode: 'lines' };
}

export function drawingOf(view: CampbellView, theme: Theme, width: number, height: number): Drawing {
  const { campbell, frequency, across, up } = view;
  const inks = INKS[theme];
  const least = (NARROWEST_BAND * (across[1] - across[0])) / (width - MARGIN.l - MARGIN.r);
  const shapes = campbell.unstableBands.map(({ from, to }): Partial<Shape> => {
    const more = Math.max(least - (to - from), 0) / 2;
    const extent = { x0: from - more, x1: to + more, yref: 'paper', y0: 0, y1: 1 } as const;
    return {
      type: 'rect',
      ...extent,
      layer: 'below',
      fillcolor: inks.red,
      opacity: 0.28,
      line: { width: 0 },
    };
  });
  const whirls = Object.entries(WHIRL_INKS).map(([whirl, ink]): Data => ({
    ...curvesOf(view, (to, from) => (to.whirl === 'none' && to.waves ? from : to).whirl === whirl),
    line: { color: inks[ink], width: 1.8, dash: whirl === 'backward' ? 'dash' : 'solid', simplify: false },
  }));
  const critical = campbell.criticalSpeeds.map(({ speed, mode }) => {
    const nearest = campbell.points.reduce((a, b) =>
      Math.abs(b.speed - speed) < Math.abs(a.speed - speed) ? b : a,
    );
    return nearest.modes[mode - 1][frequency];
  });
  return {
    data: [
      {
        x: [...across],
        y: across.map(perTurn),
        mode: 'lines',
        line: { color: inks.text, width: 1, dash: 'dot' },
      },
      ...whirls,
      {
        ...curvesOf(view, (to, from) => to.growth !== 0 && from.growth !== 0),
        line: { color: inks.red, width: 3, simplify: false },
      },
      {
        x: campbell.criticalSpeeds.map(({ speed }) => speed),
        y: critical,
        mode: 'markers',
        marker: { color: inks.strong, symbol: 'diamond-open', size: 7 },
      },
    ],
    layout: {
      ...frameOf(theme, width, height, { range: [...across], zeroline: false }, { range: [...up] }),
      shapes,
    },
  };
}
