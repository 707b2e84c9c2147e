import type { CompliantLaw } from './compliant-law.js';
import { Point } from './detection/point.js';
import type { Pair } from './pairs.js';

/**
 * One point of contact in one step. Vectors marked "in its axes" have the normal for x, and the tangents for y and z.
 * J takes a change of the coordinates to the movement of side b past side a, in those axes.
 */
export class Touch {
  key = 0;
  /** Its entry's, unless it is held apart as a hard one. */
  law?: CompliantLaw = undefined;
  isScout = false;
  readonly position = new Point();
  /** From side a to side b. */
  readonly normal = new Point();
  readonly tangent = new Point();
  readonly binormal = new Point();
  /** The gap where it was detected, and as J takes that back to the start of the step. */
  gap = 0;
  startGap = 0;
  /** Hertz's radius, and the radius of the path that one core takes round the other. */
  radius = 0;
  orbit = 0;
  /** Its entries of J in `Rows`. Those of side b begin at `split`. */
  start = 0;
  split = 0;
  end = 0;
  /** J times the velocities at the start of the step, and times the unknowns. */
  readonly before = new Point();
  readonly moved = new Point();
  /** What it was in the last step; and for one of the last step, whether it goes on. */
  past?: Touch = undefined;
  isClaimed = false;

  // What it takes along to the next step.
  /** The overlap that it started with and that is forgiven. It only shrinks. */
  slack = 0;
  /** The force on side b, in the world: as the positions called for, and as it acted. They differ only in an impact stage. */
  readonly push = new Point();
  readonly blow = new Point();
  slip = 0;
  slips = false;
  /** Where it stands for an area of a solid's surface, in Pa. */
  pressure = 0;
  /** Of a compliant law: see `CompliantLaw`. */
  overlap = 0;
  stiffness = 0;
  deepest = 0;
  turn = 0;
  impactSpeed = 0;
  /** Of a law with bristles: their deflection, in the world. */
  readonly bristles = new Point();
  /** How fast its gap grew over the step. */
  parting = 0;

  // What the step asks of it.
  /** A hard touch keeps `moved.x + lead.x` from being negative. Its slip is `rate·(moved + lead)`. */
  readonly lead = new Point();
  rate = 1;
  friction = 0;
  /** Whether its friction has no cone. Then the path of its slip is `reach·moved`. */
  isSmooth = false;
  reach = 1;
  /** The bristles as the step finds them, in its axes. */
  readonly bent = new Point();
  /** How far it has to spring back. */
  rebound = 0;
  /** A compliant touch ends the step at an overlap of `open − moved.x`, which grows at `sinking − sinkRate·moved.x`. */
  open = 0;
  earlier = 0;
  sinking = 0;
  sinkRate = 0;

  // For the solver.
  isActive = false;
  /** In its axes. */
  readonly force = new Point();

  constructor(readonly pair: Pair) {}

  /** Whether it would have to bear a force at its `moved`, if it bears none. */
  get needsForce(): boolean {
    const { law } = this;
    return law ? law.push(this, this.moved.x) !== 0 : this.moved.x + this.lead.x < 0;
  }

  /** Takes a force of the world for the first guess. */
  guess(world: Point, factor: number): void {
    const { force } = this;
    force.set(this.normal.dot(world), this.tangent.dot(world), this.binormal.dot(world)).scale(factor);
    if (!this.law && force.x <= 0) force.set(0, 0, 0);
  }

  /** Writes its force in the world's axes. */
  worldForce(factor: number, out: Point): Point {
    const { x, y, z } = this.force;
    return out.copy(this.normal).scale(x).sum(out, y, this.tangent).sum(out, z, this.binormal).scale(factor);
  }
}

/** Touches are used again and again, so that a step allocates none. */
export class TouchList {
  readonly items: Touch[] = [];
  count = 0;
  private cursor = 0;

  add(touch: Touch): void {
    this.items[this.count++] = touch;
  }

  fresh(pair: Pair): Touch {
    return (this.items[this.count++] ??= new Touch(pair));
  }

  /** Keys are mostly asked for in the order that they were added in. */
  find(key: number): Touch | undefined {
    for (let tries = 0; tries < this.count; tries++) {
      if (++this.cursor >= this.count) this.cursor = 0;
      if (this.items[this.cursor].key === key) return this.items[this.cursor];
    }
    return undefined;
  }
}
