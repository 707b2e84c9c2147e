import { isPoint } from '../../model/geometry/regions.js';
import type { Body, Model } from '../../model/schema/model.js';
import {
  ZERO,
  add,
  addScaled,
  cross,
  distance,
  dot,
  norm,
  normalsOf,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../model/vector.js';
import { figureOf } from './figures.js';
import { between, shareOf } from './segments.js';

/** Where an edit takes the points of a body, and the rotation vector by which it turns it. */
export interface Carry {
  point(point: Vec3): Vec3;
  rotation: Vec3;
  /** Added to the length of a rigid bar, in m. */
  growth?: number;
}

/** A body that is drawn by its two ends: a straight cable or beam, a shell or a solid about an axis, or a rigid bar. */
export interface Line {
  from: Vec3;
  to: Vec3;
  isRigid: boolean;
}

export type End = 'from' | 'to';

export function lineOf(body: Body): Line | undefined {
  if (body.type !== 'rigid' && body.type !== 'mass') {
    const shape = 'mesh' in body ? body.mesh : body.path;
    return 'to' in shape ? { from: shape.from, to: shape.to, isRigid: false } : undefined;
  }
  const { spine, features } = figureOf('', body);
  const [from, to] = features.filter(({ kind }) => kind === 'end').map(({ point }) => point);
  return spine && { from, to, isRigid: true };
}

export const shift = (by: Vec3): Carry => ({ point: (point) => add(point, by), rotation: ZERO });

export const turn = (about: Vec3, rotation: Vec3): Carry => ({
  point: (point) => add(about, rotate(subtract(point, about), rotation)),
  rotation,
});

/** The least rotation from one unit vector to another. */
function swing(before: Vec3, after: Vec3): Vec3 {
  const axis = cross(before, after);
  const angle = Math.atan2(norm(axis), dot(before, after));
  return scale(norm(axis) > 1e-9 ? unit(axis) : normalsOf(before)[1], angle);
}

/** Gives a line new ends, if they are apart. Every point keeps its share of the way along it. */
export function stretch(line: Line, ends: Partial<Record<End, Vec3>>): Carry | undefined {
  const { from, to } = { ...line, ...ends };
  const [before, after] = [subtract(line.to, line.from), subtract(to, from)];
  if (norm(after) < 1e-6 * norm(before)) return undefined;
  const rotation = swing(unit(before), unit(after));
  return {
    point(point) {
      const share = shareOf(point, line.from, line.to);
      const aside = subtract(point, between(line.from, line.to, share));
      return add(addScaled(from, after, share), rotate(aside, rotation));
    },
    rotation,
    growth: line.isRigid ? norm(after) - norm(before) : undefined,
  };
}

/** How a body follows joints at `points` that are carried away. Any point belongs to a rigid body, so that may stay. */
function following(body: Body | undefined, points: Vec3[], leader: Carry): Carry | undefined {
  if (!body || (body.type === 'rigid' && body.fixed)) return undefined;
  const line = lineOf(body);
  const endAt = (point: Vec3): End | undefined =>
    line &&
    (['from', 'to'] as const).find((end) => distance(line[end], point) < 1e-3 * distance(line.from, line.to));
  const ends = points.flatMap((point) => endAt(point) ?? []);
  if (line && ends.length === points.length)
    return stretch(line, Object.fromEntries(ends.map((end) => [end, leader.point(line[end])])));
  if (body.type === 'rigid') return undefined;
  return points.length > 1 ? leader : shift(subtract(leader.point(points[0]), points[0]));
}

/** The body's own carry first, then those of the bodies that would otherwise come away from their joints. */
export function carriesOf(model: Model, name: string, carry: Carry): Map<string, Carry> {
  const carries = new Map([[name, carry]]);
  for (const [leader, led] of carries) {
    const held = new Map<string, Vec3[]>();
    for (const joint of Object.values(model.joints)) {
      if (joint.type === 'distance' || !joint.between.includes(leader)) continue;
      const other = joint.between[joint.between[0] === leader ? 1 : 0];
      if (!joint.at || !isPoint(joint.at)) {
        // What is joined along a line can only go along as a whole.
        const isFlexible = other !== 'ground' && model.bodies[other].type !== 'rigid';
        if (isFlexible && !carries.has(other)) carries.set(other, led);
        continue;
      }
      const stays = distance(led.point(joint.at), joint.at) < 1e-7;
      if (!stays && !carries.has(other)) held.set(other, [...(held.get(other) ?? []), joint.at]);
    }
    for (const [other, points] of held) {
      const follows = following(model.bodies[other], points, led);
      if (follows) carries.set(other, follows);
    }
  }
  return carries;
}
