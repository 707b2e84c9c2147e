import { inner, solved } from '../../../model/dense.js';
import {
  referenceCell,
  type CellKind,
  type Natural,
  type ShapeFunctions,
} from '../../../model/geometry/cells.js';

// The bubbles that make a discontinuous traction stable, after Hauret. Each is nothing on all faces of its cell but one.

/** c₀ + c·ξ */
type Affine = readonly number[];

/** A product of affine functions of a cell's natural coordinates. */
export type Bubble = readonly Affine[];

const valueOf = (affine: Affine, at: Natural): number => inner(affine, [1, ...at]);

/** For each face, the function that is 0 on it and 1 at the farthest corner. */
function heightsOver(kind: CellKind): Affine[] {
  const { faces, nodes, centre, dimension } = referenceCell(kind);
  return faces.map((face) => {
    const known = [...face.nodes.slice(0, dimension).map((i) => nodes[i]), centre];
    const height = solved(
      known.map((at) => [1, ...at]),
      known.map((at) => [Number(at === centre)]),
    ).flat();
    const most = Math.max(...nodes.map((at) => valueOf(height, at)));
    return height.map((part) => part / most);
  });
}

/** As many as the face's traction has terms, less its own inner node. */
export function bubblesOf(kind: CellKind, side: number): Bubble[] {
  const { faces, dimension } = referenceCell(kind);
  const own = referenceCell(faces[side].kind);
  const heights = heightsOver(kind);
  const borders = (other: number): boolean =>
    faces[other].nodes.some((node) => faces[side].nodes.includes(node));
  const others = heights.filter((_, other) => other !== side);
  const isTriangle = own.linear === 'tri3';
  const plain = isTriangle ? others : [...others, [4 ** (dimension - 1), 0, 0, 0].slice(0, dimension + 1)];
  if (own.kind === own.linear) return [plain];
  const tilts = heights
    .filter((_, other) => other !== side && borders(other))
    .map(([first, ...rest]) => [first - 0.5, ...rest]);
  const across = tilts.find((tilt) => Math.abs(inner(tilt.slice(1), tilts[0].slice(1))) < 1e-9);
  const chosen = isTriangle ? tilts : dimension === 2 ? tilts.slice(0, 1) : [tilts[0], across ?? tilts[1]];
  return [...(own.kind === 'quad8' ? [plain] : []), ...chosen.map((tilt) => [...plain, tilt])];
}

export function bubblesAt(bubbles: readonly Bubble[], at: Natural): ShapeFunctions {
  const factors = bubbles.map((bubble) => bubble.map((affine) => valueOf(affine, at)));
  const productOf = (values: number[], but = -1): number =>
    values.reduce((all, value, i) => (i === but ? all : all * value), 1);
  return {
    values: factors.map((values) => productOf(values)),
    slopes: at.map((_, by) =>
      bubbles.map((bubble, k) =>
        bubble.reduce((sum, affine, i) => sum + affine[by + 1] * productOf(factors[k], i), 0),
      ),
    ),
  };
}

/** The shape functions of a cell at a point, and after them its bubbles. */
export function withBubbles(
  shape: ShapeFunctions & { at: Natural },
  bubbles: readonly Bubble[],
): ShapeFunctions {
  if (!bubbles.length) return shape;
  const { values, slopes } = bubblesAt(bubbles, shape.at);
  return {
    values: [...shape.values, ...values],
    slopes: shape.slopes.map((row, by) => [...row, ...slopes[by]]),
  };
}
