import { scale, unit, type Vec3 } from '../../model/vector.js';

export const mapVector = (vector: Vec3, change: (part: number, axis: number) => number): Vec3 => [
  change(vector[0], 0),
  change(vector[1], 1),
  change(vector[2], 2),
];

/** A point of a mesh in plane strain lacks its z. */
export const inSpace = ([x, y, z = 0]: readonly number[]): Vec3 => [x, y, z];

/** Adding 0 turns −0 into 0, which is all that JSON can hold. */
export const toDigits = (value: number, digits: number): number => Number(value.toPrecision(digits)) + 0;

export const toMultiple = (value: number, step: number): number =>
  toDigits(Math.round(value / step) * step, 14);

/** Drops the digits that mean nothing to a thing of this size, so that the model reads 0.3 and not 0.30000004. */
export function tidy(point: Vec3, size: number): Vec3 {
  const step = 10 ** (Math.floor(Math.log10(size || 1e-3)) - 5);
  return mapVector(point, (part) => toMultiple(part, step));
}

export const tidyDirection = (direction: Vec3): Vec3 => tidy(direction, 1e-3);

/** The unit vector along a line whose largest part is positive. */
export function tidyAxis(along: Vec3): Vec3 {
  const largest = along.reduce((most, part) => (Math.abs(part) > Math.abs(most) ? part : most));
  return tidyDirection(scale(unit(along), Math.sign(largest)));
}
