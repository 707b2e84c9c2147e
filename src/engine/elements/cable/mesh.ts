import { brief, refuse } from '../../../model/problems.js';
import type { Cable } from '../../../model/schema/cable.js';
import { ZERO, norm, type Vec3 } from '../../../model/vector.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import type { Blueprint } from '../../system/blueprint.js';
import { fixedVector, rateOf, sumCarried, weightedNodes, type Carried } from '../../system/carried.js';
import { giveStartVelocities } from '../../system/kinematics.js';
import { bendWeights, positionWeights, slopeWeights, type Station } from '../hermite.js';
import type { Derivatives } from './measures.js';
import { curveOf, type Curve } from '../../../model/geometry/curve.js';

/** A cubic cannot follow an arc much further round than this. */
const MAX_TURN = (2 * Math.PI) / 3;
const MASS_POINTS = gauss(4);

/** The nodes of a cable, each a position and a slope, and the interpolation between them. */
export class CableMesh {
  readonly curve: Curve;
  readonly count: number;
  readonly elementLength: number;
  /** Position and slope of each node in turn. */
  readonly nodes: number[] = [];
  private readonly height: Carried;

  constructor(
    private readonly blueprint: Blueprint,
    readonly name: string,
    cable: Cable,
    readonly massPerLength: number,
  ) {
    const curve = (this.curve = curveOf(cable.path, ['bodies', name, 'path']));
    const count = (this.count = cable.elements);
    const l = (this.elementLength = curve.length / count);
    const { planar } = blueprint;
    this.check();
    this.height = fixedVector(planar ? [0, 0, curve.point(0)[2]] : ZERO);

    const points = Array.from({ length: count + 1 }, (_, i) =>
      curve.point(i === count ? curve.length : i * l),
    );
    const slopes = points.map((_, i) => curve.tangent(i * l));
    const measure = { length: l, inertia: (massPerLength * l ** 3) / 105 };
    const item = ['bodies', name];
    points.forEach((point, i) => {
      blueprint.startBlock(item);
      this.nodes.push(
        blueprint.addPoint(point, massPerLength * l, ZERO),
        blueprint.addDirection(slopes[i], measure),
      );
    });
    this.addMasses();
    giveStartVelocities(blueprint, cable, this.nodes);
  }

  nodesOf(element: number): number[] {
    return this.nodes.slice(2 * element, 2 * element + 4);
  }

  /** A place that misses a node only by rounding is on it, so that it involves no other node. */
  stationAt(s: number): Station {
    const exact = s / this.elementLength;
    const place = Math.abs(exact - Math.round(exact)) < 1e-9 * this.count ? Math.round(exact) : exact;
    const element = Math.min(Math.floor(place), this.count - 1);
    return { element, x: place - element };
  }

  position({ element, x }: Station): Carried {
    return sumCarried([this.height, this.weighted(element, positionWeights(x, this.elementLength))]);
  }

  slope({ element, x }: Station): Carried {
    return this.weighted(element, this.onNodes(slopeWeights(x), 1));
  }

  /** A reader of r′, r″ and their rates at a place. */
  derivatives(
    station: Station,
  ): (q: ArrayLike<number>, v: ArrayLike<number>) => Record<keyof Derivatives, Vec3> {
    const { dimension } = this.blueprint;
    const slope = this.slope(station);
    const bend = this.weighted(station.element, this.onNodes(bendWeights(station.x), 1 / this.elementLength));
    return (q, v) => ({
      a: rateOf(slope, q, dimension),
      b: rateOf(bend, q, dimension),
      aRate: rateOf(slope, v, dimension),
      bRate: rateOf(bend, v, dimension),
    });
  }

  private onNodes([chord, first, second]: number[], factor: number): number[] {
    const perLength = chord / this.elementLength;
    return [-perLength, first, perLength, second].map((weight) => weight * factor);
  }

  private weighted(element: number, weights: number[]): Carried {
    return weightedNodes(this.nodesOf(element), weights);
  }

  private addMasses(): void {
    const l = this.elementLength;
    const shapes = MASS_POINTS.map(({ place }) => positionWeights(place, l));
    for (let i = 0; i < 4; i++) {
      for (let j = 0; j < 4; j++) {
        const share = MASS_POINTS.reduce(
          (sum, { weight }, p) => sum + weight * shapes[p][i] * shapes[p][j],
          0,
        );
        for (let first = 0; first < 2 * this.count; first += 2) {
          this.blueprint.addMass(
            this.nodes[first + i],
            this.nodes[first + j],
            this.massPerLength * l * share,
          );
        }
      }
    }
  }

  private check(): void {
    const { curve, count, name } = this;
    if (curve.turn > MAX_TURN * count * (1 + 1e-9)) {
      const needed = Math.ceil(curve.turn / MAX_TURN - 1e-9);
      refuse(['bodies', name, 'elements'], `${count} cannot follow this arc. Use at least ${needed}.`);
    }
    const tilt = Math.max(...[0, 0.3, 1].map((share) => Math.abs(curve.tangent(share * curve.length)[2])));
    if (this.blueprint.planar && tilt > 1e-9) {
      refuse(
        ['bodies', name, 'path'],
        `leaves the x-y plane (by a slope of ${brief(tilt)}), but the model is planar. Keep its z constant, or turn "planar" off.`,
      );
    }
    if (this.elementLength < 1e-10 * norm(curve.point(0))) {
      refuse(
        ['bodies', name],
        'has elements too short to tell apart this far from the origin. Move it nearer.',
      );
    }
  }
}
