import type { Model } from '../../model/schema/model.js';
import { ZERO, add, distance, rotate, subtract, type Vec3 } from '../../model/vector.js';
import { between, shareOf } from './figures.js';
import { isPoint } from './surroundings.js';

/** Where an edit takes the points of a body, and the rotation vector by which it turns it. */
export interface Carry {
  point(point: Vec3): Vec3;
  rotation: Vec3;
}

export interface Line {
  from: Vec3;
  to: Vec3;
}

export const shift = (by: Vec3): Carry => ({ point: (point) => add(point, by), rotation: ZERO });

export const turn = (about: Vec3, rotation: Vec3): Carry => ({
  point: (point) => add(about, rotate(subtract(point, about), rotation)),
  rotation,
});

/** Every point keeps its share of the way along a line whose ends move. */
export function stretch(before: Line, after: Line): Carry {
  const [start, end] = [subtract(after.from, before.from), subtract(after.to, before.to)];
  return {
    point: (point) => add(point, between(start, end, shareOf(point, before.from, before.to))),
    rotation: ZERO,
  };
}

/** How a body must follow joints at `points` that are carried away. Any point belongs to a rigid body, so that stays. */
function following(model: Model, name: string, points: Vec3[], leader: Carry): Carry | undefined {
  const body = model.bodies[name];
  if (!body || body.type === 'rigid') return undefined;
  if (body.type === 'mass' || body.path.type !== 'line')
    return shift(subtract(leader.point(points[0]), points[0]));
  const { from, to } = body.path;
  const isAt = (end: Vec3, point: Vec3): boolean => distance(end, point) < 1e-3 * distance(from, to);
  const inside = points.find((point) => !isAt(from, point) && !isAt(to, point));
  if (inside) return points.length > 1 ? leader : shift(subtract(leader.point(inside), inside));
  const carried = (end: Vec3): Vec3 => (points.some((point) => isAt(end, point)) ? leader.point(end) : end);
  return stretch(body.path, { from: carried(from), to: carried(to) });
}

/** The body's own carry first, then those of the point masses and cables that would otherwise lose their joints. */
export function carriesOf(model: Model, name: string, carry: Carry): Map<string, Carry> {
  const carries = new Map([[name, carry]]);
  for (const [leader, led] of carries) {
    const held = new Map<string, Vec3[]>();
    for (const joint of Object.values(model.joints)) {
      if (!('at' in joint) || !isPoint(joint.at) || !joint.between.includes(leader)) continue;
      const other = joint.between[joint.between[0] === leader ? 1 : 0];
      if (!carries.has(other)) held.set(other, [...(held.get(other) ?? []), joint.at]);
    }
    for (const [other, points] of held) {
      const stays = points.every((point) => distance(led.point(point), point) < 1e-12);
      const follows = stays ? undefined : following(model, other, points, led);
      if (follows) carries.set(other, follows);
    }
  }
  return carries;
}
