import { moduliOf, type Material, type Moduli } from '../../../model/schema/materials.js';
import type { Layer } from '../../../model/schema/shell.js';
import {
  addCongruent,
  applied,
  diagonalMatrix,
  multiplied,
  zeros,
  type Matrix,
} from '../../../model/dense.js';
import { planeStress } from '../../materials/elasticity.js';

export interface Ply {
  material: string;
  moduli: Moduli;
  angle: number;
  /** The heights of its faces above the middle surface. */
  from: number;
  to: number;
  /** Turns εxx, εyy and γxy into the strains along and across its fibres. */
  turn: Matrix;
  /** The stresses along and across its fibres per those strains, in plane stress. */
  own: Matrix;
  /** The same in the shell's axes, and for γxz and γyz. */
  stiffness: Matrix;
  shear: Matrix;
}

export interface Laminate {
  plies: Ply[];
  thickness: number;
  /** [A B; B D]: forces and moments per length, from the middle's strains and their changes per height. */
  stiffness: Matrix;
  shear: Matrix;
  /** Whether stretching it bends it. */
  isCoupled: boolean;
  /** ∫ρ dz, ∫ρz dz and ∫ρz² dz. */
  inertia: number[];
}

const SHEAR_FACTOR = 5 / 6;

/** Turns the components 11, 22 and twice 12 of a strain into those along two vectors, given by their components. */
export const strainMap = ([a, b]: readonly number[], [c, d]: readonly number[]): Matrix => [
  [a * a, b * b, a * b],
  [c * c, d * d, c * d],
  [2 * a * c, 2 * b * d, a * d + b * c],
];

function plyOf(
  { material, thickness, angle }: Layer,
  from: number,
  materials: Record<string, Material>,
): Ply {
  const moduli = moduliOf(materials[material]);
  const axes = [
    [Math.cos(angle), Math.sin(angle)],
    [-Math.sin(angle), Math.cos(angle)],
  ];
  const [turn, own] = [strainMap(axes[0], axes[1]), planeStress(moduli, material)];
  const stiffness = addCongruent(zeros(3), turn, own, 1);
  const shear = addCongruent(zeros(2), axes, diagonalMatrix(moduli.shearModulus.slice(1)), SHEAR_FACTOR);
  return { material, moduli, angle, from, to: from + thickness, turn, own, stiffness, shear };
}

export function laminateOf(layers: readonly Layer[], materials: Record<string, Material>): Laminate {
  const thickness = layers.reduce((sum, layer) => sum + layer.thickness, 0);
  const plies: Ply[] = [];
  for (const layer of layers) plies.push(plyOf(layer, plies.at(-1)?.to ?? -thickness / 2, materials));
  const moment = (power: number, of: (ply: Ply) => number): number =>
    plies.reduce(
      (sum, ply) => sum + (of(ply) * (ply.to ** (power + 1) - ply.from ** (power + 1))) / (power + 1),
      0,
    );
  const entry = (power: number, i: number, j: number): number =>
    moment(power, (ply) => ply.stiffness[i % 3][j % 3]);
  const isCoupled = [0, 1, 2].some((i) =>
    [0, 1, 2].some((j) => Math.abs(entry(1, i, j)) > 1e-10 * thickness * entry(0, 0, 0)),
  );
  const stiffness = zeros(6).map((row, i) =>
    row.map((_, j) => {
      const power = Number(i > 2) + Number(j > 2);
      return power === 1 && !isCoupled ? 0 : entry(power, i, j);
    }),
  );
  const inertia = [0, 1, 2].map((power) => moment(power, ({ moduli }) => moduli.density));
  if (Math.abs(inertia[1]) < 1e-12 * thickness * inertia[0]) inertia[1] = 0;
  const shear = zeros(2).map((row, i) => row.map((_, j) => moment(0, (ply) => ply.shear[i][j])));
  return { plies, thickness, stiffness, shear, isCoupled, inertia };
}

/** The stresses along and across a ply's fibres, per strain in the shell's axes. */
export const fibreStiffness = ({ own, turn }: Ply): Matrix => multiplied(own, turn);

/** The largest von Mises stress on the faces of the plies. */
export function largestStress({ plies }: Laminate, strains: readonly number[]): number {
  const stresses = plies.flatMap(({ from, to, stiffness }) =>
    [from, to].map((z) => {
      const [x, y, shear] = applied(
        stiffness,
        [0, 1, 2].map((i) => strains[i] + z * strains[i + 3]),
      );
      return Math.sqrt(x * x + y * y - x * y + 3 * shear * shear);
    }),
  );
  return Math.max(...stresses);
}
