import { Box3, Vector3 } from 'three';
import { reachOf } from '../../results/peaks.js';
import {
  girthOf,
  hasKind,
  isFlexible,
  pointCount,
  pointOffset,
  strideOf,
  type Flexible,
} from '../../results/points.js';
import type { Recording } from '../../results/recording.js';
import { POSE, SYMBOL, type Scene } from '../../results/scene.js';
import { hasFarEnd } from './magnify.js';

/** A sample of the space that a run has swept, in world coordinates. */
export interface Motion {
  /** Balls that cover it: x, y, z and a radius each. */
  balls: number[];
  box: Box3;
  mean: Vector3;
  /** Half the diagonal of the box. Never zero. */
  radius: number;
  /** Whether all of it lies in one x-y plane, and turns only about z. */
  isFlat: boolean;
  /** The world axis that points against gravity. */
  up: Vector3;
  /** In pixels, if it has flexible bodies or contacts, whose legend is tall enough to hide some of it. */
  legendHeight?: number;
}

const MOST_FRAMES = 160;
const MOST_BALLS = 12_000;
const BALLS = { cable: 13, beam: 25, shell: 300, solid: 300 };

/** Without gravity, beams and shells stand as their defaults have them: with heights and normals along z. */
function upOf(scene: Scene): Vector3 {
  const [x, y, z] = scene.gravity.map(Math.abs);
  const isZUp = x + y + z > 0 ? z > y : hasKind(scene, 'beam', 'shell');
  return isZUp && !scene.planar ? new Vector3(0, 0, 1) : new Vector3(0, 1, 0);
}

/** The points of a body that lie farthest along each axis and diagonal at rest, such as the corners of a plate. */
function outermostOf(item: Flexible, rest: Float32Array): number[] {
  const [end, stride] = [pointOffset(item, pointCount(item)), strideOf(item)];
  return Array.from({ length: 27 }, (_, way) => {
    const [x, y, z] = [1, 3, 9].map((place) => (Math.floor(way / place) % 3) - 1);
    let [best, farthest] = [item.offset, -Infinity];
    for (let at = item.offset; at < end; at += stride) {
      const reach = x * rest[at] + y * rest[at + 1] + z * rest[at + 2];
      if (reach <= farthest) continue;
      best = at;
      farthest = reach;
    }
    return best;
  });
}

type Probe = [offset: number, radius: number];

/** Where positions stand in a frame, each with the radius of what is drawn about it. */
function probesOf({ items, rest }: Scene): Probe[] {
  return items.flatMap((item): Probe[] => {
    if (item.kind === 'contact') return [];
    if (item.kind === 'rigid') return [[item.offset, reachOf(item)]];
    if (!isFlexible(item)) {
      const ends = item.kind === 'symbol' && hasFarEnd(item.symbol) ? [0, SYMBOL.vector] : [0];
      return ends.map((end) => [item.offset + end, 0]);
    }
    const count = Math.min(BALLS[item.kind], pointCount(item));
    const spread = Array.from({ length: count }, (_, i) =>
      pointOffset(item, Math.round((i * (pointCount(item) - 1)) / (count - 1))),
    );
    const offsets = 'stations' in item ? spread : [...spread, ...outermostOf(item, rest)];
    return offsets.map((offset) => [offset, girthOf(item)]);
  });
}

const knownProbes = new WeakMap<Scene, Probe[]>();

/** Displacements count `factor` times. With `mostFrames` at 1, it is the model as drawn. */
export function motionOf(
  { frames, outline: { scene } }: Recording,
  factor: number,
  mostFrames = MOST_FRAMES,
): Motion {
  const probes = knownProbes.get(scene) ?? probesOf(scene);
  knownProbes.set(scene, probes);
  const count = Math.min(frames.length, mostFrames, Math.max(2, Math.floor(MOST_BALLS / probes.length)));
  const [point, corner, mean] = [new Vector3(), new Vector3(), new Vector3()];
  const origin = new Vector3(...scene.origin);
  const [box, centres] = [new Box3(), new Box3()];
  const balls: number[] = [];
  let tumbles = false;
  for (let i = 0; i < count; i++) {
    const frame = frames.row(Math.round((i * (frames.length - 1)) / Math.max(1, count - 1)));
    for (const [offset, radius] of probes) {
      point.fromArray(scene.rest, offset).lerp(corner.fromArray(frame, offset), factor).add(origin);
      if (!Number.isFinite(point.lengthSq())) continue;
      balls.push(point.x, point.y, point.z, radius);
      mean.add(point);
      centres.expandByPoint(point);
      box
        .expandByPoint(corner.copy(point).addScalar(radius))
        .expandByPoint(corner.copy(point).subScalar(radius));
    }
    tumbles ||= scene.items.some(({ kind, offset }) => {
      const at = offset + POSE.angularVelocity;
      return kind === 'rigid' && Math.hypot(frame[at], frame[at + 1]) > 1e-6 * (1 + Math.abs(frame[at + 2]));
    });
  }
  if (box.isEmpty()) box.expandByPoint(origin);
  const radius = box.getSize(point).length() / 2 || scene.size || 1;
  const up = upOf(scene);
  const hasHull = scene.items.some((item) => item.kind === 'rigid' && item.shape.type === 'hull');
  const isFlat =
    scene.planar || (up.y === 1 && !tumbles && !hasHull && centres.getSize(point).z < 1e-5 * radius);
  return {
    balls,
    box,
    mean: mean.divideScalar(Math.max(1, balls.length / 4)),
    radius,
    isFlat,
    up,
    legendHeight:
      (hasKind(scene, 'solid')
        ? 165
        : hasKind(scene, 'shell')
          ? 140
          : scene.items.some(isFlexible)
            ? 115
            : 0) + (hasKind(scene, 'contact') ? 60 : 0),
  };
}
