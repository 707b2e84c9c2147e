import type { Scalar, Expr } from './scalar.js';
import { apply, average, inverse, isNumber, minus, negate, over, plus, product } from './scalar.js';
import { polynomial, select, sqrt, square, termsOf, times } from './scalar.js';

/** The change of a term per change of each of its operands. */
export type Partials = (term: Expr) => Scalar[];

/** Keeps the slope of a root finite at zero, where the chain rule multiplies it by zero. */
const TINY = 1e-150;

export const derivativesAtPoint: Partials = (term) => {
  const [a, b] = term.operands;
  switch (term.step) {
    case '+':
      return [1, 1];
    case '-':
      return [1, -1];
    case 'negate':
      return [-1];
    case 'knot':
      return [1];
    case '*':
      return a === b ? [times(2, a), 0] : [b, a];
    case '/':
      return [0, negate(square(term))];
    case 'sqrt':
      return [over(0.5, plus(term, TINY))];
    case 'cbrt':
      return [over(1 / 3, plus(square(term), TINY))];
    case '^': {
      const slope = times(b, apply('^', a, minus(b, 1)));
      return [
        select(apply('||', a, apply('>=', b, 1)), slope, 0),
        select(a, times(term, apply('log', a)), 0),
      ];
    }
    case 'abs':
      return [select(apply('<', a, 0), -1, 1)];
    case 'exp':
      return [term];
    case 'log':
      return [inverse(a)];
    case 'log10':
      return [over(Math.LOG10E, a)];
    case 'sin':
      return [apply('cos', a)];
    case 'cos':
      return [negate(apply('sin', a))];
    case 'tan':
      return [plus(1, square(term))];
    case 'asin':
    case 'acos':
      return [over(term.step === 'asin' ? 1 : -1, sqrt(minus(1, square(a))))];
    case 'atan':
      return [inverse(plus(1, square(a)))];
    case 'sinh':
      return [apply('cosh', a)];
    case 'cosh':
      return [apply('sinh', a)];
    case 'tanh':
      return [minus(1, square(term))];
    case 'atan2':
      return [b, negate(a)].map((side) => over(side, plus(square(a), square(b))));
    default:
      // Comparisons and rounding are constant between their jumps.
      return term.operands.map(() => 0);
  }
};

/** (ln b − ln a)/(b − a), which is 1/a where they are equal. */
export function slopeOfLog(a: Scalar, b: Scalar): Scalar {
  const [change, spread] = [minus(b, a), inverse(plus(a, b))];
  const x = square(times(change, spread));
  const near = times(
    spread,
    polynomial(
      x,
      [1, 3, 5, 7, 9, 11].map((odd) => 2 / odd),
    ),
  );
  return select(apply('<', x, 1e-3), near, over(apply('log', over(b, a)), change));
}

/** (eˣ − 1)/x, which is 1 at 0. */
export function growthPer(x: Scalar): Scalar {
  const near = polynomial(
    x,
    [1, 2, 6, 24, 120, 720, 5040, 40320].map((factorial) => 1 / factorial),
  );
  return select(apply('<', square(x), 1e-3), near, over(minus(apply('exp', x), 1), x));
}

/**
 * Slopes between the start and the end of a step: Δterm = Σ slope·Δoperand holds exactly. Chained, they give a
 * discrete gradient that is symmetric in time, with no division by a small difference.
 */
export function slopesOverStep(atStart: (a: Scalar) => Scalar): Partials {
  return (term) => {
    const [a, b] = term.operands;
    switch (term.step) {
      case '+':
      case '-':
      case 'negate':
      case 'knot':
        return derivativesAtPoint(term);
      case '*':
        return a === b ? [plus(atStart(a), a), 0] : [average(atStart(b), b), average(atStart(a), a)];
      case '/':
        return [0, product(-1, atStart(term), term)];
      case 'sqrt':
        return [inverse(plus(plus(atStart(term), term), TINY))];
      case 'cbrt':
        return [inverse(plus(square(atStart(term)), times(term, plus(term, atStart(term)))))];
      case 'log':
        return [slopeOfLog(atStart(a), a)];
      case 'exp':
        return [times(atStart(term), growthPer(minus(a, atStart(a))))];
      case 'atan': {
        // atan a₁ − atan a₀ = atan x, for a step of less than a quarter turn.
        const spread = inverse(plus(1, times(atStart(a), a)));
        const x = times(minus(a, atStart(a)), spread);
        const isSmall = apply('<', square(x), 1e-8);
        return [times(spread, select(isSmall, minus(1, over(square(x), 3)), over(apply('atan', x), x)))];
      }
      default:
        if (atStart(term) === term) return term.operands.map(() => 0);
        throw new Error(`No slope over a step is defined for ${term.step}.`);
    }
  };
}

const isVariable = ({ step }: Expr): boolean => step === 'local' || step === 'input';

/** Σ weight·∂output/∂variable for every variable, by reverse accumulation. */
export function weightedGradient(
  weighted: Iterable<readonly [output: Scalar, weight: Scalar]>,
  partials: Partials = derivativesAtPoint,
): Map<Expr, Scalar> {
  const gradient = new Map<Expr, Scalar>();
  const collect = (a: Scalar, share: Scalar): void => {
    if (!isNumber(a) && share !== 0) gradient.set(a, plus(gradient.get(a) ?? 0, share));
  };
  for (const [output, weight] of weighted) collect(output, weight);
  for (const term of termsOf(gradient.keys(), isVariable).reverse()) {
    const weight = gradient.get(term);
    if (weight === undefined || isVariable(term)) continue;
    partials(term).forEach((partial, i) => collect(term.operands[i], times(weight, partial)));
  }
  return gradient;
}

/** Derivatives by direction. Those that are zero are left out. */
export type Variations = ReadonlyMap<number, Scalar>;
const NONE: Variations = new Map();

/** The derivatives of each output, given those of some variables, by forward accumulation. */
export function variations(outputs: readonly Scalar[], seeds: ReadonlyMap<Expr, Variations>): Variations[] {
  const known = new Map(seeds);
  const of = (a: Scalar): Variations => (isNumber(a) ? NONE : (known.get(a) ?? NONE));
  // A knot stands in for its own variations as a direction below zero.
  const knots: Variations[] = [];
  function untied(tied: Variations): Variations {
    const result = new Map<number, Scalar>();
    for (const [direction, change] of tied) {
      for (const [own, share] of direction < 0 ? knots[~direction] : [[direction, 1]])
        result.set(own, plus(result.get(own) ?? 0, times(change, share)));
    }
    return result;
  }
  for (const term of termsOf(outputs, isVariable)) {
    if (isVariable(term)) continue;
    const parts = term.operands.map(of);
    if (parts.every(({ size }) => size === 0)) continue;
    const result = new Map<number, Scalar>();
    if (term.step === 'knot') result.set(-knots.push(parts[0]), 1);
    else if (term.step === '?') {
      // Selecting, rather than weighting, keeps a branch that is undefined here out of the result.
      const [, yes, no] = parts;
      for (const direction of new Set([...yes.keys(), ...no.keys()])) {
        result.set(direction, select(term.operands[0], yes.get(direction) ?? 0, no.get(direction) ?? 0));
      }
    } else {
      derivativesAtPoint(term).forEach((partial, i) => {
        if (partial === 0) return;
        for (const [direction, change] of parts[i]) {
          result.set(direction, plus(result.get(direction) ?? 0, times(partial, change)));
        }
      });
    }
    known.set(term, result);
  }
  knots.forEach((tied, i) => (knots[i] = untied(tied)));
  return outputs.map((output) => (knots.length ? untied(of(output)) : of(output)));
}

export function derivative(output: Scalar, variable: Expr): Scalar {
  return variations([output], new Map([[variable, new Map([[0, 1]])]]))[0].get(0) ?? 0;
}
