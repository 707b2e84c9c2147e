import type { Material } from '../../model/schema/materials.js';
import { growthPer } from '../kernel/derivatives.js';
import type { Element } from '../kernel/element.js';
import {
  apply,
  average,
  inverse,
  minus,
  negate,
  over,
  plus,
  product,
  times,
  type Scalar,
} from '../kernel/scalar.js';
import {
  PAIRS,
  adjugateOf,
  contracted,
  determinantOf,
  invariantsOf,
  metricOf,
  plusIdentity,
  scaled,
  type Strain,
  type Symmetric,
} from './strain.js';

const historyOf = (branch: number): string[] => PAIRS.map((_, i) => `crept ${branch} ${i}`);

export const branchParameters = (branches: NonNullable<Material['viscoelastic']>): Record<string, number> =>
  Object.fromEntries(
    branches.flatMap(({ shearModulus, relaxationTime }, branch) => [
      [`modulus ${branch}`, shearModulus / 2],
      [`time ${branch}`, relaxationTime],
      ...historyOf(branch).map((name) => [name, 0]),
    ]),
  );

const shapeOf = (strain: Strain): Symmetric => scaled(metricOf(strain), invariantsOf(strain).shrink);

/**
 * A branch of the model in Hauret's thesis: the energy μ/2·(A : C̄ − 3), where A is the inverse of the viscous metric
 * Cᵥ, and the flow τ·Ċᵥ = C̄ − (A : C̄/3)·Cᵥ, which keeps det Cᵥ = 1. Over a step Cᵥ moves straight towards the mean C̄
 * (after Shutov, Landgraf and Ihlemann, "An explicit solution for implicit time stepping in multiplicative finite strain
 * viscoelasticity"), as far as the exponential says. So it needs no iteration, and cannot gain energy at any step.
 *
 * Books its energy and dissipation, and gives the potential of its stress.
 */
export function addBranch(
  element: Element,
  branch: number,
  strain: Strain,
  volume: Scalar,
): (strain: Strain) => readonly [Scalar, Scalar] {
  const modulus = element.parameter(`modulus ${branch}`);
  const names = historyOf(branch);
  const last = plusIdentity(names.map((name) => element.parameter(name)));
  const shape = shapeOf(strain);
  const mean = shape.map((entry) => average(element.before(entry), entry));
  const lastInverse = adjugateOf(last);
  const tension = over(contracted(lastInverse, mean), 3);
  const flow = product(element.elapsed, inverse(element.parameter(`time ${branch}`)), tension);
  const share = times(flow, growthPer(negate(flow)));
  const blend = last.map((entry, i) => plus(entry, times(share, minus(over(mean[i], tension), entry))));
  const next = scaled(blend, inverse(apply('cbrt', determinantOf(blend))));
  const nextInverse = adjugateOf(next);

  names.forEach((name, i) => element.advance(name, minus(next[i], last[i])));
  element.hold(product(volume, modulus, minus(contracted(nextInverse, shape), 3)));
  element.book(
    'dissipated',
    product(
      volume,
      modulus,
      contracted(
        mean,
        lastInverse.map((entry, i) => minus(entry, nextInverse[i])),
      ),
    ),
  );
  const acting =
    element.rule === 'point' ? nextInverse : nextInverse.map((entry, i) => average(lastInverse[i], entry));
  return (varied) => [contracted(acting, shapeOf(varied)), modulus];
}
