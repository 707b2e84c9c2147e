import type { Point } from './point.js';

/** A path along edges is at most this much longer than the shortest over the surface. */
const DETOUR = 1.5;

/** The shortest paths from one point to all others. What no path reaches is `far`. */
function pathsFrom(
  start: number,
  points: Float64Array,
  links: readonly number[][],
  far: number,
): Float64Array {
  const lengths = new Float64Array(links.length).fill(Infinity);
  const queue = new Set([start]);
  lengths[start] = 0;
  for (const from of queue) {
    queue.delete(from);
    for (const to of links[from]) {
      const length =
        lengths[from] +
        Math.hypot(...[0, 1, 2].map((axis) => points[3 * to + axis] - points[3 * from + axis]));
      if (length >= lengths[to] * (1 - 1e-9)) continue;
      lengths[to] = length;
      queue.add(to);
    }
  }
  return lengths.map((length) => Math.min(length, far));
}

/** Tells the parts of a flexible body that may touch each other from those that are near only because they adjoin. */
export class Neighbourhood {
  /** For each point, its distances over the surface from three others. Their differences bound that between two points. */
  readonly along: Float64Array;

  /** Each run of `corners` entries of `facets` is linked. */
  constructor(
    readonly drawn: Float64Array,
    facets: ArrayLike<number>,
    corners: number,
    private readonly radius: number,
    far: number,
  ) {
    const links = Array.from({ length: drawn.length / 3 }, (): number[] => []);
    for (let i = 0; i < facets.length; i++) {
      const next = facets[i - (i % corners) + ((i + 1) % corners)];
      links[facets[i]].push(next);
      links[next].push(facets[i]);
    }
    this.along = new Float64Array(drawn.length);
    const nearest = new Float64Array(links.length).fill(Infinity);
    for (let axis = 0, start = 0; axis < 3; axis++) {
      pathsFrom(start, drawn, links, far).forEach((length, point) => {
        this.along[3 * point + axis] = length / DETOUR;
        nearest[point] = Math.min(nearest[point], length);
      });
      start = nearest.reduce((best, length, point) => (length > nearest[best] ? point : best), 0);
    }
  }

  /**
   * Two parts adjoin unless they are much nearer `now` than over the surface. They were drawn so far `apart`, and `along`
   * is the difference of theirs. One that `isBehind` the other as deep as it was drawn is the far side of a thin wall.
   */
  holds(apart: number, { x, y, z }: Point, now: number, isBehind: boolean): boolean {
    if (isBehind && now <= 2 * apart && apart <= 2 * now) return true;
    return Math.max(apart, Math.abs(x), Math.abs(y), Math.abs(z)) <= Math.max(2 * now, 4 * this.radius);
  }
}
