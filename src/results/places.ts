import { pointCount, pointOffset } from './points.js';
import { POSE, SECTION, type Scene } from './scene.js';

// The numbers of a frame that cannot simply be added to those of another.

/** Where each quaternion starts. */
export const quaternionsOf = ({ items }: Scene): number[] =>
  items.flatMap(({ kind, offset }) => (kind === 'rigid' ? [offset + POSE.quaternion] : []));

/** The numbers that hold the size of a section's force or stress, and so are never negative. */
export function magnitudesOf({ items, planar }: Scene): number[] {
  return items.flatMap((item) => {
    if (item.kind !== 'cable' && item.kind !== 'beam') return [];
    const fields: number[] = planar ? [] : [SECTION.bendingMoment];
    if (item.kind === 'beam') fields.push(SECTION.stress, ...(planar ? [] : [SECTION.shearForce]));
    return fields.flatMap((field) =>
      Array.from({ length: pointCount(item) }, (_, i) => pointOffset(item, i) + field),
    );
  });
}
