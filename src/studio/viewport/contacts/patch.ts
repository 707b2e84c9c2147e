import { Quaternion, Vector3, type Box3 } from 'three';
import { POSE, type SceneRigid } from '../../../results/scene.js';

export interface HalfSpace {
  point: Vector3;
  normal: Vector3;
}

/** The rectangle that stands for a plane: two directions in it, and how far it reaches along each from `point`. */
export interface Patch extends HalfSpace {
  axes: Vector3[];
  spans: [low: number, high: number][];
}

/** Planes that meet within this cosine of a right angle end at each other. */
const SQUARE = 0.02;

export function halfSpaceOf({ offset, shape }: SceneRigid, frame: Float32Array): HalfSpace | undefined {
  if (shape.type !== 'plane') return undefined;
  const turn = new Quaternion().fromArray(frame, offset + POSE.quaternion).normalize();
  return {
    point: new Vector3().fromArray(frame, offset + POSE.position),
    normal: new Vector3(...shape.normal).applyQuaternion(turn),
  };
}

/** The first lies as nearly along a world axis as it can. With the normal between them they are a right-handed triad. */
function axesOf(normal: Vector3): Vector3[] {
  const parts = normal.toArray().map((part) => Math.abs(part));
  const first = new Vector3()
    .setComponent(parts.indexOf(Math.min(...parts)), 1)
    .projectOnPlane(normal)
    .normalize();
  return [first, first.clone().cross(normal)];
}

/** It lies under all of `box` and a `margin` more, is at least `least` wide, and ends where `others` cross it. */
export function patchOf(
  { point, normal }: HalfSpace,
  others: readonly HalfSpace[],
  box: Box3,
  { margin, least }: { margin: number; least: number },
): Patch {
  const [centre, size] = [box.getCenter(new Vector3()).sub(point), box.getSize(new Vector3())];
  const axes = axesOf(normal);
  const spans = axes.map((axis): [number, number] => {
    const width = size.x * Math.abs(axis.x) + size.y * Math.abs(axis.y) + size.z * Math.abs(axis.z);
    const half = Math.max(width / 2 + margin, least / 2);
    const ends = [[centre.dot(axis) - half], [centre.dot(axis) + half]];
    for (const other of others) {
      const slope = other.normal.dot(axis);
      const aside = other.normal.dot(axes.find((each) => each !== axis)!);
      if (Math.abs(slope) > SQUARE && Math.abs(aside) < SQUARE)
        ends[Number(slope < 0)].push(other.point.clone().sub(point).dot(other.normal) / slope);
    }
    const [low, high] = [Math.max(...ends[0]), Math.min(...ends[1])];
    return low < high ? [low, high] : [ends[0][0], ends[1][0]];
  });
  return { point, normal, axes, spans };
}
