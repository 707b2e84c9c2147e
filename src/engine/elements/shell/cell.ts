import type { Vec3 } from '../../../model/vector.js';
import { add, scale, subtract, type Vector } from '../../kernel/vector.js';
import type { Matrix } from '../../../model/dense.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import type { Kinematics, Pass } from '../linear-law.js';

/** A place in a cell: ξ and η, each from −1 to 1. */
export type Natural = readonly [number, number];

export const CORNERS: readonly Natural[] = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, 1],
];
export const CENTRE: Natural = [0, 0];

export const squareRule = (n: number): { at: Natural; weight: number }[] =>
  gauss(n).flatMap((a) =>
    gauss(n).map((b) => ({
      at: [2 * a.place - 1, 2 * b.place - 1] as const,
      weight: 4 * a.weight * b.weight,
    })),
  );

export const bilinear = ([xi, eta]: Natural): number[] =>
  CORNERS.map(([a, b]) => ((1 + a * xi) * (1 + b * eta)) / 4);

/** The coefficients of 1, ξ, η and ξη in what has these values at the corners. On numbers or symbols. */
export function modesOf<V extends Vector>([p, q, r, s]: readonly V[]): V[] {
  const [bottom, top] = [subtract(q, p), subtract(r, s)];
  const sums = [
    add(add(p, q), add(r, s)),
    add(bottom, top),
    add(subtract(s, p), subtract(r, q)),
    subtract(top, bottom),
  ];
  return sums.map((sum) => scale(sum, 0.25)) as V[];
}

/** A cell as drawn, in its own axes: its first direction, the one across, and its normal. */
export interface CellShape {
  /** The coefficients of ξ, η and ξη in the position. */
  spans: Vec3[];
  /** Those of 1, ξ, η and ξη in the normal. */
  normals: Vec3[];
  /** The first direction of the mesh's first cell. */
  heading: Vec3;
  /** Whether its edge at η = 1 is a point, in a mesh of such cells. */
  isTriangle: boolean;
}

/** The area per ξ and η at a place, and the rows ∂(ξ, η)/∂x and ∂(ξ, η)/∂y. */
export function jacobianAt(
  { spans: [a, b, c] }: CellShape,
  [xi, eta]: Natural,
): { area: number; inverse: Matrix } {
  const [xXi, yXi, xEta, yEta] = [a[0] + eta * c[0], a[1] + eta * c[1], b[0] + xi * c[0], b[1] + xi * c[1]];
  const area = xXi * yEta - yXi * xEta;
  return {
    area,
    inverse: [
      [yEta / area, -yXi / area],
      [-xEta / area, xXi / area],
    ],
  };
}

/** Weights on the nodes of an element. */
export interface Interpolation {
  position: number[];
  /** Of the derivatives along the cell's x and y. */
  slopes: Matrix;
  /** Missing where the normal follows from the slopes. */
  director?: number[];
}

/** What sets one kind of shell element apart. */
export interface ShellFormulation {
  kinematics: Kinematics;
  /** What a node has besides its position. */
  carries: 'unit director' | 'director' | 'slopes';
  passes(shape: CellShape): Pass[];
  masses(shape: CellShape): Matrix;
  interpolate(shape: CellShape, at: Natural): Interpolation;
  /** At the centre, from the values of the nodes: the eight strains of `VERTEX`, not yet less those as drawn. */
  strains(shape: CellShape, values: readonly Vec3[]): number[];
}
