import type { Place, Region } from '../schema/place.js';
import { ZERO, across, add, addScaled, distance, dot, norm, scale, subtract, type Vec3 } from '../vector.js';

export const isPoint = (place: Place): place is Vec3 => Array.isArray(place);

/** A set is no place without its mesh: it has the origin for its centre, and is far from every point. */
export function centreOf(place: Place): Vec3 {
  if (isPoint(place)) return place;
  if ('set' in place) return ZERO;
  if ('line' in place) return scale(add(...place.line), 0.5);
  if ('box' in place) return scale(add(...place.box), 0.5);
  if ('plane' in place) return place.plane.point;
  return 'circle' in place ? place.circle.center : place.cylinder.point;
}

export function distanceTo(region: Region, point: Vec3): number {
  if ('set' in region) return Infinity;
  if ('line' in region) {
    const [from, to] = region.line;
    const span = subtract(to, from);
    const share = dot(subtract(point, from), span) / dot(span, span) || 0;
    return distance(point, addScaled(from, span, Math.min(Math.max(share, 0), 1)));
  }
  if ('box' in region) {
    const [a, b] = region.box;
    return Math.hypot(
      ...point.map((x, i) => Math.max(Math.min(a[i], b[i]) - x, x - Math.max(a[i], b[i]), 0)),
    );
  }
  const offset = subtract(point, centreOf(region));
  if ('plane' in region) return Math.abs(dot(offset, region.plane.normal));
  const { axis, radius } = 'circle' in region ? region.circle : region.cylinder;
  const length = 'circle' in region ? 0 : (region.cylinder.length ?? Infinity);
  return Math.hypot(
    norm(across(offset, axis)) - radius,
    Math.max(Math.abs(dot(offset, axis)) - length / 2, 0),
  );
}
