import type { RootState } from '@react-three/fiber';
import { Vector3, type OrthographicCamera } from 'three';
import type { Recording } from '../../results/recording.js';
import { useComparing } from '../compare/store.js';
import { useSelection } from '../document/selection.js';
import { useDocument } from '../document/store.js';
import { isComparing, soundRuns, useRun } from '../run/store.js';
import { afterFirstPicture, giveUpOnPicture, markRunDrawn } from '../shell/first-picture.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { usablePlane, useTools } from '../tools/store.js';
import { roundUp } from '../widgets/format.js';
import { BLANK, hasBodies } from './blank.js';
import { frame, viewAt, type Room } from './camera/framing.js';
import { CameraRig } from './camera/rig.js';
import { displayOf, type Display } from './display.js';
import { pullWithPointer } from './hand.js';
import type { Motion } from './motion.js';
import { selectOnClick } from './picking.js';
import type { Probe } from './probe.js';
import { Stage } from './stage.js';
import { useCameraReport, useDisplay, useView, type CameraReport } from './store.js';
import { surveyOf, type Survey } from './survey.js';
import { tilesOf, type Size } from './tiles.js';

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
  private surveyed?: Survey;
  private drawn?: Recording;
  private crashed?: Recording;
  private reported?: string;

  constructor({ scene, camera, gl, invalidate }: RootState) {
    const redraw = (this.redraw = (): void => invalidate());
    this.stage = new Stage(redraw);
    this.camera = camera as OrthographicCamera;
    this.rig = new CameraRig(this.camera, gl.domElement, redraw);
    scene.add(this.stage);
    this.cleanUps = [
      selectOnClick(gl.domElement, camera, this.stage),
      // A camera that followed the motion would run away from the hand that makes it.
      pullWithPointer(gl.domElement, camera, this.stage, () => (this.rig.follows = false)),
      ...[usePlayback, useSelection, useTheme, useView, useRun, useDocument, useTools, useComparing].map(
        (store) => store.subscribe(redraw),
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
      this.stage.render(state.gl, state.scene, this.camera, state.size);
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
    const run = useRun.getState();
    const { document, original } = useDocument.getState();
    const { isHeld } = usePlayback.getState();
    // The tools work on one model.
    const isInked = isComparing(run) && !isHeld;
    const runs = !recording
      ? []
      : isInked
        ? run.runs
        : run.runs.filter((each) => each.recording === recording).slice(0, 1);
    const isOpening = document === original && (!document || hasBodies(document));
    this.stage.visible = Boolean(recording || this.crashed || run.problems.length || !isOpening);
    if (!this.stage.prepare(runs)) this.stage.visible = false;
    if (!this.stage.visible) return;
    if (!recording) giveUpOnPicture();
    else if (recording !== this.drawn) markRunDrawn();
    this.drawn = recording;
    const display = recording ? this.reportDisplay() : useDisplay.getState();
    if (recording) {
      const recordings = soundRuns(runs).map((each) => each.recording!);
      this.surveyed = surveyOf(recordings, display.factor, run.phase === 'running', this.surveyed);
    }
    const motion = recording ? this.surveyed!.motion : BLANK;
    const room = this.layOut(runs.length, size);
    this.rig.update(recording && isHeld ? this.surveyed!.start : motion, room, seconds);
    const spacing = roundUp(LEAST_GRID_PIXELS / this.camera.zoom);
    if (recording && !isHeld) this.stage.grid.place(motion, this.rig.target, spacing);
    else {
      const sight = this.camera.getWorldDirection(new Vector3()).toArray();
      this.stage.grid.lay(usablePlane(useTools.getState().plane, sight), this.rig.target, spacing);
    }
    this.stage.draw(runs, { display, motion, pixelsPerMetre: this.camera.zoom, isInked }, this.camera);
    this.reportCamera(spacing, size);
    if (motion === this.judged && !isHeld) return;
    this.judged = isHeld ? undefined : motion;
    const needed = frame(motion, this.camera.quaternion, room).pixelsPerMetre;
    const isOutgrown =
      Boolean(recording) && !isHeld && !this.rig.follows && needed < OUTGROWN * this.camera.zoom;
    if (isOutgrown !== useCameraReport.getState().isOutgrown) useCameraReport.setState({ isOutgrown });
  }

  /** Gives each run a tile, if they are side by side. The camera fits the motion again when their number changes. */
  private layOut(count: number, size: Size): Room {
    const tiles =
      count > 1 && useComparing.getState().layout === 'side-by-side' ? tilesOf(count, size) : undefined;
    if (tiles?.length !== this.stage.tiles?.length && !usePlayback.getState().isHeld) this.rig.follows = true;
    this.stage.tiles = tiles;
    return tiles ? { ...tiles[0], isTile: true } : size;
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
