import { RIM, type Collider } from './collider.js';
import { Crossings } from './crossings.js';
import { Feet, type Foot } from './feet.js';
import { DEPTH, Meeting, NUDGE, keyOf, type Listener } from './meeting.js';
import { points, type Point } from './point.js';
import { NearCollider } from './ranges.js';

/**
 * A point yields to the segment beside it, if that leans towards the other body by more than this sine. A second point
 * would add to a compliant force, but a hard contact only gains by knowing what may touch next.
 */
const LEAN = { compliant: 0.02, hard: 0.3 };
/** The cosines between a cylinder's axis and a normal above which it stands on its end, and has no lowest point. */
const STANDING = 0.7;
const UPRIGHT = 1 - 1e-8;
/** The points of its rim that it stands on. */
const STANDS_ON = 8;

const [place, inward, way, axis] = points(4);
const normals = points(4);

/** Finds where two colliders meet: the points of each against the other, and their edges against each other. */
export class NarrowPhase {
  private readonly meeting = new Meeting();
  private readonly feet = new Feet();
  private readonly crossings = new Crossings();
  private readonly near = new NearCollider();

  find(a: Collider, b: Collider, listener: Listener): void {
    if (a.form === 'ball' && b.form === 'ball') return this.betweenBalls(a, b, listener);
    a.refresh();
    b.refresh();
    const isMutual = this.probe(a, b, 0, false, listener);
    if (a !== b) this.probe(b, a, 1, isMutual, listener);
    this.crossings.find(a, b, listener);
  }

  /** Meets one point of a solid with a body that is refreshed. `vertex` is the point's own, if both are one body. */
  findUnder(point: Point, into: Point, target: Collider, listener: Listener, vertex: number): void {
    const { meeting, feet } = this;
    if (target.leastDistance(place.copy(point)) > listener.margin) return;
    inward.copy(into);
    for (let i = this.findFeet(target, 0, listener.margin, listener, vertex) - 1; i >= 0; i--) {
      this.stand(feet.found[i], target);
      meeting.to.radius = 0;
      meeting.to.core.copy(place);
      if (meeting.measure() <= listener.margin) listener.meet(meeting);
    }
  }

  private betweenBalls(a: Collider, b: Collider, listener: Listener): void {
    const { meeting } = this;
    if (a.centre.distance(b.centre) - a.radius - b.radius > listener.margin) return;
    if (!meeting.normal.minus(b.centre, a.centre).normalize()) meeting.normal.set(0, 1, 0);
    meeting.from.place(a, a.radius, false);
    meeting.from.core.copy(a.centre);
    meeting.to.place(b, b.radius, false);
    meeting.to.core.copy(b.centre);
    meeting.key = 0;
    meeting.isScout = false;
    meeting.measure();
    listener.meet(meeting);
  }

  /** False if the other body's points find all that these would. `isSecond`: those have been tested against these. */
  private probe(
    own: Collider,
    target: Collider,
    test: number,
    isSecond: boolean,
    listener: Listener,
  ): boolean {
    if (
      own.form === 'plane' ||
      (target.form === 'ball' && (own.isRigid || own.corners < 3) && own.form !== 'outline')
    )
      return false;
    const { meeting, feet } = this;
    const { probeTree, probes } = own;
    const count = probeTree.search(this.near.of(own, target, listener.margin));
    for (let i = 0; i < count; i++) {
      const vertex = probes[probeTree.found[i]];
      own.toWorld(place.read(own.points, vertex), place);
      if (target.leastDistance(place) > listener.margin + own.radius) continue;
      own.turn(inward.read(own.inwards, vertex), inward).normalize();
      const found = this.findFeet(
        target,
        own.radius,
        listener.margin,
        listener,
        own === target ? vertex : -1,
      );
      for (let j = 0; j < found; j++) {
        const foot = feet.found[j];
        if (isSecond && !target.isClosed && Math.max(foot.weights.x, foot.weights.y, foot.weights.z) === 1)
          continue;
        this.stand(foot, target);
        if (this.yields(own, vertex, foot, listener.isHard)) continue;
        meeting.to.place(own, own.radius, false);
        meeting.to.core.copy(place);
        meeting.to.between(vertex, vertex, 0);
        meeting.key = keyOf(test, vertex, foot.facet);
        if (meeting.measure() <= listener.margin) listener.meet(meeting);
      }
    }
    if (own.form === 'cylinder' && (target.isClosed || target.form === 'sheet'))
      for (let end = 0; end < 2; end++) this.probeRim(own, target, end, 2 + test, listener);
    return true;
  }

  /** The points of a cylinder's rim that are lowest over the faces near it. They roll with no error. */
  private probeRim(own: Collider, target: Collider, end: number, test: number, listener: Listener): void {
    const { meeting, feet } = this;
    const { x: radius, z: height } = own.half;
    const sign = end ? 1 : -1;
    own.turn(axis.set(0, 0, sign), axis);
    place.sum(own.centre, height, axis);
    if (target.leastDistance(place) > listener.margin + radius) return;
    axis.normalize();
    inward.copy(axis).scale(-1);
    const count = Math.min(this.findFeet(target, 0, listener.margin + radius, listener), normals.length);
    for (let i = 0; i < count; i++) target.turnNormal(normals[i].copy(feet.found[i].normal));
    for (let i = 0; i < count; i++) {
      if (Math.abs(normals[i].dot(axis)) > UPRIGHT) continue;
      inward.sum(normals[i], -normals[i].dot(axis), axis).normalize();
      own.toWorld(place.set(0, 0, sign * height), place).sum(place, -radius, inward);
      const lean = inward.dot(normals[i]);
      inward.minus(inward, axis).normalize();
      for (let j = this.findFeet(target, 0, listener.margin, listener) - 1; j >= 0; j--) {
        this.stand(feet.found[j], target);
        const isLowest = meeting.normal.dot(normals[i]) > 0.999;
        if (!isLowest && count > 1) continue;
        // Where the normal meets the axis, the push does not depend on the spin.
        const reach = isLowest && lean > 0.4 ? radius / lean : 0;
        meeting.to.place(own, reach, false);
        meeting.to.core.sum(place, reach, meeting.normal);
        meeting.key = keyOf(test, 4 * end + i, feet.found[j].facet);
        if (meeting.measure() <= listener.margin) listener.meet(meeting);
      }
    }
  }

  /** Of `place` and `inward`. */
  private findFeet(
    target: Collider,
    radius: number,
    margin: number,
    { depth, fine }: Listener,
    own = -1,
  ): number {
    const { feet } = this;
    target.toOwn(place, feet.point);
    target.turnBack(inward, feet.inward);
    const range = margin + radius + target.radius + (target.isClosed ? depth + DEPTH * fine : 0);
    feet.leeway = depth + NUDGE * fine;
    return feet.find(target, radius, NUDGE * fine, range, own);
  }

  /** Makes a foot the side that the meeting starts from. */
  private stand(foot: Foot, target: Collider): void {
    const { meeting } = this;
    const { from } = meeting;
    const { facets, corners } = target;
    from.place(target, foot.radius, foot.isFlat);
    target.toWorld(foot.core, from.core);
    if (target.form === 'outline') from.core.z = place.z;
    meeting.isScout = foot.isScout;
    if (foot.isFlat || target.isClosed || !foot.distance) target.turnNormal(meeting.normal.copy(foot.normal));
    else meeting.normal.minus(place, from.core).normalize();
    if (target.isRigid) return;
    for (let i = 0; i < corners; i++) from.vertices[i] = facets[corners * foot.facet + i];
    from.weights[0] = foot.weights.x;
    from.weights[1] = foot.weights.y;
    from.weights[2] = foot.weights.z;
  }

  /** Whether another part of a body stands for this point of it. */
  private yields(own: Collider, vertex: number, { isFlat }: Foot, isHard: boolean): boolean {
    if (own.form === 'rod')
      return (
        !isFlat &&
        Math.max(this.lean(own, vertex - 1), this.lean(own, vertex + 1)) >
          (isHard ? LEAN.hard : LEAN.compliant)
      );
    if (own.form === 'beads')
      return !isFlat && !isHard && (this.isNearer(own, vertex - 1) || this.isNearer(own, vertex + 1));
    if (own.form !== 'cylinder') return false;
    const upright = Math.abs(own.turn(axis.set(0, 0, 1), axis).dot(this.meeting.normal));
    if (isFlat) return vertex % (RIM / STANDS_ON) > 0 || upright < STANDING;
    const first = vertex - (vertex % RIM);
    const lean = Math.max(
      this.lean(own, first + ((vertex + 1) % RIM)),
      this.lean(own, first + ((vertex + RIM - 1) % RIM)),
    );
    return upright < LEAN.compliant || lean > LEAN.compliant;
  }

  /** Whether another point is nearer to the other body than `place`. */
  private isNearer({ points: own }: Collider, other: number): boolean {
    const { core } = this.meeting.from;
    return other >= 0 && 3 * other < own.length && way.read(own, other).distance(core) < place.distance(core);
  }

  /** The sine by which the segment from `place` to another point leads towards the other body. */
  private lean(own: Collider, other: number): number {
    if (other < 0 || 3 * other >= own.points.length) return 0;
    own.toWorld(way.read(own.points, other), way).minus(way, place).normalize();
    return -way.dot(this.meeting.normal);
  }
}
