import { minus, times, type Scalar } from '../../kernel/scalar.js';
import { combination, dot, type Vector } from '../../kernel/vector.js';
import { diagonalMatrix, inner } from '../../../model/dense.js';
import { LOBATTO_3, gauss } from '../../../model/geometry/quadrature.js';
import { bendWeights, slopeWeights } from '../hermite.js';
import { endVectors, outlineOf, type BeamFormulation } from './formulation.js';
import type { Sides } from './mesh.js';
import type { SectionProperties } from './section.js';

const BENDING = gauss(2);
const AXIAL = LOBATTO_3.map(({ weight }) => weight);
/** A section that is rigid in shear is given this many times the stiffness that bending gives an element. */
const RIGID = 1e3;

const halfSquare = (a: Vector): Scalar => times(0.5, dot(a, a));

/** Shear along y and z at each end, three stretches, twist, bending about y and z at two points, and each end's section. */
function lineStrains([chord, tA, yA, zA, tB, yB, zB]: readonly Vector[]): Scalar[] {
  const span = [chord, tA, tB];
  const shears = [dot(tA, yA), dot(tB, yB), dot(tA, zA), dot(tB, zB)];
  // The section turns as the axis does, less the change of shear.
  const bending = (ends: Vector[], [from, to]: Scalar[], sign: number): Scalar[] =>
    BENDING.map(({ place: x }) =>
      times(
        sign,
        minus(dot(combination(span, bendWeights(x)), combination(ends, [1 - x, x])), minus(to, from)),
      ),
    );
  return [
    ...shears,
    ...LOBATTO_3.map(({ place }) => halfSquare(combination(span, slopeWeights(place)))),
    times(0.5, minus(dot(yB, zA), dot(yA, zB))),
    ...bending([zA, zB], shears.slice(2), -1),
    ...bending([yA, yB], shears, 1),
    ...[halfSquare(yA), halfSquare(zA), dot(yA, zA), halfSquare(yB), halfSquare(zB), dot(yB, zB)],
  ];
}

/**
 * The fully parameterized ANCF beam, with strains taken along its elastic line (after Schwab and Meijaard, "Comparison
 * of three-dimensional flexible beam elements for dynamic analysis"). Shear and the section's own strain are sampled at
 * the nodes, and no Poisson effect couples them to stretch, so it does not lock.
 */
export function ancfBeam({ stiffness }: SectionProperties, planar: boolean, sides: Sides): BeamFormulation {
  const [EA, GAy, GAz, GJ, EIy, EIz] = stiffness;
  const gaussGap = BENDING[1].place - BENDING[0].place;
  return {
    kinematics: {
      ...outlineOf('ancf', planar, sides),
      passes: 1,
      numberCount: 1,
      blocks: [2, 2, ...Array<number>(14).fill(1)],
      vectors: (nodes, [perLength]) => endVectors(nodes, perLength, sides),
      strains: lineStrains,
    },
    passes(l) {
      const shear = (GA: number, EI: number): number =>
        (l * (GA < Infinity ? GA : (RIGID * 12 * EI) / (l * l))) / 3;
      const [alongY, alongZ] = [shear(GAy, EIz), shear(GAz, EIy)];
      const section = [EA, EA, EA / 2.6].map((value) => (value * l) / 2);
      const D = diagonalMatrix([
        ...[alongY, alongY, alongZ, alongZ],
        ...AXIAL.map((weight) => weight * EA * l),
        ...[2 * GJ, EIy, EIy, EIz, EIz].map((value) => value / (2 * l)),
        ...section,
        ...section,
      ]);
      D[0][1] = D[1][0] = alongY / 2;
      D[2][3] = D[3][2] = alongZ / 2;
      return [{ numbers: [1 / l], stiffness: D }];
    },
    resultants([s], l) {
      const perLength = 2 / (gaussGap * l);
      const shears = [(s[10] - s[11]) * perLength, (s[9] - s[8]) * perLength];
      return [(s[4] + s[5] + s[6]) / l, ...shears, s[7], s[8] + s[9], s[10] + s[11]];
    },
    deformation: ([e], l) => [
      inner(AXIAL, e.slice(4)),
      e[7] / l,
      (e[8] + e[9]) / (2 * l),
      (e[10] + e[11]) / (2 * l),
    ],
  };
}
