import { ExpressionError, readExpression, type Quantity, type Scope } from './expression.js';
import { LIMITS } from './limits.js';
import { forEachReporting, ModelError, refuse, suggestion, type Path } from './problems.js';
import { quoted, withinLimit } from './schema/fields.js';
import type { ParameterEntries } from './schema/parameters.js';
import { sameDimension, unitOf } from './units.js';

/** Values that replace those of the file's parameters for one run. */
export type Overrides = Readonly<Record<string, number | string>>;

/** A parameter worked out, in SI. */
export interface Parameter {
  name: string;
  value: number;
  min?: number;
  max?: number;
  step?: number;
  /** Empty unless the value was given as a quantity. */
  unit: string;
  label?: string;
}

const RESERVED = ['t', 'pi', 'true', 'false', 'null', 'this'];

/** Works out parameters that may refer to each other in any order. */
export function resolveParameters(
  entries: ParameterEntries,
  overrides: Overrides,
): { parameters: Parameter[]; scope: Scope } {
  const declared = new Map(
    Object.entries(entries).map(([name, entry]) => [
      name,
      typeof entry === 'object' ? entry : { value: entry },
    ]),
  );
  const known = new Map<string, Quantity | ModelError>();
  const pending: string[] = [];

  function read(given: number | string, path: Path): Quantity {
    try {
      const quantity = typeof given === 'number' ? { formula: given } : readExpression(given, scope);
      withinLimit(quantity.formula as number);
      return quantity;
    } catch (error) {
      if (error instanceof ExpressionError) refuse(path, `${quoted(given)} ${error.message}`);
      throw error;
    }
  }

  function workOut(name: string): Quantity {
    const path = ['parameters', name];
    const own = read(declared.get(name)!.value, path);
    if (!Object.hasOwn(overrides, name)) return own;
    const { formula, dimension = own.dimension } = read(overrides[name], path);
    if (dimension && own.dimension && !sameDimension(dimension, own.dimension)) {
      refuse(
        path,
        `cannot be set to ${quoted(overrides[name])}: it is in ${unitOf(own.dimension) || 'no unit'}.`,
      );
    }
    return { formula, dimension };
  }

  const scope: Scope = {
    has: (name) => declared.has(name),
    keys: () => declared.keys(),
    get(name) {
      if (!declared.has(name)) return undefined;
      const path = ['parameters', name];
      if (pending.includes(name)) {
        const circle = [...pending.slice(pending.indexOf(name)), name].join(' → ');
        refuse(path, `depends on itself (${circle}). Give one of these a value of its own.`);
      }
      if (pending.length > LIMITS.nesting) {
        refuse(
          path,
          `ends a chain of more than ${LIMITS.nesting} parameters that each wait for a later one.`,
        );
      }
      if (!known.has(name)) {
        pending.push(name);
        try {
          known.set(name, workOut(name));
        } catch (error) {
          if (!(error instanceof ModelError)) throw error;
          known.set(name, error);
        }
        pending.pop();
      }
      const result = known.get(name)!;
      if (result instanceof ModelError) throw result;
      return result;
    },
  };

  forEachReporting(Object.keys(overrides), (name) => {
    if (declared.has(name)) return;
    refuse(['parameters'], `there is no "${name}" to set. ${suggestion(name, [...declared.keys()])}`);
  });
  const parameters: Parameter[] = [];
  forEachReporting(declared, ([name, entry]) => {
    const path = ['parameters', name];
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name) || RESERVED.includes(name)) {
      refuse(
        path,
        `cannot be a parameter's name. Use letters, digits and _, and not ${RESERVED.join(', ')}.`,
      );
    }
    const { formula, dimension } = scope.get(name)!;
    const [min, max, step] = (['min', 'max', 'step'] as const).map((key) =>
      entry[key] === undefined ? undefined : (read(entry[key], [...path, key]).formula as number),
    );
    if (min !== undefined && max !== undefined && min >= max) refuse(path, 'needs a min below its max.');
    if (step !== undefined && step <= 0) refuse([...path, 'step'], 'must be more than 0.');
    const unit = dimension ? unitOf(dimension) : '';
    parameters.push({ name, value: formula as number, min, max, step, unit, label: entry.label });
  });
  return { parameters, scope };
}
