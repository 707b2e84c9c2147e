import { perform, type Operation } from '../../model/formula.js';

/**
 * Arithmetic that works on numbers and on symbols alike. On numbers it computes; on symbols it records a graph, which
 * can be differentiated and compiled. So a strain is written once, for the kernels and for the sensors.
 */
export type Scalar = number | Expr;

/**
 * `local` and `knot` pass their operand on unchanged. Derivatives treat a `local` as a variable. What depends on many
 * variables only through a few `knot`s is differentiated by those few.
 */
export type Step = Operation | 'negate' | 'input' | 'local' | 'knot';

let created = 0;

export class Expr {
  /** Larger than that of every operand. */
  readonly id = created++;
  /** The terms whose newest operand this is, so that no term is formed twice. */
  private readonly users: Expr[] = [];

  constructor(
    readonly step: Step,
    readonly operands: readonly Scalar[] = [],
  ) {}

  static of(step: Step, ...operands: Scalar[]): Expr {
    let newest = operands[0];
    for (let i = 1; i < operands.length; i++) if (rank(operands[i]) > rank(newest)) newest = operands[i];
    const { users } = newest as Expr;
    for (let i = 0; i < users.length; i++) {
      const known = users[i].operands;
      const isSame = known[0] === operands[0] && known[1] === operands[1] && known[2] === operands[2];
      if (isSame && users[i].step === step) return users[i];
    }
    const term = new Expr(step, operands);
    users.push(term);
    return term;
  }
}

export const isNumber = (a: Scalar): a is number => typeof a === 'number';
export const input = (): Expr => new Expr('input');

const isNegation = (a: Scalar): a is Expr & { step: 'negate' } => !isNumber(a) && a.step === 'negate';
const rank = (a: Scalar): number => (isNumber(a) ? -1 : a.id);

export function negate(a: Scalar): Scalar {
  if (isNumber(a)) return -a;
  return isNegation(a) ? a.operands[0] : Expr.of('negate', a);
}

// Signs are moved outwards and operands are sorted, so that equal terms are found to be equal.

export function plus(a: Scalar, b: Scalar): Scalar {
  if (isNumber(a) && isNumber(b)) return a + b;
  if (a === 0) return b;
  if (b === 0) return a;
  if (isNegation(b)) return minus(a, negate(b));
  if (isNegation(a)) return minus(b, negate(a));
  return rank(a) <= rank(b) ? Expr.of('+', a, b) : Expr.of('+', b, a);
}

export function minus(a: Scalar, b: Scalar): Scalar {
  if (isNumber(a) && isNumber(b)) return a - b;
  if (a === b) return 0;
  if (b === 0) return a;
  if (a === 0) return negate(b);
  if (isNegation(b)) return plus(a, negate(b));
  if (isNegation(a)) return negate(plus(negate(a), b));
  return rank(a) <= rank(b) ? Expr.of('-', a, b) : negate(Expr.of('-', b, a));
}

export function times(a: Scalar, b: Scalar): Scalar {
  if (isNumber(a) && isNumber(b)) return a * b;
  if (rank(a) > rank(b)) return times(b, a);
  if (a === 0) return 0;
  if (a === 1) return b;
  if (isNegation(a) || (isNumber(a) && a < 0)) return negate(times(negate(a), b));
  if (isNegation(b)) return negate(times(a, negate(b)));
  if (isNumber(a) && !isNumber(b) && b.step === '*' && isNumber(b.operands[0])) {
    return times(a * b.operands[0], b.operands[1]);
  }
  return Expr.of('*', a, b);
}

/** The only division in a graph, so that a denominator is inverted once. */
export const inverse = (a: Scalar): Scalar => (isNumber(a) ? 1 / a : Expr.of('/', 1, a));
export const over = (a: Scalar, b: Scalar): Scalar => times(a, inverse(b));
export const square = (a: Scalar): Scalar => times(a, a);
export const sqrt = (a: Scalar): Scalar => (isNumber(a) ? Math.sqrt(a) : Expr.of('sqrt', a));
export const sum = (terms: readonly Scalar[]): Scalar => terms.reduce(plus, 0);
export const product = (...factors: Scalar[]): Scalar => factors.reduce(times, 1);
export const average = (a: Scalar, b: Scalar): Scalar => (a === b ? a : times(0.5, plus(a, b)));

export const knot = (a: Scalar): Scalar => apply('knot', a);

/** c₀ + c₁·x + c₂·x² + … */
export const polynomial = (x: Scalar, coefficients: readonly number[]): Scalar =>
  coefficients.reduceRight<Scalar>((rest, coefficient) => plus(coefficient, times(x, rest)), 0);

export function select(test: Scalar, yes: Scalar, no: Scalar): Scalar {
  if (isNumber(test)) return test !== 0 ? yes : no;
  return yes === no ? yes : Expr.of('?', test, yes, no);
}

function power(a: Scalar, exponent: Scalar): Scalar {
  if (!isNumber(exponent) || !Number.isInteger(exponent) || Math.abs(exponent) > 8) {
    return Expr.of('^', a, exponent);
  }
  if (exponent < 0) return inverse(power(a, -exponent));
  return exponent ? times(a, power(a, exponent - 1)) : 1;
}

/** Any step, in terms of the few that derivatives and the compiler know. */
export function apply(step: Step, ...operands: Scalar[]): Scalar {
  const [a, b, c] = operands;
  if (step === 'negate') return negate(a);
  if (step === 'local' || step === 'input' || step === 'knot') return isNumber(a) ? a : Expr.of(step, a);
  if (operands.every(isNumber)) return perform(step, operands);
  switch (step) {
    case '+':
      return plus(a, b);
    case '-':
      return minus(a, b);
    case '*':
      return times(a, b);
    case '/':
      return over(a, b);
    case '^':
      return power(a, b);
    case '?':
      return select(a, b, c);
    case '&&':
      return select(a, apply('!=', b, 0), 0);
    case '||':
      return isNumber(b) && b ? 1 : select(a, 1, apply('!=', b, 0));
    // On a tie these follow the operand that varies, so a law like max(0, strain) starts out stiff.
    case 'min':
      return rank(a) < rank(b) ? apply('min', b, a) : select(apply('<=', a, b), a, b);
    case 'max':
      return rank(a) < rank(b) ? apply('max', b, a) : select(apply('>=', a, b), a, b);
    case 'clamp':
      return apply('min', apply('max', a, b), c);
    case 'sign':
      return minus(apply('>', a, 0), apply('<', a, 0));
    case 'hypot':
      return sqrt(plus(square(a), square(b)));
    case 'mod':
      return minus(a, times(b, apply('floor', over(a, b))));
    default:
      return Expr.of(step, ...operands);
  }
}

/** The terms that `outputs` are made of, operands first. The operands of a term that `isLeaf` are left out. */
export function termsOf(outputs: Iterable<Scalar>, isLeaf: (term: Expr) => boolean = () => false): Expr[] {
  const found = new Set<Expr>();
  for (const output of outputs) if (!isNumber(output)) found.add(output);
  for (const term of found) {
    if (!isLeaf(term)) for (const operand of term.operands) if (!isNumber(operand)) found.add(operand);
  }
  return [...found].sort((a, b) => a.id - b.id);
}

/** A function that gives any scalar with some of its terms replaced. `replacements` also serves as its memory. */
export function substitution(replacements: Map<Expr, Scalar>): (a: Scalar) => Scalar {
  const replaced = (a: Scalar): Scalar => (isNumber(a) ? a : replacements.get(a)!);
  return (a) => {
    for (const term of termsOf([a], (known) => replacements.has(known))) {
      if (replacements.has(term)) continue;
      const operands = term.operands.map(replaced);
      const isSame = operands.every((operand, i) => operand === term.operands[i]);
      replacements.set(term, isSame ? term : apply(term.step, ...operands));
    }
    return replaced(a);
  };
}
