import { quaternionOf, subtract } from '../../model/vector.js';
import { POSE, type SceneItem } from '../../results/scene.js';
import type { Drawing, Spot } from '../system/body.js';
import { angularVelocityOf, positionOf, velocityOf } from '../system/kinematics.js';

/** Draws a body that does not deform, by the spot at its centre. */
export function poseDrawing(item: SceneItem, centre: Spot): Drawing {
  return {
    item,
    size: POSE.size,
    write(motion, origin, frame) {
      frame.set(subtract(positionOf(centre, motion), origin), item.offset + POSE.position);
      frame.set(quaternionOf(centre.axes(motion)), item.offset + POSE.quaternion);
      frame.set(velocityOf(centre, motion), item.offset + POSE.velocity);
      frame.set(angularVelocityOf(centre, motion), item.offset + POSE.angularVelocity);
    },
  };
}
