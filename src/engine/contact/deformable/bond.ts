import type { Collider } from '../detection/collider.js';
import { Point, points } from '../detection/point.js';
import type { Pair } from '../pairs.js';

/** One vector of a collider in a bond. */
interface Term {
  collider: Collider;
  vector: number;
  weight: number;
  /** Its lever in the couple that `balanceAt` adds. */
  arm: Point;
}

const [value, sum, turn, part, centre, apart] = points(6);
const [inertia, inverse] = [points(3), points(3)];

/**
 * The contact constraint of one slave node. Its three rows of J are eᵢ·Σ weight·vector, for the normal and two tangents,
 * and take a change of the coordinates to the movement of the master past the slave.
 */
export class Bond {
  /** The normal, from the slave to the master, and the tangents. */
  readonly axes = points(3);
  readonly position = new Point();
  /** What it stands for of the slave's surface. In plane strain that is a length. */
  area = 0;
  /** Where it was found. */
  gap = 0;
  /** The step has to keep `lead + moved[0]` from being negative. */
  lead = 0;
  friction = 0;
  /** In its axes: the force on the master, and J times the unknowns. */
  readonly force = [0, 0, 0];
  readonly moved = [0, 0, 0];
  slips = false;
  private readonly terms: Term[] = [];
  private readonly couples = points(3);
  private hasCouples = false;

  constructor(
    readonly pair: Pair,
    readonly slave: Collider,
    readonly node: number,
  ) {}

  add(collider: Collider, vector: number, weight: number): void {
    if (!collider.moves) return;
    for (const term of this.terms)
      if (term.vector === vector && term.collider === collider) return void (term.weight += weight);
    this.terms.push({ collider, vector, weight, arm: new Point() });
  }

  /** Turns what was summed over its area into means, and completes its axes. */
  finish(): void {
    const [normal, tangent, binormal] = this.axes;
    for (const term of this.terms) term.weight /= this.area;
    this.gap /= this.area;
    this.position.scale(1 / this.area);
    normal.normalize();
    if (Math.abs(normal.z) < 0.7) tangent.set(-normal.y, normal.x, 0).normalize();
    else tangent.set(0, -normal.z, normal.y).normalize();
    binormal.cross(normal, tangent);
  }

  /**
   * Makes its rows blind to a rigid rotation of `q`, so that its force has no moment there. That takes the least couple
   * on its vectors: ω × arm on each, with Σ arm × (ω × arm) = e × Σ weight·vector.
   */
  balanceAt(q: Float64Array, dimension: number): void {
    const { terms, pair } = this;
    if (!pair.a.moves || !pair.b.moves) return;
    apart.set(0, 0, 0);
    centre.set(0, 0, 0);
    let count = 0;
    for (const { collider, vector, weight, arm } of terms) {
      apart.sum(apart, weight, collider.vectorAt(vector, q, arm));
      if (collider.isRigid) continue;
      centre.sum(centre, 1, arm);
      count++;
    }
    for (const column of inertia) column.set(0, 0, 0);
    for (const { collider, vector, arm } of terms) {
      // A rigid body takes the couple on its axes, as if they were as long as it is wide.
      const reach = !collider.isRigid ? 1 : vector ? Math.min(collider.bound, this.slave.bound) ** 2 : 0;
      if (!collider.isRigid) arm.sum(arm, -1 / count, centre);
      if (dimension === 2) arm.z = 0;
      const squared = arm.dot(arm);
      inertia[0].sum(inertia[0], -reach * arm.x, arm).x += reach * squared;
      inertia[1].sum(inertia[1], -reach * arm.y, arm).y += reach * squared;
      inertia[2].sum(inertia[2], -reach * arm.z, arm).z += reach * squared;
      arm.scale(reach);
    }
    for (let i = 0; i < 3; i++) inverse[i].cross(inertia[(i + 1) % 3], inertia[(i + 2) % 3]);
    const determinant = inverse[0].dot(inertia[0]);
    for (let i = 0; i < 3; i++) {
      const moment = turn.cross(this.axes[i], apart);
      if (dimension === 2) this.couples[i].set(0, 0, moment.z / inertia[2].z);
      else
        this.couples[i]
          .set(inverse[0].dot(moment), inverse[1].dot(moment), inverse[2].dot(moment))
          .scale(1 / determinant);
    }
    this.hasCouples = Number.isFinite(this.couples[0].length());
  }

  /** Writes J·x. */
  measure(x: Float64Array, out: number[]): number[] {
    sum.set(0, 0, 0);
    turn.set(0, 0, 0);
    for (const { collider, vector, weight, arm } of this.terms) {
      sum.sum(sum, weight, collider.changeOf(vector, x, value));
      if (this.hasCouples) turn.sum(turn, 1, part.cross(arm, value));
    }
    for (let i = 0; i < 3; i++)
      out[i] = this.axes[i].dot(sum) + (this.hasCouples ? this.couples[i].dot(turn) : 0);
    return out;
  }

  /** Adds Jᵀ·force. */
  spread(force: readonly number[], out: Float64Array): void {
    this.inWorld(force, sum);
    turn.set(0, 0, 0);
    for (let i = 0; this.hasCouples && i < 3; i++) turn.sum(turn, force[i], this.couples[i]);
    for (const { collider, vector, weight, arm } of this.terms)
      collider.push(vector, value.cross(turn, arm).sum(value, weight, sum), out);
  }

  inWorld(force: readonly number[], out: Point): Point {
    const { axes } = this;
    return out.copy(axes[0]).scale(force[0]).sum(out, force[1], axes[1]).sum(out, force[2], axes[2]);
  }

  /** About how far it yields to a unit force, if each coordinate does by `yielding`. */
  complianceBy(yielding: (coordinate: number) => number): number {
    let total = 0;
    for (const { collider, vector, weight } of this.terms)
      for (let i = collider.starts[vector]; i < collider.starts[vector + 1]; i++)
        total += (weight * collider.weights[2 * i]) ** 2 * yielding(collider.nodes[i]);
    return total;
  }
}
