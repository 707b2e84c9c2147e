import type { Path } from '../../../model/problems.js';
import { dot, subtract, type Vec3 } from '../../../model/vector.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Spot } from '../../system/body.js';
import { difference, scaleCarried, type Carried } from '../../system/carried.js';
import { component, constant, less } from '../../system/polynomial.js';

/** Ties nodes of a cable to the first of them, and keeps that one's slope from stretching. */
export function tieToFirst(blueprint: Blueprint, [first, ...others]: Spot[], item: Path): void {
  const orientation = first.orientation!;
  const carry = (vector: Vec3): Carried =>
    orientation.kind === 'frame'
      ? orientation.carry(vector)
      : scaleCarried(orientation.tangent, dot(vector, orientation.direction));
  const [slope] = first.turning;
  blueprint.addRows(item, [{ steady: less(blueprint.dot(slope, slope), constant(1)) }]);
  // Each is tied to the one before, which keeps the matrix banded.
  others.forEach(({ base, start, turning: [own] }, i) => {
    const before = others[i - 1] ?? first;
    const gaps = [
      difference(difference(base, before.base), carry(subtract(start, before.start))),
      difference(own, carry(blueprint.startOf(own))),
    ];
    const rows = gaps.flatMap((gap) =>
      [0, 1, 2].map((axis) => ({ steady: component(gap, axis, blueprint.dimension) })),
    );
    blueprint.addRows(item, rows);
  });
}
