import { inverseOf } from '../../model/dense.js';
import { ogdenTermsOf } from '../../model/material-curves.js';
import { refuse } from '../../model/problems.js';
import { normalCompliance, shearAndBulk, type Material } from '../../model/schema/materials.js';
import { apply, minus, over, plus, product, square, sum, times, type Scalar } from '../kernel/scalar.js';
import { IMPOSSIBLE } from './elasticity.js';
import { traceOfPower } from './ogden.js';
import { invariantsOf, traceOf, type Strain } from './strain.js';

/** Gives a law's constants by name. */
export type Constant = (name: string) => Scalar;

/** An elastic energy per volume, in two parts: that of the `dilatation`, which a mixed cell takes as uniform, and the rest. */
export interface SolidLaw {
  /** Laws with equal keys differ only in their constants. */
  key: string;
  constants: Record<string, number>;
  /** At small strain. Infinity is incompressible. */
  shear: number;
  bulk: number;
  isQuadratic: boolean;
  shapeEnergy(strain: Strain, constant: Constant): Scalar;
  dilatation(strain: Strain): Scalar;
  volumeEnergy(dilatation: Scalar, constant: Constant): Scalar;
  /** The work of the stress that a unit of expansion in every direction would relieve. */
  expansionWork(strain: Strain, dilatation: Scalar, constant: Constant): Scalar;
  /** The quadratic law that agrees with it at small strain, on the same constants. */
  linear(): SolidLaw;
}

/** ((1 + x)^power − 1)/power */
const risenBy = (x: Scalar, power: number): Scalar =>
  power === 1 ? x : over(minus(apply('exp', times(power, apply('log', plus(1, x)))), 1), power);

const swelling = (strain: Strain): Scalar => invariantsOf(strain).swelling;

/** St Venant and Kirchhoff's. */
function isotropicLaw(shear: number, bulk: number): SolidLaw {
  return {
    key: 'isotropic',
    constants: bulk < Infinity ? { shear, bulk } : { shear },
    shear,
    bulk,
    isQuadratic: true,
    shapeEnergy([xx, yy, zz, ...shears], constant) {
      const normal = sum([minus(xx, yy), minus(yy, zz), minus(zz, xx)].map(square));
      return times(
        constant('shear'),
        plus(times(1 / 3, normal), times(0.5, sum(shears.slice(0, 3).map(square)))),
      );
    },
    dilatation: traceOf,
    volumeEnergy: (dilatation, constant) => product(0.5, constant('bulk'), square(dilatation)),
    expansionWork: (_, dilatation, constant) => product(3, constant('bulk'), dilatation),
    linear: () => isotropicLaw(shear, bulk),
  };
}

const THREE = [0, 1, 2];

function orthotropicLaw(material: Extract<Material, { type: 'orthotropic' }>, name: string): SolidLaw {
  const normal = inverseOf(normalCompliance(material)) ?? refuse(['materials', name], IMPOSSIBLE);
  const [xy, xz, yz] = material.shearModulus;
  const entry = (i: number, j: number): string => `D${Math.min(i, j)}${Math.max(i, j)}`;
  const stress = (strain: Strain, i: number, constant: Constant): Scalar =>
    i < 3
      ? sum(THREE.map((j) => times(constant(entry(i, j)), strain[j])))
      : times(constant(entry(i, i)), strain[i]);
  const law: SolidLaw = {
    key: 'orthotropic',
    constants: {
      ...Object.fromEntries(THREE.flatMap((i) => THREE.map((j) => [entry(i, j), normal[i][j]]))),
      D33: xy,
      D44: yz,
      D55: xz,
    },
    shear: Math.max(xy, xz, yz),
    bulk: normal.flat().reduce((total, value) => total + value) / 9,
    isQuadratic: true,
    shapeEnergy: (strain, constant) =>
      times(0.5, sum(strain.slice(0, 6).map((value, i) => times(value, stress(strain, i, constant))))),
    dilatation: () => 0,
    volumeEnergy: () => 0,
    expansionWork: (strain, _, constant) => sum(THREE.map((i) => stress(strain, i, constant))),
    linear: () => law,
  };
  return law;
}

type Rubber = Exclude<Material, { type: 'elastic' | 'orthotropic' }>;

function rubberLaw(material: Rubber, base: SolidLaw): SolidLaw {
  const terms = ogdenTermsOf(material);
  const beta = 'bulkExponent' in material ? material.bulkExponent : undefined;
  return {
    ...base,
    key: `rubber ${terms.map(([, alpha]) => alpha).join()} ${beta}`,
    constants: {
      ...base.constants,
      ...Object.fromEntries(terms.map(([mu, alpha], i) => [`term ${i}`, mu / alpha])),
    },
    isQuadratic: false,
    shapeEnergy(strain, constant) {
      const { first, second } = invariantsOf(strain);
      const rise = (alpha: number): Scalar =>
        Math.abs(alpha) === 2
          ? alpha > 0
            ? first
            : second
          : minus(traceOfPower(plus(3, first), plus(3, second), alpha / 2), traceOfPower(3, 3, alpha / 2));
      return sum(terms.map(([, alpha], i) => times(constant(`term ${i}`), rise(alpha))));
    },
    dilatation: swelling,
    volumeEnergy: beta
      ? (dilatation, constant) =>
          product(
            constant('bulk'),
            1 / beta,
            minus(apply('log', plus(1, dilatation)), risenBy(dilatation, -beta)),
          )
      : base.volumeEnergy,
  };
}

export function solidLawOf(material: Material, name: string): SolidLaw {
  if (material.type === 'orthotropic') return orthotropicLaw(material, name);
  const base = isotropicLaw(...shearAndBulk(material));
  const law =
    material.type !== 'elastic'
      ? rubberLaw(material, base)
      : base.bulk < Infinity
        ? base
        : { ...base, key: 'isochoric', isQuadratic: false, dilatation: swelling };
  const gamma = material.thermal?.expansionExponent ?? 1;
  return {
    ...law,
    key: `${law.key} ${gamma}`,
    expansionWork: (strain, dilatation, constant) =>
      base.expansionWork(strain, risenBy(dilatation, gamma), constant),
  };
}
