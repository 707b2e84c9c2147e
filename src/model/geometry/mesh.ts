import type { Vec3 } from '../vector.js';
import { referenceCell, type CellKind, type ShapeFunctions } from './cells.js';

export interface CellBlock {
  kind: CellKind;
  /** Indices of points, cell after cell. */
  nodes: Uint32Array;
  /** What a file calls each cell. Missing where that is its place in the mesh, from 1. */
  ids?: Uint32Array;
}

/** Cells of any kinds, as a file or a ready shape gives them. */
export interface Mesh {
  /** x, y and z of each. */
  points: Float64Array;
  blocks: CellBlock[];
  /** The points of each, ascending. */
  sets: Map<string, Uint32Array>;
  /** What a file calls each point, or 0. Missing where that is its place in the mesh, from 1. */
  labels?: Uint32Array;
}

export interface MeshCell {
  kind: CellKind;
  nodes: ArrayLike<number> & Iterable<number>;
}

export const cellCountOf = ({ kind, nodes }: CellBlock): number =>
  nodes.length / referenceCell(kind).nodes.length;

export function cellOf({ kind, nodes }: CellBlock, index: number): MeshCell & { nodes: Uint32Array } {
  const size = referenceCell(kind).nodes.length;
  return { kind, nodes: nodes.subarray(index * size, (index + 1) * size) };
}

/** Block after block. */
export const cellsOf = (blocks: readonly CellBlock[]): ReturnType<typeof cellOf>[] =>
  blocks.flatMap((block) => Array.from({ length: cellCountOf(block) }, (_, index) => cellOf(block, index)));

export const dimensionOf = ({ blocks }: Pick<Mesh, 'blocks'>): number =>
  blocks.reduce((most, { kind }) => Math.max(most, referenceCell(kind).dimension), 0);

export const pointOf = ({ points }: Pick<Mesh, 'points'>, node: number): Vec3 => [
  points[3 * node],
  points[3 * node + 1],
  points[3 * node + 2],
];

/** Σ weights[i]·(the point of nodes[i]) */
export function blendOf(
  points: ArrayLike<number>,
  nodes: ArrayLike<number>,
  weights: readonly number[],
): Vec3 {
  let x = 0;
  let y = 0;
  let z = 0;
  for (let i = 0; i < weights.length; i++) {
    const at = 3 * nodes[i];
    x += weights[i] * points[at];
    y += weights[i] * points[at + 1];
    z += weights[i] * points[at + 2];
  }
  return [x, y, z];
}

/** How a cell's points change with its natural coordinates. One of two dimensions has the z axis for its third vector. */
export const basisOf = (
  points: ArrayLike<number>,
  nodes: ArrayLike<number>,
  { slopes }: ShapeFunctions,
): [Vec3, Vec3, Vec3] => [
  blendOf(points, nodes, slopes[0]),
  slopes[1] ? blendOf(points, nodes, slopes[1]) : [0, 0, 1],
  slopes[2] ? blendOf(points, nodes, slopes[2]) : [0, 0, 1],
];

export function meshBounds({ points }: Pick<Mesh, 'points'>): [Vec3, Vec3] {
  const [low, high] = [Infinity, -Infinity].map((far): [number, number, number] => [far, far, far]);
  for (let i = 0; i < points.length; i++) {
    low[i % 3] = Math.min(low[i % 3], points[i]);
    high[i % 3] = Math.max(high[i % 3], points[i]);
  }
  return [low, high];
}

/** The name of the set that is meant: in any letter case, and without its part's prefix where that is unambiguous. */
export function findSet(names: Iterable<string>, wanted: string): string[] {
  const all = [...names];
  const lower = wanted.toLowerCase();
  const tests = [
    (name: string) => name === wanted,
    (name: string) => name.toLowerCase() === lower,
    (name: string) => name.toLowerCase().endsWith(`.${lower}`),
    (name: string) => lower.endsWith(`.${name.toLowerCase()}`),
  ];
  return tests.map((test) => all.filter(test)).find(({ length }) => length) ?? [];
}
