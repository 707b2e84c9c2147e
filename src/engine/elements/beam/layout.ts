import type { Curve } from '../../../model/geometry/curve.js';
import { brief, refuse, type Path } from '../../../model/problems.js';
import type { Beam } from '../../../model/schema/beam.js';
import {
  AXES,
  across,
  cross,
  distance,
  dot,
  norm,
  turnedAlong,
  unit,
  type Vec3,
} from '../../../model/vector.js';
import { isAlong, isLevel, isUpright } from '../../joints/freedom.js';

/** The end of an element as drawn. Its axes are the tangent, and the section's y and z. */
export interface Pose {
  s: number;
  point: Vec3;
  axes: readonly [Vec3, Vec3, Vec3];
}

/** An element cannot follow its path much further round than this. */
const MAX_TURN = Math.PI / 3;
/** Steps in an element by which the section is carried along the path without twist. */
const STEPS = 4;

function startingUp({ up }: Beam, tangent: Vec3, planar: boolean, item: Path): Vec3 {
  if (!up) return planar ? cross(AXES[2], tangent) : unit(across(AXES[isUpright(tangent) ? 1 : 2], tangent));
  if (isAlong(up, tangent))
    refuse([...item, 'up'], 'is along the path, so it gives the section no direction. Choose one across it.');
  const height = unit(across(up, tangent));
  if (!planar) return height;
  if (isUpright(height)) return [0, 0, Math.sign(height[2])];
  if (isLevel(height)) return unit([height[0], height[1], 0]);
  return refuse([...item, 'up'], 'must lie in the x-y plane or along z, since the model is planar.');
}

/** The two ends of each element. Consecutive elements share a pose, except at a corner. */
export function layOut(beam: Beam, curve: Curve, planar: boolean, item: Path): [Pose, Pose][] {
  let tangent = curve.tangent(0);
  let up = startingUp(beam, tangent, planar, item);
  function turnTo(next: Vec3): number {
    if (planar && Math.abs(next[2]) > 1e-9) {
      refuse(
        [...item, 'path'],
        `leaves the x-y plane (by a slope of ${brief(next[2])}), but the model is planar. Keep its z constant, or turn "planar" off.`,
      );
    }
    const angle = Math.atan2(norm(cross(tangent, next)), dot(tangent, next));
    [up, tangent] = [unit(across(turnedAlong(up, tangent, next), next)), next];
    return angle;
  }
  const poseAt = (s: number, point: Vec3): Pose => ({ s, point, axes: [tangent, cross(up, tangent), up] });

  let [start, sharpest] = [0, 0];
  const elements = (curve.legs ?? [curve]).flatMap((leg) => {
    const count = Math.max(Math.round((beam.elements * leg.length) / curve.length), 1);
    turnTo(leg.tangent(0));
    const poses = [poseAt(start, leg.point(0))];
    for (let i = 1; i <= count; i++) {
      let turn = 0;
      for (let step = 1; step <= STEPS; step++)
        turn += turnTo(leg.tangent((leg.length * (i - 1 + step / STEPS)) / count));
      sharpest = Math.max(sharpest, turn);
      const s = i === count ? leg.length : (leg.length * i) / count;
      poses.push(poseAt(start + s, leg.point(s)));
    }
    start += leg.length;
    return poses.slice(1).map((end, i): [Pose, Pose] => [poses[i], end]);
  });
  if (!(sharpest <= MAX_TURN * (1 + 1e-9))) {
    const needed = Math.ceil(
      (beam.elements * Math.max(sharpest, curve.turn / beam.elements)) / MAX_TURN - 1e-9,
    );
    refuse(
      [...item, 'elements'],
      `${beam.elements} cannot follow the bends of this path. Use at least ${needed}.`,
    );
  }
  if (elements.some(([a, b]) => b.s - a.s < 1e-10 * norm(a.point)))
    refuse(item, 'has elements too short to tell apart this far from the origin. Move it nearer.');
  return elements;
}

export const isClosed = (curve: Curve): boolean =>
  distance(curve.point(0), curve.point(curve.length)) < 1e-5 * curve.length;
