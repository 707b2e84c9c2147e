import type { Collider } from './detection/collider.js';
import type { Side } from './detection/meeting.js';
import { points, type Point } from './detection/point.js';
import type { Touch } from './touch.js';

const [core, surface] = points(2);

/** A list with room for so many numbers, and the old ones in it. */
export function grown<T extends Int32Array | Float64Array>(list: T, length: number): T {
  if (length <= list.length) return list;
  const longer = new (list.constructor as new (length: number) => T)(2 * length);
  longer.set(list);
  return longer;
}

/**
 * The matrix J of all touches: for each entry a coordinate, and what it adds along the normal and both tangents.
 * The normal force on a rigid body acts at its core, so that no spin enters the gap. Friction acts at its surface.
 */
export class Rows {
  coordinates = new Int32Array(0);
  values = new Float64Array(0);
  count = 0;
  private sideStart = 0;

  constructor(private readonly dimension: number) {}

  /** `sign` is −1 for side a. */
  addSide(touch: Touch, side: Side, sign: number): void {
    const { collider } = side;
    this.sideStart = this.count;
    if (!collider.moves) return;
    if (!collider.isRigid) {
      for (let i = 0; i < side.vertices.length; i++)
        this.addVector(touch, collider, side.vertices[i], sign * side.weights[i], sign * side.weights[i]);
      return;
    }
    collider.toOwn(side.core, core).scale(sign);
    const arm = side.radius && side.radius + Math.min(touch.gap, 0) / 2;
    collider.toOwn(surface.sum(side.core, -sign * arm, touch.normal), surface).scale(sign);
    this.addVector(touch, collider, 0, sign, sign);
    this.addVector(touch, collider, 1, core.x, surface.x);
    this.addVector(touch, collider, 2, core.y, surface.y);
    this.addVector(touch, collider, 3, core.z, surface.z);
  }

  /** J·x */
  measure({ start, end }: Touch, x: Float64Array, out: Point): Point {
    const { coordinates, values } = this;
    let normal = 0;
    let tangent = 0;
    let binormal = 0;
    for (let entry = start; entry < end; entry++) {
      const value = x[coordinates[entry]];
      normal += values[3 * entry] * value;
      tangent += values[3 * entry + 1] * value;
      binormal += values[3 * entry + 2] * value;
    }
    return out.set(normal, tangent, binormal);
  }

  /** Adds factor·Jᵀ times the touch's force. */
  spread({ start, end, force }: Touch, factor: number, out: Float64Array): void {
    const { coordinates, values } = this;
    const { x, y, z } = force;
    for (let entry = start; entry < end; entry++)
      out[coordinates[entry]] +=
        factor * (values[3 * entry] * x + values[3 * entry + 1] * y + values[3 * entry + 2] * z);
  }

  private addVector(
    touch: Touch,
    { starts, nodes, weights, isRigid }: Collider,
    vector: number,
    pushed: number,
    rubbed: number,
  ): void {
    if (!isRigid && !pushed) return;
    const { dimension } = this;
    for (let part = starts[vector]; part < starts[vector + 1]; part++) {
      let at = this.sideStart;
      while (at < this.count && this.coordinates[at] !== nodes[part]) at += dimension;
      if (at === this.count) this.addNode(nodes[part]);
      const weight = weights[2 * part];
      const turned = weights[2 * part + 1];
      this.enter(3 * at, touch.normal, pushed * weight, pushed * turned);
      this.enter(3 * at + 1, touch.tangent, rubbed * weight, rubbed * turned);
      this.enter(3 * at + 2, touch.binormal, rubbed * weight, rubbed * turned);
    }
  }

  private addNode(node: number): void {
    this.coordinates = grown(this.coordinates, this.count + 3);
    const values = (this.values = grown(this.values, 3 * this.count + 9));
    for (let axis = 0; axis < this.dimension; axis++, this.count++) {
      this.coordinates[this.count] = node + axis;
      values[3 * this.count] = values[3 * this.count + 1] = values[3 * this.count + 2] = 0;
    }
  }

  private enter(at: number, { x, y, z }: Point, weight: number, turned: number): void {
    const { values } = this;
    values[at] += weight * x + turned * y;
    values[at + 3] += weight * y - turned * x;
    if (this.dimension === 3) values[at + 6] += weight * z;
  }
}
