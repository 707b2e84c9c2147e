import type { Collider } from './collider.js';
import { points, type Point } from './point.js';

const [first, second, offset] = points(3);

/** The share of the way along `span` that is nearest to `from`, which is measured from its start. */
export const shareAlong = (span: Point, from: Point): number =>
  Math.min(Math.max(span.dot(from) / span.dot(span) || 0, 0), 1);

/** Σ weights·corners of a facet, from any list of the collider's points. */
export function blend(
  { facets, corners }: Collider,
  list: Float64Array,
  facet: number,
  weights: Point,
  out: Point,
): Point {
  out.read(list, facets[corners * facet]).scale(weights.x);
  if (corners > 1) out.sum(out, weights.y, first.read(list, facets[corners * facet + 1]));
  if (corners > 2) out.sum(out, weights.z, first.read(list, facets[3 * facet + 2]));
  return out;
}

/**
 * The weights of the corners for the point of a facet that is nearest to `point`, and whether that lies within it.
 * Unless they are `clamped`, the facet goes on past its edges.
 */
export function weightsOn(
  { points: own, facets, corners }: Collider,
  facet: number,
  point: Point,
  clamped: boolean,
  out: Point,
): boolean {
  out.set(1, 0, 0);
  if (corners === 1) return false;
  offset.read(own, facets[corners * facet]);
  first.read(own, facets[corners * facet + 1]).minus(first, offset);
  if (corners === 3) second.read(own, facets[3 * facet + 2]).minus(second, offset);
  offset.minus(point, offset);
  const uu = first.dot(first);
  const u = first.dot(offset);
  if (corners === 2) {
    const share = clamped ? shareAlong(first, offset) : u / uu;
    out.set(1 - share, share, 0);
    return share > 0 && share < 1;
  }
  const uv = first.dot(second);
  const vv = second.dot(second);
  const v = second.dot(offset);
  const determinant = uu * vv - uv * uv;
  const s = (vv * u - uv * v) / determinant;
  const t = (uu * v - uv * u) / determinant;
  out.set(1 - s - t, s, t);
  if (!clamped || (s >= 0 && t >= 0 && s + t <= 1)) return true;

  // For each edge: its nearest point, and the square of the distance less that to the first corner.
  const a = shareAlong(first, offset);
  const b = shareAlong(second, offset);
  const c = Math.min(Math.max((v - u + uu - uv) / (uu - 2 * uv + vv), 0), 1);
  const onFirst = a * (a * uu - 2 * u);
  const onSecond = b * (b * vv - 2 * v);
  const onThird = (1 - c) * ((1 - c) * uu + 2 * c * uv - 2 * u) + c * (c * vv - 2 * v);
  if (onThird < onFirst && onThird < onSecond) out.set(0, 1 - c, c);
  else if (onSecond < onFirst) out.set(1 - b, 0, b);
  else out.set(1 - a, a, 0);
  return false;
}
