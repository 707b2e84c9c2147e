import type { Written } from '../../model/schema/fields.js';
import { AXES, ZERO, norm, rotate, rotationOf, type Vec3 } from '../../model/vector.js';
import type { Scope } from '../../model/expression.js';
import { isRecord } from './items.js';
import { numberOf, scopeOf, vectorOf } from './scope.js';

/** A weighted sum of written values. */
export type Sum = [weight: number, value: Written][];

/** The rigid motion x ↦ R·x + shift, where R turns by the rotation vector. */
export interface Placement {
  rotation: Vec3;
  shift: Sum[];
}

const POINTS = ['position', 'at', 'from', 'to', 'center', 'point', 'line', 'box'];
const DIRECTIONS = ['axis', 'axes', 'normal', 'velocity', 'angularVelocity', 'vector'];
const NO_PARAMETERS = scopeOf({});

const tidy = (value: number): number => (Math.abs(value) < 1e-13 ? 0 : Number(value.toPrecision(12)));

/** The sum as a number, or as an expression where parameters or time are in it, so that a copy still follows them. */
export function writeSum(sum: Sum): Written {
  const terms = sum.filter(([weight, value]) => tidy(weight) !== 0 && value !== 0);
  if (terms.length === 1 && tidy(terms[0][0]) === 1) return terms[0][1];
  let constant = 0;
  const weights = new Map<string, number>();
  for (const [weight, value] of terms) {
    const known = numberOf(value, NO_PARAMETERS);
    if (known === undefined) weights.set(String(value), (weights.get(String(value)) ?? 0) + weight);
    else constant += weight * known;
  }
  const parts = [...weights].flatMap(([text, weight]) => {
    const size = Math.abs(tidy(weight));
    const factor = /^[\p{L}_][\p{L}\d_]*([*/][\d.]+)?$/u.test(text) ? text : `(${text})`;
    return size ? [`${weight < 0 ? '-' : '+'} ${size === 1 ? '' : `${size}*`}${factor}`] : [];
  });
  if (!parts.length) return tidy(constant);
  if (tidy(constant)) parts.push(`${constant < 0 ? '-' : '+'} ${Math.abs(tidy(constant))}`);
  return parts.join(' ').replace(/^\+ /, '').replace(/^- /, '-');
}

export const isWrittenVector = (value: unknown): value is Written[] =>
  Array.isArray(value) && value.length === 3 && value.every((part) => /string|number/.test(typeof part));

/** The sums that give R·vector. */
export function turned(vector: readonly Written[], rotation: Vec3): Sum[] {
  const columns = AXES.map((axis) => rotate(axis, rotation));
  return [0, 1, 2].map((i) => vector.map((part, j) => [columns[j][i], part]));
}

/** An item's entry, moved as a whole. A shape and an inertia are in body axes, and so stay as they are. */
export function placed(entry: unknown, { rotation, shift }: Placement, scope: Scope): unknown {
  const turns = norm(rotation) > 0;
  function move(value: unknown, key: string): unknown {
    const isPoint = POINTS.includes(key);
    if (Array.isArray(value) && (isPoint || DIRECTIONS.includes(key))) {
      if (!isWrittenVector(value)) return value.map((part) => move(part, key));
      return turned(value, rotation).map((sum, i) => writeSum(isPoint ? [...sum, ...shift[i]] : sum));
    }
    if (!isRecord(value) || key === 'shape') return value;
    const whole: Record<string, unknown> = { ...value };
    if (value.type === 'arc' && turns) whole.axis ??= AXES[2];
    if (value.type === 'rigid') {
      whole.position ??= ZERO;
      const own = vectorOf(value.rotation ?? ZERO, scope);
      if (own && turns)
        whole.rotation = rotationOf(AXES.map((a) => rotate(rotate(a, own), rotation))).map(tidy);
    }
    return Object.fromEntries(Object.entries(whole).map(([name, part]) => [name, move(part, name)]));
  }
  return move(entry, '');
}
