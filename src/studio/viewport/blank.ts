import { Box3, Vector3 } from 'three';
import type { ModelDocument } from '../../model/schema/model.js';
import type { Motion } from './motion.js';

export const hasBodies = ({ bodies }: ModelDocument): boolean => Object.keys(bodies ?? {}).length > 0;

const RADIUS = 0.65;

/** What the camera frames while there is no run: room about the origin for a mechanism of a metre or two. */
export const BLANK: Motion = {
  balls: [0, 0, 0, RADIUS],
  box: new Box3().expandByPoint(new Vector3()).expandByScalar(RADIUS),
  mean: new Vector3(),
  radius: RADIUS,
  isFlat: true,
  up: new Vector3(0, 1, 0),
};
