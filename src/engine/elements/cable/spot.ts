import { AXES, ZERO, add, cross, dot, norm, rotate, scale, unit, type Vec3 } from '../../../model/vector.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Orientation, Spot } from '../../system/body.js';
import {
  nodeVector,
  rateOf,
  scaleCarried,
  sumCarried,
  turnedWith,
  type Carried,
} from '../../system/carried.js';
import { constant, less } from '../../system/polynomial.js';
import { once, stretchOf } from '../frames.js';
import type { CableMesh } from './mesh.js';
import type { CableSections } from './section.js';

/** The axes that the shortest turn from the world's x axis to a tangent gives. */
function axesAlong(tangent: Vec3): Vec3[] {
  const normal = cross(AXES[0], tangent);
  const turn = scale(norm(normal) ? unit(normal) : AXES[2], Math.atan2(norm(normal), tangent[0]));
  return [tangent, rotate(AXES[1], turn), rotate(AXES[2], turn)];
}

/**
 * The spot at arc length s of a cable, or in the plane at `offset` from it.
 * Its stretch |r′| and its unit tangent are not polynomials in the nodes. Where a joint or load needs one, it becomes
 * a massless coordinate with a quadratic constraint, so that the conservation laws hold for it like for any other.
 */
export function cableSpot(
  blueprint: Blueprint,
  mesh: CableMesh,
  sections: CableSections,
  s: number,
  offset: Vec3 = ZERO,
): Spot {
  const station = mesh.stationAt(s);
  const base = mesh.position(station);
  const slope = mesh.slope(station);
  const drawn = blueprint.startOf(slope);
  const direction = unit(drawn);
  const tangent = scaleCarried(slope, 1 / norm(drawn));
  const item = ['bodies', mesh.name];
  const l = mesh.elementLength;
  const measure = { length: l, inertia: mesh.massPerLength * l ** 3, massless: true, auxiliary: true };

  const stretch = once(() => stretchOf(blueprint, item, measure, tangent));

  const anchor = once((): Carried => {
    if (!norm(offset)) return base;
    blueprint.startBlock(item);
    const pointer = nodeVector(blueprint.addDirection(direction, measure));
    blueprint.addRows(item, [
      { steady: less(blueprint.dot(pointer, pointer), constant(1)) },
      { steady: blueprint.dot(scaleCarried(pointer, 0, 1), tangent) },
    ]);
    return sumCarried([base, turnedWith(pointer, direction, offset)]);
  });

  const orientation: Orientation = blueprint.planar
    ? { kind: 'frame', carry: (vector) => turnedWith(tangent, direction, vector), stretch }
    : { kind: 'tangent', tangent, direction, stretch };
  const reader = once(() => sections.reader(station));
  return {
    start: add(blueprint.startOf(base), offset),
    base,
    arm: norm(offset) ? [dot(offset, direction), cross(direction, offset)[2], offset[2]] : undefined,
    anchor,
    orientation,
    turning: [slope],
    axes: ({ q, dimension }) => axesAlong(unit(rateOf(slope, q, dimension))),
    inward: scale(direction, s < mesh.curve.length / 2 ? 1 : -1),
    section: (motion) => reader()(motion),
  };
}
