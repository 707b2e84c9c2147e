import type { Collider } from '../../contact/detection/collider.js';
import { Meeting, type Listener } from '../../contact/detection/meeting.js';
import { points } from '../../contact/detection/point.js';
import type { Finder } from '../../contact/entry.js';
import { blendAt, slopeAt, type Track } from './track.js';

/** The rings to the length of an element. */
const DENSITY = 2;
/** In elements: a cable bends less tightly than this, so it meets a ring of this radius at one point. */
const TIGHT = 1 / 8;
const MAX_ITERATIONS = 20;
/** In elements: a foot is found once it moves by less than the first, and is of no use if by more than the second. */
const SETTLED = 1e-9;
const LOST = 1e-3;

/** A torus about the x axis. `lead` is how far past the inlet, in elements, a cable that lies on it meets it. */
interface Ring {
  x: number;
  major: number;
  minor: number;
  lead: number;
}

const [place, tangent, centre, outward, first, spare] = points(6);
const [blend, slope] = [new Float64Array(4), new Float64Array(4)];

/** One ring is a tight lip exactly. A wide one is a fan of rings inside half a circle. */
function lipOf(clearance: number, radius: number, l: number): Ring[] {
  const minor = TIGHT * l;
  const span = Math.PI * (radius - minor);
  const gaps = Math.max(Math.round((DENSITY * span) / l), Math.min(Math.round(span / minor), 4));
  if (gaps < 2) return [{ x: 0, major: clearance + radius, minor: radius, lead: 0 }];
  return Array.from({ length: gaps + 1 }, (_, i) => {
    const angle = (Math.PI * i) / gaps;
    const [x, back] = [Math.sin(angle), Math.cos(angle)].map((share) => share * (radius - minor));
    return { x, major: clearance + radius - back, minor, lead: (angle * radius) / l };
  });
}

/**
 * Finds where a cable touches the wall and the lip of a channel that runs along its carrier's own −x axis.
 * The channel is a row of rings that stay with the carrier, and each meets the cable's own curve wherever that passes it.
 * So no touch begins or ends as the nodes go by.
 */
export class Channel implements Finder {
  /** From the back of the channel to the rim of its lip. */
  private readonly rings: Ring[];
  /** The control points in the carrier's frame. */
  private readonly own: Float64Array;
  private readonly meeting = new Meeting();
  private u = 0;

  constructor(
    private readonly track: Track,
    private readonly planar: boolean,
    clearance: number,
    lipRadius: number,
  ) {
    const { count, elementLength: l, controls } = track;
    const wall = Array.from({ length: DENSITY * count }, (_, i) => ({
      x: (i / DENSITY - count) * l,
      major: clearance,
      minor: 0,
      lead: 0,
    }));
    this.rings = [...wall, ...lipOf(clearance, lipRadius, l)];
    this.own = new Float64Array(3 * controls.length);
  }

  find(carrier: Collider, cable: Collider, listener: Listener): void {
    const { own, rings, track } = this;
    own.fill(0);
    for (let i = 0; i < track.controls.length; i++)
      carrier.toOwn(place.read(cable.points, i), place).addTo(own, i);
    let node = 0;
    for (let i = 0; i < rings.length; i++) {
      const ring = rings[i];
      const x = Math.min(ring.x, 0);
      while (node <= track.count && own[9 * node] < x) node++;
      if (node === 0) continue;
      if (node > track.count) return;
      const guess = node - (own[9 * node] - x) / (own[9 * node] - own[9 * node - 9]) + ring.lead;
      for (let side = 0; side < 2; side++)
        if (this.findFoot(ring, guess, side)) this.report(ring, 2 * i + side, carrier, cable, listener);
    }
  }

  /**
   * Sets `place` and `tangent` of the cable, and `centre` on the ring towards `outward`, where the two are nearest. A cable
   * that leans passes a ring on two sides. Where it does not, the second is the wall opposite the first.
   */
  private findFoot(ring: Ring, guess: number, side: number): boolean {
    const sign = side ? -1 : 1;
    if (this.planar) {
      outward.set(0, sign, 0);
      return this.descend(ring, guess, false);
    }
    this.moveTo(guess);
    spare.copy(tangent).normalize();
    outward.sum(place, sign * ring.major, spare).x = 0;
    if (!outward.normalize()) outward.set(0, 1, 0);
    if (!side) {
      const isFound = this.descend(ring, guess, true);
      first.copy(outward);
      return isFound;
    }
    if (outward.dot(first) < 0 && this.descend(ring, guess, true) && outward.dot(first) < 0) return true;
    outward.copy(first).scale(-1);
    return this.descend(ring, guess, false);
  }

  /** Projects onto the cable and onto the ring in turn. */
  private descend({ x, major }: Ring, guess: number, mayTurn: boolean): boolean {
    let change = Infinity;
    this.moveTo(guess);
    for (let count = 0; count < MAX_ITERATIONS && Math.abs(change) > SETTLED; count++) {
      centre.copy(outward).scale(major).x = x;
      change = spare.minus(centre, place).dot(tangent) / tangent.dot(tangent);
      this.moveTo(this.u + Math.min(Math.max(change, -0.5), 0.5));
      if (!mayTurn || !spare.set(0, place.y, place.z).normalize()) continue;
      change = Math.abs(change) + (spare.distance(outward) * major) / this.track.elementLength;
      outward.copy(spare);
    }
    centre.copy(outward).scale(major).x = x;
    return Math.abs(change) < LOST && this.u >= 0 && this.u <= this.track.count;
  }

  private moveTo(u: number): void {
    const element = this.track.elementAt((this.u = u));
    blendAt(u - element, blend);
    slopeAt(u - element, slope);
    place.set(0, 0, 0);
    tangent.set(0, 0, 0);
    for (let i = 0; i < 4; i++) {
      spare.read(this.own, 3 * element + i);
      place.sum(place, blend[i], spare);
      tangent.sum(tangent, slope[i], spare);
    }
  }

  /** The tangent tells which side of the ring is free, however deep the overlap. Both bodies take the force at one point. */
  private report(ring: Ring, key: number, carrier: Collider, cable: Collider, listener: Listener): void {
    const { meeting } = this;
    const { normal, from, to } = meeting;
    normal.copy(outward).scale(-tangent.x).x = tangent.dot(outward);
    if (!normal.normalize()) return;
    meeting.gap = normal.dot(spare.minus(place, centre)) - ring.minor;
    if (meeting.gap > listener.margin) return;
    carrier.turnNormal(normal);
    from.place(carrier, 0, true);
    to.place(cable, 0, true);
    to.core.copy(carrier.toWorld(place, from.core));
    for (let i = 0; i < 4; i++) {
      to.vertices[i] = 3 * this.track.elementAt(this.u) + i;
      to.weights[i] = blend[i];
    }
    meeting.key = key;
    listener.meet(meeting);
  }
}
