import type { Scope } from '../../model/expression.js';
import type { Path } from '../../model/problems.js';
import { AXES, ZERO, cross, distance, norm, rotate, subtract, type Vec3 } from '../../model/vector.js';
import { fullTypeOf } from './body-types.js';
import { valueAt } from './paths.js';
import { vectorOf } from './scope.js';

const [X, Y, Z] = AXES;

/** A direction across an axis that is the first of two world axes, or the second where the first will not serve. */
type Rule = [path: Path, axis: Vec3, first: Vec3, second: Vec3];

function ruleOf(body: unknown, scope: Scope, isPlanar: boolean): Rule | undefined {
  const read = (path: Path, usual = ZERO): Vec3 => vectorOf(valueAt(body, path), scope) ?? usual;
  const span = (from: Path, to: Path): Vec3 => subtract(read(to), read(from));
  const type = fullTypeOf(body);
  const [mesh, path] = ['mesh', 'path'].map((part) => valueAt(body, [part, 'type']));
  if (type === 'shell') {
    if (mesh === 'mapped') return undefined;
    if (mesh === 'cylinder' || mesh === 'cone')
      return [['mesh', 'crown'], span(['mesh', 'from'], ['mesh', 'to']), Z, X];
    return [['mesh', 'along'], read(['mesh', mesh === 'sphere-cap' ? 'axis' : 'normal'], Z), X, Y];
  }
  if (type === 'solid' && ['cylinder', 'tube', 'torus', 'shaft'].includes(mesh as string))
    return [
      ['mesh', 'along'],
      mesh === 'torus' || mesh === 'shaft'
        ? read(['mesh', 'axis'], Z)
        : span(['mesh', 'from'], ['mesh', 'to']),
      X,
      Y,
    ];
  if (type !== 'beam' || isPlanar) return undefined;
  const tangent =
    path === 'arc'
      ? cross(read(['path', 'axis'], Z), span(['path', 'center'], ['path', 'from']))
      : path === 'line'
        ? span(['path', 'from'], ['path', 'to'])
        : span(['path', 'points', 0], ['path', 'points', 1]);
  return [['up'], tangent, Z, Y];
}

/** The direction that a body leaves to the world axes, if it must be written down to turn with the body. */
export function impliedDirection(
  body: unknown,
  rotation: Vec3,
  scope: Scope,
  isPlanar: boolean,
): [path: Path, direction: Vec3] | undefined {
  const rule = norm(rotation) ? ruleOf(body, scope, isPlanar) : undefined;
  if (!rule || valueAt(body, rule[0]) !== undefined) return undefined;
  const [path, axis, first, second] = rule;
  if (norm(cross(axis, first)) <= 1e-3 * norm(axis)) return [path, second];
  return distance(rotate(first, rotation), first) < 1e-12 ? undefined : [path, first];
}
