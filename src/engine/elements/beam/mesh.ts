import { curveOf, type Curve } from '../../../model/geometry/curve.js';
import { intervalOf } from '../../../model/geometry/search.js';
import type { Beam } from '../../../model/schema/beam.js';
import { AXES, ZERO, cross, dot, type Vec3 } from '../../../model/vector.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import type { Blueprint, Measure } from '../../system/blueprint.js';
import { combined, fixedVector, nodeVector, sumCarried, type Carried } from '../../system/carried.js';
import { tie } from '../frames.js';
import { positionWeights, slopeWeights, type Station } from '../hermite.js';
import { isClosed, layOut, type Pose } from './layout.js';
import type { SectionProperties } from './section.js';

const MASS_POINTS = gauss(4);

/**
 * The section's y and z axes as combinations of a node's two vectors across the beam. In space they are those vectors.
 * In the plane the first is the normal in the plane, and the second is the constant ẑ.
 */
export type Sides = readonly (readonly number[])[];

/** The nodes of a beam, and the interpolation between them: cubic for the axis, and linear for the section's axes. */
export class BeamMesh {
  readonly curve: Curve;
  /** The arc length of each node. */
  readonly knots: number[];
  readonly sides: Sides;
  /** Of each element: the position, the tangent and the vectors across of one end, and then of the other. */
  readonly elements: number[][];
  readonly poses: [Pose, Pose][];
  readonly nodes: number[] = [];
  readonly measure: Measure;
  private readonly item: string[];
  private readonly height: Carried;

  constructor(
    private readonly blueprint: Blueprint,
    readonly name: string,
    private readonly beam: Beam,
    private readonly section: SectionProperties,
  ) {
    const { planar } = blueprint;
    this.item = ['bodies', name];
    this.curve = curveOf(beam.path, [...this.item, 'path']);
    const poses = (this.poses = layOut(beam, this.curve, planar, this.item));
    this.knots = [0, ...poses.map(([, end]) => end.s)];
    const [[{ axes, point }]] = poses;
    const across = planar ? [cross(AXES[2], axes[0]), AXES[2]] : axes.slice(1);
    this.sides = axes.slice(1).map((axis) => across.map((vector) => Math.round(dot(axis, vector))));
    this.height = fixedVector(planar ? [0, 0, point[2]] : ZERO);
    const length = this.curve.length / poses.length;
    this.measure = { length, inertia: (section.massPerLength * length ** 3) / 105 };

    const last = poses.at(-1)![1];
    const closes = isClosed(this.curve);
    const nodesOf = new Map<Pose, number[]>();
    this.knots.slice(0, closes ? -1 : undefined).forEach((_, i) => {
      const meeting = new Set([poses[i]?.[0], i ? poses[i - 1][1] : closes ? last : undefined]);
      this.addNode(
        [...meeting].filter((pose) => pose !== undefined),
        nodesOf,
      );
    });
    this.elements = poses.map((ends) => ends.flatMap((pose) => nodesOf.get(pose)!));
    this.elements.forEach((_, element) => this.addMasses(element));
  }

  lengthOf(element: number): number {
    return this.knots[element + 1] - this.knots[element];
  }

  /** A place that misses a node only by rounding is on it, so that it involves no other node. */
  stationAt(s: number): Station {
    const slack = 1e-7 * this.curve.length;
    const element = intervalOf(this.knots, s + slack);
    const [from, l] = [s - this.knots[element], this.lengthOf(element)];
    return { element, x: from < slack ? 0 : l - from < slack ? 1 : from / l };
  }

  position({ element, x }: Station): Carried {
    return sumCarried([
      this.height,
      combined(this.alongAxis(element), positionWeights(x, this.lengthOf(element))),
    ]);
  }

  /** The tangent r′, and the section's y and z axes. */
  axes({ element, x }: Station): [Carried, Carried, Carried] {
    const [chord, first, second] = slopeWeights(x);
    const perLength = chord / this.lengthOf(element);
    const across = this.across({ element, x });
    const [y, z] = this.sides.map((weights) =>
      combined([...across, fixedVector(AXES[2])].slice(0, 2), weights),
    );
    return [combined(this.alongAxis(element), [-perLength, first, perLength, second]), y, z];
  }

  /** The vectors across the beam that move: two in space, and one in the plane. */
  across({ element, x }: Station): Carried[] {
    const nodes = this.elements[element];
    const half = nodes.length / 2;
    return nodes
      .slice(2, half)
      .map((node, i) => combined([nodeVector(node), nodeVector(nodes[half + 2 + i])], [1 - x, x]));
  }

  private alongAxis(element: number): Carried[] {
    const nodes = this.elements[element];
    const half = nodes.length / 2;
    return [nodes[0], nodes[1], nodes[half], nodes[half + 1]].map((node) => nodeVector(node));
  }

  /** At a corner each leg has its own vectors, and those of the second are fixed combinations of the first's. */
  private addNode(meeting: Pose[], nodesOf: Map<Pose, number[]>): void {
    const { blueprint, item, measure } = this;
    const vectorsOf = ({ axes }: Pose): readonly Vec3[] =>
      blueprint.planar ? [axes[0], cross(AXES[2], axes[0])] : axes;
    const [first, second] = meeting.map(vectorsOf);
    blueprint.startBlock(item);
    const point = blueprint.addPoint(meeting[0].point, this.section.massPerLength * measure.length, ZERO);
    const directions = meeting.map((pose) => {
      const own = vectorsOf(pose).map((vector) => blueprint.addDirection(vector, measure));
      nodesOf.set(pose, [point, ...own]);
      return own;
    });
    this.nodes.push(point, ...directions.flat());
    if (this.beam.formulation === 'exact') blueprint.keepOrthonormal(item, directions[0]);
    const leading = directions[0].map((node) => nodeVector(node));
    second?.forEach((vector, i) =>
      tie(
        blueprint,
        item,
        nodeVector(directions[1][i]),
        combined(
          leading,
          first.map((axis) => dot(axis, vector)),
        ),
      ),
    );
  }

  /** ∫ ρ Sᵀ·S dV, where the point (y, z) of a section is at r + y·yAxis + z·zAxis. */
  private addMasses(element: number): void {
    const {
      massPerLength: m,
      massCenter: [y, z],
      spread,
    } = this.section;
    const nodes = this.elements[element];
    const [l, half] = [this.lengthOf(element), nodes.length / 2];
    // The moments of the section's mass, in 1 and in the coordinates along the two vectors across.
    const [[cy, sy], [cz, sz]] = this.sides;
    const centre = [1, y * cy + z * cz, y * sy + z * sz];
    const own = [0, spread[0] * cy ** 2 + spread[1] * cz ** 2, spread[0] * sy ** 2 + spread[1] * sz ** 2];
    const moment = (i: number, j: number): number => m * centre[i] * centre[j] + (i === j ? own[i] : 0);
    const shapes = MASS_POINTS.map(({ place: x }) => {
      const cubic = positionWeights(x, l);
      return nodes.map((_, k) =>
        k % half < 2 ? cubic[(k < half ? 0 : 2) + (k % half)] : k < half ? 1 - x : x,
      );
    });
    const part = (k: number): number => Math.max((k % half) - 1, 0);
    nodes.forEach((a, i) =>
      nodes.forEach((b, j) => {
        const share = MASS_POINTS.reduce(
          (sum, { weight }, p) => sum + weight * shapes[p][i] * shapes[p][j],
          0,
        );
        this.blueprint.addMass(a, b, l * share * moment(part(i), part(j)));
      }),
    );
  }
}
