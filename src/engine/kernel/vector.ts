import { minus, plus, times, type Scalar } from './scalar.js';

/** A vector of numbers or symbols. In a planar model the zeros in z cancel as the graph is built. */
export type Vector = readonly [Scalar, Scalar, Scalar];

export const mapVector = (a: Vector, change: (component: Scalar, axis: number) => Scalar): Vector => [
  change(a[0], 0),
  change(a[1], 1),
  change(a[2], 2),
];

export const add = (a: Vector, b: Vector): Vector => [plus(a[0], b[0]), plus(a[1], b[1]), plus(a[2], b[2])];
export const subtract = (a: Vector, b: Vector): Vector => [
  minus(a[0], b[0]),
  minus(a[1], b[1]),
  minus(a[2], b[2]),
];
export const scale = (a: Vector, k: Scalar): Vector => [times(a[0], k), times(a[1], k), times(a[2], k)];

export const dot = (a: Vector, b: Vector): Scalar =>
  plus(plus(times(a[0], b[0]), times(a[1], b[1])), times(a[2], b[2]));

export const cross = (a: Vector, b: Vector): Vector => [
  minus(times(a[1], b[2]), times(a[2], b[1])),
  minus(times(a[2], b[0]), times(a[0], b[2])),
  minus(times(a[0], b[1]), times(a[1], b[0])),
];

/** Σ weights[i]·vectors[i] */
export const combination = (vectors: readonly Vector[], weights: readonly Scalar[]): Vector =>
  vectors.map((vector, i) => scale(vector, weights[i])).reduce(add, [0, 0, 0]);
