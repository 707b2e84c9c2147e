import { mixed, multiplied, type Matrix } from '../../../model/dense.js';
import { CORNERS, jacobianAt, type CellShape, type Natural } from './cell.js';
import { strainMap } from './laminate.js';

// The incomplete cubic of Adini, Clough and Melosh. Each corner has a position, and its slopes along the mesh's heading
// and across that. Polynomials are in s = ξ·ξᵢ or η·ηᵢ, which is 1 at the corner.

const LINEAR = [1, 1];
const RISE = [2, 3, 0, -1];
const BULGE = [0, 1, 0, -1];
const SLOPE = [-1, -1, 1, 1];

/** A derivative of a polynomial in sign·x. */
function derivativeOf(coefficients: readonly number[], sign: number, x: number, order: number): number {
  let value = 0;
  for (let power = coefficients.length - 1; power >= order; power--) {
    const factor = order === 0 ? 1 : order === 1 ? power : power * (power - 1);
    value = value * sign * x + factor * coefficients[power];
  }
  return value * sign ** order;
}

/** The weights of the twelve nodes in a derivative of the position by ξ and by η. */
export function plateWeights(
  { spans: [a1, a2, a3], heading: [c, s] }: CellShape,
  [xi, eta]: Natural,
  byXi = 0,
  byEta = 0,
): number[] {
  return CORNERS.flatMap(([a, b]) => {
    const term = (first: number[], second: number[]): number =>
      (derivativeOf(first, a, xi, byXi) * derivativeOf(second, b, eta, byEta)) / 8;
    const [alongXi, alongEta] = [a * term(SLOPE, LINEAR), b * term(LINEAR, SLOPE)];
    const [x, y] = [0, 1].map((i) => alongXi * (a1[i] + b * a3[i]) + alongEta * (a2[i] + a * a3[i]));
    return [term(RISE, LINEAR) + term(LINEAR, BULGE), x * c + y * s, y * c - x * s];
  });
}

export const plateSlopes = (shape: CellShape, at: Natural): Matrix =>
  multiplied(jacobianAt(shape, at).inverse, [plateWeights(shape, at, 1, 0), plateWeights(shape, at, 0, 1)]);

/** The weights in r_x, r_y, r_xx, r_yy and 2·r_xy. */
export function plateDerivatives(shape: CellShape, at: Natural): Matrix {
  const slopes = plateSlopes(shape, at);
  const { inverse } = jacobianAt(shape, at);
  const [x, y] = shape.spans[2];
  const twist = mixed([2, -2 * x, -2 * y], [plateWeights(shape, at, 1, 1), ...slopes]);
  const natural = [plateWeights(shape, at, 2, 0), plateWeights(shape, at, 0, 2), twist];
  return [...slopes, ...multiplied(strainMap(inverse[0], inverse[1]), natural)];
}
