import { Vector3 } from 'three';
import type { Model } from '../../../model/schema/model.js';
import { isFlexible, pointOffset } from '../../../results/points.js';
import type { Recording } from '../../../results/recording.js';
import type { Scene, SceneItem } from '../../../results/scene.js';
import { FadingLines } from './fading-lines.js';
import type { Look } from './look.js';

const MOST_TRAILS = 12;
const SEGMENTS = 1000;
/** A trail fades away over this share of the run. */
const MEMORY = 0.25;

/** Where the point that stands for an item lies in a frame: its position, or its far end. A shell, a solid or a contact has none. */
export function tracedPoint(item: SceneItem): number[] {
  if (!isFlexible(item)) return item.kind === 'contact' ? [] : [item.offset];
  return 'stations' in item ? [pointOffset(item, item.stations - 1)] : [];
}

/** Sensors of position and displacement leave trails. In a model without any, its last few bodies do. */
export function tracedPoints({ items }: Scene, model: Model): number[] {
  const sensors = items.filter(
    ({ group, name }) =>
      group === 'sensors' && ['position', 'displacement'].includes(model.sensors[name].type),
  );
  const traced = sensors.length ? sensors : items.filter(({ group }) => group === 'bodies');
  return traced.slice(1 - MOST_TRAILS).flatMap(tracedPoint);
}

export class Trails extends FadingLines {
  constructor() {
    super(MOST_TRAILS * (SEGMENTS + 2));
  }

  /** Each trail starts in the frame on screen, which may lie between two of the recording. */
  draw(
    { frames, frameTimes, outline }: Recording,
    offsets: readonly number[],
    time: number,
    { frame: now, factor }: Look,
  ): void {
    const memory = outline.frameCount * (outline.history.path ? 2 : MEMORY);
    const stride = Math.ceil(memory / SEGMENTS);
    const newest = frameTimes.floor(time);
    const [point, rest] = [new Vector3(), new Vector3()];
    for (const offset of offsets) {
      point.fromArray(now, offset);
      rest.fromArray(outline.scene.rest, offset);
      let opacity = 1;
      // Always taking the same frames keeps a trail from shimmering.
      for (let index = newest - (newest % stride); index >= 0 && newest - index < memory; index -= stride) {
        this.vertex(point, opacity);
        opacity = 1 - (newest - index) / memory;
        point.set(frames.get(index, offset), frames.get(index, offset + 1), frames.get(index, offset + 2));
        this.vertex(point.lerp(rest, 1 - factor), opacity);
      }
    }
    this.flush();
  }
}
