import type { OrthographicCamera, Quaternion, Vector3 } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import type { Motion } from '../motion.js';
import type { ViewName } from '../store.js';
import { frame, turnOf, type Framing, type Room } from './framing.js';
import { cameraPose } from './pose.js';

/** A glide covers all but 1/e of its way in this time, in seconds. */
const GLIDE = 0.07;
/** The camera stands this many radii of the motion from its target. */
const STAND_OFF = 40;

/** Moves the camera: by the user's hand, or by gliding to where the whole motion is in sight. */
export class CameraRig {
  /** While it follows, the camera keeps the motion in sight as the run grows and the viewport changes size. */
  follows = true;
  private controls: OrbitControls;
  /** Left out: the front view of a flat motion, and the oblique view of any other. */
  private chosenTurn?: Quaternion;
  private goal?: Framing;
  private jumps = true;
  private fitted?: { motion: Motion; width: number; height: number };

  constructor(
    private readonly camera: OrthographicCamera,
    private readonly element: HTMLElement,
    private readonly invalidate: () => void,
  ) {
    this.controls = this.connect();
  }

  get target(): Vector3 {
    return this.controls.target;
  }

  /** Starts afresh, for another model. */
  reset(): void {
    this.chosenTurn = this.fitted = undefined;
    this.follows = this.jumps = true;
  }

  aim(view: ViewName | undefined): void {
    this.chosenTurn = view
      ? turnOf(view, this.camera.up)
      : (this.goal?.turn ?? this.camera.quaternion.clone());
    this.follows = true;
    this.fitted = undefined;
  }

  update(motion: Motion, room: Room, seconds: number): void {
    const { width, height } = room;
    const { camera, fitted } = this;
    if (!camera.up.equals(motion.up)) {
      // The controls read the up axis once, when they are made.
      camera.up.copy(motion.up);
      this.controls.dispose();
      this.controls = this.connect();
      this.reset();
    }
    // The controls know nothing of tiles, and so not what is under the pointer.
    this.controls.zoomToCursor = !room.isTile;
    const side = Math.max(1, Math.min(width, height));
    // A camera that has not yet framed this model has nowhere to stay.
    this.follows ||= this.jumps;
    this.takeWantedPose(side);
    if (this.follows && (fitted?.motion !== motion || fitted.width !== width || fitted.height !== height)) {
      this.fitted = { motion, width, height };
      this.goal = frame(
        motion,
        this.chosenTurn ?? turnOf(motion.isFlat ? 'front' : 'oblique', motion.up),
        room,
      );
    }
    if (this.goal) this.glide(this.goal, this.jumps ? 1 : 1 - Math.exp(-Math.min(seconds, 0.05) / GLIDE));
    this.jumps = false;
    // What is drawn next may be anywhere in sight, however small the motion is.
    const distance =
      STAND_OFF * motion.radius + (width + height) / camera.zoom + motion.box.distanceToPoint(this.target);
    camera.position.set(0, 0, distance).applyQuaternion(camera.quaternion).add(this.target);
    camera.near = 0;
    camera.far = 2 * distance;
    camera.updateProjectionMatrix();
    cameraPose.current = {
      turn: camera.quaternion.toArray(),
      closeUp: this.follows ? undefined : { target: this.target.toArray(), span: side / camera.zoom },
    };
  }

  dispose(): void {
    this.controls.dispose();
  }

  private takeWantedPose(side: number): void {
    if (!cameraPose.wanted) return;
    const { turn, closeUp } = cameraPose.wanted;
    cameraPose.wanted = this.goal = undefined;
    this.chosenTurn = this.camera.quaternion.fromArray(turn).normalize().clone();
    this.follows = !closeUp;
    if (!closeUp) return;
    this.target.fromArray(closeUp.target);
    this.camera.zoom = side / closeUp.span;
  }

  private glide({ target, turn, pixelsPerMetre }: Framing, wanted: number): void {
    const { camera } = this;
    const zoom = pixelsPerMetre / camera.zoom;
    const left =
      Math.abs(Math.log(zoom)) +
      camera.quaternion.angleTo(turn) +
      (this.target.distanceTo(target) * camera.zoom) / 300;
    const share = left < 2e-3 ? 1 : wanted;
    this.target.lerp(target, share);
    camera.quaternion.slerp(turn, share);
    camera.zoom *= zoom ** share;
    if (share === 1) this.goal = undefined;
    else this.invalidate();
  }

  private connect(): OrbitControls {
    const controls = new OrbitControls(this.camera, this.element);
    let isHeld = false;
    controls.addEventListener('start', () => (isHeld = true));
    controls.addEventListener('end', () => (isHeld = false));
    controls.addEventListener('change', () => {
      if (!isHeld) return;
      this.follows = false;
      this.goal = undefined;
      this.invalidate();
    });
    return controls;
  }
}
