import { ExpressionError, readExpression, type Quantity, type Scope } from '../../model/expression.js';
import { LIMITS } from '../../model/limits.js';
import type { Vec3 } from '../../model/vector.js';
import { entriesOf, isRecord } from './items.js';

/** A written value worked out, if it comes to a number. */
export function quantityOf(written: unknown, scope: Scope): (Quantity & { formula: number }) | undefined {
  if (typeof written === 'number') return { formula: written };
  if (typeof written !== 'string') return undefined;
  try {
    const { formula, dimension } = readExpression(written, scope);
    return typeof formula === 'number' && Number.isFinite(formula) ? { formula, dimension } : undefined;
  } catch (error) {
    if (error instanceof ExpressionError) return undefined;
    throw error;
  }
}

export const numberOf = (written: unknown, scope: Scope): number | undefined =>
  quantityOf(written, scope)?.formula;

export function vectorOf(written: unknown, scope: Scope): Vec3 | undefined {
  const [x, y, z] = Array.isArray(written) ? written.map((part) => numberOf(part, scope)) : [];
  return x === undefined || y === undefined || z === undefined ? undefined : [x, y, z];
}

/** The parameters of a document that may be invalid. One that is wrong spoils only those that use it. */
export function scopeOf(parameters: unknown): Scope {
  const declared = new Map(entriesOf({ parameters }, 'parameters'));
  const known = new Map<string, Quantity | undefined>();
  let depth = 0;
  const scope: Scope = {
    has: (name) => declared.has(name),
    keys: () => declared.keys(),
    get(name) {
      if (declared.has(name) && !known.has(name) && depth <= LIMITS.nesting) {
        const entry = declared.get(name);
        // Having no value meanwhile is what ends a circle.
        known.set(name, undefined);
        depth++;
        known.set(name, quantityOf(isRecord(entry) ? entry.value : entry, scope));
        depth--;
      }
      return known.get(name);
    },
  };
  return scope;
}
