import { add, addScaled, distance, scale, subtract, ZERO, type Vec3 } from '../vector.js';

/** A point of a curve, and its derivative by the curve's parameter. */
export interface Jet {
  point: Vec3;
  slope: Vec3;
}

/** The natural cubic spline through points, knotted by their distances. Its parameter counts the points. */
export function naturalSpline(points: readonly Vec3[]): (parameter: number) => Jet {
  const last = points.length - 1;
  const spans = points.slice(1).map((point, i) => distance(point, points[i]));
  const chords = spans.map((span, i) => scale(subtract(points[i + 1], points[i]), 1 / span));
  // The second derivatives, by elimination down the tridiagonal system and substitution back up.
  const bends = points.map(() => ZERO);
  const ratios = [0];
  for (let i = 1; i < last; i++) {
    const pivot = 2 * (spans[i - 1] + spans[i]) - spans[i - 1] * ratios[i - 1];
    const kink = scale(subtract(chords[i], chords[i - 1]), 6);
    ratios[i] = spans[i] / pivot;
    bends[i] = scale(addScaled(kink, bends[i - 1], -spans[i - 1]), 1 / pivot);
  }
  for (let i = last - 1; i > 0; i--) bends[i] = addScaled(bends[i], bends[i + 1], -ratios[i]);

  return (parameter) => {
    const i = Math.min(Math.floor(parameter), last - 1);
    const [b, h] = [parameter - i, spans[i]];
    const a = 1 - b;
    const bent = (first: number, second: number): Vec3 =>
      scale(addScaled(scale(bends[i], first), bends[i + 1], second), (h * h) / 6);
    return {
      point: add(addScaled(scale(points[i], a), points[i + 1], b), bent(a ** 3 - a, b ** 3 - b)),
      slope: add(scale(chords[i], h), bent(1 - 3 * a * a, 3 * b * b - 1)),
    };
  };
}
