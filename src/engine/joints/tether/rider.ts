import type { Blueprint } from '../../system/blueprint.js';
import { ONE, type Polynomial } from '../../system/polynomial.js';
import type { Shifting } from '../../system/shifting.js';
import { bendAt, blendAt, slopeAt, type Track } from './track.js';

const GAUSS = [0.5 - 0.5 / Math.sqrt(3), 0.5 + 0.5 / Math.sqrt(3)];
/** The monomials after those of the nodes: s², s and 1. */
const OWN = 3;

const shape = new Float64Array(4);

/**
 * −r(s) = −Σ wₙ(s)·qₙ: the point of a track at the coordinate s, which is its length without stress from the start.
 * Over a step the weights are their mean, and their slope is the secant's. Past its ends the track goes on straight.
 */
export class Rider implements Shifting {
  readonly monomials: Polynomial[];
  readonly patches: number[][];
  /** r′ in the last expansion. */
  readonly tangent = [0, 0, 0];
  private readonly nodes: number[];
  /** The parts of each control point, by their places in `nodes`. */
  private readonly parts: { index: number; weight: number }[][];
  /** wₙ, wₙ′ and wₙ″ */
  private readonly weights: Float64Array;
  private readonly slopes: Float64Array;
  private readonly bends: Float64Array;
  private readonly dimension: number;

  constructor(
    private readonly track: Track,
    private readonly s: number,
    { dimension, positions }: Blueprint,
  ) {
    const { controls, count } = track;
    this.dimension = dimension;
    const nodesOf = (list: typeof controls): number[] => [
      ...new Set(list.flatMap(({ parts }) => parts.map(({ node }) => node))),
    ];
    const nodes = (this.nodes = nodesOf(controls));
    const indices = new Map(nodes.map((node, index) => [node, index]));
    this.parts = controls.map(({ parts }) =>
      parts.map(({ node, weight }) => ({ index: indices.get(node)!, weight })),
    );
    [this.weights, this.slopes, this.bends] = [0, 1, 2].map(() => new Float64Array(nodes.length));
    const axes = [0, 1, 2].slice(0, dimension);
    this.patches = Array.from({ length: count }, (_, element) => [
      ...nodesOf(controls.slice(3 * element, 3 * element + 4)).flatMap((node) =>
        axes.map((axis) => node + axis),
      ),
      s,
    ]);

    const size = 2 * nodes.length + OWN;
    const drawn = new Float64Array(dimension * size);
    this.expand(
      drawn,
      axes.map((axis) => axis * size),
      positions,
    );
    this.monomials = axes.map((axis) =>
      [
        ...nodes.flatMap((node) => [
          [node + axis, ONE],
          [s, node + axis],
        ]),
        [s, s],
        [s, ONE],
        [ONE, ONE],
      ].map(([j, k], i) => ({ j, k, coefficient: drawn[axis * size + i] })),
    );
  }

  patchAt(q: ArrayLike<number>): number {
    const { track } = this;
    return track.elementAt(track.within(q[this.s] / track.elementLength)) || 0;
  }

  expand(out: Float64Array, firsts: readonly number[], q: ArrayLike<number>, end = q): void {
    const { nodes, weights, slopes, bends, track, tangent } = this;
    const l = track.elementLength;
    const s = q[this.s];
    const u = s / l;
    // No iterate that is of any use moves further than this.
    const half = Math.min(Math.max((end[this.s] - s) / l, -track.count), track.count);
    weights.fill(0);
    slopes.fill(0);
    bends.fill(0);
    this.addWeights(u - half);
    this.addWeights(u + half);
    if (u + half !== u - half) this.addSecant(u - half, u + half);
    else this.addDerivatives(u, 1, 1);

    for (let axis = 0; axis < this.dimension; axis++) {
      let at = firsts[axis];
      let bend = (tangent[axis] = 0);
      for (let i = 0; i < nodes.length; i++) {
        out[at++] = slopes[i] * s - weights[i];
        out[at++] = -slopes[i];
        tangent[axis] += slopes[i] * q[nodes[i] + axis];
        bend += bends[i] * q[nodes[i] + axis];
      }
      out[at++] = -bend / 2;
      out[at++] = bend * s;
      out[at] = (-bend * s * s) / 2;
    }
  }

  /** Adds half of those at u. */
  private addWeights(u: number): void {
    const on = this.track.within(u);
    this.add(this.weights, on, blendAt, 0.5);
    if (on !== u && !this.track.isClosed) this.add(this.weights, on, slopeAt, (u - on) / 2);
  }

  private addDerivatives(u: number, share: number, bendShare: number): void {
    const { track } = this;
    const on = track.within(u);
    this.add(this.slopes, on, slopeAt, share / track.elementLength);
    if (on === u || track.isClosed) this.add(this.bends, on, bendAt, bendShare / track.elementLength ** 2);
  }

  /**
   * As the mean of the slope, element by element, which takes no small difference. The bend is twice its derivative
   * by `to`.
   */
  private addSecant(from: number, to: number): void {
    const [low, high] = [Math.min(from, to), Math.max(from, to)];
    for (let start = low, piece = 0; start < high && piece <= 2 * this.track.count + 1; piece++) {
      const end = Math.min(Math.floor(start) + 1, high);
      const share = (end - start) / (high - low) / 2;
      for (const place of GAUSS) {
        const u = start + place * (end - start);
        this.addDerivatives(u, share, (2 * share * (u - from)) / (to - from));
      }
      start = end;
    }
  }

  private add(out: Float64Array, u: number, shapeAt: typeof blendAt, factor: number): void {
    const element = this.track.elementAt(u) || 0;
    shapeAt(u - element, shape);
    for (let i = 0; i < 4; i++)
      for (const { index, weight } of this.parts[3 * element + i]) out[index] += factor * shape[i] * weight;
  }
}
