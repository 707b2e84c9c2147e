import { Group, type Color } from 'three';
import type { Model } from '../../model/schema/model.js';
import { hasKind } from '../../results/points.js';
import type { Recording } from '../../results/recording.js';
import type { Scene, SceneItem } from '../../results/scene.js';
import { isSameItem, itemOf, useSelection } from '../document/selection.js';
import { useRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { useTools } from '../tools/store.js';
import type { Display } from './display.js';
import { Grid } from './drawing/grid.js';
import { traitsOf, type Look, type Traits } from './drawing/look.js';
import { PALETTES } from './drawing/palette.js';
import { Picture } from './drawing/picture.js';
import { Trails, tracedPoint, tracedPoints } from './drawing/trails.js';
import { magnify } from './magnify.js';
import type { Motion } from './motion.js';
import { useView } from './store.js';

const SYMBOL_PIXELS = 6.5;

/** Everything in the viewport. It reads the stores itself, so that no frame passes through React. */
export class Stage extends Group {
  readonly picture = new Picture();
  private readonly trails = new Trails();
  readonly grid = new Grid();

  /** What the last picture was drawn with, if it showed a run. */
  look?: Look;

  private shown?: {
    recording: Recording;
    frame: Float32Array;
    magnified: Float32Array;
    traits: Traits;
    traced: number[];
  };
  private loading?: { error?: unknown };

  constructor(private readonly redraw: () => void) {
    super();
    this.add(this.picture, this.trails, this.grid);
  }

  /** Whether a scene can be drawn yet. The code for beams and shells loads with the first scene that has any. */
  prepare(scene: Scene): boolean {
    if (this.picture.skins || !hasKind(scene, 'beam', 'shell')) return true;
    if (this.loading?.error) throw this.loading.error;
    if (!this.loading) {
      this.loading = {};
      void import('./skins/skins.js')
        .then(({ Skins }) => this.picture.adopt(new Skins()))
        .catch((error: unknown) => (this.loading = { error }))
        .then(this.redraw);
    }
    return false;
  }

  /** Shows the grid alone. */
  clearRun(): void {
    this.look = undefined;
    this.picture.visible = this.trails.visible = false;
    this.paintGrid();
  }

  draw(recording: Recording, model: Model, display: Display, motion: Motion, pixelsPerMetre: number): void {
    const { scene } = recording.outline;
    if (this.shown?.recording !== recording) {
      this.shown = {
        recording,
        frame: new Float32Array(scene.frameSize),
        magnified: new Float32Array(scene.frameSize),
        traits: traitsOf(scene, model),
        traced: tracedPoints(scene, model),
      };
    }
    const { frame, magnified, traits, traced } = this.shown;
    const [run, view, playback, { selected }] = [
      useRun.getState(),
      useView.getState(),
      usePlayback.getState(),
      useSelection.getState(),
    ];
    const time = playback.isHeld ? 0 : playback.time;
    const palette = PALETTES[useTheme.getState().theme];
    // The tools work on the model as drawn.
    const factor = playback.isHeld ? 1 : display.factor;
    recording.sample(time, frame);
    if (factor !== 1) magnify(scene, frame, factor, magnified);
    const fault = itemOf(run.problems[0] ?? run.failure);
    const origin = this.picture.position.fromArray(scene.origin);
    const pixel = 1 / pixelsPerMetre;
    const look: Look = {
      ...traits,
      model,
      scene,
      frame: factor === 1 ? frame : magnified,
      trueFrame: frame,
      factor,
      palette,
      pixel,
      unit: Math.min(SYMBOL_PIXELS * pixel, traits.largestUnit),
      up: motion.up,
      ceiling: motion.mean.dot(motion.up) - origin.dot(motion.up) + 0.12 * motion.radius,
      peaks: recording.peaks,
      // At rest all values are alike, and bodies that are being joined must be told apart.
      scale: useTools.getState().tool ? undefined : display.scale,
      showsSymbols: view.symbols,
      showsGhost: display.ghost && !playback.isHeld,
      showsMesh: view.meshLines ?? false,
    };
    this.look = look;
    const outlineOf = (item: SceneItem): Color | undefined =>
      isSameItem(item, fault) ? palette.fault : isSameItem(item, selected) ? palette.selected : undefined;

    this.picture.visible = this.trails.visible = true;
    this.picture.draw(look, outlineOf);

    const followed = selected && scene.items.find((item) => isSameItem(item, selected));
    this.trails.draw(
      recording,
      !view.trails ? [] : followed ? [...traced, ...tracedPoint(followed)] : traced,
      time,
      look,
    );
    this.trails.position.copy(origin);
    this.trails.material.color = palette.trail;
    this.paintGrid();
  }

  release(): void {
    for (const part of [this.picture, this.trails, this.grid]) part.release();
  }

  private paintGrid(): void {
    this.grid.material.color = PALETTES[useTheme.getState().theme].grid;
    this.grid.visible = useView.getState().grid;
  }
}
