import {
  knot,
  minus,
  over,
  plus,
  product,
  sqrt,
  square,
  sum,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import { combination, dot, scale, subtract, type Vector } from '../../kernel/vector.js';

/** How far a journal reaches beyond its clearance, and a vector from its centre towards where it does. */
export interface Reach {
  overlap: Scalar;
  towards: Vector;
}

/** Passes that find where a tilted disc touches. Each gains a factor of the clearance over radius·sin²(tilt). */
const PASSES = 10;
/** A centred journal is taken to be this share of its clearance off, so that it has a direction. */
const OFF = 1e-8;

const squaredOf = (offset: Vector, clearance: Scalar): Scalar =>
  plus(dot(offset, offset), square(times(OFF, clearance)));

/** A ball in its socket, or a pin whose axis is held. */
export const reachOfBall = (offset: Vector, clearance: Scalar): Reach => ({
  overlap: minus(sqrt(squaredOf(offset, clearance)), clearance),
  towards: offset,
});

/**
 * A disc in a cylinder, across whose axis are two unit vectors. Seen along that axis the disc is an ellipse with the
 * centre d, and t is what is seen of its normal. By Lagrange's dual, its farthest point is at the root of the least of
 *
 *     d² + r² + r·ν + r·(A·ν + r·X)/(ν·(ν + r·T)),   with T = t², A = d² − (d·t)² and X = (d × t)².
 *
 * A fixed number of passes finds ν. So the gap is one formula, of which the forces are the exact discrete gradient.
 */
export function reachOfDisc(
  offset: Vector,
  across: readonly Vector[],
  normal: Vector,
  radius: Scalar,
  clearance: Scalar,
): Reach {
  const [d, t] = [offset, normal].map((vector): Vector => [
    dot(vector, across[0]),
    dot(vector, across[1]),
    0,
  ]);
  const [squared, along] = [knot(squaredOf(d, clearance)), dot(d, t)];
  const A = knot(minus(squared, square(along)));
  const rX = knot(times(radius, square(minus(times(d[0], t[1]), times(d[1], t[0])))));
  const rT = knot(times(radius, dot(t, t)));
  let ν = sqrt(A);
  for (let pass = 0; pass < PASSES; pass++)
    ν = over(sqrt(sum([times(A, square(ν)), product(2, rX, ν), times(rX, rT)])), plus(ν, rT));
  const beyond = plus(squared, times(radius, plus(ν, over(plus(times(A, ν), rX), times(ν, plus(ν, rT))))));
  const [x, y] = subtract(scale(d, plus(ν, rT)), scale(t, times(radius, along)));
  return {
    overlap: minus(over(beyond, plus(sqrt(plus(square(radius), beyond)), radius)), clearance),
    towards: scale(combination(across, [x, y]), over(1, plus(ν, rT))),
  };
}
