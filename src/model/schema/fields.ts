import * as z from 'zod';
import { ExpressionError, describeDimension, readExpression, type Scope } from '../expression.js';
import type { Formula } from '../formula.js';
import { LIMITS } from '../limits.js';
import { brief, suggestion } from '../problems.js';
import { NO_SIGNALS, explainSignal, type Signals } from '../signals.js';
import { PURE, combineDimensions, dimensionOf, sameDimension, type Dimension } from '../units.js';
import { norm, unit as unitVector, type Vec3 } from '../vector.js';

/**
 * The building blocks of the schema. Its input is a model as the user writes it; its output has every quantity
 * and expression worked out in SI.
 */

export interface Range {
  above?: number;
  min?: number;
  max?: number;
  whole?: boolean;
}

/** What the schema says of a field, for the reference and for editors. */
export interface FieldInfo extends Range {
  kind?: 'number' | 'vector' | 'direction' | 'formula' | 'body' | 'material' | 'switched' | 'place';
  unit?: string;
  /** The variables of a formula, with their units. */
  variables?: Record<string, string>;
  /** Which of a model's `Signals` a formula may use too. */
  signals?: readonly (keyof Signals)[];
}

export type Written = number | string;
type Triple<T> = readonly [T, T, T];

export const POSITIVE: Range = { above: 0 };
export const NOT_NEGATIVE: Range = { min: 0 };

let parameters: Scope = new Map();
let signals = NO_SIGNALS;

/** Zod hands no context to a transform, so the parameters are set for the length of one synchronous parse. */
export function withParameters<T>(scope: Scope, parse: () => T, named = NO_SIGNALS): T {
  [parameters, signals] = [scope, named];
  try {
    return parse();
  } finally {
    [parameters, signals] = [new Map(), NO_SIGNALS];
  }
}

export function quoted(value: unknown): string {
  const text = typeof value === 'number' ? String(value) : (JSON.stringify(value) ?? 'nothing');
  return text.length > 60 ? `${text.slice(0, 57)}…` : text;
}

export const written = z.union([z.number(), z.string()], {
  error: ({ input }) =>
    input === undefined ? undefined : `${quoted(input)} is not a number, a quantity or an expression.`,
});

export function withinLimit(value: number): number {
  if (Math.abs(value) <= LIMITS.magnitude) return value;
  const cause = Number.isFinite(value)
    ? `beyond the limit of ${brief(LIMITS.magnitude)}`
    : 'not a finite number';
  throw new ExpressionError(`comes to ${brief(value)}, which is ${cause}.`);
}

/** Stands for N/m, N/m², and so on. */
const PER_POWER = 'a force per power of a length';

function fits(dimension: Dimension, unit: string): boolean {
  if (unit !== PER_POWER) return sameDimension(dimension, dimensionOf(unit));
  const rest = combineDimensions(dimension, dimensionOf('N'), -1);
  const power = -rest[dimensionOf('m').indexOf(1)]!;
  return power > 0 && sameDimension(combineDimensions(rest, dimensionOf('m'), power), PURE);
}

/** Without a `unit`, any is accepted. */
function readFormula(
  given: Written,
  unit: string | undefined,
  variables: Record<string, string> = {},
): Formula {
  if (typeof given === 'number') return withinLimit(given);
  const isVariable = (name: string): boolean => Object.hasOwn(variables, name);
  const { formula, dimension } = readExpression(given, {
    has: (name) => isVariable(name) || parameters.has(name),
    keys: () => [...Object.keys(variables), ...parameters.keys()],
    get(name) {
      if (!isVariable(name) && !parameters.has(name)) explainSignal(name, variables, signals);
      if (!isVariable(name)) return parameters.get(name);
      if (parameters.has(name)) {
        throw new ExpressionError(
          `uses "${name}", a variable here but also a parameter. Rename the parameter.`,
        );
      }
      return { formula: name };
    },
  });
  if (unit !== undefined && dimension && !fits(dimension, unit)) {
    const isRate = isVariable('t') && fits(combineDimensions(dimension, dimensionOf('s'), 1), unit);
    const remedy = isRate ? ` For a steady rate, multiply by the time: ${quoted(`${given} * t`)}.` : '';
    throw new ExpressionError(
      `is ${describeDimension(dimension)}, but ${unit || 'a pure number'} is needed here.${remedy}`,
    );
  }
  return typeof formula === 'number' ? withinLimit(formula) : formula;
}

export function describeRange({ above, min, max, whole }: Range): string {
  const bounds = [
    above === undefined ? '' : `more than ${above}`,
    min === undefined ? '' : `at least ${min}`,
    max === undefined ? '' : `at most ${max}`,
  ];
  return [whole ? 'a whole number' : '', bounds.filter(Boolean).join(' and ')].filter(Boolean).join(', ');
}

function withinRange(given: Written, exact: number, range: Range): number {
  const { above = -Infinity, min = -Infinity, max = Infinity, whole } = range;
  const value = whole && Math.abs(exact - Math.round(exact)) < 1e-9 ? Math.round(exact) : exact;
  if (
    value > above + 1 / LIMITS.magnitude &&
    value >= min &&
    value <= max &&
    (!whole || Number.isInteger(value))
  )
    return value;
  const found = typeof given === 'string' ? `comes to ${brief(value)}` : 'is out of range';
  throw new ExpressionError(`${found}: it must be ${describeRange(range)}.`);
}

function resolved<T>(read: (given: Written) => T): z.ZodType<T, Written> {
  return written.transform((given, context) => {
    try {
      return read(given);
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      context.addIssue({ code: 'custom', message: `${quoted(given)} ${error.message}` });
      return z.NEVER;
    }
  });
}

function documented<T extends z.ZodType>(schema: T, description: string, field: FieldInfo): T {
  return schema.meta({ description, field });
}

export function quantity(
  unit: string | undefined,
  help: string,
  range: Range = {},
): z.ZodType<number, Written> {
  const schema = resolved((given) => withinRange(given, readFormula(given, unit) as number, range));
  return documented(schema, help, { kind: 'number', unit, ...range });
}

/** The factor of a power law, whose unit depends on its exponent. */
export function powerStiffness(help: string, range: Range): z.ZodType<number, Written> {
  const schema = resolved((given) => withinRange(given, readFormula(given, PER_POWER) as number, range));
  return documented(schema, help, { kind: 'number', ...range });
}

export function quantityOrAuto(
  unit: string,
  help: string,
  range: Range,
): z.ZodType<number | 'auto', Written> {
  const schema = resolved((given) =>
    given === 'auto' && !parameters.has(given)
      ? given
      : withinRange(given, readFormula(given, unit) as number, range),
  );
  return documented(schema, help, { kind: 'number', unit, ...range });
}

const TIME = { t: 's' };
const variablesOf = (variables?: Record<string, string>): FieldInfo =>
  variables ? { variables } : { variables: TIME, signals: ['states'] };

/** A value that may vary: with time `t` and the states, unless other variables are named. */
export function formula(
  unit: string,
  help: string,
  variables?: Record<string, string>,
): z.ZodType<Formula, Written> {
  const schema = resolved((given) => readFormula(given, unit, variables ?? { ...signals.states, ...TIME }));
  return documented(schema, help, { kind: 'formula', unit, ...variablesOf(variables) });
}

export function rateFormula(help: string): z.ZodType<Formula, Written> {
  const schema = resolved((given) =>
    readFormula(given, undefined, { ...signals.sensors, ...signals.states, ...TIME }),
  );
  return documented(schema, help, { kind: 'formula', variables: TIME, signals: ['states', 'sensors'] });
}

export function triple<Out, In>(part: z.ZodType<Out, In>): z.ZodType<Triple<Out>, Triple<In>> {
  return z.tuple([part, part, part], {
    error: ({ input }) =>
      input === undefined ? undefined : `${quoted(input)} is not a list of three values.`,
  });
}

export function vector(unit: string, help: string, range: Range = {}): z.ZodType<Vec3, Triple<Written>> {
  return documented(triple(quantity(unit, '', range)), help, { kind: 'vector', unit, ...range });
}

export function formulaVector(
  unit: string,
  help: string,
  variables?: Record<string, string>,
): z.ZodType<Triple<Formula>, Triple<Written>> {
  return documented(triple(formula(unit, '', variables)), help, {
    kind: 'vector',
    unit,
    ...variablesOf(variables),
  });
}

export function pair<Out>(
  part: z.ZodType<Out, Written>,
  help: string,
): z.ZodType<readonly [Out, Out], readonly [Written, Written]> {
  return z
    .tuple([part, part], {
      error: ({ input }) =>
        input === undefined ? undefined : `${quoted(input)} is not a list of two values.`,
    })
    .meta({ description: help });
}

export function twoOrThree<Out>(part: z.ZodType<Out, Written>, help: string): z.ZodType<Out[], Written[]> {
  const error = 'needs three values, or two for plane strain.';
  return z.array(part).min(2, error).max(3, error).meta({ description: help });
}

/** Any length but zero is accepted; the result is a unit vector. */
export function direction(help: string): z.ZodType<Vec3, Triple<Written>> {
  const schema = triple(resolved((given) => readFormula(given, 'm') as number))
    .refine((value) => norm(value) !== 0, 'has no length, so it gives no direction.')
    .transform(unitVector);
  return documented(schema, help, { kind: 'direction' });
}

export function reference(kind: 'body' | 'material' | 'switched', help: string): z.ZodString {
  return documented(z.string(), help, { kind });
}

/** An object that refuses unknown keys, and says which known key was probably meant. */
export function item<Shape extends z.ZodRawShape>(
  help: string,
  shape: Shape,
): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape);
  return z
    .strictObject(shape, {
      error: (issue) =>
        issue.code === 'unrecognized_keys'
          ? issue.keys.map((key) => `unknown key ${quoted(key)}. ${suggestion(key, known)}`).join(' ')
          : undefined,
    })
    .meta({ description: help });
}

export const notes = z.string().optional().meta({ description: 'A remark for people.' });

export const between = z
  .tuple([reference('body', ''), reference('body', '')], {
    error: ({ input }) => (input === undefined ? undefined : `${quoted(input)} is not a list of two bodies.`),
  })
  .meta({ description: 'The two bodies, a and b. Either may be `ground`.' });
