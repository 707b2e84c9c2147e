import type { Cable } from '../../../model/schema/cable.js';
import {
  inverse,
  minus,
  over,
  plus,
  product,
  sqrt,
  square,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import { combination, cross, dot, scale, type Vector } from '../../kernel/vector.js';
import { LOBATTO_3, gauss, type Quadrature } from '../../../model/geometry/quadrature.js';

// The geometry of the cable element, with a = r′ and b = r″. Every function takes numbers or symbols.

export type Measure = Cable['strain'];

export const QUADRATURES: Record<Cable['quadrature'], { axial: Quadrature; bending: Quadrature }> = {
  full: { axial: gauss(5), bending: gauss(3) },
  reduced: { axial: gauss(4), bending: gauss(2) },
  lobatto: { axial: LOBATTO_3, bending: gauss(2) },
};

/** r′ and r″ with their rates. */
export interface Derivatives {
  a: Vector;
  b: Vector;
  aRate: Vector;
  bRate: Vector;
}

export function strainOf(measure: Measure, a: Vector): Scalar {
  return measure === 'green' ? times(0.5, minus(dot(a, a), 1)) : minus(sqrt(dot(a, a)), 1);
}

export function strainRateOf(measure: Measure, { a, aRate }: Derivatives): Scalar {
  return measure === 'green' ? dot(a, aRate) : over(dot(a, aRate), sqrt(dot(a, a)));
}

/** The curvature is a × b / |a|ᵐ. */
const EXPONENT: Record<Measure, number> = { average: 1, material: 2, green: 3 };

function curvatureScale(measure: Measure, a: Vector): Scalar {
  const squared = dot(a, a);
  const odd = measure === 'material' ? 1 : inverse(sqrt(squared));
  return measure === 'average' ? odd : times(odd, inverse(squared));
}

export const curvatureVector = (measure: Measure, a: Vector, b: Vector): Vector =>
  scale(cross(a, b), curvatureScale(measure, a));

/** |K|² from dot products alone, as the discrete gradient needs. The excess over 1 outweighs their rounding. */
export function squaredCurvature(measure: Measure, a: Vector, b: Vector): Scalar {
  const area = minus(product(1 + 1e-14, dot(a, a), dot(b, b)), square(dot(a, b)));
  return times(area, square(curvatureScale(measure, a)));
}

/** Signed in the plane. In space it is |K|, rounded off below `least` so that it has a slope on a straight cable. */
export function curvatureOf(measure: Measure, a: Vector, b: Vector, planar: boolean, least: Scalar): Scalar {
  return planar
    ? curvatureVector(measure, a, b)[2]
    : sqrt(plus(squaredCurvature(measure, a, b), square(least)));
}

/** The rate of K as seen from sections that follow the tangent without spinning about it. */
export function curvatureRateOf(measure: Measure, { a, b, aRate, bRate }: Derivatives): Vector {
  const perSquare = times(-1, inverse(dot(a, a)));
  const weights = [1, times(perSquare, dot(a, b)), product(EXPONENT[measure] - 1, perSquare, dot(a, aRate))];
  return curvatureVector(measure, a, combination([bRate, aRate, b], weights));
}

/** The part of r″ along the axis. Berzeri's bending energy ½ EI |r″|² holds it besides the curvature. */
export const strainGradientOf = (a: Vector, b: Vector): Scalar => over(dot(a, b), sqrt(dot(a, a)));
