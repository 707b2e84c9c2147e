import { Plane, Quaternion, Raycaster, Vector2, Vector3, type Camera } from 'three';
import type { Grip } from '../../results/run.js';
import { POSE, STATION, type SceneItem } from '../../results/scene.js';
import { moveHand } from '../run/actions.js';
import { isLive, useRun } from '../run/store.js';
import { usePlayback } from '../timeline/playback.js';
import type { Picture } from './drawing/picture.js';
import { NEARBY } from './picking.js';

/** The points of a body, in the frame on screen, that a ray may be nearest to. */
function pointsOf(item: SceneItem, frame: Float32Array): Vector3[] {
  if (item.kind !== 'cable') return [new Vector3().fromArray(frame, item.offset + POSE.position)];
  return Array.from({ length: item.stations }, (_, i) =>
    new Vector3().fromArray(frame, item.offset + i * STATION.size),
  );
}

/** The material point under the pointer, which is `offset` from the body's point number `index`. */
function gripOf(item: SceneItem, frame: Float32Array, index: number, offset: Vector3): Grip {
  if (item.kind === 'cable') return { share: index / (item.stations - 1) };
  const turn = new Quaternion().fromArray(frame, item.offset + POSE.quaternion).normalize();
  return { offset: offset.applyQuaternion(turn.invert()).toArray() };
}

/** In a live run, lets the pointer pull a body, until the function that it returns is called. */
export function pullWithPointer(canvas: HTMLElement, camera: Camera, picture: Picture): () => void {
  const raycaster = new Raycaster();
  const listening = new AbortController();
  /** The hand moves across the line of sight, at the depth of what it holds. */
  let plane: Plane | undefined;

  function aim(x: number, y: number): Raycaster {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    raycaster.setFromCamera(new Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height), camera);
    return raycaster;
  }

  function grab(event: PointerEvent): void {
    const run = useRun.getState();
    if (
      !isLive(run) ||
      run.phase !== 'running' ||
      event.button !== 0 ||
      event.shiftKey ||
      event.target !== canvas
    )
      return;
    const recording = run.recording!;
    const { scene } = recording.outline;
    const [index] = NEARBY.flatMap(
      ([right, down]) => picture.pickBody(aim(event.x + right, event.y + down)) ?? [],
    );
    const item = scene.items[index];
    if (!item || (item.kind === 'rigid' && item.fixed)) return;
    event.stopPropagation();
    canvas.setPointerCapture(event.pointerId);
    const { time } = usePlayback.getState();
    const frame = new Float32Array(scene.frameSize);
    recording.sample(time, frame);
    const { ray } = aim(event.x, event.y);
    const origin = new Vector3(...scene.origin);
    const points = pointsOf(item, frame).map((point) => point.add(origin));
    const gaps = points.map((point) => ray.distanceSqToPoint(point));
    const nearest = gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0);
    plane = new Plane().setFromNormalAndCoplanarPoint(ray.direction, points[nearest]);
    const target = ray.intersectPlane(plane, new Vector3())!;
    const grip = gripOf(item, frame, nearest, target.clone().sub(points[nearest]));
    moveHand({ body: item.name, grip, target: target.toArray() });
  }

  function pull({ x, y }: PointerEvent): void {
    const target = plane && aim(x, y).ray.intersectPlane(plane, new Vector3());
    if (target) moveHand({ target: target.toArray() });
  }

  function release(): void {
    if (plane) moveHand(undefined);
    plane = undefined;
  }

  // On the way down to the canvas, so that the camera never hears of a press that takes hold of a body.
  canvas.parentElement!.addEventListener('pointerdown', grab, { capture: true, signal: listening.signal });
  canvas.addEventListener('pointermove', pull, listening);
  canvas.addEventListener('lostpointercapture', release, listening);
  return () => listening.abort();
}
