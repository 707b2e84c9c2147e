import { refuse, type Path } from '../../model/problems.js';
import type { CablePath } from '../../model/schema/cable.js';
import {
  across,
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  rotate,
  scale,
  subtract,
  unit,
} from '../../model/vector.js';
import type { Vec3 } from '../../model/vector.js';

/** A path as drawn, by its arc length s. */
export interface Curve {
  length: number;
  /** How far its tangent turns from end to end. */
  turn: number;
  point(s: number): Vec3;
  tangent(s: number): Vec3;
  /** The arc length of the point nearest to a given one; the first, if there are several. */
  nearest(point: Vec3): number;
}

function line(from: Vec3, to: Vec3): Curve {
  const length = distance(from, to);
  const tangent = unit(subtract(to, from));
  return {
    length,
    turn: 0,
    point: (s) => (s === length ? to : addScaled(from, tangent, s)),
    tangent: () => tangent,
    nearest: (point) => Math.min(Math.max(dot(subtract(point, from), tangent), 0), length),
  };
}

function arc(center: Vec3, from: Vec3, givenAxis: Vec3, angle: number): Curve {
  const axis = scale(givenAxis, Math.sign(angle));
  const spoke = across(subtract(from, center), axis);
  const hub = subtract(from, spoke);
  const radius = norm(spoke);
  const length = radius * Math.abs(angle);
  const spokeAt = (s: number): Vec3 => rotate(spoke, scale(axis, s / radius));
  const point = (s: number): Vec3 => add(hub, spokeAt(s));
  return {
    length,
    turn: Math.abs(angle),
    point,
    tangent: (s) => unit(cross(axis, spokeAt(s))),
    nearest(given) {
      const offset = subtract(given, hub);
      const bearing = Math.atan2(dot(offset, cross(axis, spoke)), dot(offset, spoke));
      const s = radius * (bearing < -1e-9 ? bearing + 2 * Math.PI : Math.max(bearing, 0));
      if (s <= length) return s;
      return distance(given, from) <= distance(given, point(length)) ? 0 : length;
    },
  };
}

export function curveOf(path: CablePath, where: Path): Curve {
  const curve =
    path.type === 'line' ? line(path.from, path.to) : arc(path.center, path.from, path.axis, path.angle);
  if (curve.length > 0 && curve.length < Infinity) return curve;
  const remedy =
    path.type === 'line'
      ? 'Give it two different ends.'
      : 'Give it an angle, and a start that is off its axis.';
  return refuse(where, `has no usable length. ${remedy}`);
}
