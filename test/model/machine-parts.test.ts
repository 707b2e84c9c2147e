import { describe, expect, it } from 'vitest';
import { boundaryOf } from '../../src/model/geometry/boundary.js';
import { gridSizeOf, redivided } from '../../src/model/geometry/bricks.js';
import { referenceCell } from '../../src/model/geometry/cells.js';
import { basisOf, cellCountOf, cellOf, meshBounds } from '../../src/model/geometry/mesh.js';
import { volumeOf } from '../../src/model/geometry/volume.js';
import { volumeMesh } from '../../src/model/schema/volume.js';
import { cross, dot, norm } from '../../src/model/vector.js';
import { ORIGIN, Y, elastic, expectNear, expectShare, refusal, solid, statics } from '../helpers.js';

const { PI } = Math;
const round = (length, radius, innerRadius = 0) => ({ length, radius, innerRadius });
const shaft = (...sections) => ({ type: 'shaft', from: [1, 2, 3], axis: [1, 2, 2], sections });
const link = (more = {}) => ({
  type: 'link',
  from: ORIGIN,
  to: [6, 8, 0],
  width: 1,
  depth: 0.8,
  fromEnd: { radius: 1.5, innerRadius: 1 },
  toEnd: { radius: 1, innerRadius: 0.5 },
  ...more,
});

/** The volume and the surface of the shank of `link()`, less the parts of the rims that it covers. */
function shank(radii, width = 1, depth = 0.8) {
  let [face, outline] = [10 * width, 20];
  for (const radius of radii) {
    const [angle, reach] = [Math.asin(width / 2 / radius), Math.sqrt(radius ** 2 - width ** 2 / 4)];
    face -= radius ** 2 * angle + (reach * width) / 2;
    outline -= 2 * reach + 2 * radius * angle;
  }
  return [face * depth, 2 * face + outline * depth];
}

function measure(keys) {
  const mesh = volumeOf(volumeMesh.parse(keys), []);
  const [block] = mesh.blocks;
  const cells = Array.from({ length: cellCountOf(block) }, (_, i) => cellOf(block, i));
  const samples = (parts) =>
    parts.flatMap(({ kind, nodes }) =>
      referenceCell(kind).rule.map((shape) => [shape.weight, ...basisOf(mesh.points, nodes, shape)]),
    );
  const inside = samples(cells).map(([weight, a, b, c]) => [
    weight * dot(cross(a, b), c),
    dot(cross(a, b), c) / (norm(a) * norm(b) * norm(c)),
  ]);
  const surface = samples(boundaryOf(mesh.blocks, mesh.points.length / 3));
  return {
    volume: inside.reduce((sum, [volume]) => sum + volume, 0),
    area: surface.reduce((sum, [weight, a, b]) => sum + weight * norm(cross(a, b)), 0),
    squareness: inside.reduce((least, [, sine]) => Math.min(least, sine), 1),
  };
}

const PINNED = {
  fromEnd: { radius: 1.5, sections: [round(2, 0.7)] },
  toEnd: { radius: 1, sections: [round(2, 1, 0.5)] },
};

// Each with its volume and its surface: those of the round parts in units of π, and those of the shank.
describe.each([
  ['a shaft with a disc', shaft(round(4, 0.5), round(1, 2), round(3, 0.7)), [6.47, 20.2], [0, 0]],
  ['a shaft with a blind bore', shaft(round(2, 1, 0.5), round(3, 1)), [4.5, 14], [0, 0]],
  ['a hollow shaft', shaft(round(2, 1, 0.5), round(1, 2, 0.7)), [5.01, 18.9], [0, 0]],
  ['a connecting rod', link(), [1.6, 10.4], shank([1.5, 1])],
  ['a rod with an odd count across', link({ divisions: [5, 3, 1] }), [1.6, 10.4], shank([1.5, 1])],
  ['a rod with a wide shank', link({ width: 1.6, divisions: [8, 5, 1] }), [1.6, 10.4], shank([1.5, 1], 1.6)],
  [
    'a rod with a deep eye',
    link({ fromEnd: { radius: 1.5, innerRadius: 1, depth: 2 } }),
    [3.1, 16.4],
    shank([1.5, 1]),
  ],
  ['a lever with a pin and a bushing', link(PINNED), [5.08, 19.3], shank([1.5, 1])],
])('%s', (_, keys, [volume, area], [shankVolume, shankArea]) => {
  // A face where cells fail to meet would add to the surface.
  it.each(['hex', 'tet'])('has its volume and its surface in %s cells', (cell) => {
    const found = measure({ ...keys, cell, order: 2 });
    expectShare(found.volume, PI * volume + shankVolume, 1e-3);
    expectShare(found.area, PI * area + shankArea, 1e-3);
  });

  it('has no flat corner in any brick, coarse or fine', () => {
    const shape = volumeMesh.parse(keys);
    for (const change of [() => 1, (count) => count, (count) => 2 * count])
      expect(measure(redivided(shape, change)).squareness).toBeGreaterThan(0.5);
  });

  it('is refined in all three directions', () => {
    const shape = volumeMesh.parse(keys);
    const [coarse, fine] = [2, 4].map(
      (times) => gridSizeOf(redivided(shape, (count) => times * count)).cells,
    );
    expect(Math.round(Math.log2(fine / coarse))).toBe(3);
  });
});

it('stands a pin on the side that the axis points to', () => {
  const [low, high] = meshBounds(
    volumeOf(volumeMesh.parse(link({ ...PINNED, to: [10, 0, 0], axis: Y })), []),
  );
  expectNear([low[0], low[1], high[0], high[1]], [-1.5, -0.4, 11, 2.4], 1e-12);
});

it('takes radii that differ by rounding as one', () => {
  const cellsOf = (radius) => gridSizeOf(volumeMesh.parse(shaft(round(1, 0.3), round(1, radius)))).cells;
  expect(cellsOf(0.1 + 0.2)).toBe(cellsOf(0.3));
});

it.each([
  [shaft(), /mesh\.sections: /],
  [shaft(round(1, 1, 1)), /sections\W+0\W+innerRadius: must be less than the radius/],
  [shaft(round(1, 1), round(1, 3, 2)), /sections\W+1\W+does not touch.*radius of 1 m fits in a bore of 2 m/],
  [link({ to: [2, 0, 0] }), /no room for a shank: its ends are 2 m apart, and their radii come to 2.5 m/],
  [link({ to: ORIGIN }), /no room for a shank/],
  [link({ axis: [3, 4, 0] }), /mesh\.axis: runs along the shank/],
  [link({ width: 2 }), /toEnd\.radius: is too small for a shank 2 m wide/],
  [link({ toEnd: { radius: 1, innerRadius: 2 } }), /toEnd\.innerRadius: must be less than the radius/],
  [link({ toEnd: { radius: 1, depth: 0.5 } }), /toEnd\.depth: is less than the shank’s 0.8 m/],
  [link({ toEnd: { radius: 1, innerRadius: 0.5, sections: [round(1, 0.5)] } }), /toEnd\.sections.*not touch/],
  [link({ divisions: [10, 1e5, 10] }), /divisions: make \d+ cells, past the limit/],
])('refuses impossible dimensions (%#)', (mesh, message) => {
  const model = { materials: { m: elastic(1, 1) }, bodies: { part: solid(mesh) }, analysis: statics() };
  expect(refusal(model)).toMatch(message);
});
