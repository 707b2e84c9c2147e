import type { Element } from '../../kernel/element.js';
import { gradientOf, stressesOf, type Potentials } from '../../kernel/gradient.js';
import {
  apply,
  inverse,
  minus,
  negate,
  over,
  plus,
  product,
  select,
  square,
  sum,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import { combination, cross, dot, subtract, type Vector } from '../../kernel/vector.js';
import type { SolidLaw } from '../../materials/solid-law.js';
import { PAIRS, mappedBy, type Strain } from '../../materials/strain.js';
import { addBranch } from '../../materials/viscoelastic.js';
import { addHeat } from './conduction.js';
import { enhancedStrain } from './enhanced.js';
import type { CellForm } from './form.js';

/** What a point of a cell observes: the true stress, Green's strain, and the entropy of strain. */
export const OBSERVED = { stress: 0, strain: 6, entropy: 12, size: 13 } as const;

/** In the matrix alone, an incompressible cell yields as if its bulk modulus were these multiples of its shear modulus and of its inertia. */
export const AUGMENTED = { shear: 1e5, inertia: 1e3 };

const NO_STRAIN = PAIRS.map(() => 0);

/** The columns of F. The first node is taken out, which spares its slopes and keeps digits far from the origin. */
function deformationOf(element: Element, { bubbles }: CellForm): Vector[] {
  const [first, ...others] = element.nodes;
  const spans = others.map((node, i) => (i < others.length - bubbles ? subtract(node, first) : node));
  return [0, 1, 2].map((axis) =>
    axis < element.dimension
      ? element.local(
          combination(
            spans,
            spans.map((_, i) => element.parameter(`slope ${axis} ${i + 1}`)),
          ),
        ).value
      : [0, 0, 1],
  );
}

function trueStress(F: readonly Vector[], stress: readonly Scalar[], jacobian: Scalar): Scalar[] {
  const rows = [0, 1, 2].map((axis): Vector => [F[0][axis], F[1][axis], F[2][axis]]);
  return PAIRS.map(([i, j]) =>
    over(sum(mappedBy(stress, rows[j]).map((part, k) => times(rows[i][k], part))), jacobian),
  );
}

/** A cell of a solid that only conducts heat. */
export function describeFixedCell(element: Element, form: CellForm): void {
  addHeat(
    element,
    form,
    element.scalars.map(({ value }) => value),
    NO_STRAIN,
    0,
  );
}

/**
 * One point of a cell. A mixed cell has a dilatation and a pressure of its own, which holds that dilatation to the mean of
 * its points' (Gonzalez, "Exact energy and momentum conserving algorithms for general models in nonlinear elasticity").
 */
export function describeCell(element: Element, form: CellForm, law: SolidLaw): void {
  const constant = (name: string): Scalar => element.parameter(name);
  const volume = constant('volume');
  const scalars = element.scalars.map(({ value }) => value);
  const [dilatations, [tension], modes, temperatures] = [
    form.dilatations,
    form.pressures,
    form.modes,
    form.temperatures,
  ].map((count) => scalars.splice(0, count));
  const F = deformationOf(element, form);
  const added = modes.length ? enhancedStrain(element, modes) : NO_STRAIN;
  const strain = PAIRS.map(([i, j], k) =>
    plus(i === j ? times(0.5, minus(dot(F[i], F[i]), 1)) : dot(F[i], F[j]), added[k]),
  );
  const strains = [...strain, ...dilatations];

  const dilatationOf = (of: SolidLaw, values: Strain): Scalar =>
    form.pressures ? (values[6] ?? 0) : of.dilatation(values);
  const energyOf = (of: SolidLaw, values: Strain): Scalar =>
    plus(of.shapeEnergy(values, constant), of.volumeEnergy(dilatationOf(of, values), constant));
  const entropyOf = (values: Strain): Scalar =>
    minus(
      times(constant('expansion'), law.expansionWork(values, dilatationOf(law, values), constant)),
      form.isEntropic ? over(energyOf(law, values), constant('reference')) : 0,
    );
  const misfitOf = (values: Strain): Scalar => minus(law.dilatation(values), dilatationOf(law, values));

  const excess = form.heat ? addHeat(element, form, temperatures, strain, entropyOf(strains)) : 0;
  const branches = Array.from({ length: form.branches }, (_, branch) =>
    addBranch(element, branch, strain, volume),
  );
  const carried = form.pressures ? [...strains, tension] : strains;
  const felt = form.isLinearized ? element.linearized(carried) : carried;
  const potentials: Potentials = (values) => [
    [energyOf(law, values), 1],
    [misfitOf(values), felt[strains.length] ?? 0],
    [entropyOf(values), negate(excess)],
    ...branches.map((branch) => branch(values)),
  ];
  const stresses = stressesOf(element, potentials, felt.slice(0, strains.length), form.isTwoPoint);
  const jacobian = dot(cross(F[0], F[1]), F[2]);
  // Rubber's energy cannot tell a cell from its mirror image, so a step that ends in one has to fail.
  const guard = law.isQuadratic ? 0 : select(apply('>', jacobian, 0), 0, NaN);
  strains.forEach((value, i) => element.resist(value, times(volume, plus(stresses[i], i ? 0 : guard))));
  element.hold(times(volume, energyOf(law, strains)));

  if (form.pressures) {
    // Newton's iteration with this matrix is that of the augmented Lagrangian.
    const modulus = plus(
      times(AUGMENTED.shear, constant('shear')),
      product(AUGMENTED.inertia, constant('inertia'), square(element.velocityGain)),
    );
    const give = element.isForTangent && !form.dilatations ? times(tension, inverse(modulus)) : 0;
    element.demand(tension, times(volume, minus(misfitOf(strains), give)));
  }
  const resisting = (values: readonly Scalar[]): Scalar[] =>
    gradientOf((small) => [[energyOf(law.linear(), small), volume]], values);
  element.decay(strains, resisting);
  if (form.isDamped) {
    const rates = element.ratesOf(strains);
    resisting(rates).forEach((stress, i) => element.dissipate(rates[i], times(constant('damping'), stress)));
  }
  element.observed = [...trueStress(F, stresses, jacobian), ...strain, entropyOf(strains)];
}
