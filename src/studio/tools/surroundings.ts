import type { Model } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import type { Vec3 } from '../../model/vector.js';
import { useCameraReport } from '../viewport/store.js';
import type { Drawing } from './drawing.js';
import { Lens } from './lens.js';
import type { Surroundings } from './snap.js';
import { usablePlane, useTools } from './store.js';

export const isPoint = (place: Place | undefined): place is Vec3 => Array.isArray(place);

/** The joints and supports that are at a point, with the bodies that each ties together. */
export function tiesOf({ joints, supports }: Model): { name: string; at: Vec3; bodies: readonly string[] }[] {
  return [...Object.entries(joints), ...Object.entries(supports)].flatMap(([name, tie]) =>
    'at' in tie && isPoint(tie.at)
      ? [{ name, at: tie.at, bodies: 'on' in tie ? ['ground', tie.on] : tie.between }]
      : [],
  );
}

/** What the pointer can snap to just now, but for the bodies that move with it. */
export function surroundingsOf(drawing: Drawing, moving: readonly string[] = []): Surroundings {
  const lens = new Lens(useCameraReport.getState());
  return {
    lens,
    plane:
      drawing.model.planar && Math.abs(lens.sight[2]) > 0.01
        ? { normal: 2, offset: 0 }
        : usablePlane(useTools.getState().plane, lens.sight),
    figures: drawing.figures.filter(({ name }) => !moving.includes(name)),
    joints: tiesOf(drawing.model).flatMap(({ at, bodies }) =>
      bodies.some((name) => moving.includes(name)) ? [] : [at],
    ),
  };
}
