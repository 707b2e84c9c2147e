import { Color, Group, type Vector3 } from 'three';
import type { Model } from '../../model/schema/model.js';
import type { Recording } from '../../results/recording.js';
import type { SceneItem } from '../../results/scene.js';
import { isSameItem, itemOf, useSelection, type ItemName } from '../document/selection.js';
import { sidesIn } from '../document/sides.js';
import { RUN_INKS } from '../compare/inks.js';
import { useRun, type ShownRun } from '../run/store.js';
import { useTheme } from '../shell/theme.js';
import { usePlayback } from '../timeline/playback.js';
import { useTools } from '../tools/store.js';
import type { Display } from './display.js';
import { traitsOf, type Look, type Traits } from './drawing/look.js';
import { PALETTES } from './drawing/palette.js';
import { Picture } from './drawing/picture.js';
import { Trails, tracedPoint, tracedPoints } from './drawing/trails.js';
import { magnify } from './magnify.js';
import type { Motion } from './motion.js';
import { useView } from './store.js';

const SYMBOL_PIXELS = 6.5;
/** How far a run fades into the background once the cursor is past its end. */
const FADED = 0.6;

/** What all runs of one picture are drawn with. */
export interface Setting {
  display: Display;
  motion: Motion;
  pixelsPerMetre: number;
  /** Whether each run has a colour of its own. */
  isInked: boolean;
}

/** Tells what shows an item in a scene: itself, the bodies of a contact, or what an event switches. */
function standsFor(named: ItemName | undefined, { contacts, events }: Model): (item: SceneItem) => boolean {
  if (named?.group === 'events') {
    const { switchOn = [], switchOff = [] } = events[named.name] ?? {};
    return (item) => 'switched' in item && !!item.switched && [...switchOn, ...switchOff].includes(item.name);
  }
  if (named?.group !== 'contacts') return (item) => isSameItem(item, named);
  const contact = contacts[named.name];
  const names = new Set(sidesIn(contact).flat());
  return ({ group, name }) => group === 'bodies' && (contact?.between === 'all' || names.has(name));
}

/** One run in the viewport. It reads the stores itself, so that no frame passes through React. */
export class Figure extends Group {
  readonly picture = new Picture();
  private readonly trails = new Trails();
  private readonly ink = new Color();
  private readonly paper = new Color();

  /** What it was last drawn with, if it shows a run. */
  look?: Look;
  label = '';

  private shown?: {
    recording: Recording;
    frame: Float32Array;
    magnified: Float32Array;
    traits: Traits;
    traced: number[];
    /** What the frames were last written from. */
    sources: unknown[];
  };
  private stamp = 0;

  constructor() {
    super();
    this.add(this.picture, this.trails);
  }

  clearRun(): void {
    this.look = this.shown = undefined;
    this.visible = false;
  }

  draw(run: ShownRun, { display, motion, pixelsPerMetre, isInked }: Setting, sight: Vector3): void {
    const [recording, model] = [run.recording!, run.model!];
    const { scene } = recording.outline;
    const shown = this.prepare(recording, model);
    const { frame, magnified, traits, traced } = shown;
    const [view, playback, { selected }, { theme }] = [
      useView.getState(),
      usePlayback.getState(),
      useSelection.getState(),
      useTheme.getState(),
    ];
    const time = playback.isHeld ? 0 : playback.time;
    const palette = PALETTES[theme];
    // The tools work on the model as drawn.
    const factor = playback.isHeld ? 1 : display.factor;
    // Each mode has peaks of its own.
    const sources = [time, factor, recording.frames.length, recording.peaks];
    if (sources.some((source, i) => source !== shown.sources[i])) {
      recording.sample(time, frame);
      if (factor !== 1) magnify(scene, frame, factor, magnified);
      shown.sources = sources;
      this.stamp++;
    }
    const { problems, failure, recording: yardstick = recording } = useRun.getState();
    const fault = itemOf(problems[0] ?? failure);
    const origin = this.picture.position.fromArray(scene.origin);
    const pixel = 1 / pixelsPerMetre;
    const isOver = isInked && time > run.solvedTo;
    this.ink.set(RUN_INKS[theme][run.ink]);
    if (isOver)
      this.ink
        .convertLinearToSRGB()
        .lerp(this.paper.copyLinearToSRGB(palette.paper), FADED)
        .convertSRGBToLinear();
    const look: Look = {
      ...traits,
      colors: isInked ? traits.colors.map(() => this.ink) : traits.colors,
      model,
      scene,
      recording,
      yardstick,
      time,
      motion,
      sight,
      frame: factor === 1 ? frame : magnified,
      trueFrame: frame,
      factor,
      flexing: (!playback.isHeld && display.flexing) || 1,
      stamp: this.stamp,
      palette,
      pixel,
      unit: Math.min(SYMBOL_PIXELS * pixel, traits.largestUnit),
      up: motion.up,
      ceiling: motion.mean.dot(motion.up) - origin.dot(motion.up) + 0.12 * motion.radius,
      peaks: recording.peaks,
      // At rest all values are alike, and bodies that are being joined must be told apart.
      scale: useTools.getState().tool || isOver ? undefined : display.scale,
      showsSymbols: view.symbols,
      showsContactPoints: view.contactPoints,
      showsContactForces: view.contactForces,
      showsContactPressure: view.contactPressure,
      showsContactSegments: view.contactSegments,
      showsGhost: display.ghost && !playback.isHeld,
      showsMesh: view.meshLines ?? false,
      perElement: display.scale?.perElement ?? false,
      cut: playback.isHeld ? undefined : display.cut,
    };
    [this.look, this.label, this.visible] = [look, isInked ? run.label : '', true];
    const [isAtFault, isSelected] = [fault, selected].map((item) => standsFor(item, model));
    const outlineOf = (item: SceneItem): Color | undefined =>
      isAtFault(item) ? palette.fault : isSelected(item) ? palette.selected : undefined;
    this.picture.draw(look, outlineOf);

    const followed = selected && scene.items.find((item) => isSameItem(item, selected));
    this.trails.draw(
      recording,
      !view.trails ? [] : followed ? [...traced, ...tracedPoint(followed)] : traced,
      time,
      look,
    );
    this.trails.position.copy(origin);
    this.trails.material.color = isInked ? this.ink : palette.trail;
  }

  release(): void {
    this.picture.release();
    this.trails.release();
  }

  private prepare(recording: Recording, model: Model): NonNullable<Figure['shown']> {
    if (this.shown?.recording === recording) return this.shown;
    const { scene } = recording.outline;
    return (this.shown = {
      recording,
      frame: new Float32Array(scene.frameSize),
      magnified: new Float32Array(scene.frameSize),
      traits: traitsOf(scene, model),
      traced: tracedPoints(scene, model),
      sources: [],
    });
  }
}
