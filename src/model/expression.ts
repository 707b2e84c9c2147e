import jsep from 'jsep';
import { OPERATIONS, perform, type Formula, type Operation } from './formula.js';
import { LIMITS } from './limits.js';
import { suggestion } from './problems.js';
import {
  PURE,
  TEMPERATURE,
  combineDimensions,
  readUnit,
  sameDimension,
  unitOf,
  type Dimension,
} from './units.js';

/** A bare number is in SI whatever it measures, so its dimension is left open, and so is a product with it. */
export interface Quantity {
  formula: Formula;
  dimension?: Dimension;
}

/** The names that an expression may use. */
export interface Scope {
  has(name: string): boolean;
  get(name: string): Quantity | undefined;
  keys(): Iterable<string>;
}

export class ExpressionError extends Error {}

jsep.addBinaryOp('^', 11, true);

export const FUNCTION_NAMES = Object.keys(OPERATIONS).filter((name) => /^[a-z]/.test(name));
const ALIASES = new Map([
  ['pow', '^'],
  ['ln', 'log'],
  ['**', '^'],
]);
const TOKEN = /[\p{L}_][\p{L}\d_]*\s*\(?|((?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?)|[^]/uy;

const CELSIUS = /^\s*(°C|degC)(?![\p{L}\d_])/u;
const FREEZING = 273.15;

/** A minus sign at the very start belongs to the degrees, and not to the temperature in kelvin. */
function fromCelsius(degrees: number, before: string): Quantity {
  if (/\S\s*[-+]\s*$/.test(before))
    throw new ExpressionError('adds or subtracts °C. Write a difference of temperature in K.');
  return { formula: before.trim() === '-' ? degrees - FREEZING : degrees + FREEZING, dimension: TEMPERATURE };
}

/**
 * Prepares the text for the parser, which knows neither units nor that -x^2 differs from (-x)^2.
 * Each number becomes `$index` into `literals`, and each pair of brackets becomes a call of `$`.
 */
function markUp(text: string, scope: Scope, literals: Quantity[]): string {
  let marked = '';
  let depth = 0;
  for (let at = 0; at < text.length;) {
    TOKEN.lastIndex = at;
    const [token, digits] = TOKEN.exec(text)!;
    at += token.length;
    depth += token.endsWith('(') ? 1 : token === ')' ? -1 : 0;
    if (depth > LIMITS.nesting) throw new ExpressionError(`has brackets more than ${LIMITS.nesting} deep.`);
    if (token === '$') throw new ExpressionError('has a stray "$".');
    if (!digits) {
      marked += token === '(' ? '$(' : token === '−' ? '-' : token;
      continue;
    }
    if (depth === 0 && /^,\d/.test(text.slice(at))) {
      throw new ExpressionError('has a comma in a number. Write decimals with a point, and no separators.');
    }
    const celsius = CELSIUS.exec(text.slice(at))?.[0];
    if (celsius) {
      literals.push(fromCelsius(Number(digits), marked));
      marked += ` $${literals.length - 1} `;
      at += celsius.length;
      continue;
    }
    const found = readUnit(text, at, (name) => scope.has(name));
    at = found?.end ?? at;
    const stray = /^\s*([\p{L}_]+)/u.exec(text.slice(at))?.[1];
    if (stray) {
      const remedy = scope.has(stray) || stray === 'pi' ? ` To multiply, write ${digits}*${stray}.` : '';
      throw new ExpressionError(`has the unknown unit "${stray}".${remedy}`);
    }
    marked += ` $${literals.length} `;
    literals.push({ formula: Number(digits) * (found?.unit.factor ?? 1), dimension: found?.unit.dimension });
  }
  return marked;
}

export const describeDimension = (dimension: Dimension): string =>
  unitOf(dimension) ? `in ${unitOf(dimension)}` : 'a pure number';

function commonDimension(operands: Quantity[]): Dimension | undefined {
  const [first, ...others] = operands.flatMap(({ dimension }) => (dimension ? [dimension] : []));
  const odd = others.find((dimension) => !sameDimension(dimension, first));
  if (odd) {
    throw new ExpressionError(
      `mixes values: one is ${describeDimension(first)}, one ${describeDimension(odd)}.`,
    );
  }
  return first;
}

function dimensionAfter(operation: Operation, operands: Quantity[]): Dimension | undefined {
  const [a, b] = operands.map(({ dimension }) => dimension);
  const power = (exponent: Formula): Dimension | undefined =>
    a && typeof exponent === 'number' ? combineDimensions(PURE, a, exponent) : undefined;
  if (['+', '-', 'abs', 'hypot', 'min', 'max', 'mod', 'clamp'].includes(operation)) {
    return commonDimension(operands);
  }
  if (['<', '<=', '>', '>=', '==', '!=', 'atan2'].includes(operation)) commonDimension(operands);
  if (operation === '*' || operation === '/')
    return a && b && combineDimensions(a, b, operation === '*' ? 1 : -1);
  if (operation === '^') return power(operands[1].formula);
  if (operation === 'sqrt') return power(1 / 2);
  if (operation === 'cbrt') return power(1 / 3);
  return operation === '?' ? commonDimension(operands.slice(1)) : undefined;
}

function apply(name: string, operands: Quantity[]): Quantity {
  const operation = (ALIASES.get(name) ?? name) as Operation;
  if (!Object.hasOwn(OPERATIONS, operation)) {
    const remedy = /^\p{L}/u.test(name) ? suggestion(name, FUNCTION_NAMES) : 'Use + - * / ^ or a comparison.';
    throw new ExpressionError(`uses "${name}", which is not a function or an operator. ${remedy}`);
  }
  if (operands.length > 2 && ['min', 'max', 'hypot'].includes(operation)) {
    return operands.reduce((a, b) => apply(operation, [a, b]));
  }
  const wanted = OPERATIONS[operation].length;
  if (operands.length !== wanted) {
    throw new ExpressionError(`gives ${name} ${operands.length} values, but it takes ${wanted}.`);
  }
  const formulas = operands.map(({ formula }) => formula);
  const isKnown = formulas.every((formula) => typeof formula === 'number');
  return {
    formula: isKnown ? perform(operation, formulas) : { operation, operands: formulas },
    dimension: dimensionAfter(operation, operands),
  };
}

function applyUnary(operator: string, operand: Quantity): Quantity {
  if (operator === '!') return apply('==', [operand, { formula: 0 }]);
  return apply(operator, [{ formula: 0 }, operand]);
}

function lookUp(name: string, scope: Scope): Quantity {
  const found = scope.get(name);
  if (found) return found;
  if (name === 'pi' || name === 'π') return { formula: Math.PI };
  const remedy =
    name === 't'
      ? 'Only loads, drives, prescribed displacements and cable laws may depend on time.'
      : suggestion(name, [...scope.keys(), 'pi']);
  throw new ExpressionError(`uses "${name}", which is not a parameter. ${remedy}`);
}

function parse(marked: string): jsep.Expression {
  try {
    return jsep(marked);
  } catch {
    throw new ExpressionError('is not a complete expression. Check its brackets and operators.');
  }
}

/** Reads a quantity or an expression. It is only ever turned into a `Formula`, never run as code. */
export function readExpression(text: string, scope: Scope): Quantity {
  if (text.length > LIMITS.expressionLength) {
    throw new ExpressionError(`is longer than the limit of ${LIMITS.expressionLength} characters.`);
  }
  const literals: Quantity[] = [];

  function power(base: jsep.Expression, exponent: Quantity): Quantity {
    if (base.type !== 'UnaryExpression') return apply('^', [convert(base), exponent]);
    const { operator, argument } = base as jsep.UnaryExpression;
    return applyUnary(operator, power(argument, exponent));
  }

  function convert(expression: jsep.Expression): Quantity {
    const node = expression as jsep.CoreExpression;
    switch (node.type) {
      case 'Identifier':
        return node.name.startsWith('$') ? literals[Number(node.name.slice(1))] : lookUp(node.name, scope);
      case 'MemberExpression':
        if (
          String(node.property.name).length > 1 ||
          node.computed ||
          node.object.type !== 'Identifier' ||
          String(node.object.name).startsWith('$')
        )
          break;
        return lookUp(`${node.object.name}.${node.property.name}`, scope);
      case 'UnaryExpression':
        return applyUnary(node.operator, convert(node.argument));
      case 'BinaryExpression':
        if (node.operator === '^' || node.operator === '**') return power(node.left, convert(node.right));
        return apply(node.operator, [convert(node.left), convert(node.right)]);
      case 'ConditionalExpression':
        return apply('?', [node.test, node.consequent, node.alternate].map(convert));
      case 'CallExpression': {
        if (node.callee.type !== 'Identifier') break;
        const { name } = node.callee as jsep.Identifier;
        if (!name.startsWith('$')) return apply(name, node.arguments.map(convert));
        if (name === '$' && node.arguments.length === 1) return convert(node.arguments[0]);
      }
    }
    throw new ExpressionError('is not a number, a quantity such as "5 mm", or an expression of parameters.');
  }

  return convert(parse(markUp(text.replace(/\s/g, ' '), scope, literals)));
}
