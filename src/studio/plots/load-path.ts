import type { Recording } from '../../results/recording.js';
import type { Ink } from './catalog.js';
import type { Span } from './decimate.js';

/** The load factor against one or more displacements, with one entry for each row of the history. */
export interface LoadPath {
  factors: number[];
  curves: { label: string; ink: Ink; displacements: number[] }[];
  across: Span;
  up: Span;
}

const CURVE_INKS = ['blue', 'orange', 'green', 'purple', 'red'] as const;
/** The room around the curves, as a share of their extent. */
const PADDING = 0.05;

const farthest = (values: readonly number[]): number =>
  values.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);

function spanOf(values: readonly number[]): Span {
  const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b), 0));
  const room = PADDING * (high - low) || 1;
  return [low < -room / 2 ? low - room : low, high + room];
}

/** Each displacement sensor gives the component that moves most, signed so that it grows to the right. */
export function loadPathOf({ history, outline }: Recording): LoadPath {
  const { path, sensors } = outline.history;
  const column = (index: number): number[] =>
    Array.from({ length: history.length }, (_, row) => history.get(row, index));
  const curves: LoadPath['curves'] = sensors
    .filter(({ label }) => label === 'Displacement')
    .slice(0, CURVE_INKS.length)
    .map(({ name, column: first }, i) => {
      const components = [0, 1, 2].map((axis) => column(first + axis));
      const reaches = components.map(farthest);
      const axis = Math.max(reaches.indexOf(farthest(reaches)), 0);
      const sign = reaches[axis] < 0 ? -1 : 1;
      return {
        label: `${name}, ${sign < 0 ? '−' : ''}${'xyz'[axis]}`,
        ink: CURVE_INKS[i],
        displacements: components[axis].map((value) => sign * value),
      };
    });
  if (!curves.length)
    curves.push({
      label: 'Largest displacement',
      ink: 'blue',
      displacements: column(path!.largestDisplacement),
    });
  const factors = column(path!.loadFactor);
  return {
    factors,
    curves,
    across: spanOf(curves.flatMap(({ displacements }) => displacements)),
    up: spanOf(factors),
  };
}

/** Where a value stands in a span, from 0 to 1. */
export const shareIn = ([from, to]: Span, value: number): number => (value - from) / (to - from);

/** The row whose point on some curve is nearest to a place, both in pixels from the lower left corner of a box. */
export function rowNear(
  { factors, curves, across, up }: LoadPath,
  x: number,
  y: number,
  box: { width: number; height: number },
): number {
  let [best, least] = [0, Infinity];
  for (const { displacements } of curves) {
    displacements.forEach((displacement, row) => {
      const gap = Math.hypot(
        shareIn(across, displacement) * box.width - x,
        shareIn(up, factors[row]) * box.height - y,
      );
      if (gap < least) [best, least] = [row, gap];
    });
  }
  return best;
}
