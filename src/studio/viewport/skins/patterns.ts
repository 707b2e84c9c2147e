import { referenceCell, type CellKind } from '../../../model/geometry/cells.js';

/** How a kind of face is cut into triangles for drawing. */
export interface Pattern {
  /** Each point as the weights of the face's nodes. */
  points: number[][];
  /** Three points each, anticlockwise. */
  triangles: number[][];
  /** For each side, the two points of each of its stretches. */
  sides: number[][][];
}

const known = new Map<string, Pattern>();

/** With `parts` stretches along each side. */
export function patternOf(kind: CellKind, parts: number): Pattern {
  const key = kind + parts;
  if (known.has(key)) return known.get(key)!;
  const cell = referenceCell(kind);
  const isTriangle = cell.cornerCount === 3;
  const pattern: Pattern = { points: [], triangles: [], sides: [] };
  const rows = Array.from({ length: parts + 1 }, (_, j) =>
    Array.from({ length: parts + 1 - (isTriangle ? j : 0) }, (_, i) => {
      const at = [i, j].map((step) => (isTriangle ? step / parts : (2 * step) / parts - 1));
      return (
        pattern.points.push(cell.shapeAt(at).values.map((weight) => (Math.abs(weight) < 1e-9 ? 0 : weight))) -
        1
      );
    }),
  );
  for (let j = 0; j < parts; j++) {
    const [row, next] = [rows[j], rows[j + 1]];
    for (let i = 0; i < row.length - 1; i++) {
      pattern.triangles.push([row[i], row[i + 1], next[i]]);
      if (i + 1 < next.length) pattern.triangles.push([row[i + 1], next[i + 1], next[i]]);
    }
  }
  const top = isTriangle ? [] : [rows[parts].toReversed()];
  const lines = [rows[0], rows.map((row) => row.at(-1)!), ...top, rows.map(([first]) => first).reverse()];
  pattern.sides = lines.map((line) => line.slice(1).map((point, i) => [line[i], point]));
  known.set(key, pattern);
  return pattern;
}

/** What is left of a polygon or a stretch of a pattern below a plane: its points, and new ones as weights. */
export type Remnant = (number | number[])[];

/** `heights` are those of the pattern's points above the plane. The result starts where the outline comes back below it. */
export function remnantOf(
  { points }: Pattern,
  heights: readonly number[],
  corners: readonly number[],
): Remnant {
  const isKept = (i: number): boolean => heights[corners[i % corners.length]] < 0;
  const start = corners.findIndex((_, i) => !isKept(i) && isKept(i + 1));
  if (start < 0) return isKept(0) ? [...corners] : [];
  return corners.flatMap((_, step) => {
    const i = start + step;
    const [from, to] = [corners[i % corners.length], corners[(i + 1) % corners.length]];
    const kept: Remnant = isKept(i + 1) ? [to] : [];
    if (isKept(i) === isKept(i + 1)) return kept;
    const share = heights[from] / (heights[from] - heights[to]);
    return [points[from].map((weight, node) => weight + share * (points[to][node] - weight)), ...kept];
  });
}
