import type { Span } from './decimate.js';
import { extentOf } from './traces.js';

export interface Circle {
  radius: number;
  /** Left out: the origin. */
  centre?: readonly [number, number];
}

interface Points {
  x: readonly number[];
  y: readonly number[];
}

/** The room around what is drawn, as a share of its extent. */
const PADDING = 0.06;

/** Ranges for a box of pixels that hold all the points and the circle, and give both axes one scale. */
export function equalRanges(
  curves: readonly Points[],
  circle: Circle | undefined,
  pixels: readonly [width: number, height: number],
): [Span, Span] {
  const extents = (['x', 'y'] as const).map((axis, i): Span => {
    const rim = circle ? [-1, 1].map((side) => (circle.centre?.[i] ?? 0) + side * circle.radius) : [];
    const [low, high] = extentOf([...curves.flatMap((curve) => extentOf(curve[axis])), ...rim]);
    return low > high ? [0, 0] : [low, high];
  });
  const perPixel =
    (1 + 2 * PADDING) * Math.max(...extents.map(([low, high], i) => (high - low) / pixels[i])) ||
    1e-3 / Math.min(...pixels);
  const [across, up] = extents.map(([low, high], i): Span => {
    const [middle, half] = [(low + high) / 2, (perPixel * pixels[i]) / 2];
    return [middle - half, middle + half];
  });
  return [across, up];
}

/** The points from `first` to `last` that lie a `pixel` from the one kept before, or where the class changes. */
export function visiblePoints(
  { x, y, classes }: Points & { classes?: readonly number[] },
  pixel: number,
  [first, last]: Span = [0, x.length - 1],
): number[] {
  const kept: number[] = [];
  for (let i = first, at = first; i <= last; i++) {
    const changes = classes && (classes[i] !== classes[at] || classes[i] !== classes[i + 1]);
    if (i === first || i === last || changes || Math.hypot(x[i] - x[at], y[i] - y[at]) >= pixel)
      kept.push((at = i));
  }
  return kept;
}

/** The first point of the stretch up to `last` that is as long as `length`. */
export function trailStart({ x, y }: Points, last: number, length: number): number {
  let first = last;
  for (let left = length; first > 0 && left > 0; first--)
    left -= Math.hypot(x[first] - x[first - 1], y[first] - y[first - 1]);
  return first;
}

/** The unit that ranges in metres read well in, and how many of it make a metre. */
export function lengthUnitOf([from, to]: Span): [unit: string, perMetre: number] {
  return to - from < 3e-4 ? ['µm', 1e6] : to - from < 0.3 ? ['mm', 1e3] : ['m', 1];
}
