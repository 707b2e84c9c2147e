import { edgeBetween, lowestBetween } from '../../model/geometry/search.js';
import type { Region } from '../../model/schema/place.js';
import { distanceTo } from '../../model/geometry/regions.js';
import type { Curve } from '../../model/geometry/curve.js';

/** From one arc length to another. Both are the same where a curve only passes through a region. */
export type Stretch = readonly [number, number];

const SAMPLES = 256;

/** The parts of a curve that lie in a region; if there are none, the points where it comes within `slack` of it. */
export function stretchesIn(region: Region, curve: Curve, slack: number): Stretch[] {
  const gap = (s: number): number => distanceTo(region, curve.point(s));
  const grid = Array.from({ length: SAMPLES + 1 }, (_, i) => (curve.length * i) / SAMPLES);
  const gaps = grid.map(gap);
  const dips = grid.flatMap((_, i) =>
    gaps[i] < (gaps[i - 1] ?? Infinity) && gaps[i] <= (gaps[i + 1] ?? Infinity)
      ? [lowestBetween(gap, grid[i - 1] ?? 0, grid[i + 1] ?? curve.length)]
      : [],
  );
  const samples = [...grid, ...dips].sort((a, b) => a - b);

  // A region typed with few digits misses the curve a little all along, so the slack is the second resort.
  for (const tolerance of [1e-11 * curve.length, slack]) {
    const isInside = (s: number): boolean => gap(s) <= tolerance;
    const stretches: Stretch[] = [];
    let from = 0;
    samples.forEach((s, i) => {
      if (!isInside(s)) return;
      const [before, after] = [samples[i - 1] ?? s, samples[i + 1] ?? s];
      if (!isInside(before)) from = edgeBetween(isInside, s, before);
      if (!isInside(after) || i === samples.length - 1)
        stretches.push([from, edgeBetween(isInside, s, after)]);
    });
    const long = stretches.filter(
      ([start, end]) => end - start > Math.max(50 * tolerance, 1e-4 * curve.length),
    );
    if (long.length) return long;
  }
  return dips.filter((s) => gap(s) <= slack).map((s) => [s, s]);
}
