import type { Written } from '../../model/schema/fields.js';
import { AXES, ZERO, rotate, unit } from '../../model/vector.js';
import { valueAt } from '../document/paths.js';
import { scopeOf, vectorOf } from '../document/scope.js';
import { isWrittenVector, writeSum, writeVectorSum } from '../document/sums.js';

const POINT_PATHS = [
  [],
  ['position'],
  ['at'],
  ['from'],
  ['path', 'from'],
  ['path', 'points', 0],
  ['points', 0],
  ['mesh', 'center'],
  ['mesh', 'from'],
  ['mesh', 'min'],
  ['mesh', 'corner'],
  ['line', 0],
  ['box', 0],
  ['plane', 'point'],
  ['circle', 'center'],
  ['cylinder', 'point'],
];

/** Where a written value is, if it says so. */
export const pointOf = (value: unknown): Written[] | undefined =>
  POINT_PATHS.map((path) => valueAt(value, path)).find(isWrittenVector);

/** The middle of a straight cable or beam. */
export function middleOf(body: unknown): Written[] | undefined {
  const [from, to] = ['from', 'to'].map((end) => valueAt(body, ['path', end]));
  if (!isWrittenVector(from) || !isWrittenVector(to)) return undefined;
  return writeVectorSum([0.5, from], [0.5, to]);
}

/** An end of the long axis of a box or a cylinder, which is where a link has its joints. `side` is 1 or −1. */
export function endOf(body: unknown, side: number, document: unknown): Written[] | undefined {
  const scope = scopeOf(valueAt(document, ['parameters']));
  const shape = valueAt(body, ['shape']);
  const size = vectorOf(valueAt(shape, ['size']), scope);
  const longest = size ? size.indexOf(Math.max(...size)) : 2;
  const length = valueAt(shape, size ? ['size', longest] : ['length']) as Written | undefined;
  if (length === undefined) return undefined;
  const axis = unit(vectorOf(valueAt(shape, ['axis']), scope) ?? AXES[longest]);
  const along = rotate(axis, vectorOf(valueAt(body, ['rotation']), scope) ?? ZERO);
  if (!along.every(Number.isFinite)) return undefined;
  return (pointOf(body) ?? ZERO).map((part, i) =>
    writeSum([
      [1, part],
      [(side * along[i]) / 2, length],
    ]),
  );
}
