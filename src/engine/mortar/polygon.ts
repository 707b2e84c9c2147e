/** Points of a plane, as x and y in turn. */
export type Polygon = readonly number[];

/** Positive if it runs anticlockwise. */
export function areaOf(polygon: Polygon): number {
  let twice = 0;
  for (let i = 2; i + 3 < polygon.length; i += 2) twice += turnOf(polygon, 0, i, i + 2);
  return twice / 2;
}

/** Twice the area of the triangle of the points that start at three indices. */
export const turnOf = (p: Polygon, a: number, b: number, c: number): number =>
  (p[b] - p[a]) * (p[c + 1] - p[a + 1]) - (p[b + 1] - p[a + 1]) * (p[c] - p[a]);

/** An anticlockwise triangle or quadrilateral as it is, or cut in two at the corner that points inwards. */
export function convexParts(polygon: Polygon): Polygon[] {
  for (let i = 0; polygon.length === 8 && i < 8; i += 2) {
    if (turnOf(polygon, (i + 6) % 8, i, (i + 2) % 8) >= 0) continue;
    return [0, 4].map((first) => Array.from({ length: 6 }, (_, k) => polygon[(i + first + k) % 8]));
  }
  return [polygon];
}

/**
 * What two convex, anticlockwise polygons share, by Sutherland and Hodgman's clipping. A point within `tolerance` of an
 * edge lies on it, so edges that coincide make no new points.
 */
export function clipped(subject: Polygon, window: Polygon, tolerance: number): Polygon {
  let kept = subject;
  for (let edge = 0; edge < window.length && kept.length; edge += 2) {
    const [x, y, next] = [window[edge], window[edge + 1], (edge + 2) % window.length];
    const [dx, dy] = [window[next] - x, window[next + 1] - y];
    const length = Math.sqrt(dx * dx + dy * dy);
    if (length <= tolerance) continue;
    const given = kept;
    const depthOf = (i: number): number => {
      const depth = (dx * (given[i + 1] - y) - dy * (given[i] - x)) / length;
      return Math.abs(depth) <= tolerance ? 0 : depth;
    };
    const points: number[] = [];
    for (let i = 0, last = given.length - 2, before = depthOf(last); i < given.length; last = i, i += 2) {
      const depth = depthOf(i);
      if (depth * before < 0) {
        const share = before / (before - depth);
        points.push(
          given[last] + share * (given[i] - given[last]),
          given[last + 1] + share * (given[i + 1] - given[last + 1]),
        );
      }
      if (depth >= 0) points.push(given[i], given[i + 1]);
      before = depth;
    }
    kept = points.length < 6 ? [] : points;
  }
  return kept;
}

/** The weights of the corners of a triangle or a bilinear quadrilateral at a point. */
export function weightsIn(p: Polygon, x: number, y: number): number[] {
  if (p.length === 6) {
    const [dx, dy, twice] = [x - p[0], y - p[1], turnOf(p, 0, 2, 4)];
    const u = (dx * (p[5] - p[1]) - dy * (p[4] - p[0])) / twice;
    const v = ((p[2] - p[0]) * dy - (p[3] - p[1]) * dx) / twice;
    return [1 - u - v, u, v];
  }
  const [ux, uy, vx, vy] = [p[2] - p[0], p[3] - p[1], p[6] - p[0], p[7] - p[1]];
  const [wx, wy] = [p[4] - p[6] - ux, p[5] - p[7] - uy];
  let [u, v] = [0.5, 0.5];
  for (let count = 0, change = 1; count < 30 && change > 1e-9; count++) {
    const missX = x - p[0] - u * ux - v * vx - u * v * wx;
    const missY = y - p[1] - u * uy - v * vy - u * v * wy;
    const [a, b, c, d] = [ux + v * wx, vx + u * wx, uy + v * wy, vy + u * wy];
    const determinant = a * d - b * c;
    if (!determinant) break;
    const [du, dv] = [(d * missX - b * missY) / determinant, (a * missY - c * missX) / determinant];
    [u, v, change] = [u + du, v + dv, Math.abs(du) + Math.abs(dv)];
  }
  return [(1 - u) * (1 - v), u * (1 - v), u * v, (1 - u) * v];
}
