import type { Range } from './box-tree.js';
import type { Collider } from './collider.js';
import { shareAlong } from './nearest.js';
import { Point } from './point.js';

const place = new Point();

/** The parts of one collider that are within a distance of another. */
export class NearCollider implements Range {
  private own!: Collider;
  private other!: Collider;
  private distance = 0;

  of(own: Collider, other: Collider, distance: number): this {
    this.own = own;
    this.other = other;
    this.distance = distance + own.radius;
    return this;
  }

  admits(centre: Point, half: Point): boolean {
    return this.other.leastDistance(this.own.toWorld(centre, place)) <= this.distance + half.length();
  }
}

export class NearSegment implements Range {
  readonly start = new Point();
  readonly span = new Point();
  distance = 0;

  admits(centre: Point, half: Point): boolean {
    place.minus(centre, this.start);
    return (
      place.sum(place, -shareAlong(this.span, place), this.span).length() <= this.distance + half.length()
    );
  }
}
