import { applied, diagonalMatrix, inner, mixed, multiplied, type Matrix } from '../../../model/dense.js';
import { complexEigenpairs, type ComplexVector } from '../../linalg/complex-eigen.js';
import type { Projected } from './basis.js';

/** The motion Re(x·e^((growth + i·rate)·t)) in the rotating frame, with |x| = 1. */
export interface Root {
  /** In rad/s. It is negative in a mode of negative energy, as a forward whirl is past its critical speed. */
  rate: number;
  growth: number;
  /** The parts of the basis's shapes. */
  x: ComplexVector;
  /** x̄·K·x: the ω² that its shape would have without the frame's forces. */
  stiffness: number;
  /** A smaller rate or growth cannot be told from zero. */
  blur: number;
}

/** A free motion is a double root, and so takes the square root of any error. This share of the speed covers that. */
const BLUR = 1e-4;

/** ẍ + G·ẋ + K·x = 0 for the parts x of some `directions`, which are combinations of the shapes. */
interface Equations extends Record<'G' | 'K', Matrix> {
  directions: Matrix;
}

function equationsOf({ shapes, W, P, speed, turn }: Projected): Equations {
  const G = shapes.map((_, i) => shapes.map((_, j) => speed * (W[i][j] - W[j][i])));
  const K = shapes.map(({ stiffness }, i) =>
    shapes.map((_, j) => (i === j ? stiffness : 0) - (speed ** 2 * (P[i][j] + P[j][i])) / 2),
  );
  const all = diagonalMatrix(shapes.map(() => 1));
  if (!turn) return { G, K, directions: all };
  // A free spin keeps its angular momentum, so Routh's reduction takes its angle out. Householder's reflection gives the rest.
  const main = turn.reduce((best, part, k) => (Math.abs(part) > Math.abs(turn[best]) ? k : best), 0);
  const normal = Array.from(turn, (part, k) => part + (k === main ? Math.sign(part) : 0));
  const directions = all
    .map((row, k) => mixed([1, -normal[k] / Math.abs(normal[main])], [row, normal]))
    .filter((_, k) => k !== main);
  const within = (matrix: Matrix): Matrix =>
    multiplied(directions, matrix).map((row) => applied(directions, row));
  const coupling = applied(directions, applied(G, turn));
  return {
    G: within(G),
    K: within(K).map((row, i) => mixed([1, coupling[i]], [row, coupling])),
    directions,
  };
}

/** Of the state (d·x, ẋ), where d makes all entries rates. */
function stateMatrix({ G, K }: Equations, d: readonly number[]): Float64Array[] {
  return [
    ...d.map((rate, i) => new Float64Array(2 * d.length).fill(rate, d.length + i, d.length + i + 1)),
    ...K.map((row, i) =>
      Float64Array.from([...row.map((entry, j) => -entry / d[j]), ...G[i].map((entry) => -entry)]),
    ),
  ];
}

/**
 * One root for each freedom, ascending by `stiffness`. Without damping the roots come as pairs ±s. Of a pair that swings,
 * this takes the one whose Krein signature 2·rate + Im(x̄·G·x) is positive, so that rate and shape go smoothly
 * through a critical speed. Of a pair that grows and decays without swinging, it takes the one that grows.
 */
export function rootsOf(projected: Projected): Root[] {
  const { shapes, speed } = projected;
  const equations = equationsOf(projected);
  const { G, K, directions } = equations;
  const m = directions.length;
  const d = K.map((row, i) => Math.sqrt(Math.abs(row[i]) + speed ** 2) || 1e-9);
  const ranked = complexEigenpairs(stateMatrix(equations, d)).map(({ re: growth, im: rate, vector }) => {
    const scaled = [vector.re, vector.im].map((part) => d.map((scale, k) => part[k] / scale));
    const size = Math.sqrt(inner(scaled[0], scaled[0]) + inner(scaled[1], scaled[1]));
    const parts = scaled.map((part) => part.map((entry) => entry / size));
    const [re, im] = parts.map((part) => Float64Array.from(mixed(part, directions)));
    const mean = (key: 'stiffness' | 'rounding'): number =>
      shapes.reduce((sum, shape, k) => sum + shape[key] * (re[k] ** 2 + im[k] ** 2), 0);
    const blur = Math.sqrt(100 * mean('rounding') + (BLUR * speed) ** 2);
    const signature = 2 * rate + 2 * inner(parts[0], applied(G, parts[1]));
    const isDouble = Math.abs(signature) <= 4 * blur;
    const root: Root = {
      rate: isDouble && Math.abs(rate) <= blur ? 0 : rate,
      growth: Math.abs(growth) > blur ? growth : 0,
      x: { re, im },
      stiffness: mean('stiffness'),
      blur,
    };
    return { root, rank: signature + (rate < -blur ? -growth : growth) };
  });
  return ranked
    .sort((a, b) => b.rank - a.rank)
    .slice(0, m)
    .map(({ root }) => root)
    .sort((a, b) => a.stiffness - b.stiffness);
}
