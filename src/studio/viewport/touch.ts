import { Vector3 } from 'three';
import { pointOffset, type Blend } from '../../results/points.js';
import type { SceneCable, SceneItem } from '../../results/scene.js';
import type { Figure } from './figure.js';
import type { Sight } from './picking.js';

/** A place on a body in the picture. */
export interface Touch {
  item: SceneItem;
  /** From the scene's origin. */
  place: Vector3;
  /** Empty, unless the body is flexible. */
  blend: Blend;
  /** Of a solid with one colour for each cell. */
  cell?: number;
}

function nearestStation(cable: SceneCable, frame: Float32Array, place: Vector3): number {
  const point = new Vector3();
  const gaps = Array.from({ length: cable.stations }, (_, station) =>
    point.fromArray(frame, pointOffset(cable, station)).distanceToSquared(place),
  );
  return gaps.reduce((best, gap, station) => (gap < gaps[best] ? station : best), 0);
}

/** The body at a point of the window, or near it. */
export function touchAt(sight: Sight, x: number, y: number): (Touch & { figure: Figure }) | undefined {
  return sight.search(x, y, (figure) => {
    const hit = figure.picture.pickBody(sight);
    if (!hit) return undefined;
    const { scene, frame } = figure.look!;
    const item = scene.items[hit.owner];
    const place = figure.picture.worldToLocal(sight.ray.at(hit.distance, new Vector3()));
    const blend: Blend =
      item.kind === 'cable' ? [[nearestStation(item, frame, place), 1]] : (hit.blend ?? []);
    return { figure, item, place, blend, cell: hit.cell };
  });
}
