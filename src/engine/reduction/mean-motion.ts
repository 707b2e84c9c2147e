import { solved } from '../../model/dense.js';
import { AXES, ZERO, add, addScaled, cross, dot, scale, subtract, type Vec3 } from '../../model/vector.js';
import { eigenvalues, tensorFrom } from '../linalg/tensor.js';
import type { Spread } from '../system/body.js';
import { meanOver, spin } from '../system/kinematics.js';
import type { Component } from './component.js';

/** A region whose least moment of inertia is below this share of its largest is a line. */
const COLLINEAR = 1e-8;

/** What each coordinate of the mesh adds to a vector. */
type Weights = Map<number, Vec3>;

const valueBy = (weights: Weights, change: Float64Array): Vec3 => {
  let total = ZERO;
  for (const [j, weight] of weights) total = addScaled(total, weight, change[j]);
  return total;
};

/**
 * The small rigid motion that fits a region's best, by least squares with the spots' weights. Where its points leave a turn
 * open, that is the mean turn of the material there. On a shell the turn of the directors counts as its thickness does.
 */
export class MeanMotion {
  readonly centre: Vec3;
  /** Whether its points fix no turn about some axis, and no directors do either. */
  readonly isDegenerate: boolean;
  private readonly shifts: Weights = new Map();
  private readonly turns: Weights = new Map();

  constructor(
    private readonly component: Component,
    spread: Spread,
  ) {
    const { planar } = component.blueprint;
    const centre = (this.centre = meanOver(spread, ({ start }) => start));
    const arms = spread.map(({ spot }) => subtract(spot.start, centre));
    const moments = tensorFrom((i, j) =>
      arms.reduce(
        (sum, arm, k) => sum + spread[k].weight * (Number(i === j) * dot(arm, arm) - arm[i] * arm[j]),
        0,
      ),
    );
    const [low, , high] = eigenvalues(moments);
    const isPoint = high <= (COLLINEAR * component.size) ** 2;
    const skin = (component.body.radius ?? 0) ** 2 / 3;
    this.isDegenerate = isPoint || (!planar && !skin && low <= COLLINEAR * high);
    const local = isPoint ? 1 : this.isDegenerate ? 1e-4 * high : skin;

    spread.forEach(({ spot, weight }, k) => {
      for (const { node, weight: share } of spot.base.parts) {
        this.enter(this.shifts, node, (axis) => scale(axis, weight * share));
        this.enter(this.turns, node, (axis) => scale(cross(arms[k], axis), weight * share));
      }
      if (!local) return;
      const vectors = spot.turning.map((vector) => component.blueprint.startOf(vector));
      spot.turning.forEach(({ parts }, i) => {
        const rates = (axis: Vec3): Vec3[] => vectors.map((_, j) => (i === j ? axis : ZERO));
        const spins = new Map(AXES.map((axis) => [axis, spin(vectors, rates(axis), spot.isSheet) as Vec3]));
        for (const { node, weight: share } of parts)
          this.enter(this.turns, node, (axis) => scale(spins.get(axis)!, local * weight * share));
      });
    });
    const inertia = moments.map((row, i) =>
      row.map((entry, j) => (planar && (i < 2 || j < 2) ? Number(i === j) : entry + (i === j ? local : 0))),
    );
    const inverse = solved(
      inertia,
      AXES.map((axis) => [...axis]),
    ) as unknown as Vec3[];
    for (const [j, turn] of this.turns)
      this.turns.set(j, [dot(inverse[0], turn), dot(inverse[1], turn), dot(inverse[2], turn)]);
  }

  shiftIn(change: Float64Array): Vec3 {
    return valueBy(this.shifts, change);
  }

  turnIn(change: Float64Array): Vec3 {
    return valueBy(this.turns, change);
  }

  /** For each rigid motion, the vector whose product with a change of the coordinates gives it. */
  rows(): Float64Array[] {
    const { dimension, planar, positions } = this.component.blueprint;
    const rowOf = (weights: Weights, axis: number): Float64Array => {
      const row = new Float64Array(positions.length);
      for (const [j, weight] of weights) row[j] = weight[axis];
      return row;
    };
    return [
      ...[0, 1, 2].slice(0, dimension).map((axis) => rowOf(this.shifts, axis)),
      ...[0, 1, 2].slice(planar ? 2 : 0).map((axis) => rowOf(this.turns, axis)),
    ];
  }

  private enter(weights: Weights, node: number, weightOf: (axis: Vec3) => Vec3): void {
    for (let axis = 0; axis < this.component.blueprint.dimension; axis++)
      weights.set(node + axis, add(weights.get(node + axis) ?? ZERO, weightOf(AXES[axis])));
  }
}
