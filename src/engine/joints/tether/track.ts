import { ZERO, addScaled, distance, dot, subtract, type Vec3 } from '../../../model/vector.js';
import type { Body } from '../../system/body.js';
import { combined, valueOf, type Carried } from '../../system/carried.js';

/** The inner control points of a cubic, from its points at 0, ⅓, ⅔ and 1. */
const INNER = [
  [-5 / 6, 3, -3 / 2, 1 / 3],
  [1 / 3, -3 / 2, 3, -5 / 6],
];
/** Weights below this are what rounding has left of those that cancel. */
const ROUNDING = 1e-12;
const PROJECTIONS = 10;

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

/** Their second derivatives. */
export function bendAt(x: number, out: Float64Array): Float64Array {
  out[0] = 6 - 6 * x;
  out[1] = 18 * x - 12;
  out[2] = 6 - 18 * x;
  out[3] = 6 * x;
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
  /** Whether it ends in the node that it starts from. */
  readonly isClosed: boolean;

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
    this.isClosed = samples[0].parts[0].node === samples.at(-1)!.parts[0].node;
    if (isReversed) this.controls.reverse();
  }

  elementAt(u: number): number {
    return Math.min(Math.max(Math.floor(u), 0), this.count - 1);
  }

  /** The place on it that stands for one past its ends: the end, or on a ring the same place in the first lap. */
  within(u: number): number {
    const { count } = this;
    return this.isClosed ? u - count * Math.floor(u / count) : Math.min(Math.max(u, 0), count);
  }

  pointAt(u: number, q: ArrayLike<number>, dimension: number): Vec3 {
    return this.blend(u, blendAt, q, dimension);
  }

  /** The derivative by u. */
  tangentAt(u: number, q: ArrayLike<number>, dimension: number): Vec3 {
    return this.blend(u, slopeAt, q, dimension);
  }

  nearest(point: Vec3, q: ArrayLike<number>, dimension: number): number {
    const gaps = this.controls.map((_, i) => distance(point, this.pointAt(i / 3, q, dimension)));
    let u = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0) / 3;
    for (let count = 0; count < PROJECTIONS; count++) {
      const tangent = this.tangentAt(u, q, dimension);
      u = this.within(
        u + dot(subtract(point, this.pointAt(u, q, dimension)), tangent) / dot(tangent, tangent),
      );
    }
    return u;
  }

  private blend(u: number, shapeAt: typeof blendAt, q: ArrayLike<number>, dimension: number): Vec3 {
    const element = this.elementAt(u);
    return shapeAt(u - element, new Float64Array(4)).reduce(
      (sum, weight, i) => addScaled(sum, valueOf(this.controls[3 * element + i], q, dimension), weight),
      ZERO,
    );
  }
}
