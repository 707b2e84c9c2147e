import { ZERO, add, scale, type Vec3 } from '../../model/vector.js';

/**
 * A vector that moves with the model and is linear in its coordinates: constant + Σ (weight + turned·ẑ×)·node.
 * A node is named by the index of its first coordinate. `turned` is for planar models, where a quarter turn is linear.
 */
export interface Carried {
  constant: Vec3;
  parts: readonly { node: number; weight: number; turned: number }[];
  /** On a latch: the direction as drawn that it stands for. */
  drawn?: Vec3;
}

export const fixedVector = (constant: Vec3): Carried => ({ constant, parts: [] });

export const nodeVector = (node: number, weight = 1, turned = 0): Carried => ({
  constant: ZERO,
  parts: weight || turned ? [{ node, weight, turned }] : [],
});

/** (weight + turned·ẑ×)·a */
export function scaleCarried(a: Carried, weight: number, turned = 0): Carried {
  return {
    constant: add(scale(a.constant, weight), scale([-a.constant[1], a.constant[0], 0], turned)),
    parts: a.parts.map((part) => ({
      node: part.node,
      weight: weight * part.weight - turned * part.turned,
      turned: weight * part.turned + turned * part.weight,
    })),
  };
}

/** The sum, with each node named once and in ascending order. */
export function sumCarried(vectors: readonly Carried[]): Carried {
  const parts: { node: number; weight: number; turned: number }[] = [];
  for (const part of vectors.flatMap((vector) => vector.parts).sort((a, b) => a.node - b.node)) {
    const last = parts.at(-1);
    if (last?.node !== part.node) parts.push({ ...part });
    else {
      last.weight += part.weight;
      last.turned += part.turned;
    }
  }
  return {
    constant: vectors.reduce((total, { constant }) => add(total, constant), ZERO),
    parts: parts.filter(({ weight, turned }) => weight || turned),
  };
}

/** Weights below this are rounding, and would only tie in nodes that play no part. */
const NEGLIGIBLE = 1e-14;

/** Σ weights[i]·vectors[i] */
export const combined = (vectors: readonly Carried[], weights: readonly number[]): Carried =>
  sumCarried(
    weights.flatMap((weight, i) => (Math.abs(weight) > NEGLIGIBLE ? [scaleCarried(vectors[i], weight)] : [])),
  );

export const weightedNodes = (nodes: readonly number[], weights: readonly number[]): Carried =>
  combined(
    nodes.map((node) => nodeVector(node)),
    weights,
  );

export const difference = (a: Carried, b: Carried): Carried => sumCarried([a, scaleCarried(b, -1)]);

/** Its change for a change of the coordinates: its velocity for velocities, its acceleration for accelerations. */
export function rateOf({ parts }: Carried, rates: ArrayLike<number>, dimension: number): Vec3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (const { node, weight, turned } of parts) {
    x += weight * rates[node] - turned * rates[node + 1];
    y += weight * rates[node + 1] + turned * rates[node];
    if (dimension === 3) z += weight * rates[node + 2];
  }
  return [x, y, z];
}

export const valueOf = (vector: Carried, q: ArrayLike<number>, dimension: number): Vec3 =>
  add(vector.constant, rateOf(vector, q, dimension));

/** The position of a node that is a point. In a planar model it keeps the height it starts at. */
export const pointVector = (node: number, start: Vec3, planar: boolean): Carried => ({
  ...nodeVector(node),
  constant: planar ? [0, 0, start[2]] : ZERO,
});

/** What becomes of a vector that turns in the plane with `pointer`, a unit vector that starts along `heading`. */
export const turnedWith = (pointer: Carried, heading: Vec3, [x, y, z]: Vec3): Carried =>
  sumCarried([
    scaleCarried(pointer, x * heading[0] + y * heading[1], y * heading[0] - x * heading[1]),
    fixedVector([0, 0, z]),
  ]);
