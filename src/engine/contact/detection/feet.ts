import { distanceToBox, type Range } from './box-tree.js';
import type { Collider } from './collider.js';
import { blend, weightsOn } from './nearest.js';
import { Point, points } from './point.js';

/** A place where a collider is nearer to a probe than anywhere around. All is in the collider's own frame. */
export class Foot {
  /** The surface lies `radius` from `core`, along `normal`. */
  readonly core = new Point();
  readonly normal = new Point();
  radius = 0;
  readonly weights = new Point();
  facet = 0;
  /** On a face, and not on an edge, a corner or anything round. */
  isFlat = false;
  /** It only tells that the two are near: a corner that passes an edge has no direction to be pushed in. */
  isScout = false;
  /** For choosing among facets. */
  distance = 0;
  facing = 0;
}

/** A face holds a corner only if the corner's own body does not lie behind it by more than this cosine. */
const BEHIND = -0.1;
/** A face also holds a corner that is just past its edge, within this cosine of its normal. */
const BESIDE = 0.9;

const [way, normal, span] = points(3);

/**
 * Finds the feet of a probe on a collider. Which face a corner belongs to is judged a little way into its own body. So
 * boxes stack flush, and slide over the seam between two others.
 */
export class Feet implements Range {
  readonly point = new Point();
  /** A unit vector, or zero for a probe that is round or of no body. */
  readonly inward = new Point();
  readonly found: Foot[] = [];
  count = 0;
  private readonly nudged = new Point();
  /** How much deeper than the nearest face a face may be that holds a corner in its place. */
  leeway = 0;
  private range = 0;
  private nudge = 0;
  private isSharp = false;

  /** `range` is measured between the cores. With `own`, the probe is that point of the collider itself. */
  find(target: Collider, radius: number, nudge: number, range: number, own = -1): number {
    this.count = 0;
    this.range = range + nudge;
    this.nudge = nudge;
    this.isSharp = target.isClosed && !radius;
    if (target.form === 'outline') this.point.z = target.middle.z;
    this.nudged.sum(this.point, target.isClosed ? nudge : 0, this.inward);
    if (target.form === 'outline') this.nudged.z = this.point.z;
    if (target.form === 'plane') this.onFace(0, normal.set(0, 0, 1), 0);
    else if (target.form === 'box') this.onBox(target.half);
    else if (target.form === 'cylinder') this.onCylinder(target.half);
    else this.onFacets(target, own);
    return this.count;
  }

  admits(centre: Point, half: Point): boolean {
    return distanceToBox(way.minus(this.nudged, centre), half) <= this.range;
  }

  private next(facet: number, radius = 0): Foot {
    const foot = (this.found[this.count++] ??= new Foot());
    foot.facet = facet;
    foot.radius = radius;
    foot.isFlat = foot.isScout = false;
    foot.facing = 0;
    return foot;
  }

  private onFace(facet: number, direction: Point, height: number): void {
    const foot = this.next(facet);
    foot.isFlat = true;
    foot.core.sum(this.point, height - direction.dot(this.point), foot.normal.copy(direction));
  }

  private onEdge(facet: number, core: Point): void {
    const foot = this.next(facet);
    foot.isScout = this.isSharp;
    foot.normal.minus(this.nudged, foot.core.copy(core)).normalize();
  }

  /** The face of the highest merit holds a probe that is at this height over it. */
  private merit(height: number, direction: Point): number {
    return height <= 0 && direction.dot(this.inward) < BEHIND ? height - this.leeway : height;
  }

  private onBox(half: Point): void {
    const { x, y, z } = this.nudged;
    if (Number(Math.abs(x) > half.x) + Number(Math.abs(y) > half.y) + Number(Math.abs(z) > half.z) > 1) {
      way.set(
        Math.min(Math.abs(x), half.x) * Math.sign(x),
        Math.min(Math.abs(y), half.y) * Math.sign(y),
        Math.min(Math.abs(z), half.z) * Math.sign(z),
      );
      return this.onEdge(6, way);
    }
    let best = -1;
    let highest = -Infinity;
    for (let face = 0; face < 6; face++) {
      const height = this.merit(faceOfBox(face).dot(this.nudged) - Math.abs(normal.dot(half)), normal);
      if (height <= highest) continue;
      best = face;
      highest = height;
    }
    this.onFace(best, faceOfBox(best), Math.abs(normal.dot(half)));
  }

  private onCylinder({ x: radius, z: height }: Point): void {
    const { nudged, point } = this;
    const beside = way.set(nudged.x, nudged.y, 0).normalize() - radius;
    const end = nudged.z < 0 ? -1 : 1;
    const above = end * nudged.z - height;
    if (beside > 0 && above > 0) return this.onEdge(2, way.set(radius * way.x, radius * way.y, end * height));
    if (this.merit(above, normal.set(0, 0, end)) > this.merit(beside, way))
      return this.onFace(1, normal, height);
    const foot = this.next(0, radius);
    foot.core.set(0, 0, point.z);
    if (!foot.normal.set(point.x, point.y, 0).normalize()) foot.normal.set(1, 0, 0);
  }

  private onFacets(target: Collider, own: number): void {
    const { found, nudged } = this;
    const { facetTree, isClosed } = target;
    const near = facetTree.search(this);
    for (let i = 0; i < near; i++) {
      const foot = this.next(facetTree.found[i], target.radius);
      foot.isFlat =
        weightsOn(target, foot.facet, nudged, true, foot.weights) && (isClosed || target.corners === 3);
      blend(target, target.points, foot.facet, foot.weights, foot.core);
      foot.distance = foot.normal.minus(nudged, foot.core).normalize();
      if (isClosed) foot.facing = foot.distance ? target.normalOf(foot.facet, normal).dot(foot.normal) : 1;
      else if (!foot.distance) foot.normal.set(0, 1, 0);
      if (foot.distance > this.range || (own >= 0 && this.isNeighbour(target, foot, own))) this.count--;
    }
    let left = this.count;
    this.count = 0;
    if (isClosed && left && found[this.nearestOf(left)].facing < 0) return this.fromInside(target, left);
    // Nearest first. What lies behind the tangent plane at a nearer foot belongs to the same bulge.
    while (this.count < left) {
      const best = this.nearestOf(left);
      const foot = found[best];
      if (isClosed && foot.facing < 0) {
        this.swap(best, --left);
        continue;
      }
      if (isClosed) this.orient(target, foot);
      this.swap(best, this.count++);
      for (let i = left - 1; i >= this.count; i--) {
        const rise = way.minus(found[i].core, foot.core).dot(foot.normal);
        if (rise <= 1e-7 * (way.length() + foot.distance) || found[i].normal.dot(foot.normal) > 0.999)
          this.swap(i, --left);
      }
    }
  }

  /** Of the feet that are not taken yet, up to `end`. */
  private nearestOf(end: number): number {
    let best = this.count;
    for (let i = best + 1; i < end; i++) if (isNearer(this.found[i], this.found[best])) best = i;
    return best;
  }

  private fromInside(target: Collider, end: number): void {
    const { found } = this;
    let best = this.nearestOf(end);
    for (let i = 0; i < end; i++)
      if (
        found[i].facing <= 0 &&
        this.meritOf(target, found[i]) > this.meritOf(target, found[best]) + 1e-9 * this.nudge
      )
        best = i;
    this.swap(best, this.count++);
    this.orient(target, this.found[0]);
  }

  private meritOf(target: Collider, { distance, facet }: Foot): number {
    return this.merit(-distance, target.normalOf(facet, normal));
  }

  /** Turns the normal of a foot on a closed shape outwards. */
  private orient(target: Collider, foot: Foot): void {
    const aside = foot.distance ** 2 * (1 - foot.facing ** 2);
    foot.isFlat ||=
      this.isSharp && Math.abs(foot.facing) > BESIDE && aside <= this.nudge ** 2 * (1 - BESIDE ** 2);
    if (foot.isFlat) {
      weightsOn(target, foot.facet, this.point, false, foot.weights);
      blend(target, target.points, foot.facet, foot.weights, foot.core);
      target.normalOf(foot.facet, foot.normal);
    } else if (foot.facing < 0) foot.normal.scale(-1);
    else foot.isScout = this.isSharp;
  }

  private isNeighbour(target: Collider, { facet, weights, distance, facing }: Foot, own: number): boolean {
    const { drawn, along } = target.neighbourhood;
    const apart = blend(target, drawn, facet, weights, way).distance(span.read(drawn, own));
    blend(target, along, facet, weights, way).minus(way, span.read(along, own));
    return target.neighbourhood.holds(
      apart,
      way,
      distance + this.nudged.distance(this.point),
      target.isClosed && facing < 0,
    );
  }

  private swap(i: number, j: number): void {
    const foot = this.found[i];
    this.found[i] = this.found[j];
    this.found[j] = foot;
  }
}

/** Of two facets that share their nearest point, the one that faces the probe more squarely. */
const isNearer = (a: Foot, b: Foot): boolean =>
  Math.abs(a.distance - b.distance) > 1e-10 * b.distance
    ? a.distance < b.distance
    : Math.abs(a.facing) > Math.abs(b.facing);

function faceOfBox(face: number): Point {
  const sign = face & 1 ? 1 : -1;
  return normal.set(face >> 1 === 0 ? sign : 0, face >> 1 === 1 ? sign : 0, face >> 1 === 2 ? sign : 0);
}
