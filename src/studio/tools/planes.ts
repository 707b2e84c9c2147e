import { addScaled, dot, normalsOf, subtract, type Vec3 } from '../../model/vector.js';
import type { Figure } from './figures.js';
import type { Lens, Pixel } from './lens.js';
import type { Snap, Surroundings } from './snap.js';

/** Below this cosine between the line of sight and its normal, a plane is seen as a line. */
const EDGE_ON = 0.05;
/** In pixels: how far in front of that line the pointer may be, and half the side of a plane's sketch. */
const [REACH, SKETCHED] = [8, 160];

const heightOver = ({ centre, normal }: Figure, point: Vec3): number => dot(subtract(point, centre), normal!);

/** The plane that a point lies on, or else the nearest that it lies behind. */
export const planeAt = (figures: readonly Figure[], point: Vec3): Figure | undefined =>
  figures
    .filter((figure) => figure.normal && heightOver(figure, point) < 1e-7)
    .sort((a, b) => heightOver(b, point) - heightOver(a, point))[0];

/** The point of a plane under a pixel. One that is seen as a line comes first, and then the nearest that faces the eye. */
export function ontoHalfSpace(pixel: Pixel, { figures, lens }: Surroundings): Snap | undefined {
  const hits = figures.flatMap((figure) => {
    const { centre, normal } = figure;
    const facing = normal ? dot(normal, lens.sight) : -1;
    if (!normal || facing < -EDGE_ON) return [];
    const under = lens.onPlane(pixel, centre, facing > EDGE_ON ? normal : lens.sight);
    const height = heightOver(figure, under);
    if (height > REACH * lens.pixel) return [];
    const point = addScaled(under, normal, -height);
    return [
      { point, isLine: facing <= EDGE_ON, depth: facing > EDGE_ON ? -dot(point, lens.sight) : -height },
    ];
  });
  const [hit] = hits.sort((a, b) => Number(b.isLine) - Number(a.isLine) || a.depth - b.depth);
  return hit && { kind: 'face', point: hit.point };
}

/** A square of the plane, and a stroke out of it. */
export function sketchOfPlane(centre: Vec3, normal: Vec3, { pixel }: Lens): Vec3[][] {
  const [u, v] = normalsOf(normal);
  const half = SKETCHED * pixel;
  const corners = [0, 1, 2, 3, 0].map((i) =>
    addScaled(addScaled(centre, u, i % 3 ? half : -half), v, i < 2 ? -half : half),
  );
  return [corners, [centre, addScaled(centre, normal, half / 6)]];
}
