import type { Collider } from './collider.js';
import { Point } from './point.js';

/** One body's part in a meeting. Its surface lies `radius` from `core`, which is in the world. */
export class Side {
  collider!: Collider;
  readonly core = new Point();
  radius = 0;
  /** Of its surface there: 0 on a face, and Infinity at a corner or an edge. */
  curvature = 0;
  /** On a flexible body, the core is a blend of these points. */
  readonly vertices = new Int32Array(4);
  readonly weights = new Float64Array(4);

  place(collider: Collider, radius: number, isFlat: boolean): void {
    this.collider = collider;
    this.radius = radius;
    this.curvature = isFlat ? 0 : 1 / radius;
  }

  /** At a share of the way between two points. */
  between(from: number, to: number, share: number): void {
    const { vertices, weights } = this;
    vertices[0] = from;
    vertices[1] = to;
    weights[0] = 1 - share;
    weights[1] = share;
    weights[2] = 0;
  }
}

/** A place where two colliders are near each other. */
export class Meeting {
  readonly from = new Side();
  readonly to = new Side();
  /** A unit vector in the world. */
  readonly normal = new Point();
  gap = 0;
  /** The same from one step to the next, while the same pieces meet. */
  key = 0;
  /** See `Foot.isScout`. */
  isScout = false;

  measure(): number {
    const { from, to, normal } = this;
    return (this.gap = normal.dot(to.core) - normal.dot(from.core) - from.radius - to.radius);
  }
}

/** Its meetings are overwritten by the next. */
export interface Listener {
  /** Gaps up to `margin` are wanted. Overlaps as deep as `depth` are known or foreseen. */
  readonly margin: number;
  readonly depth: number;
  /** The size of the finer of the two shapes. */
  readonly fine: number;
  readonly isHard: boolean;
  meet(meeting: Meeting): void;
}

/** Of one of 8 kinds of test, and two pieces. */
export const keyOf = (kind: number, first: number, second: number): number =>
  (first * 2 ** 24 + second) * 8 + kind;

/** What is this share of a shape's size from an edge or an end counts as clear of it. */
export const NUDGE = 0.01;
/** Overlaps are looked for to this share of the finer shape, beyond `Listener.depth`. */
export const DEPTH = 0.1;
