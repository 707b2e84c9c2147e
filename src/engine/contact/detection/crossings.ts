import { EDGE, type Collider } from './collider.js';
import { DEPTH, Meeting, NUDGE, keyOf, type Listener } from './meeting.js';
import { Point, points } from './point.js';
import { NearCollider, NearSegment } from './ranges.js';

/** Edges at less than this sine are parallel, and left to their ends. */
const PARALLEL = 0.01;
/** How far, as a sine, a normal may lean past the faces beside an edge. */
const LEAN = 0.2;

const [offset, wing, spare] = points(3);

/** An edge of a collider, in the world. */
class Edge {
  collider!: Collider;
  list!: Int32Array;
  at = 0;
  readonly start = new Point();
  readonly direction = new Point();
  length = 0;
  radius = 0;
  /** Across it, into the faces on its left and right. */
  private readonly wings = points(2);

  get hasFaces(): boolean {
    return this.list[this.at + 2] >= 0;
  }

  load(collider: Collider, kind: number, index: number): void {
    this.collider = collider;
    this.list = collider.edges[kind];
    this.at = EDGE * index;
    this.length = this.corner(1, this.direction)
      .minus(this.direction, this.corner(0, this.start))
      .normalize();
    this.radius = collider.form === 'cylinder' && !index ? collider.half.x : collider.radius;
  }

  /** How squarely a direction leads out of its body. Call it before `lets`. */
  outwardness(normal: Point): number {
    const { wings, direction } = this;
    for (let i = 0; i < 2; i++) {
      this.corner(2 + i, wing).minus(wing, this.start);
      wings[i].sum(wing, -wing.dot(direction), direction).normalize();
    }
    return (
      wing.cross(direction, wing.minus(wings[0], wings[1])).dot(normal) -
      wings[0].dot(normal) -
      wings[1].dot(normal)
    );
  }

  /** Whether `sign` times a normal can be that of its surface. */
  lets(normal: Point, sign: number): boolean {
    return sign * this.wings[0].dot(normal) <= LEAN && sign * this.wings[1].dot(normal) <= LEAN;
  }

  /** Whether one of its faces is a much shorter way out for another edge, which lies `distance` along `normal` from it. */
  shuns(other: Edge, normal: Point, distance: number): boolean {
    if (!this.hasFaces || !other.hasFaces) return false;
    for (let i = 0; i < 2; i++) {
      wing.cross(this.direction, this.wings[i]).scale(i ? -1 : 1);
      if (!other.lets(wing, -1)) continue;
      const depth =
        Math.abs(wing.dot(other.direction)) * Math.min(this.length, other.length) -
        distance * wing.dot(normal);
      if (depth < Math.abs(distance) / 2) return true;
    }
    return false;
  }

  /** Near such an end, the face there is the shorter way out. Rods and rims go on past theirs. */
  endsWithin(place: number, clearance: number): boolean {
    const endsAtFace = this.collider.form === 'cylinder' ? !this.hasFaces : this.hasFaces;
    return endsAtFace && Math.min(place, this.length - place) < clearance;
  }

  /** Blends a list of its collider's points. */
  blend(values: Float64Array, share: number, out: Point): Point {
    return out
      .read(values, this.list[this.at])
      .scale(1 - share)
      .sum(out, share, spare.read(values, this.list[this.at + 1]));
  }

  private corner(i: number, out: Point): Point {
    return this.collider.toWorld(out.read(this.collider.points, this.list[this.at + i]), out);
  }
}

/** Finds where the edges of two colliders cross. */
export class Crossings {
  private readonly meeting = new Meeting();
  private readonly first = new Edge();
  private readonly second = new Edge();
  private readonly nearCollider = new NearCollider();
  private readonly nearSegment = new NearSegment();
  private candidates = new Int32Array(0);

  find(a: Collider, b: Collider, listener: Listener): void {
    this.search(a, b, 0, 0, listener);
    this.search(a, b, 1, 1, listener);
    if (a !== b) this.search(b, a, 1, 2, listener);
  }

  /** The ridges of a against the edges of b of one kind. */
  private search(a: Collider, b: Collider, kind: number, test: number, listener: Listener): void {
    if (!a.edges[0].length || !b.edges[kind].length) return;
    const { first, second, nearSegment } = this;
    const [ridges, tree] = [a.edgeTrees[0], b.edgeTrees[kind]];
    const count = ridges.search(
      this.nearCollider.of(a, b, listener.margin + (a.form === 'cylinder' ? a.half.x : 0)),
    );
    // A search of the same tree overwrites what it has found.
    if (this.candidates.length < count) this.candidates = new Int32Array(2 * count);
    for (let i = 0; i < count; i++) this.candidates[i] = ridges.found[i];
    for (let i = 0; i < count; i++) {
      const index = this.candidates[i];
      first.load(a, 0, index);
      b.toOwn(first.start, nearSegment.start);
      b.turnBack(first.direction, nearSegment.span).scale(first.length);
      nearSegment.distance =
        listener.margin +
        listener.depth +
        DEPTH * listener.fine +
        first.radius +
        (b.form === 'cylinder' ? b.half.x : b.radius);
      for (let j = tree.search(nearSegment) - 1; j >= 0; j--) {
        const other = tree.found[j];
        if (tree === ridges && other <= index) continue;
        second.load(b, kind, other);
        this.meeting.key = keyOf(4 + test, index, other);
        if (this.cross(listener)) listener.meet(this.meeting);
      }
    }
  }

  private cross({ margin, depth, fine }: Listener): boolean {
    const { first, second, meeting } = this;
    const { normal, from, to } = meeting;
    const sine = normal.cross(first.direction, second.direction).normalize();
    if (sine < PARALLEL) return false;
    const cosine = first.direction.dot(second.direction);
    offset.minus(second.start, first.start);
    const s = (offset.dot(first.direction) - cosine * offset.dot(second.direction)) / sine ** 2;
    const t = cosine * s - offset.dot(second.direction);
    if (s < 0 || s > first.length || t < 0 || t > second.length) return false;

    const outwardness =
      (first.hasFaces ? first.outwardness(normal) : 0) - (second.hasFaces ? second.outwardness(normal) : 0);
    if ((outwardness || offset.dot(normal)) < 0) normal.scale(-1);
    if ((first.hasFaces && !first.lets(normal, 1)) || (second.hasFaces && !second.lets(normal, -1)))
      return false;
    const distance = offset.dot(normal);
    const deepest = Math.min(depth + DEPTH * fine, (first.collider.size + second.collider.size) / 2);
    if (distance < 0 && first.radius + second.radius - distance > deepest) return false;
    if (distance < 0 && (first.shuns(second, normal, distance) || second.shuns(first, normal, -distance)))
      return false;
    const overlap = Math.max(first.radius + second.radius - distance, 0);
    const clearance = first.radius + second.radius ? overlap : overlap + NUDGE * fine;
    if (first.endsWithin(s, clearance) || second.endsWithin(t, clearance)) return false;
    if (first.collider === second.collider) {
      const { neighbourhood } = first.collider;
      const { drawn, along } = neighbourhood;
      const apart = first
        .blend(drawn, s / first.length, offset)
        .distance(second.blend(drawn, t / second.length, wing));
      first
        .blend(along, s / first.length, offset)
        .minus(offset, second.blend(along, t / second.length, wing));
      if (neighbourhood.holds(apart, offset, Math.abs(distance), distance < 0)) return false;
    }

    from.place(first.collider, first.radius, false);
    from.core.sum(first.start, s, first.direction);
    from.between(first.list[first.at], first.list[first.at + 1], s / first.length);
    to.place(second.collider, second.radius, false);
    to.core.sum(second.start, t, second.direction);
    to.between(second.list[second.at], second.list[second.at + 1], t / second.length);
    // Short edges may cross behind each other, with neither in the other's body.
    const leeway = NUDGE * fine - LEAN * distance;
    if (
      distance < 0 &&
      (second.collider.leastDistance(from.core) > leeway || first.collider.leastDistance(to.core) > leeway)
    )
      return false;
    return meeting.measure() <= margin;
  }
}
