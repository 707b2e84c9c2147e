import type { Written } from '../../model/schema/fields.js';
import { AXES, ZERO, norm, rotate, rotationOf, type Vec3 } from '../../model/vector.js';
import type { Scope } from '../../model/expression.js';
import { isRecord } from './items.js';
import { impliedDirection } from './implied.js';
import { withValue } from './paths.js';
import { vectorOf } from './scope.js';
import { isWrittenVector, tidy, writeSum, type Sum } from './sums.js';

/** The rigid motion x ↦ R·x + shift, where R turns by the rotation vector. */
export interface Placement {
  rotation: Vec3;
  shift: Sum[];
}

const POINTS = ['position', 'at', 'from', 'to', 'center', 'point', 'points', 'line', 'box', 'min', 'corner'];
const DIRECTIONS = [
  'axis',
  'axes',
  'normal',
  'along',
  'crown',
  'up',
  'velocity',
  'angularVelocity',
  'vector',
];

/** For each type, the point that is the origin when it is left out, and the direction that is z. */
const DEFAULTS = new Map<unknown, { point?: string; direction?: string }>([
  ['rigid', { point: 'position' }],
  ['file', { point: 'position' }],
  ['arc', { direction: 'axis' }],
  ['plate', { point: 'center', direction: 'normal' }],
  ['disc', { point: 'center', direction: 'normal' }],
  ['sphere-cap', { point: 'center', direction: 'axis' }],
  ['ball', { point: 'center' }],
  ['torus', { point: 'center', direction: 'axis' }],
  ['l-block', { point: 'corner' }],
  ['link', { direction: 'axis' }],
]);

/** The meshes that have a `rotation`, as a rigid body has. */
export const TURNED_SHAPES = ['box', 'ball', 'l-block', 'file'];

/** A point of a mesh in plane strain. */
const isWrittenPair = (value: unknown[]): value is Written[] => isWrittenVector([...value, 0]);

/** The sums that give R·vector. */
export function turned(vector: readonly Written[], rotation: Vec3): Sum[] {
  const columns = AXES.map((axis) => rotate(axis, rotation));
  return [0, 1, 2].map((i) => vector.map((part, j) => [columns[j][i], part]));
}

/** An item's entry, moved as a whole. A shape and an inertia are in body axes, and so stay as they are. */
export function placed(
  entry: unknown,
  { rotation, shift }: Placement,
  scope: Scope,
  isPlanar = false,
): unknown {
  const turns = norm(rotation) > 0;
  function move(value: unknown, key: string): unknown {
    const isPoint = POINTS.includes(key);
    if (Array.isArray(value) && (isPoint || DIRECTIONS.includes(key))) {
      if (isWrittenPair(value)) return (move([...value, 0], key) as Written[]).slice(0, 2);
      if (!isWrittenVector(value)) return value.map((part) => move(part, key));
      return turned(value, rotation).map((sum, i) => writeSum(isPoint ? [...sum, ...shift[i]] : sum));
    }
    if (!isRecord(value) || (key === 'shape' && !('at' in value))) return value;
    const whole: Record<string, unknown> = { ...value };
    const { point, direction } = DEFAULTS.get(value.type) ?? {};
    if (point) whole[point] ??= ZERO;
    if (direction && turns) whole[direction] ??= AXES[2];
    if (value.type === 'rigid' || TURNED_SHAPES.includes(value.type as string)) {
      const own = vectorOf(value.rotation ?? ZERO, scope);
      if (own && turns)
        whole.rotation = rotationOf(AXES.map((a) => rotate(rotate(a, own), rotation))).map(tidy);
    }
    const result = Object.fromEntries(Object.entries(whole).map(([name, part]) => [name, move(part, name)]));
    // The far corner of a box keeps its offset from the one that the box is turned about.
    const [min, max, movedMin] = [value.min, value.max, result.min] as Written[][];
    if (value.type === 'box' && Array.isArray(min) && Array.isArray(max))
      result.max = max.map((part, i) =>
        writeSum(
          turns
            ? [
                [1, movedMin[i] ?? 0],
                [1, part],
                [-1, min[i] ?? 0],
              ]
            : [[1, part], ...shift[i]],
        ),
      );
    return result;
  }
  const implied = impliedDirection(entry, rotation, scope, isPlanar);
  return move(implied ? withValue(entry, ...implied) : entry, '');
}
