import { refuse, type Path } from '../problems.js';
import type { CentreLine } from '../schema/path.js';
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
} from '../vector.js';
import type { Vec3 } from '../vector.js';
import { intervalOf, lowestBetween } from './search.js';
import { naturalSpline } from './spline.js';

/** A path as drawn, by its arc length s. */
export interface Curve {
  length: number;
  /** How far its tangent turns from end to end. */
  turn: number;
  /** The smooth parts of a path with corners. */
  legs?: Curve[];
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

function polyline(points: readonly Vec3[]): Curve {
  const legs = points.slice(1).map((to, i) => line(points[i], to));
  const starts = [0];
  for (const leg of legs) starts.push(starts.at(-1)! + leg.length);
  const onLeg = (s: number, of: 'point' | 'tangent'): Vec3 => {
    const i = intervalOf(starts, s);
    return legs[i][of](s - starts[i]);
  };
  return {
    length: starts.at(-1)!,
    turn: turnOf(legs.map((leg) => leg.tangent(0))),
    legs,
    point: (s) => onLeg(s, 'point'),
    tangent: (s) => onLeg(s, 'tangent'),
    nearest(point) {
      const gaps = legs.map((leg) => distance(point, leg.point(leg.nearest(point))));
      const i = gaps.indexOf(Math.min(...gaps));
      return starts[i] + legs[i].nearest(point);
    },
  };
}

/** Samples between two points of a spline, for its arc length. */
const SAMPLES = 32;

function spline(points: readonly Vec3[]): Curve {
  const jetAt = naturalSpline(points);
  const speed = (sample: number): number => norm(jetAt(sample / SAMPLES).slope) / SAMPLES;
  const lengths = [0];
  for (let i = 0; i < SAMPLES * (points.length - 1); i++)
    lengths.push(lengths[i] + (speed(i) + 4 * speed(i + 0.5) + speed(i + 1)) / 6);
  const at = (s: number): ReturnType<typeof jetAt> => {
    const i = intervalOf(lengths, s);
    return jetAt((i + (s - lengths[i]) / (lengths[i + 1] - lengths[i])) / SAMPLES);
  };
  const tangent = (s: number): Vec3 => unit(at(s).slope);
  return {
    length: lengths.at(-1)!,
    turn: turnOf(lengths.map(tangent)),
    point: (s) => at(s).point,
    tangent,
    nearest(point) {
      const gap = (s: number): number => distance(point, at(s).point);
      const gaps = lengths.map(gap);
      const i = gaps.reduce((best, each, k) => (each < gaps[best] ? k : best), 0);
      return lowestBetween(gap, lengths[i - 1] ?? 0, lengths[i + 1] ?? lengths[i]);
    },
  };
}

function turnOf(tangents: readonly Vec3[]): number {
  return tangents
    .slice(1)
    .reduce((sum, next, i) => sum + Math.atan2(norm(cross(tangents[i], next)), dot(tangents[i], next)), 0);
}

/** @throws ModelError at `where` for a path that is no curve. */
export function curveOf(path: CentreLine, where: Path): Curve {
  if ('points' in path) {
    const { points, type } = path;
    const repeated = points.findIndex((point, i) => i && !distance(point, points[i - 1]));
    if (repeated > 0)
      refuse([...where, 'points', repeated], 'is the same as the point before it. Remove one.');
    return type === 'spline' ? spline(points) : polyline(points);
  }
  const curve =
    path.type === 'line' ? line(path.from, path.to) : arc(path.center, path.from, path.axis, path.angle);
  if (curve.length > 0 && curve.length < Infinity) return curve;
  const remedy =
    path.type === 'line'
      ? 'Give it two different ends.'
      : 'Give it an angle, and a start that is off its axis.';
  return refuse(where, `has no usable length. ${remedy}`);
}
