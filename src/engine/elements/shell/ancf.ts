import type { Path } from '../../../model/problems.js';
import { AXES, across, addScaled, cross, dot, scale, unit, type Vec3 } from '../../../model/vector.js';
import { plus, sum, times, type Scalar } from '../../kernel/scalar.js';
import * as symbolic from '../../kernel/vector.js';
import { addCongruent, condensed, mixed, multiplied, zeros, type Matrix } from '../../../model/dense.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import { normalStiffness } from '../../materials/elasticity.js';
import { CENTRE, jacobianAt, type CellShape, type Natural, type ShellFormulation } from './cell.js';
import {
  FOUR_POINTS,
  directorShell,
  directorVectors,
  halfProducts,
  products,
  shearAt,
  shearProducts,
  shearShareOf,
} from './director.js';
import { strainMap, type Laminate, type Ply } from './laminate.js';

/** Six products each for the powers 0, 1 and 2 of the height, then four of shear, four of thickness, and four enhanced. */
const [SHEAR, THICKNESS, ENHANCED, COUNT] = [18, 22, 26, 30];
const THROUGH_A_PLY = gauss(2);

/** The thickness strain ½ d·d is sampled at the nodes. These are its coefficients of 1, ξ, η and ξη. */
function thicknessProducts(d: readonly symbolic.Vector[]): Scalar[] {
  const of = (i: number, j: number): Scalar => symbolic.dot(d[i], d[j]);
  return [
    times(0.5, sum(d.map((_, i) => of(i, i)))),
    plus(of(0, 1), of(2, 3)),
    plus(of(0, 2), of(1, 3)),
    plus(of(0, 3), of(1, 2)),
  ];
}

/** The covariant strains ξξ, ηη, ζζ, and twice ξη, ξζ and ηζ at a point, per product. */
function covariantStrains(shape: CellShape, [xi, eta]: Natural, z: number): Matrix {
  const rows = zeros(6, COUNT);
  for (const power of [0, 1, 2]) {
    const put = (row: number, values: number[]): unknown =>
      rows[row].splice(6 * power, 6, ...values.map((value) => value * z ** power));
    put(0, [1, 0, 0, eta, 0, eta * eta]);
    put(1, [0, 1, 0, 0, xi, xi * xi]);
    put(3, [0, 0, 1, xi, eta, 2 * xi * eta]);
  }
  rows[2].splice(THICKNESS, 4, 1, xi, eta, xi * eta);
  shearAt(shape, [xi, eta]).forEach((row, i) => rows[4 + i].splice(SHEAR, 4, ...row));
  return rows;
}

const PAIRS = [
  [0, 0],
  [1, 1],
  [2, 2],
  [0, 1],
  [0, 2],
  [1, 2],
];

/** The volume per ξ, η and z, and the map from covariant strains to those in axes that follow the curved reference. */
function frameAt(
  { spans: [a1, a2, a3], normals: [d0, d1, d2, d3] }: CellShape,
  [xi, eta]: Natural,
  z: number,
): { volume: number; map: Matrix } {
  const [perXi, perEta] = [addScaled(d1, d3, eta), addScaled(d2, d3, xi)];
  const base: Vec3[] = [
    addScaled(addScaled(a1, a3, eta), perXi, z),
    addScaled(addScaled(a2, a3, xi), perEta, z),
    addScaled(addScaled(d0, d1, xi), perEta, eta),
  ];
  const volume = dot(cross(base[0], base[1]), base[2]);
  const duals = base.map((_, i) => scale(cross(base[(i + 1) % 3], base[(i + 2) % 3]), 1 / volume));
  const normal = unit(base[2]);
  const first = unit(across(AXES[0], normal));
  const beta = [first, cross(normal, first), normal].map((axis) => duals.map((dual) => dot(axis, dual)));
  const map = PAIRS.map(([i, j]) =>
    PAIRS.map(([k, l]) => (beta[i][k] * beta[j][l] + beta[i][l] * beta[j][k]) / (i === j ? 2 : 1)),
  );
  return { volume: Math.abs(volume), map };
}

/** How a ply resists a change of thickness: σzz = stiffness·(εzz + swell·ε). */
interface Squeeze {
  stiffness: number;
  swell: number[];
}

function squeezeOf({ moduli, material, turn }: Ply, item: Path): Squeeze {
  const [along, acrossFibres, stiffness] = normalStiffness(moduli, material, item)[2];
  return { stiffness, swell: mixed([along / stiffness, acrossFibres / stiffness, 0], turn) };
}

/**
 * The enhanced strains in the plane are ξ in εξξ, η in εηη, and both in γξη. That of the thickness is any function of
 * the height with no mean, so σzz is the same in all plies. Being linear, all are condensed here once and for all.
 */
function stiffnessOf(shape: CellShape, plies: readonly Ply[], squeezes: readonly Squeeze[]): Matrix {
  const D = zeros(COUNT);
  const shearShare = shearShareOf(shape, plies.at(-1)!.to - plies[0].from);
  const { inverse } = jacobianAt(shape, CENTRE);
  const toCartesian = strainMap(inverse[0], inverse[1]);
  for (const { at, weight } of FOUR_POINTS) {
    const enhanced = multiplied(toCartesian, [
      [at[0], 0, 0, 0],
      [0, at[1], 0, 0],
      [0, 0, at[0], at[1]],
    ]);
    let [swelling, compliance] = [new Array<number>(COUNT).fill(0), 0];
    plies.forEach(({ from, to, stiffness, shear }, index) => {
      for (const { place, weight: share } of THROUGH_A_PLY) {
        const z = from + place * (to - from);
        const { volume, map } = frameAt(shape, at, z);
        const [xx, yy, zz, xy, xz, yz] = multiplied(map, covariantStrains(shape, at, z));
        const part = weight * share * (to - from) * volume;
        const ratio = frameAt(shape, CENTRE, z).volume / volume;
        [xx, yy, xy].forEach((row, i) =>
          row.splice(ENHANCED, 4, ...enhanced[i].map((value) => value * ratio)),
        );
        addCongruent(D, [xx, yy, xy], stiffness, part);
        addCongruent(D, [xz, yz], shear, part * shearShare);
        const { swell, stiffness: firmness } = squeezes[index];
        swelling = mixed([1, part, ...swell.map((value) => value * part)], [swelling, zz, xx, yy, xy]);
        compliance += part / firmness;
      }
    });
    addCongruent(D, [swelling], [[1]], 1 / compliance);
  }
  return condensed(D, ENHANCED);
}

/**
 * The bilinear laminated shell of Chrono (Recuero and Negrut, "The Absolute Nodal Coordinate Formulation"): a continuum
 * with r + z·d, whose director stretches, with assumed natural strains and enhanced strains.
 */
export function ancfShell(laminate: Laminate, item: Path): ShellFormulation {
  const squeezes = laminate.plies.map((ply) => squeezeOf(ply, item));
  return {
    ...directorShell(laminate),
    carries: 'director',
    kinematics: {
      name: 'ancf shell',
      nodeCount: 8,
      passes: 1,
      numberCount: 0,
      blocks: [ENHANCED],
      vectors: directorVectors,
      strains(vectors) {
        const [a, d] = [vectors.slice(0, 3), vectors.slice(4)];
        return [
          ...halfProducts(a),
          ...products(a, d),
          ...halfProducts(d),
          ...shearProducts(vectors),
          ...thicknessProducts(vectors.slice(3)),
        ];
      },
    },
    passes: (shape) => [{ numbers: [], stiffness: stiffnessOf(shape, laminate.plies, squeezes) }],
  };
}
