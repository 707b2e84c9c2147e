import { addCongruent, inverseOf, multiplied, zeros, type Matrix } from '../../../model/dense.js';
import { CENTRE, jacobianAt, type CellShape, type ShellFormulation } from './cell.js';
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
import { strainMap, type Laminate } from './laminate.js';

const COUNT = 14;

const placed = (first: number, row: readonly number[]): number[] => {
  const full = new Array<number>(COUNT).fill(0);
  full.splice(first, row.length, ...row);
  return full;
};

/** The same rows for the membrane's five products, and then for the bending's. */
const twice = (rows: Matrix): Matrix => [0, 5].flatMap((first) => rows.map((row) => placed(first, row)));

/**
 * The strains at the centre act over the whole area. The two hourglass strains, a₁·h and a₂·h with the part h of a₃
 * that no linear field has, are each resisted by one stress along that edge, as in Pian and Sumihara's element.
 */
function stiffnessOf(
  shape: CellShape,
  { stiffness, shear, thickness }: Laminate,
  compliance: Matrix,
): Matrix {
  const { area, inverse } = jacobianAt(shape, CENTRE);
  const D = addCongruent(zeros(COUNT), twice(strainMap(inverse[0], inverse[1])), stiffness, 4 * area);

  const [x, y] = shape.spans[2];
  const [c1, c2] = [0, 1].map((i) => x * inverse[0][i] + y * inverse[1][i]);
  const hourglasses = [
    [-2 * c1, 0, -c2, 1, 0],
    [0, -2 * c2, -c1, 0, 1],
  ];
  (shape.isTriangle ? [] : hourglasses).forEach((hourglass, i) => {
    const [u, v] = shape.spans[i];
    const stresses = [
      [u * u, 0],
      [v * v, 0],
      [u * v, 0],
      [0, u * u],
      [0, v * v],
      [0, u * v],
    ];
    addCongruent(
      D,
      twice([hourglass]),
      inverseOf(addCongruent(zeros(2), stresses, compliance, 1))!,
      (4 * area) / 3,
    );
  });

  for (const { at, weight } of FOUR_POINTS) {
    const here = jacobianAt(shape, at);
    addCongruent(
      D,
      multiplied(here.inverse, shearAt(shape, at)).map((row) => placed(10, row)),
      shear,
      weight * here.area * shearShareOf(shape, thickness),
    );
  }
  return D;
}

/**
 * The geometrically exact shell with a unit director (Simo, Rifai and Fox, "On a stress resultant geometrically exact
 * shell model"), on four nodes. It has exactly one strain for each way to deform, so it neither locks nor hourglasses.
 */
export function exactShell(laminate: Laminate): ShellFormulation {
  const compliance = inverseOf(laminate.stiffness)!;
  return {
    ...directorShell(laminate),
    carries: 'unit director',
    kinematics: {
      name: 'exact shell',
      nodeCount: 8,
      passes: 1,
      numberCount: 0,
      blocks: laminate.isCoupled ? [10, 4] : [5, 5, 4],
      vectors: directorVectors,
      strains(vectors) {
        const [a, d] = [vectors.slice(0, 3), vectors.slice(4)];
        return [...halfProducts(a).slice(0, 5), ...products(a, d).slice(0, 5), ...shearProducts(vectors)];
      },
    },
    passes: (shape) => [{ numbers: [], stiffness: stiffnessOf(shape, laminate, compliance) }],
  };
}
