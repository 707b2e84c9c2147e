import { addScaled, dot, subtract, type Vec3 } from '../../model/vector.js';
import type { Figure } from './figures.js';
import { pixelsApart, type Pixel } from './lens.js';
import { nearestOf } from './segments.js';
import { REACH, type Snap, type Surroundings } from './snap.js';

/** Whether a pixel is inside a closed line on screen. */
function encircles(ring: readonly Pixel[], [x, y]: Pixel): boolean {
  const crossings = ring.slice(1).filter(([bx, by], i) => {
    const [ax, ay] = ring[i];
    return ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay);
  });
  return crossings.length % 2 === 1;
}

/**
 * The bore that a pixel means, in place of what it has `snapped` to. That is the one whose opening it is in, if it is
 * on nothing else or on the axis, or whose rim it is on, for a body whose rims `standForBores`.
 */
export function ontoBore(
  pixel: Pixel,
  snapped: Snap,
  { lens, figures }: Surroundings,
  standForBores: (figure: Figure) => boolean,
): Snap | undefined {
  for (const figure of figures) {
    const { name: body, crust, centre } = figure;
    if (!crust) continue;
    const through = lens.onPlane(pixel, centre, lens.sight);
    const isOwn = snapped.part?.body === body;
    if (isOwn && (snapped.kind !== 'edge' || !standForBores(figure))) continue;
    const nearestFirst = crust.borders.toSorted((a, b) => dot(subtract(b.line[0], a.line[0]), lens.sight));
    for (const border of nearestFirst) {
      const isMeant = isOwn
        ? border.line.some((point) => pixelsApart(lens.project(point), lens.project(snapped.point)) < 0.5)
        : encircles(
            border.line.map((point) => lens.project(point)),
            pixel,
          );
      const part = isMeant ? crust.boreAt(border) : undefined;
      if (!part) continue;
      const { point: middle, axis, length } = part.round!;
      const along = (share: number): Vec3 => addScaled(middle, axis, share * length);
      const share = Math.min(1, Math.max(0, lens.shareAlong(pixel, along(-0.5), along(0.5)))) - 0.5;
      const isOnAxis = pixelsApart(lens.project(along(share)), pixel) <= REACH.point;
      if (isOwn || isOnAxis || snapped.kind === 'grid')
        return {
          kind: 'face',
          point: nearestOf(border.line, isOwn ? snapped.point : through),
          part: { body, ...part },
        };
    }
  }
  return undefined;
}
