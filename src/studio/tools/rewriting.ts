import type { Path } from '../../model/problems.js';
import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { ZERO, type Vec3 } from '../../model/vector.js';
import { valueAt, withValue } from '../document/paths.js';
import { shownUnit } from '../inspector/quantities.js';
import { toMultiple } from './rounding.js';

/** A change smaller than this, in m or rad, is round-off. */
const GRAIN = 1e-9;
const TRAILING_LENGTH = / ([-+]) (\d+(?:\.\d+)?) m$/;

/** The expression plus a length. One that it already ends in is merged, so that many moves do not pile up. */
function shifted(expression: string, by: number): string {
  const sum = /[?<>=&|]/.test(expression.replace(/\(.*\)/, '')) ? `(${expression})` : expression;
  const [tail = '', sign = '+', size = '0'] = TRAILING_LENGTH.exec(sum) ?? [];
  const total = toMultiple(by + Number(sign + size), GRAIN);
  const stem = sum.slice(0, sum.length - tail.length);
  return total ? `${stem} ${total < 0 ? '-' : '+'} ${Math.abs(total)} m` : stem;
}

/** A value in the form its author gave it: a quantity keeps its unit, and a length its expression. */
function rewritten(written: Written, before: number, after: number, isLength: boolean): Written {
  if (Math.abs(after - before) < GRAIN) return written;
  if (typeof written === 'number') return toMultiple(after, GRAIN);
  const { symbol, factor } = shownUnit(written, '');
  if (symbol) return `${toMultiple(after / factor, factor < 0.1 ? 1e3 * GRAIN : GRAIN)} ${symbol}`;
  return isLength ? shifted(written, after - before) : toMultiple(after, GRAIN);
}

/** Changes the vector at a path from `before` to `after`, and touches only the parts that differ. */
export function withVector(
  document: ModelDocument,
  path: Path,
  before: Vec3,
  after: Vec3,
  isLength = true,
): ModelDocument {
  const written = (valueAt(document, path) ?? ZERO) as readonly Written[];
  const parts = written.map((part, axis) => rewritten(part, before[axis], after[axis], isLength));
  return parts.every((part, axis) => part === written[axis]) ? document : withValue(document, path, parts);
}

export function withLength(
  document: ModelDocument,
  path: Path,
  before: number,
  after: number,
): ModelDocument {
  return withValue(document, path, rewritten(valueAt(document, path) as Written, before, after, true));
}

/** A direction may be written at any length, so it changes as a whole or not at all. */
export function withDirection(document: ModelDocument, path: Path, before: Vec3, after: Vec3): ModelDocument {
  if (after.every((part, axis) => Math.abs(part - before[axis]) < GRAIN)) return document;
  return withValue(
    document,
    path,
    after.map((part) => toMultiple(part, GRAIN)),
  );
}
