import { Plane, Quaternion, Raycaster, Vector2, Vector3, type Camera } from 'three';
import type { Recording } from '../../results/recording.js';
import type { Grip } from '../../results/run.js';
import { POSE, STATION, type SceneItem } from '../../results/scene.js';
import { moveHand } from '../run/actions.js';
import { followLiveRuns } from '../run/live.js';
import { isLive, useRun } from '../run/store.js';
import { togglePlaying, usePlayback } from '../timeline/playback.js';
import type { Picture } from './drawing/picture.js';
import { NEARBY } from './picking.js';

const SVG = 'http://www.w3.org/2000/svg';

function frameOnScreen(recording: Recording): Float32Array {
  const frame = new Float32Array(recording.outline.scene.frameSize);
  recording.sample(usePlayback.getState().time, frame);
  return frame;
}

const turnOf = ({ offset }: SceneItem, frame: Float32Array): Quaternion =>
  new Quaternion().fromArray(frame, offset + POSE.quaternion).normalize();

/** Where a material point is in a frame, from the scene's origin. */
function placeOf(item: SceneItem, grip: Grip, frame: Float32Array): Vector3 {
  const station = item.kind === 'cable' && 'share' in grip ? Math.round(grip.share * (item.stations - 1)) : 0;
  const place = new Vector3().fromArray(frame, item.offset + station * STATION.size);
  return 'offset' in grip
    ? place.add(new Vector3(...grip.offset).applyQuaternion(turnOf(item, frame)))
    : place;
}

/** The material point of a body that is nearest to a ray: on a cable's axis, or at the depth of a body's centre. */
function gripOn(item: SceneItem, frame: Float32Array, { ray }: Raycaster, origin: Vector3): Grip {
  const sight = ray.clone();
  sight.origin.sub(origin);
  if (item.kind === 'cable') {
    const grips = Array.from({ length: item.stations }, (_, i) => ({ share: i / (item.stations - 1) }));
    const gaps = grips.map((grip) => sight.distanceSqToPoint(placeOf(item, grip, frame)));
    return grips[gaps.reduce((best, gap, i) => (gap < gaps[best] ? i : best), 0)];
  }
  const centre = new Vector3().fromArray(frame, item.offset + POSE.position);
  const offset =
    item.kind === 'rigid' ? sight.closestPointToPoint(centre, new Vector3()).sub(centre) : new Vector3();
  return { offset: offset.applyQuaternion(turnOf(item, frame).invert()).toArray() };
}

/** In a live run, lets the pointer pull a body, until the function that it returns is called. */
export function pullWithPointer(
  canvas: HTMLElement,
  camera: Camera,
  picture: Picture,
  onGrab: () => void,
): () => void {
  const raycaster = new Raycaster();
  const listening = new AbortController();
  const stopFollowing = followLiveRuns();

  function aim(x: number, y: number): Raycaster {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    raycaster.setFromCamera(new Vector2((2 * (x - left)) / width - 1, 1 - (2 * (y - top)) / height), camera);
    return raycaster;
  }

  function hold(recording: Recording, item: SceneItem, { x, y }: PointerEvent): void {
    const { scene } = recording.outline;
    const origin = new Vector3(...scene.origin);
    const grip = gripOn(item, frameOnScreen(recording), aim(x, y), origin);
    const held = (): Vector3 => placeOf(item, grip, frameOnScreen(recording)).add(origin);
    const pointer = held();
    // The hand moves across the line of sight, or in the plane of a planar model unless that is seen edge on.
    const sight = raycaster.ray.direction;
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      scene.planar && Math.abs(sight.z) > 0.2 ? new Vector3(0, 0, 1) : sight,
      pointer,
    );
    moveHand({ body: item.name, grip, target: pointer.toArray() });

    const overlay = canvas.parentElement!.appendChild(document.createElementNS(SVG, 'svg'));
    const line = overlay.appendChild(document.createElementNS(SVG, 'line'));
    overlay.classList.add('hand-line');
    const stopDrawing = usePlayback.subscribe(() =>
      [held(), pointer.clone()].forEach((end, i) => {
        end.project(camera);
        line.setAttribute(`x${i + 1}`, `${50 + 50 * end.x}%`);
        line.setAttribute(`y${i + 1}`, `${50 - 50 * end.y}%`);
      }),
    );
    const holding = new AbortController();
    const pull = (event: PointerEvent): void => {
      if (aim(event.x, event.y).ray.intersectPlane(plane, pointer)) moveHand({ target: pointer.toArray() });
    };
    const release = (): void => {
      holding.abort();
      stopDrawing();
      overlay.remove();
      moveHand(undefined);
    };
    canvas.addEventListener('pointermove', pull, holding);
    canvas.addEventListener('lostpointercapture', release, holding);
  }

  function grab(event: PointerEvent): void {
    const run = useRun.getState();
    const isPlainPress = event.button === 0 && event.isPrimary && !event.shiftKey && event.target === canvas;
    if (!isLive(run) || run.phase !== 'running' || !isPlainPress) return;
    const [index] = NEARBY.flatMap(
      ([right, down]) => picture.pickBody(aim(event.x + right, event.y + down)) ?? [],
    );
    const item = run.recording!.outline.scene.items[index];
    if (!item || (item.kind === 'rigid' && item.fixed)) return;
    event.stopPropagation();
    onGrab();
    canvas.setPointerCapture(event.pointerId);
    hold(run.recording!, item, event);
    if (!usePlayback.getState().isPlaying) togglePlaying();
  }

  // On the way down to the canvas, so that the camera never hears of a press that takes hold of a body.
  canvas.parentElement!.addEventListener('pointerdown', grab, { capture: true, signal: listening.signal });
  return () => {
    listening.abort();
    stopFollowing();
  };
}
