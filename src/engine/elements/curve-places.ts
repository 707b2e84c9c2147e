import type { Curve } from '../../model/geometry/curve.js';
import { isPoint } from '../../model/geometry/regions.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import { dot, norm, subtract, type Vec3 } from '../../model/vector.js';
import type { BodyFacts } from '../../results/run.js';
import { gauss } from '../../model/geometry/quadrature.js';
import { SLACK, type Body, type Spot, type Spread } from '../system/body.js';
import { meanOver, only } from '../system/kinematics.js';
import { stretchesIn, type Stretch } from './curve-region.js';

const SPREAD_POINTS = gauss(3);
/** A point may lie beside the axis, within the section or by this share of the length. */
const REACH = 0.05;

/** A cable or a beam. */
export interface Slender {
  kind: 'cable' | 'beam';
  name: string;
  curve: Curve;
  /** The arc length of each node. */
  knots: readonly number[];
  /** Of a circle about its section, or 0 if that has no shape. */
  radius: number;
  /** Whether points beside its axis have a motion. */
  hasSides: boolean;
  spotAt(s: number, offset?: Vec3): Spot;
  /** Makes the part between some nodes rigid, and gives its spot at `centre`. */
  makeRigid(knots: readonly number[], stretch: Stretch, centre: Vec3, path: Path): Spot;
}

/** Finds the spots of a cable or a beam that a point or a region stands for. */
export class CurvePlaces implements Pick<Body, 'spread' | 'holds' | 'grip'> {
  private readonly title: string;

  constructor(private readonly body: Slender) {
    this.title = `the ${body.kind} "${body.name}"`;
  }

  spread = (place: Place | undefined, path: Path): Spread => {
    if (place && isPoint(place)) return only(this.spotNear(place, path));
    const { body } = this;
    const stretches = this.stretchesOf(place, path);
    const total = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    if (!total) return stretches.map(([s]) => ({ spot: body.spotAt(s), weight: 1 / stretches.length }));
    return stretches.flatMap((stretch) => {
      const cuts = [stretch[0], ...this.nodesIn(stretch), stretch[1]];
      return cuts.slice(1).flatMap((to, i) => {
        const span = to - cuts[i];
        return (span > 1e-9 * total ? SPREAD_POINTS : []).map(({ place: x, weight }) => ({
          spot: body.spotAt(cuts[i] + x * span),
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
      return (nodes.length ? nodes : [(stretch[0] + stretch[1]) / 2]).map((s) => this.body.spotAt(s));
    });
  };

  grip = (place: Place, path: Path, centre?: Vec3): Spot => {
    if (isPoint(place)) return this.spotNear(place, path);
    const { body } = this;
    const [stretch, ...others] = this.stretchesOf(place, path);
    if (others.length) refuse(path, `meets ${this.title} in several places, but a joint needs one.`);
    const held = this.nodesIn(stretch);
    if (held.length > 1) {
      centre ??= meanOver(this.spread(place, path), ({ start }) => start);
      return body.makeRigid(held, stretch, centre, path);
    }
    const middle = (stretch[0] + stretch[1]) / 2;
    const isBeside = centre && body.kind === 'beam';
    return body.spotAt(middle, isBeside ? subtract(centre!, body.spotAt(middle).start) : undefined);
  };

  private spotNear(point: Vec3, path: Path): Spot {
    const { body } = this;
    const { curve, radius } = body;
    const s = curve.nearest(point);
    const foot = curve.point(s);
    const offset = subtract(point, foot);
    const [gap, slack] = [norm(offset), SLACK * curve.length];
    const reach = body.hasSides ? Math.max(radius, REACH * curve.length) : 0;
    const isBeside = gap <= reach * (1 + SLACK) && Math.abs(dot(offset, curve.tangent(s))) <= slack;
    // The surface of a thin section is nearer than the slack, and is still meant.
    if (isBeside && gap > Math.min(slack / 10, radius / 2 || Infinity)) return body.spotAt(s, offset);
    if (gap <= slack) return body.spotAt(s);
    return refuse(
      path,
      `is ${brief(gap)} m off ${this.title}. The nearest point of its axis is [${foot.map(brief).join(', ')}].` +
        (!body.hasSides && gap <= radius * (1 + SLACK)
          ? ' Only a planar cable has points beside its axis.'
          : ''),
    );
  }

  private stretchesOf(region: Exclude<Place, Vec3> | undefined, path: Path): Stretch[] {
    const { curve, kind } = this.body;
    const stretches = region
      ? stretchesIn(region, curve, SLACK * curve.length)
      : [[0, curve.length] as const];
    return stretches.length
      ? stretches
      : refuse(path, `does not touch ${this.title}. Move it onto the ${kind}'s axis.`);
  }

  private nodesIn([from, to]: Stretch): number[] {
    const { knots } = this.body;
    const slack = 1e-6 * knots[1];
    return knots.filter((s) => s >= from - slack && s <= to + slack);
  }
}

/** The first root of cos β·cosh β = −1. */
const CANTILEVER = 1.8751040687;

export function slenderFacts(
  {
    massPerLength,
    axialStiffness,
    bendingStiffness,
  }: Record<'massPerLength' | 'axialStiffness' | 'bendingStiffness', number>,
  length: number,
): BodyFacts {
  const frequency =
    ((CANTILEVER / length) ** 2 * Math.sqrt(bendingStiffness / massPerLength)) / (2 * Math.PI);
  return { mass: massPerLength * length, length, axialStiffness, bendingStiffness, frequency };
}
