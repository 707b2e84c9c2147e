import { dependsOn, type Formula } from '../../../model/formula.js';
import type { LawVariable } from '../../../model/schema/cable.js';
import { derivative } from '../../kernel/derivatives.js';
import type { Element } from '../../kernel/element.js';
import { applyFormula } from '../../kernel/formulas.js';
import {
  apply,
  input,
  minus,
  over,
  plus,
  select,
  square,
  substitution,
  sum,
  times,
  type Scalar,
} from '../../kernel/scalar.js';
import { gauss, type Quadrature } from '../../../model/geometry/quadrature.js';

/** The variables of a user's law at one point, and the constants lifted out of it. */
export type LawInputs = (name: LawVariable | (string & {})) => Scalar;

export const RATES: readonly string[] = ['strainRate', 'curvatureRate'] satisfies LawVariable[];

export const isViscous = (law: Formula): boolean => RATES.some((rate) => dependsOn(law, rate));

/** What a law gives at rest. */
export const elasticPart = (law: Formula, inputs: LawInputs): Scalar =>
  applyFormula(law, (name) => (RATES.includes(name) ? 0 : inputs(name)));

/** What the rates add to that. */
export const viscousPart = (law: Formula, inputs: LawInputs): Scalar =>
  minus(applyFormula(law, inputs), elasticPart(law, inputs));

const OVER_A_STEP = gauss(3);
const FROM_REST = gauss(16);

const meanBetween = (
  stress: (strain: Scalar) => Scalar,
  from: Scalar,
  to: Scalar,
  rule: Quadrature,
): Scalar =>
  sum(rule.map(({ place, weight }) => times(weight, stress(plus(from, times(place, minus(to, from)))))));

function slopeAt(stress: (strain: Scalar) => Scalar, at: Scalar): Scalar {
  const strain = input();
  return substitution(new Map([[strain, at]]))(derivative(stress(strain), strain));
}

/** What a law that is stressed at its reference value holds there, were it linear: σ²/(2·σ′). */
function prestressEnergy(stress: (strain: Scalar) => Scalar, rest: Scalar): Scalar {
  const slope = slopeAt(stress, rest);
  return select(apply('>', slope, 0), over(square(stress(rest)), times(2, slope)), 0);
}

/**
 * The elastic part of a user's law at one quadrature point. Its energy is the integral of the law from the reference
 * value. Over a step its stress is the law's mean along the way, so that it does the work that the energy gains.
 * The way is split at the reference value, where a law that goes slack has its kink.
 */
export function addElasticLaw(
  element: Element,
  law: Formula,
  own: 'strain' | 'curvature',
  inputs: LawInputs,
  weight: Scalar,
  isStatic: boolean,
): void {
  const stress = (when: (a: Scalar) => Scalar) => (value: Scalar) =>
    elasticPart(law, (name) => (name === own ? value : when(inputs(name))));
  const end = inputs(own);
  const start = element.atStart(end);
  const rest = inputs(own === 'strain' ? 'referenceStrain' : 'referenceCurvature');
  const change = minus(end, start);

  const during = stress((a) => element.mean(a));
  let mean = during(end);
  if (element.rule !== 'point') {
    const crosses = apply('<', times(minus(start, rest), minus(end, rest)), 0);
    const share = select(crosses, over(minus(rest, start), change), 0.5);
    const split = plus(start, times(share, change));
    mean = plus(
      times(share, meanBetween(during, start, split, OVER_A_STEP)),
      times(minus(1, share), meanBetween(during, split, end, OVER_A_STEP)),
    );
  } else if (isStatic) {
    const [felt] = element.linearized([end]);
    if (felt !== end) mean = plus(mean, times(slopeAt(during, end), minus(felt, end)));
  }
  element.resist(end, times(weight, mean));
  element.decay([end], () => {
    const rise = minus(during(end), during(start));
    return [select(apply('>', times(rise, change), 0), times(weight, rise), 0)];
  });

  const atEnd = stress((a) => a);
  const energy = plus(
    prestressEnergy(atEnd, rest),
    times(minus(end, rest), meanBetween(atEnd, rest, end, FROM_REST)),
  );
  element.hold(times(weight, energy));
  // A law that time or the other strain changes is an actuator: what that adds to its energy is work.
  if (['t', own === 'strain' ? 'curvature' : 'strain'].some((name) => dependsOn(law, name))) {
    element.book('work', times(weight, minus(minus(energy, element.atStart(energy)), times(mean, change))));
  }
}
