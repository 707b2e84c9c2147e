import { isPoint } from '../../model/geometry/regions.js';
import type { Model } from '../../model/schema/model.js';
import type { Place } from '../../model/schema/place.js';
import type { ItemName } from '../document/selection.js';
import { useCameraReport } from '../viewport/store.js';
import type { Drawing } from './drawing.js';
import { Lens } from './lens.js';
import type { Surroundings } from './snap.js';
import { usablePlane, useTools } from './store.js';

/** Where a support, joint, load or sensor is. */
export interface Placed {
  bodies: readonly string[];
  at?: Place;
  isSeam?: boolean;
  isTie?: boolean;
}

export type Attachments = Pick<Model, 'supports' | 'joints' | 'loads' | 'sensors'>;

/** Undefined for an item that has no `at` to give. */
export function placedItem(model: Attachments, { group, name }: ItemName): Placed | undefined {
  if (
    group === 'bodies' ||
    group === 'materials' ||
    group === 'states' ||
    group === 'events' ||
    group === 'contacts'
  )
    return undefined;
  if (!Object.hasOwn(model[group], name)) return undefined;
  const item = model[group][name];
  if ('on' in item) return { bodies: [item.on], at: item.at };
  return 'between' in item && !('from' in item)
    ? { bodies: item.between, at: item.at, isSeam: item.type === 'seam', isTie: item.type === 'tie' }
    : undefined;
}

/** The joints and supports, with the bodies that each ties together. */
export const tiesOf = (model: Model): (Placed & { name: string })[] =>
  (['joints', 'supports'] as const).flatMap((group) =>
    Object.keys(model[group]).flatMap((name) => {
      const tie = placedItem(model, { group, name });
      return tie
        ? [{ ...tie, name, bodies: group === 'supports' ? ['ground', ...tie.bodies] : tie.bodies }]
        : [];
    }),
  );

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
      at && isPoint(at) && !bodies.some((name) => moving.includes(name)) ? [at] : [],
    ),
  };
}
