import { isPoint } from '../../model/geometry/regions.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import { dot, norm, subtract, type Vec3 } from '../../model/vector.js';
import { gauss } from '../linalg/quadrature.js';
import type { Blueprint } from '../system/blueprint.js';
import { SLACK, type Body, type Spot, type Spread } from '../system/body.js';
import { difference, scaleCarried, type Carried } from '../system/carried.js';
import { meanOver, only } from '../system/kinematics.js';
import { component, constant, less } from '../system/polynomial.js';
import type { CableMesh } from './cable-mesh.js';
import type { CableSections } from './cable-section.js';
import { cableSpot } from './cable-spot.js';
import { stretchesIn, type Stretch } from './curve-region.js';

const SPREAD_POINTS = gauss(3);
/** In the plane a point may lie beside the axis, by half the section's height or by this share of the length. */
const REACH = 0.05;

/** Finds the spots of a cable that a point or a region stands for. */
export class CablePlaces implements Pick<Body, 'spread' | 'holds' | 'grip'> {
  constructor(
    private readonly blueprint: Blueprint,
    private readonly mesh: CableMesh,
    private readonly sections: CableSections,
    private readonly halfHeight = 0,
  ) {}

  spread = (place: Place | undefined, path: Path): Spread => {
    if (place && isPoint(place)) return only(this.spotNear(place, path));
    const stretches = this.stretchesOf(place, path);
    const total = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    if (!total) return stretches.map(([s]) => ({ spot: this.spotAt(s), weight: 1 / stretches.length }));
    return stretches.flatMap((stretch) => {
      const cuts = [stretch[0], ...this.nodesIn(stretch), stretch[1]];
      return cuts.slice(1).flatMap((to, i) => {
        const span = to - cuts[i];
        return (span > 1e-9 * total ? SPREAD_POINTS : []).map(({ place: x, weight }) => ({
          spot: this.spotAt(cuts[i] + x * span),
          weight: (weight * span) / total,
        }));
      });
    });
  };

  /** The nodes in a region; of a part that has none, its middle. */
  holds = (place: Place | undefined, path: Path): Spot[] => {
    if (place && isPoint(place)) return [this.spotNear(place, path)];
    return this.stretchesOf(place, path).flatMap((stretch) => {
      const nodes = this.nodesIn(stretch);
      return (nodes.length ? nodes : [(stretch[0] + stretch[1]) / 2]).map((s) => this.spotAt(s));
    });
  };

  grip = (place: Place, path: Path): Spot => {
    if (isPoint(place)) return this.spotNear(place, path);
    const { blueprint, mesh } = this;
    const [stretch, ...others] = this.stretchesOf(place, path);
    if (others.length)
      refuse(path, `meets the cable "${mesh.name}" in several places, but a joint needs one.`);
    const middle = (stretch[0] + stretch[1]) / 2;
    const held = this.nodesIn(stretch).map((s) => this.spotAt(s));
    if (held.length < 2) return this.spotAt(middle);
    if (mesh.curve.turn && !blueprint.planar) {
      refuse(
        path,
        `is a curved part of "${mesh.name}", which in space has no twist to hold it by. Use a point.`,
      );
    }
    this.makeRigid(held, path.slice(0, 2));
    const centre = meanOver(this.spread(place, path), ({ start }) => start);
    return this.spotAt(middle, mesh.curve.turn ? subtract(centre, this.spotAt(middle).start) : undefined);
  };

  /** Ties nodes to the first of them, and keeps that one's slope from stretching. */
  private makeRigid([first, ...others]: Spot[], item: Path): void {
    const { blueprint } = this;
    const orientation = first.orientation!;
    const carry = (vector: Vec3): Carried =>
      orientation.kind === 'frame'
        ? orientation.carry(vector)
        : scaleCarried(orientation.tangent, dot(vector, orientation.direction));
    const [slope] = first.turning;
    blueprint.addRows(item, [{ steady: less(blueprint.dot(slope, slope), constant(1)) }]);
    // Each is tied to the one before, which keeps the matrix banded.
    others.forEach(({ base, start, turning: [own] }, i) => {
      const before = others[i - 1] ?? first;
      const gaps = [
        difference(difference(base, before.base), carry(subtract(start, before.start))),
        difference(own, carry(blueprint.startOf(own))),
      ];
      const rows = gaps.flatMap((gap) =>
        [0, 1, 2].map((axis) => ({ steady: component(gap, axis, blueprint.dimension) })),
      );
      blueprint.addRows(item, rows);
    });
  }

  private spotAt(s: number, offset?: Vec3): Spot {
    return cableSpot(this.blueprint, this.mesh, this.sections, s, offset);
  }

  private spotNear(point: Vec3, path: Path): Spot {
    const { curve, name } = this.mesh;
    const s = curve.nearest(point);
    const foot = curve.point(s);
    const offset = subtract(point, foot);
    const [gap, slack] = [norm(offset), SLACK * curve.length];
    const reach = this.blueprint.planar ? Math.max(this.halfHeight, REACH * curve.length) : 0;
    const isBeside = gap <= reach * (1 + SLACK) && Math.abs(dot(offset, curve.tangent(s))) <= slack;
    // The surface of a thin section is nearer than the slack, and is still meant.
    if (isBeside && gap > Math.min(slack / 10, this.halfHeight / 2 || Infinity))
      return this.spotAt(s, offset);
    if (gap <= slack) return this.spotAt(s);
    return refuse(
      path,
      `is ${brief(gap)} m off the cable "${name}". The nearest point of its axis is [${foot.map(brief).join(', ')}].` +
        (gap <= this.halfHeight * (1 + SLACK) ? ' Only a planar cable has points beside its axis.' : ''),
    );
  }

  private stretchesOf(region: Exclude<Place, Vec3> | undefined, path: Path): Stretch[] {
    const { curve, name } = this.mesh;
    const stretches = region
      ? stretchesIn(region, curve, SLACK * curve.length)
      : [[0, curve.length] as const];
    return stretches.length
      ? stretches
      : refuse(path, `does not touch the cable "${name}". Move it onto the cable's axis.`);
  }

  private nodesIn([from, to]: Stretch): number[] {
    const l = this.mesh.elementLength;
    const [first, last] = [Math.ceil(from / l - 1e-6), Math.floor(to / l + 1e-6)];
    return Array.from({ length: last - first + 1 }, (_, i) => (first + i) * l);
  }
}
