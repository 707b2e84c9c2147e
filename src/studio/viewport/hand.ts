import { Plane, Vector3, type Camera, type Ray } from 'three';
import type { Vec3 } from '../../model/vector.js';
import { isFlexible, pointOffset } from '../../results/points.js';
import type { Grip } from '../../results/run.js';
import { POSE } from '../../results/scene.js';
import { moveHand } from '../run/actions.js';
import { followLiveRuns } from '../run/live.js';
import { isLive, useRun } from '../run/store.js';
import { togglePlaying, usePlayback } from '../timeline/playback.js';
import type { Look } from './drawing/look.js';
import { Sight } from './picking.js';
import { turnAt } from './pose-field.js';
import type { Stage } from './stage.js';
import { touchAt, type Touch } from './touch.js';

const SVG = 'http://www.w3.org/2000/svg';

interface Hold {
  grip: Grip;
  /** Where the material point is in a frame, from the scene's origin. */
  placeIn(frame: Float32Array): Vector3;
}

/** The hand takes the nearest point of a flexible body, and any other body at the depth of its centre. */
function holdOf({ item, blend }: Touch, ray: Ray, { frame, scene }: Look): Hold {
  if (isFlexible(item)) {
    const [point] = blend.reduce((best, other) => (other[1] > best[1] ? other : best));
    const grip =
      'stations' in item
        ? { share: item.kind === 'beam' ? item.shares[point] : point / (item.stations - 1) }
        : { vertex: point };
    return { grip, placeIn: (now) => new Vector3().fromArray(now, pointOffset(item, point)) };
  }
  const centreIn = (now: Float32Array): Vector3 => new Vector3().fromArray(now, item.offset + POSE.position);
  const centre = centreIn(frame).add(new Vector3(...scene.origin));
  const arm =
    item.kind === 'rigid' ? ray.closestPointToPoint(centre, new Vector3()).sub(centre) : new Vector3();
  arm.applyQuaternion(turnAt(frame, item.offset).invert());
  return {
    grip: { offset: arm.toArray() },
    placeIn: (now) => arm.clone().applyQuaternion(turnAt(now, item.offset)).add(centreIn(now)),
  };
}

/** In a live run, lets the pointer pull a body, until the function that it returns is called. */
export function pullWithPointer(
  canvas: HTMLElement,
  camera: Camera,
  stage: Stage,
  onGrab: () => void,
): () => void {
  const sight = new Sight(canvas, camera, stage);
  const listening = new AbortController();
  const stopFollowing = followLiveRuns();

  function hold(touch: Touch, look: Look, { x, y }: PointerEvent): void {
    const { scene, frame, factor } = look;
    const origin = new Vector3(...scene.origin);
    const { ray } = sight.aim(x, y);
    const { grip, placeIn } = holdOf(touch, ray, look);
    const held = (): Vector3 => placeIn(frame).add(origin);
    const [pointer, rest] = [held(), placeIn(scene.rest).add(origin)];
    const target = (): Vec3 =>
      rest
        .clone()
        .lerp(pointer, 1 / factor)
        .toArray();
    // The hand moves across the line of sight, or in the plane of a planar model unless that is seen edge on.
    const plane = new Plane().setFromNormalAndCoplanarPoint(
      scene.planar && Math.abs(ray.direction.z) > 0.2 ? new Vector3(0, 0, 1) : ray.direction,
      pointer,
    );
    moveHand({ body: touch.item.name, grip, target: target() });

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
      if (sight.aim(event.x, event.y).ray.intersectPlane(plane, pointer)) moveHand({ target: target() });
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
    const touch = touchAt(sight, event.x, event.y);
    const body = touch?.figure.look!.model.bodies[touch.item.name];
    if (!touch || (body && 'fixed' in body && body.fixed)) return;
    event.stopPropagation();
    onGrab();
    canvas.setPointerCapture(event.pointerId);
    hold(touch, touch.figure.look!, event);
    if (!usePlayback.getState().isPlaying) togglePlaying();
  }

  // On the way down to the canvas, so that the camera never hears of a press that takes hold of a body.
  canvas.parentElement!.addEventListener('pointerdown', grab, { capture: true, signal: listening.signal });
  return () => {
    listening.abort();
    stopFollowing();
  };
}
