import { refuse, type Path } from '../../../model/problems.js';
import type { Surface } from '../../../model/geometry/surface.js';
import { distance, dot as dotOf, subtract as less, type Vec3 } from '../../../model/vector.js';
import type { Element } from '../../kernel/element.js';
import {
  inverse,
  minus,
  negate,
  over,
  product,
  sqrt,
  square,
  sum,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import { combination, cross, dot, subtract, type Vector } from '../../kernel/vector.js';
import { addCongruent, applied, inverseOf, mixed, zeros, type Matrix } from '../../../model/dense.js';
import {
  CENTRE,
  jacobianAt,
  squareRule,
  type CellShape,
  type Natural,
  type ShellFormulation,
} from './cell.js';
import type { Laminate } from './laminate.js';
import { plateDerivatives, plateSlopes, plateWeights } from './plate-shapes.js';

const [POINTS, MASS_POINTS] = [squareRule(3), squareRule(4)];
/** Weights of a derivative, which takes the first position from the others. */
const WEIGHTS = 11;

function derivativesOf([origin, ...nodes]: readonly Vector[], numbers: readonly Scalar[]): Vector[] {
  const relative = nodes.map((node, i) => (i % 3 === 2 ? subtract(node, origin) : node));
  return [0, 1, 2, 3, 4].map((k) => combination(relative, numbers.slice(k * WEIGHTS)));
}

const membraneStrains = ([x, y]: readonly Vector[]): Scalar[] => [
  times(0.5, dot(x, x)),
  times(0.5, dot(y, y)),
  dot(x, y),
];

/** −n·r_xx, −n·r_yy and −2n·r_xy. */
function curvaturesOf([x, y, ...bends]: readonly Vector[]): Scalar[] {
  const normal = cross(x, y);
  return bends.map((bend) => negate(over(dot(bend, normal), sqrt(dot(normal, normal)))));
}

/**
 * The bending energy is quadratic in the curvatures, and their products need no normal: κᵢκⱼ is bᵢ·bⱼ less the product
 * of their parts in the tangent plane. So it depends on dot products alone, as the discrete gradient needs.
 */
function describeBending(
  element: Element,
  vectors: readonly Vector[],
  numbers: readonly Scalar[],
  damping: Scalar,
): void {
  const [x, y, ...bends] = vectors;
  const D = (i: number, j: number): Scalar => numbers[5 * WEIGHTS + 3 * Math.min(i, j) + Math.max(i, j)];
  const [xx, yy, xy] = [dot(x, x), dot(y, y), dot(x, y)];
  const perArea = inverse(minus(times(xx, yy), square(xy)));
  const parts = bends.map((bend) => [dot(bend, x), dot(bend, y)]);
  const raised = parts.map(([p, q]) => [
    minus(times(yy, p), times(xy, q)),
    minus(times(xx, q), times(xy, p)),
  ]);
  const overPairs = (of: (i: number, j: number) => Scalar): Scalar =>
    sum(
      bends.flatMap((_, i) =>
        bends.slice(0, i + 1).map((_, j) => product(i === j ? 0.5 : 1, D(i, j), of(i, j))),
      ),
    );
  const tangential = overPairs((i, j) => sum(parts[i].map((part, k) => times(part, raised[j][k]))));
  element.store(
    minus(
      overPairs((i, j) => dot(bends[i], bends[j])),
      times(perArea, tangential),
    ),
  );
  if (damping === 0) return;
  const rates = element.ratesOf(curvaturesOf(vectors));
  rates.forEach((rate, i) =>
    element.dissipate(rate, times(damping, sum(rates.map((other, j) => times(D(i, j), other))))),
  );
}

function checkFlat({ points, cells, size }: Surface, { isCoupled }: Laminate, item: Path): void {
  const path = [...item, 'formulation'];
  const [{ normal }] = cells;
  const isBent = points.some((point) => Math.abs(dotOf(less(point, points[0]), normal)) > 1e-7 * size);
  if (isBent || cells.some((cell) => distance(cell.normal, normal) > 1e-3))
    refuse(path, 'the ANCF plate must be flat as drawn, and this mesh is not. Use "exact" or "ancf".');
  if (isCoupled)
    refuse(path, 'the ANCF plate needs layers that are symmetric about its middle. Use "exact" or "ancf".');
}

/** The thin ANCF plate of Dufva and Shabana, "Analysis of thin plate structures using the absolute nodal coordinate formulation". */
export function ancfPlate(laminate: Laminate, surface: Surface, item: Path): ShellFormulation {
  checkFlat(surface, laminate, item);
  const [stretching, bending] = [0, 3].map((first) =>
    laminate.stiffness.slice(first, first + 3).map((row) => row.slice(first, first + 3)),
  );
  const scaled = (matrix: Matrix, factor: number): Matrix =>
    matrix.map((row) => row.map((entry) => entry * factor));
  const numbersAt = (shape: CellShape, at: Natural): number[] =>
    plateDerivatives(shape, at).flatMap((row) => row.slice(1));
  const shearCompliance = inverseOf(laminate.shear)!;
  const sampled = new WeakMap<CellShape, number[][]>();

  return {
    carries: 'slopes',
    kinematics: {
      name: 'ancf plate',
      nodeCount: 12,
      passes: POINTS.length,
      numberCount: 5 * WEIGHTS + 9,
      blocks: [3],
      vectors: derivativesOf,
      strains: membraneStrains,
      describeRest: describeBending,
    },
    passes: (shape) =>
      POINTS.map(({ at, weight }) => {
        const area = weight * jacobianAt(shape, at).area;
        return {
          numbers: [...numbersAt(shape, at), ...scaled(bending, area).flat()],
          stiffness: scaled(stretching, area),
        };
      }),
    masses: (shape) =>
      MASS_POINTS.reduce(
        (M, { at, weight }) =>
          addCongruent(
            M,
            [plateWeights(shape, at)],
            [[laminate.inertia[0]]],
            weight * jacobianAt(shape, at).area,
          ),
        zeros(12),
      ),
    interpolate: (shape, at) => ({ position: plateWeights(shape, at), slopes: plateSlopes(shape, at) }),
    // It has no shear of its own, so it reports that which balances the change of its moments.
    strains(shape, values: readonly Vec3[]) {
      if (!sampled.has(shape))
        sampled.set(
          shape,
          [CENTRE, [0.5, 0] as const, [0, 0.5] as const].map((at) => numbersAt(shape, at)),
        );
      const samples = sampled.get(shape)!.map((numbers) => derivativesOf(values, numbers));
      const [curvatures, ...beside] = samples.map((vectors) => curvaturesOf(vectors) as number[]);
      const changes = beside.map((other) => applied(bending, mixed([2, -2], [other, curvatures])));
      const [byX, byY] = jacobianAt(shape, CENTRE).inverse.map((row) => mixed(row, changes));
      return [
        ...(membraneStrains(samples[0]) as number[]),
        ...curvatures,
        ...applied(shearCompliance, [byX[0] + byY[2], byX[2] + byY[1]]),
      ];
    },
  };
}
