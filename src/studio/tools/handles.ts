import { AXES, addScaled, cross, dot, scale, subtract, type Vec3 } from '../../model/vector.js';
import { formatLength, formatNumber } from '../widgets/format.js';
import { shift, stretch, turn, type Carry, type End, type Line } from './carries.js';
import type { Pixel } from './lens.js';
import type { Knob } from './reshaping.js';
import { toMultiple } from './rounding.js';
import { freePoint, gridStep, snap, type Snap, type Surroundings } from './snap.js';
import type { Axis } from './store.js';

export interface Pull {
  pressed: Pixel;
  pixel: Pixel;
  around: Surroundings;
  /** Nothing snaps. */
  isFree: boolean;
}

/** What a pull on a part of the gizmo does to its body. No carry: it would make the body impossible. */
export type Handle = (pull: Pull) => { carry?: Carry; snapped?: Snap; reading?: string };

const TURN_STEP = 15;

/** Where a point is pulled to, in the plane through it that is parallel to the work plane. */
function pulledTo(point: Vec3, { pressed, pixel, around, isFree }: Pull, toFaces = false): Snap {
  const {
    lens,
    plane: { normal },
  } = around;
  const [x, y] = lens.project(point);
  const aim: Pixel = [x + pixel[0] - pressed[0], y + pixel[1] - pressed[1]];
  return (isFree ? freePoint : snap)(aim, { ...around, plane: { normal, offset: point[normal] } }, toFaces);
}

export const pointHandle =
  (point: Vec3, toFaces = false): Handle =>
  (pull) => {
    const snapped = pulledTo(point, pull, toFaces);
    return { snapped, carry: shift(subtract(snapped.point, point)) };
  };

export const endHandle =
  (line: Line, end: End): Handle =>
  (pull) => {
    const snapped = pulledTo(line[end], pull);
    return { snapped, carry: stretch(line, { [end]: snapped.point }) };
  };

export const knobHandle =
  ({ point, to }: Knob): Handle =>
  (pull) => {
    const snapped = pulledTo(point, pull);
    return { snapped, carry: to(snapped.point) };
  };

export const arrowHandle =
  (centre: Vec3, axis: Axis): Handle =>
  ({ pressed, pixel, around: { lens }, isFree }) => {
    const tip = addScaled(centre, AXES[axis], lens.cell);
    const pulled = lens.cell * (lens.shareAlong(pixel, centre, tip) - lens.shareAlong(pressed, centre, tip));
    const travel = toMultiple(pulled, gridStep(lens) / (isFree ? 50 : 1));
    return {
      carry: shift(scale(AXES[axis], travel)),
      reading: `${'xyz'[axis]} ${travel < 0 ? '−' : '+'} ${travel ? formatLength(Math.abs(travel)) : 0}`,
    };
  };

export const ringHandle =
  (centre: Vec3, axis: Axis): Handle =>
  ({ pressed, pixel, around: { lens }, isFree }) => {
    const [start, now] = [pressed, pixel].map((each) =>
      subtract(lens.onPlane(each, centre, AXES[axis]), centre),
    );
    const angle = Math.atan2(cross(start, now)[axis], dot(start, now));
    const degrees = toMultiple((angle * 180) / Math.PI, isFree ? 0.5 : TURN_STEP);
    return {
      carry: turn(centre, scale(AXES[axis], (degrees * Math.PI) / 180)),
      reading: `${formatNumber(degrees)}°`,
    };
  };
