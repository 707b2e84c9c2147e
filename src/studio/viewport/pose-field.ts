import { Quaternion, Vector3 } from 'three';
import { POSE } from '../../results/scene.js';
import type { Look } from './drawing/look.js';

const [turn, other] = [new Quaternion(), new Quaternion()];
const [part, sum] = [new Vector3(), new Vector3()];

/** The turn of the rigid body whose numbers start at `offset`. */
export const turnAt = (frame: Float32Array, offset: number, into = new Quaternion()): Quaternion =>
  into.fromArray(frame, offset + POSE.quaternion).normalize();

/**
 * A vector over a rigid body, whose length is the speed or the displacement of each point. At the arm r from the
 * centre, as it is drawn, it is centre + spin × r + curl × (curl × r).
 */
export class PoseField {
  readonly centre = new Vector3();
  readonly spin = new Vector3();
  readonly curl = new Vector3();

  read(
    field: 'speed' | 'displacement',
    offset: number,
    { scene: { rest }, frame, trueFrame }: Pick<Look, 'scene' | 'frame' | 'trueFrame'>,
  ): this {
    const { centre, spin, curl } = this;
    const undo = turnAt(trueFrame, offset, other).invert();
    if (field === 'speed') {
      centre.fromArray(trueFrame, offset + POSE.velocity);
      spin.fromArray(trueFrame, offset + POSE.angularVelocity);
      curl.setScalar(0);
    } else {
      // The way back to rest. A quaternion (u, w) moves r by 2w·u × r + 2u × (u × r).
      const { x, y, z, w } = turnAt(rest, offset, turn).multiply(undo);
      centre.fromArray(rest, offset).sub(part.fromArray(trueFrame, offset));
      spin.set(x, y, z).multiplyScalar(2 * w);
      curl.set(x, y, z).multiplyScalar(Math.SQRT2);
    }
    if (frame !== trueFrame) {
      turnAt(frame, offset, turn).multiply(undo);
      for (const vector of [centre, spin, curl]) vector.applyQuaternion(turn);
    }
    return this;
  }

  divide(divisor: number): void {
    this.centre.divideScalar(divisor);
    this.spin.divideScalar(divisor);
    this.curl.divideScalar(Math.sqrt(divisor));
  }

  /** The result holds until the next call. */
  at(arm: Vector3): Vector3 {
    sum.crossVectors(this.spin, arm).add(this.centre);
    return sum.add(part.crossVectors(this.curl, part.crossVectors(this.curl, arm)));
  }
}
