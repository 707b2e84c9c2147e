import { Group, type Color } from 'three';
import type { Model } from '../../model/schema/model.js';
import type { Recording } from '../../results/recording.js';
import type { SceneItem } from '../../results/scene.js';
import { isSameItem, itemOf, useSelection } from '../document/selection.js';
import { useRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { useTools } from '../tools/store.js';
import { colorScaleOf } from './color-scale.js';
import { Grid } from './drawing/grid.js';
import { traitsOf, type Look, type Traits } from './drawing/look.js';
import { PALETTES } from './drawing/palette.js';
import { Picture } from './drawing/picture.js';
import { Trails, tracedPoint, tracedPoints } from './drawing/trails.js';
import type { Motion } from './motion.js';
import { coloringOf, useView } from './store.js';

const SYMBOL_PIXELS = 6.5;

/** Everything in the viewport. It reads the stores itself, so that no frame passes through React. */
export class Stage extends Group {
  readonly picture = new Picture();
  private readonly trails = new Trails();
  readonly grid = new Grid();

  private shown?: { recording: Recording; frame: Float32Array; traits: Traits; traced: number[] };

  constructor() {
    super();
    this.add(this.picture, this.trails, this.grid);
  }

  /** Shows the grid alone. */
  clearRun(): void {
    this.picture.visible = this.trails.visible = false;
    this.paintGrid();
  }

  draw(recording: Recording, model: Model, motion: Motion, pixelsPerMetre: number): void {
    const { scene } = recording.outline;
    if (this.shown?.recording !== recording) {
      this.shown = {
        recording,
        frame: new Float32Array(scene.frameSize),
        traits: traitsOf(scene, model),
        traced: tracedPoints(scene, model),
      };
    }
    const { frame, traits, traced } = this.shown;
    const [run, view, playback, { selected }] = [
      useRun.getState(),
      useView.getState(),
      usePlayback.getState(),
      useSelection.getState(),
    ];
    const time = playback.isHeld ? 0 : playback.time;
    const palette = PALETTES[useTheme.getState().theme];
    // At rest all speeds are alike, and bodies that are being joined must be told apart.
    const coloring = useTools.getState().tool ? 'body' : coloringOf(run, view.coloring);
    const fault = itemOf(run.problems[0] ?? run.failure);
    const origin = this.picture.position.fromArray(scene.origin);
    const pixel = 1 / pixelsPerMetre;
    const look: Look = {
      ...traits,
      frame,
      palette,
      pixel,
      unit: Math.min(SYMBOL_PIXELS * pixel, traits.largestUnit),
      up: motion.up,
      ceiling: motion.mean.dot(motion.up) - origin.dot(motion.up) + 0.12 * motion.radius,
      peaks: recording.peaks,
      scale: coloring === 'body' ? undefined : colorScaleOf(recording, coloring),
    };
    const outlineOf = (item: SceneItem): Color | undefined =>
      isSameItem(item, fault) ? palette.fault : isSameItem(item, selected) ? palette.selected : undefined;

    this.picture.visible = this.trails.visible = true;
    recording.sample(time, frame);
    this.picture.draw(scene.items, look, view.symbols, outlineOf);

    const followed = selected && scene.items.find((item) => isSameItem(item, selected));
    this.trails.draw(
      recording,
      !view.trails ? [] : followed ? [...traced, tracedPoint(followed)] : traced,
      time,
      frame,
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
