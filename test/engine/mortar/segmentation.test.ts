import fc from 'fast-check';
import { expect, it } from 'vitest';
import { overlay } from '../../../src/engine/mortar/overlay.js';
import { segmentRule } from '../../../src/engine/mortar/segmentation.js';
import { referenceCell } from '../../../src/model/geometry/cells.js';
import { blendOf, cellsOf } from '../../../src/model/geometry/mesh.js';
import { add, rotate, subtract } from '../../../src/model/vector.js';
import { sheet } from '../../file-meshes.js';
import { expectNear, gap, largest } from '../../helpers.js';

const KINDS = ['tri3', 'quad4', 'tri6', 'quad8', 'quad9'];
const RULE = segmentRule(3);
const between = (min, max) => fc.double({ min, max, noNaN: true });
const total = (values) => values.reduce((sum, value) => sum + value, 0);

/** A rectangle in a plane that `pose` places in space. It faces down if it `isUnder`. */
function rectangle(kind, divisions, [x0, y0, x1, y1], pose, isUnder, skew = 0) {
  const place = (u, v) => {
    // Inner nodes are pushed aside, so that no quadrilateral is a parallelogram.
    const push = skew * Math.sin(Math.PI * u) * Math.sin(Math.PI * v);
    return pose([x0 + (u + push) * (x1 - x0), y0 + (v - push * u) * (y1 - y0), 0]);
  };
  const { points, blocks } = sheet(kind, divisions, place, () => isUnder);
  return { points, faces: cellsOf(blocks) };
}

const pointOn = ({ points, faces }, { face }, at) =>
  blendOf(points, faces[face].nodes, referenceCell(faces[face].kind).shapeAt(at).values);

/** Many are on a coarse grid or a hair off it, so that edges coincide, cells contain each other, and slivers form. */
const ends = fc.oneof(
  between(-0.5, 0.45),
  fc
    .tuple(fc.integer({ min: -2, max: 1 }), fc.constantFrom(0, 0, 1e-15, -1e-13, 1e-11, -1e-8))
    .map(([k, hair]) => k / 4 + hair),
);
const side = fc.record({
  kind: fc.constantFrom(...KINDS),
  divisions: fc.tuple(fc.integer({ min: 1, max: 4 }), fc.integer({ min: 1, max: 4 })),
  bounds: fc.tuple(ends, ends, ends, ends).map(([a, b, c, d]) => [a, b, 1 - c, 1 - d]),
  skew: fc.constantFrom(0, 0, 0.1),
});
const vector = (size) => fc.tuple(between(-size, size), between(-size, size), between(-size, size));

it('finds segments whose areas sum to the overlap, and whose points are the same on both sides', () => {
  fc.assert(
    fc.property(side, side, vector(2), vector(5), (a, b, turn, shift) => {
      const pose = (point) => add(rotate(point, turn), shift);
      const isCurved = ({ kind, skew }) => skew && !['tri3', 'quad4'].includes(kind);
      const [slave, master] = [a, b].map((own, i) =>
        rectangle(own.kind, own.divisions, own.bounds, pose, i > 0, own.skew),
      );
      const segments = overlay(slave, master, () => 1e-3, RULE);
      const [low, high] = [Math.max, Math.min].map((pick, end) =>
        [0, 1].map((axis) => pick(a.bounds[2 * end + axis], b.bounds[2 * end + axis])),
      );
      const area = (high[0] - low[0]) * (high[1] - low[1]);
      expectNear(total(segments.map((segment) => segment.area)), area, 1e-11);
      if (isCurved(a) || isCurved(b)) return;
      const points = segments.flatMap((segment) =>
        segment.points.map(({ weight, slaveAt, masterAt }) => ({
          weight,
          here: pointOn(slave, segment.slave, slaveAt),
          there: pointOn(master, segment.master, masterAt),
        })),
      );
      expect(largest(points.map(({ here, there }) => gap(here, there)))).toBeLessThan(1e-12);
      const moment = total(
        points.map(({ weight, here }) => {
          const [x, y] = rotate(
            subtract(here, shift),
            turn.map((part) => -part),
          );
          return weight * x * x * y * y;
        }),
      );
      expectNear(moment, ((high[0] ** 3 - low[0] ** 3) * (high[1] ** 3 - low[1] ** 3)) / 9, 1e-11);
    }),
    { seed: 10, numRuns: 120 },
  );
});

it('finds the octagon that a square shares with its turned copy, and all of a small one within it', () => {
  fc.assert(
    fc.property(
      fc.constantFrom(...KINDS),
      fc.constantFrom(...KINDS),
      between(0, Math.PI / 2),
      (own, other, angle) => {
        const slave = rectangle(own, [3, 2], [-1, -1, 1, 1], (point) => point, false);
        const [whole, small] = [1, 0.1].map((half) => {
          const master = rectangle(
            other,
            [2, 3],
            [-half, -half, half, half],
            (point) => rotate(point, [0, 0, angle]),
            true,
          );
          return total(overlay(slave, master, () => 1e-3, RULE).map(({ area }) => area));
        });
        expectNear([whole, small], [8 / (1 + Math.sin(angle) + Math.cos(angle)), 0.04], 1e-11);
      },
    ),
    { seed: 10, numRuns: 60 },
  );
});

it('takes a quadrilateral that is not convex, and one that has shrunk to a triangle', () => {
  const master = rectangle('quad4', [3, 3], [-1, -1, 3, 3], (point) => point, true);
  const points = Float64Array.of(0, 0, 0, 2, 0, 0, 0.5, 0.5, 0, 0, 2, 0);
  const areas = [
    [0, 1, 2, 3],
    [0, 1, 3, 3],
  ].map((nodes) =>
    total(
      overlay({ points, faces: [{ kind: 'quad4', nodes }] }, master, () => 1e-3, RULE).map(
        ({ area }) => area,
      ),
    ),
  );
  expectNear(areas, [1, 2], 1e-14);
});

it('gives the gap, and passes over what is out of reach or faces the same way', () => {
  const slave = rectangle('quad4', [2, 2], [0, 0, 1, 1], (point) => point, false);
  const above = (isUnder) => rectangle('tri3', [1, 1], [0, 0, 1, 1], ([x, y]) => [x, y, 0.1], isUnder);
  const gaps = overlay(slave, above(true), () => 0.11, RULE).flatMap(({ points }) =>
    points.map((point) => point.gap),
  );
  expectNear([Math.min(...gaps), Math.max(...gaps)], [0.1, 0.1], 1e-15);
  expect([
    overlay(slave, above(true), () => 0.09, RULE),
    overlay(slave, above(false), () => 1, RULE),
  ]).toEqual([[], []]);
});

it('overlays lines in the plane', () => {
  const edge = (kind, xs, nodes) => ({
    points: Float64Array.from(xs.flatMap((x) => [0.6 * x, 0.8 * x, 0])),
    faces: nodes.map((own) => ({ kind, nodes: own })),
  });
  const [slave, master] = [
    edge(
      'line2',
      [0, 1, 2],
      [
        [0, 1],
        [1, 2],
      ],
    ),
    edge('line3', [2.5, 0.5, 1.5], [[0, 1, 2]]),
  ];
  const segments = overlay(slave, master, () => 1e-3, RULE);
  expectNear(
    segments.map(({ area }) => area),
    [0.5, 0.5, 0.5],
    1e-15,
  );
  for (const { points, slave: own, master: other } of segments)
    expectNear(pointOn(slave, own, points[0].slaveAt), pointOn(master, other, points[0].masterAt), 1e-15);
});
