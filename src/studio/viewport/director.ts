import type { RootState } from '@react-three/fiber';
import { Vector3, type OrthographicCamera } from 'three';
import type { Recording } from '../../results/recording.js';
import { useSelection } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { useRun } from '../run/store.js';
import { afterFirstPicture, giveUpOnPicture, markRunDrawn } from '../shell/first-picture.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { usablePlane, useTools } from '../tools/store.js';
import { roundUp } from '../widgets/format.js';
import { BLANK, hasBodies } from './blank.js';
import { frame, viewAt } from './camera/framing.js';
import { CameraRig } from './camera/rig.js';
import { displayOf, type Display } from './display.js';
import { pullWithPointer } from './hand.js';
import { motionOf, type Motion } from './motion.js';
import { selectOnClick } from './picking.js';
import type { Probe } from './probe.js';
import { Stage } from './stage.js';
import { useCameraReport, useDisplay, useView, type CameraReport } from './store.js';

/** While a run grows, the space it sweeps is sampled this often, in milliseconds. */
const SURVEY_INTERVAL = 250;
/** A model whose motion is this many times its size is too small on screen to draw on. */
const SPECK = 6;
/** A motion that would have to be shown this much smaller has left the view. */
const OUTGROWN = 0.6;
const LEAST_GRID_PIXELS = 36;

/** Joins the stage and the camera to the stores. A picture is drawn only when something has changed. */
export class Director {
  /** The motion that was last held against the view. */
  private judged?: Motion;
  private readonly stage: Stage;
  private readonly redraw: () => void;
  private probe?: Probe;
  private isDisposed = false;
  private readonly camera: OrthographicCamera;
  private readonly rig: CameraRig;
  private readonly cleanUps: (() => void)[];
  private surveyed?: {
    recording: Recording;
    frames: number;
    factor: number;
    when: number;
    motion: Motion;
    start: Motion;
  };
  private crashed?: Recording;
  private reported?: string;

  constructor({ scene, camera, gl, invalidate }: RootState) {
    const redraw = (this.redraw = (): void => invalidate());
    this.stage = new Stage(redraw);
    this.camera = camera as OrthographicCamera;
    this.rig = new CameraRig(this.camera, gl.domElement, redraw);
    scene.add(this.stage);
    this.cleanUps = [
      selectOnClick(gl.domElement, camera, this.stage.picture),
      // A camera that followed the motion would run away from the hand that makes it.
      pullWithPointer(gl.domElement, camera, this.stage, () => (this.rig.follows = false)),
      ...[usePlayback, useSelection, useTheme, useView, useRun, useDocument, useTools].map((store) =>
        store.subscribe(redraw),
      ),
      useView.subscribe(({ aim }, before) => aim !== before.aim && this.rig.aim(aim?.view)),
      useDocument.subscribe((now, before) => {
        if (now.original !== before.original) this.rig.reset();
        // The first body must stay where it was drawn.
        else if (before.document && !hasBodies(before.document)) this.rig.follows = false;
      }),
      useRun.subscribe(({ recording }, before) => {
        // A change of parameter is easier to judge from a camera that stays.
        if (recording && before.recording && recording !== before.recording) this.rig.follows = false;
      }),
      usePlayback.subscribe(({ isHeld }, before) => {
        if (isHeld === before.isHeld || !useRun.getState().recording || !this.surveyed) return;
        // The camera stays for drawing, unless a body that falls away has left the model a speck.
        const { start, motion } = this.surveyed;
        this.rig.follows &&= isHeld && motion.radius > SPECK * start.radius;
      }),
    ];
    void afterFirstPicture(() => import('./probe.js')).then(({ Probe }) => {
      if (!this.isDisposed) this.probe = new Probe(gl.domElement, camera, this.stage);
    });
    redraw();
  }

  /** A run that cannot be drawn is set aside, and leaves the grid and the camera working until the next one. */
  update(state: RootState, seconds: number): void {
    const { recording } = useRun.getState();
    if (this.crashed && this.crashed !== recording) {
      this.crashed = undefined;
      useView.setState({ crash: undefined });
    }
    try {
      this.compose(state, seconds, this.crashed || !recording?.frames.length ? undefined : recording);
      state.gl.render(state.scene, this.camera);
      this.probe?.update();
    } catch (error) {
      if (this.crashed || !recording) throw error;
      this.crashed = recording;
      useView.setState({ crash: error instanceof Error ? error.message : String(error) });
    }
  }

  dispose(): void {
    for (const cleanUp of this.cleanUps) cleanUp();
    this.isDisposed = true;
    this.probe?.dispose();
    this.rig.dispose();
    this.stage.removeFromParent().release();
  }

  private compose({ size }: RootState, seconds: number, recording: Recording | undefined): void {
    const { model, phase, problems } = useRun.getState();
    const { document, original } = useDocument.getState();
    const isOpening = document === original && (!document || hasBodies(document));
    this.stage.visible = Boolean(recording || this.crashed || problems.length || !isOpening);
    if (recording && !this.stage.prepare(recording.outline.scene)) this.stage.visible = false;
    if (!this.stage.visible) return;
    if (!recording) giveUpOnPicture();
    else if (recording !== this.surveyed?.recording) markRunDrawn();
    const { isHeld } = usePlayback.getState();
    const display = recording && this.reportDisplay();
    const motion = recording ? this.survey(recording, display!.factor, phase === 'running') : BLANK;
    this.rig.update(recording && isHeld ? this.surveyed!.start : motion, size.width, size.height, seconds);
    const spacing = roundUp(LEAST_GRID_PIXELS / this.camera.zoom);
    if (recording && !isHeld) this.stage.grid.place(motion, this.rig.target, spacing);
    else {
      const sight = this.camera.getWorldDirection(new Vector3()).toArray();
      this.stage.grid.lay(usablePlane(useTools.getState().plane, sight), this.rig.target, spacing);
    }
    if (recording && model) this.stage.draw(recording, model, display!, motion, this.camera.zoom);
    else this.stage.clearRun();
    this.reportCamera(spacing, size);
    if (motion === this.judged && !isHeld) return;
    this.judged = isHeld ? undefined : motion;
    const needed = frame(motion, this.camera.quaternion, size.width, size.height).pixelsPerMetre;
    const isOutgrown =
      Boolean(recording) && !isHeld && !this.rig.follows && needed < OUTGROWN * this.camera.zoom;
    if (isOutgrown !== useCameraReport.getState().isOutgrown) useCameraReport.setState({ isOutgrown });
  }

  private survey(recording: Recording, factor: number, isGrowing: boolean): Motion {
    const last = this.surveyed;
    const [frames, when] = [recording.frames.length, performance.now()];
    const isFresh =
      last?.recording === recording &&
      last.factor === factor &&
      (last.frames === frames || (isGrowing && when - last.when < SURVEY_INTERVAL));
    if (isFresh) return last.motion;
    const start = last?.recording === recording ? last.start : motionOf(recording, 1, 1);
    this.surveyed = { recording, frames, factor, when, start, motion: motionOf(recording, factor) };
    return this.surveyed.motion;
  }

  private reportDisplay(): Display {
    const display = displayOf(useRun.getState(), useView.getState(), this.redraw);
    if (JSON.stringify(display) !== JSON.stringify(useDisplay.getState())) useDisplay.setState(display, true);
    return display;
  }

  private reportCamera(spacing: number, { width, height }: RootState['size']): void {
    const { quaternion, zoom, up } = this.camera;
    const report: CameraReport = {
      turn: quaternion.toArray(),
      target: this.rig.target.toArray(),
      isZUp: up.z === 1,
      width,
      height,
      pixelsPerMetre: zoom,
      spacing,
    };
    const text = JSON.stringify(report);
    if (text !== this.reported)
      useCameraReport.setState({ ...report, isOutgrown: false, view: viewAt(quaternion, up) });
    this.reported = text;
  }
}
