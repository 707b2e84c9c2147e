import type { ShapedVolume } from '../schema/volume.js';
import type { Vec3 } from '../vector.js';
import type { Patch } from './patches.js';

/** A part of a solid as a map of the unit cube, or of the unit square, cut into a grid of cells. */
export interface Brick {
  point(u: number, v: number, w: number): Vec3;
  divisions: readonly number[];
}

export type Shape<Type extends ShapedVolume['type']> = Extract<ShapedVolume, { type: Type }>;

export const inPlane = (x: number, y: number): Vec3 => [x, y, 0];

/** A section in the x-y plane, carried along a third direction. */
export const swept = (
  section: readonly Patch[],
  count: number,
  place: (x: number, y: number, w: number) => Vec3,
): Brick[] =>
  section.map(({ point, divisions }) => ({
    point(u, v, w) {
      const [x, y] = point(u, v);
      return place(x, y, w);
    },
    divisions: [...divisions, count],
  }));

/** How many cells of about this size fill an extent. */
export const cellsIn = (extent: number, size: number): number => Math.max(Math.round(extent / size), 1);
