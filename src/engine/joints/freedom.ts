import type { Formula } from '../../model/formula.js';
import { AXES, cross, norm, scale, unit, type Vec3 } from '../../model/vector.js';

/** How b may move relative to a. */
export type Translation = { kind: 'none' | 'free' } | { kind: 'line' | 'plane'; axis: Vec3 };

/** How b may turn relative to a. */
export type Rotation =
  { kind: 'none' | 'free' } | { kind: 'hinge'; axis: Vec3 } | { kind: 'cross'; axes: readonly [Vec3, Vec3] };

/** A prescribed angle about an axis, or travel along it. */
export interface Driven {
  axis: Vec3;
  motion: Formula;
}

/** Directions that differ by less than this angle were meant to be the same, and were typed with few digits. */
const ALIGNED = 1e-3;

export const isAlong = (a: Vec3, b: Vec3): boolean => norm(cross(a, b)) < ALIGNED;
export const isLevel = (axis: Vec3): boolean => Math.abs(axis[2]) < ALIGNED;
export const isUpright = (axis: Vec3): boolean => isAlong(axis, AXES[2]);

/** An axis of a planar model, made to lie exactly in the plane or across it if it nearly does. */
export function trued(axis: Vec3): Vec3 {
  if (isUpright(axis)) return scale(AXES[2], Math.sign(axis[2]));
  return isLevel(axis) ? unit([axis[0], axis[1], 0]) : axis;
}

/** What is left of a freedom in a planar model. */
export function translationInPlane(translation: Translation): Translation {
  if (!('axis' in translation)) return translation;
  const { kind, axis } = translation;
  if (kind === 'line') return isLevel(axis) ? translation : { kind: 'none' };
  return isUpright(axis) ? { kind: 'free' } : { kind: 'line', axis: unit(cross(AXES[2], axis)) };
}

export function rotationInPlane(rotation: Rotation): Rotation {
  if (rotation.kind === 'hinge') return { kind: isUpright(rotation.axis) ? 'free' : 'none' };
  if (rotation.kind === 'cross') return { kind: rotation.axes.some(isUpright) ? 'free' : 'none' };
  return rotation;
}
