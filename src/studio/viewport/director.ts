import type { RootState } from '@react-three/fiber';
import type { OrthographicCamera } from 'three';
import type { Recording } from '../../results/recording.js';
import { useSelection } from '../document/selection.js';
import { useRun } from '../run/store.js';
import { markRunDrawn } from '../shell/first-picture.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { roundUp } from '../widgets/format.js';
import { viewAt } from './camera/framing.js';
import { CameraRig } from './camera/rig.js';
import { pullWithPointer } from './hand.js';
import { motionOf, type Motion } from './motion.js';
import { selectOnClick } from './picking.js';
import { Stage } from './stage.js';
import { useCameraReport, useView } from './store.js';

/** While a run grows, the space it sweeps is sampled this often, in milliseconds. */
const SURVEY_INTERVAL = 250;
const LEAST_GRID_PIXELS = 36;

/** Joins the stage and the camera to the stores. A picture is drawn only when something has changed. */
export class Director {
  private readonly stage = new Stage();
  private readonly camera: OrthographicCamera;
  private readonly rig: CameraRig;
  private readonly cleanUps: (() => void)[];
  private surveyed?: { recording: Recording; frames: number; when: number; motion: Motion };

  constructor({ scene, camera, gl, invalidate }: RootState) {
    const redraw = (): void => invalidate();
    this.camera = camera as OrthographicCamera;
    this.rig = new CameraRig(this.camera, gl.domElement, redraw);
    scene.add(this.stage);
    this.cleanUps = [
      selectOnClick(gl.domElement, camera, this.stage.picture),
      pullWithPointer(gl.domElement, camera, this.stage.picture),
      ...[usePlayback, useSelection, useTheme, useView, useRun].map((store) => store.subscribe(redraw)),
      useView.subscribe(({ aim }, before) => aim !== before.aim && this.rig.aim(aim?.view)),
      useRun.subscribe(({ recording }, before) => {
        if (!recording) this.rig.reset();
        // A change of parameter is easier to judge from a camera that stays.
        else if (before.recording && recording !== before.recording) this.rig.follows = false;
      }),
    ];
    redraw();
  }

  update({ size }: RootState, seconds: number): void {
    const { recording, model, phase } = useRun.getState();
    this.stage.visible = Boolean(recording?.frames.length);
    if (!recording || !model || !this.stage.visible) return;
    if (recording !== this.surveyed?.recording) markRunDrawn();
    const motion = this.survey(recording, phase === 'running');
    this.rig.update(motion, size.width, size.height, seconds);
    const spacing = roundUp(LEAST_GRID_PIXELS / this.camera.zoom);
    this.stage.grid.place(motion, this.rig.target, spacing);
    this.stage.draw(recording, model, motion, this.camera.zoom);
    this.reportCamera(spacing);
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
    this.rig.dispose();
    this.stage.removeFromParent().release();
  }

  private survey(recording: Recording, isGrowing: boolean): Motion {
    const last = this.surveyed;
    const [frames, when] = [recording.frames.length, performance.now()];
    const isFresh =
      last?.recording === recording &&
      (last.frames === frames || (isGrowing && when - last.when < SURVEY_INTERVAL));
    if (isFresh) return last.motion;
    this.surveyed = { recording, frames, when, motion: motionOf(recording) };
    return this.surveyed.motion;
  }

  private reportCamera(spacing: number): void {
    const { quaternion, zoom, up } = this.camera;
    const turn = quaternion.toArray();
    const last = useCameraReport.getState();
    if (zoom === last.pixelsPerMetre && turn.every((part, i) => part === last.turn[i])) return;
    useCameraReport.setState({ turn, pixelsPerMetre: zoom, spacing, view: viewAt(quaternion, up) });
  }
}
