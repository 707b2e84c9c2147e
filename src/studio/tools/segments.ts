import { across, addScaled, distance, dot, subtract, unit, type Vec3 } from '../../model/vector.js';
import { mapVector } from './rounding.js';

/** Where the segment passes nearest to a point, from 0 to 1. */
export function shareOf(point: Vec3, from: Vec3, to: Vec3): number {
  const span = subtract(to, from);
  return Math.min(1, Math.max(0, dot(subtract(point, from), span) / dot(span, span) || 0));
}

export const between = (from: Vec3, to: Vec3, share: number): Vec3 =>
  addScaled(from, subtract(to, from), share);

/** The point of the endless line through two points that is nearest to a third. */
export const footOn = (from: Vec3, to: Vec3, point: Vec3): Vec3 =>
  subtract(point, across(subtract(point, from), unit(subtract(to, from))));

export const gapToSegment = (point: Vec3, from: Vec3, to: Vec3): number =>
  distance(point, between(from, to, shareOf(point, from, to)));

export const nearestOf = (points: readonly Vec3[], point: Vec3): Vec3 =>
  points.reduce((best, each) => (distance(each, point) < distance(best, point) ? each : best));

/** The twelve edges of the box between two opposite corners. */
export function boxEdges(low: Vec3, high: Vec3): Vec3[][] {
  const corner = (i: number): Vec3 => mapVector(low, (part, axis) => (i & (1 << axis) ? high[axis] : part));
  return Array.from({ length: 8 }, (_, i) =>
    [1, 2, 4].flatMap((bit) => (i & bit ? [] : [[corner(i), corner(i | bit)]])),
  ).flat();
}
