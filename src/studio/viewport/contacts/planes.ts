import { Color, Matrix4, Quaternion, Vector3 } from 'three';
import type { SceneRigid } from '../../../results/scene.js';
import type { Look } from '../drawing/look.js';
import type { Pen } from '../drawing/pen.js';
import { halfSpaceOf, patchOf, type Patch } from './patch.js';

/** In pixels: how thick a plane is drawn, how far it lies behind its true place, the width of its rim, and its least width. */
const [THICKNESS, SETBACK, RIM, LEAST_WIDTH] = [7, 0.4, 1.4, { flat: 220, spatial: 180 }];
/** Of the motion's radius. Planes that make a bin stand little above what it holds. */
const MARGIN = { alone: 0.15, together: 0.04 };
/** Below this cosine between the line of sight and its normal, a plane is seen as a line. */
const EDGE_ON = 0.02;
/** How much of the background is in the colour of its face. */
const PALE = 0.6;

const [basis, turn, color, paper] = [new Matrix4(), new Quaternion(), new Color(), new Color()];

function patchFor(item: SceneRigid, { scene, frame, motion, pixel }: Look): Patch {
  const others = scene.items.flatMap((other) =>
    other !== item && other.kind === 'rigid' ? (halfSpaceOf(other, frame) ?? []) : [],
  );
  const box = motion.box.clone().translate(new Vector3(...scene.origin).negate());
  return patchOf(halfSpaceOf(item, frame)!, others, box, {
    margin: MARGIN[others.length > 1 ? 'together' : 'alone'] * motion.radius,
    least: pixel * LEAST_WIDTH[motion.isFlat ? 'flat' : 'spatial'],
  });
}

/** A slab as wide as the motion. Seen from behind it is only a rim, so that it hides nothing. */
export function drawPlane(pen: Pen, item: SceneRigid, look: Look): void {
  const { pixel, palette, sight } = look;
  const { point, normal, axes, spans } = patchFor(item, look);
  const at = (u: number, v: number): Vector3 =>
    point.clone().addScaledVector(axes[0], u).addScaledVector(axes[1], v);
  const [[left, right], [near, far]] = spans;
  const facing = normal.dot(sight);
  if (facing < -EDGE_ON) {
    const corners = [at(left, near), at(right, near), at(right, far), at(left, far)];
    corners.forEach((corner, i) =>
      pen.between('rod', corner, corners[(i + 1) % 4], RIM * pixel, palette.ground),
    );
    return;
  }
  color.set(item.color ?? palette.ground);
  if (facing > EDGE_ON)
    color.convertLinearToSRGB().lerp(paper.copyLinearToSRGB(palette.paper), PALE).convertSRGBToLinear();
  const middle = at((left + right) / 2, (near + far) / 2).addScaledVector(
    normal,
    -(THICKNESS / 2 + SETBACK) * pixel,
  );
  turn.setFromRotationMatrix(basis.makeBasis(axes[0], normal, axes[1]));
  pen.solid('box', middle, turn, right - left, THICKNESS * pixel, far - near, color);
}
