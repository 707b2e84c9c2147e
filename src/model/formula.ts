/** The operations of the expression language, by the name they have in it. True is 1 and false is 0. */
export const OPERATIONS = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '^': Math.pow,
  '<': (a: number, b: number): number => Number(a < b),
  '<=': (a: number, b: number): number => Number(a <= b),
  '>': (a: number, b: number): number => Number(a > b),
  '>=': (a: number, b: number): number => Number(a >= b),
  '==': (a: number, b: number): number => Number(a === b),
  '!=': (a: number, b: number): number => Number(a !== b),
  '&&': (a: number, b: number): number => Number(a !== 0 && b !== 0),
  '||': (a: number, b: number): number => Number(a !== 0 || b !== 0),
  '?': (test: number, yes: number, no: number): number => (test !== 0 ? yes : no),
  sqrt: Math.sqrt,
  cbrt: Math.cbrt,
  abs: Math.abs,
  sign: Math.sign,
  floor: Math.floor,
  ceil: Math.ceil,
  round: Math.round,
  exp: Math.exp,
  log: Math.log,
  log10: Math.log10,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
  atan2: Math.atan2,
  hypot: Math.hypot,
  min: Math.min,
  max: Math.max,
  mod: (a: number, b: number): number => a - b * Math.floor(a / b),
  clamp: (x: number, low: number, high: number): number => Math.min(Math.max(x, low), high),
};

export type Operation = keyof typeof OPERATIONS;

/** An expression in SI with its parameters filled in: a number, the name of a variable, or an operation. */
export type Formula = number | string | { operation: Operation; operands: Formula[] };

export function perform(operation: Operation, operands: readonly number[]): number {
  return (OPERATIONS[operation] as (...values: number[]) => number)(...operands);
}

export function evaluate(formula: Formula, variables: Readonly<Record<string, number>>): number {
  if (typeof formula === 'number') return formula;
  if (typeof formula === 'string') return variables[formula];
  return perform(
    formula.operation,
    formula.operands.map((operand) => evaluate(operand, variables)),
  );
}

export function dependsOn(formula: Formula, variable: string): boolean {
  if (typeof formula !== 'object') return formula === variable;
  return formula.operands.some((operand) => dependsOn(operand, variable));
}

/** A formula with each of its variables replaced. */
export const substituted = (formula: Formula, replace: (variable: string) => Formula): Formula =>
  typeof formula === 'object'
    ? { ...formula, operands: formula.operands.map((operand) => substituted(operand, replace)) }
    : typeof formula === 'string'
      ? replace(formula)
      : formula;
