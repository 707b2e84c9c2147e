import { slopesOverStep, weightedGradient } from './derivatives.js';
import type { Element } from './element.js';
import { average, input, inverse, minus, plus, square, substitution, sum, times } from './scalar.js';
import type { Expr, Scalar } from './scalar.js';

/** Functions of some strains, each with a weight that counts as a constant. */
export type Potentials = (strains: readonly Scalar[]) => (readonly [value: Scalar, weight: Scalar])[];

/** Σ weight·∂value/∂strain, at the strains `end`. With a `start` it is a discrete gradient between the two. */
export function gradientOf(
  potentials: Potentials,
  end: readonly Scalar[],
  start?: readonly Scalar[],
): Scalar[] {
  const variables = end.map(input);
  const at = (values: readonly Scalar[]): ReturnType<typeof substitution> =>
    substitution(new Map<Expr, Scalar>(variables.map((variable, i) => [variable, values[i]])));
  const gradient = weightedGradient(potentials(variables), start && slopesOverStep(at(start)));
  const atEnd = at(end);
  return variables.map((variable) => atEnd(gradient.get(variable) ?? 0));
}

const GAUSS = 0.5 - Math.sqrt(3) / 6;

/**
 * Simo and Tarnow's mean of the gradients at the shares β and 1 − β of the step. The β that keeps the energy tends to
 * Gauss's point, but need not exist. So that point is taken, and the energy of fifth order that it misses is added along the step.
 */
function twoPointGradient(
  potentials: Potentials,
  end: readonly Scalar[],
  start: readonly Scalar[],
): Scalar[] {
  const step = end.map((value, i) => minus(value, start[i]));
  const [early, late] = [GAUSS, 1 - GAUSS].map((share) =>
    gradientOf(
      potentials,
      start.map((value, i) => plus(value, times(share, step[i]))),
    ),
  );
  const mean = early.map((value, i) => average(value, late[i]));
  const missed = sum(
    gradientOf(potentials, end, start).map((exact, i) => times(minus(exact, mean[i]), step[i])),
  );
  const rest = times(missed, inverse(plus(sum(step.map(square)), 1e-20)));
  return mean.map((value, i) => plus(value, times(rest, step[i])));
}

/** The stresses that go with strains under an element's rule. `felt` are the values to take them at. */
export function stressesOf(
  element: Element,
  potentials: Potentials,
  felt: readonly Scalar[],
  isTwoPoint = false,
): Scalar[] {
  if (element.rule === 'point') return gradientOf(potentials, felt);
  return (isTwoPoint ? twoPointGradient : gradientOf)(potentials, felt, felt.map(element.atStart));
}
