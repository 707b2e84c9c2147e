import type { Vec3 } from '../../../model/vector.js';
import type { Body } from '../../system/body.js';
import { combined, valueOf, type Carried } from '../../system/carried.js';

/** The inner control points of a cubic, from its points at 0, ⅓, ⅔ and 1. */
const INNER = [
  [-5 / 6, 3, -3 / 2, 1 / 3],
  [1 / 3, -3 / 2, 3, -5 / 6],
];
/** Weights below this are what rounding has left of those that cancel. */
const ROUNDING = 1e-12;

/** The Bernstein weights of four control points at x in [0, 1]. */
export function blendAt(x: number, out: Float64Array): Float64Array {
  const y = 1 - x;
  out[0] = y * y * y;
  out[1] = 3 * x * y * y;
  out[2] = 3 * x * x * y;
  out[3] = x * x * x;
  return out;
}

/** Their derivatives by x. */
export function slopeAt(x: number, out: Float64Array): Float64Array {
  const y = 1 - x;
  out[0] = -3 * y * y;
  out[1] = 3 * y * (y - 2 * x);
  out[2] = 3 * x * (2 * y - x);
  out[3] = 3 * x * x;
  return out;
}

/**
 * The axis of a slender body as a chain of cubic Bézier curves, one to an element, whose control points are linear in
 * the coordinates. A place u on it counts elements from its first end.
 */
export class Track {
  /** Three to an element, and the last. */
  readonly controls: Carried[];
  readonly length: number;
  readonly elementLength: number;

  constructor(
    body: Body,
    readonly count: number,
    isReversed = false,
  ) {
    this.length = body.facts!.length!;
    this.elementLength = this.length / count;
    const samples = Array.from(
      { length: 3 * count + 1 },
      (_, i) => body.spotOf({ share: i / (3 * count) }).base,
    );
    this.controls = samples.map((sample, i) => {
      if (i % 3 === 0) return sample;
      const first = i - (i % 3);
      const { constant, parts } = combined(samples.slice(first, first + 4), INNER[(i % 3) - 1]);
      const least = ROUNDING * Math.min(this.elementLength, 1);
      return { constant, parts: parts.filter(({ weight, turned }) => Math.hypot(weight, turned) > least) };
    });
    if (isReversed) this.controls.reverse();
  }

  elementAt(u: number): number {
    return Math.min(Math.max(Math.floor(u), 0), this.count - 1);
  }

  nodeAt(index: number, q: ArrayLike<number>, dimension: number): Vec3 {
    return valueOf(this.controls[3 * index], q, dimension);
  }
}
