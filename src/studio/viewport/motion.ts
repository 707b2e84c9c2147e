import { Box3, Vector3 } from 'three';
import { reachOf } from '../../results/peaks.js';
import type { Recording } from '../../results/recording.js';
import { POSE, STATION, type Scene } from '../../results/scene.js';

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
}

const MOST_FRAMES = 160;
const MOST_BALLS = 12_000;
const BALLS_ON_A_CABLE = 12;

function upOf({ gravity, planar }: Scene): Vector3 {
  return !planar && Math.abs(gravity[2]) > Math.abs(gravity[1]) ? new Vector3(0, 0, 1) : new Vector3(0, 1, 0);
}

/** Where positions stand in a frame, each with the radius of what is drawn about it. */
function probesOf({ items }: Scene): [offset: number, radius: number][] {
  return items.flatMap((item): [number, number][] => {
    if (item.kind === 'rigid') return [[item.offset, reachOf(item)]];
    if (item.kind !== 'cable') {
      const hasFarEnd = item.kind === 'symbol' && ['spring', 'distance'].includes(item.symbol);
      return hasFarEnd
        ? [
            [item.offset, 0],
            [item.offset + 3, 0],
          ]
        : [[item.offset, 0]];
    }
    return Array.from({ length: BALLS_ON_A_CABLE + 1 }, (_, i) => [
      item.offset + STATION.size * Math.round((i * (item.stations - 1)) / BALLS_ON_A_CABLE),
      item.radius ?? 0,
    ]);
  });
}

/** With `mostFrames` at 1, it is the model as drawn. */
export function motionOf({ frames, outline: { scene } }: Recording, mostFrames = MOST_FRAMES): Motion {
  const probes = probesOf(scene);
  const count = Math.min(frames.length, mostFrames, Math.max(2, Math.floor(MOST_BALLS / probes.length)));
  const [point, corner, mean] = [new Vector3(), new Vector3(), new Vector3()];
  const origin = new Vector3(...scene.origin);
  const [box, centres] = [new Box3(), new Box3()];
  const balls: number[] = [];
  let tumbles = false;
  for (let i = 0; i < count; i++) {
    const frame = frames.row(Math.round((i * (frames.length - 1)) / Math.max(1, count - 1)));
    for (const [offset, radius] of probes) {
      point.fromArray(frame, offset).add(origin);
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
  const isFlat = scene.planar || (up.y === 1 && !tumbles && centres.getSize(point).z < 1e-5 * radius);
  return { balls, box, mean: mean.divideScalar(Math.max(1, balls.length / 4)), radius, isFlat, up };
}
