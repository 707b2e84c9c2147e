import { expect, it } from 'vitest';
import { compile } from '../../../src/engine/system/compile.js';
import { resolveModel } from '../../../src/index.js';
import { addScaled, dot, rotate, scale, unit } from '../../../src/model/vector.js';
import { dynamic, randomNumbers } from '../../helpers.js';
import { brick, capsule, cylinder, impulsive, meshedBrick, octahedron, rigid, sphere } from './models.js';

const sum = (list) => list.reduce((total, value) => total + value);
const ofBrick = (half) => (n) => sum(half.map((part, i) => part * Math.abs(n[i])));

/** From three lengths: a shape, and how far it reaches along a unit vector. */
const CONVEX = {
  sphere: ([r]) => [sphere(r), () => r],
  box: (half) => [brick(...scale(half, 2)), ofBrick(half)],
  cylinder: ([r, l]) => [cylinder(r, 2 * l), ([x, y, z]) => r * Math.hypot(x, y) + l * Math.abs(z)],
  capsule: ([r, l]) => [capsule(r / 2, 2 * l), (n) => r / 2 + l * Math.abs(n[2])],
  'meshed box': (half) => [meshedBrick(...scale(half, 2)), ofBrick(half)],
  octahedron: (half) => [
    octahedron(...half),
    (n) => Math.max(...half.map((part, i) => part * Math.abs(n[i]))),
  ],
};

/** The gap of two convex shapes is the widest between their shadows on any line. */
function widest(gapAlong, start, random) {
  let best = start;
  for (let stride = 1; stride > 1e-4; stride *= 0.99) {
    const trial = unit(addScaled(best, [random(), random(), random()], stride));
    if (gapAlong(trial) > gapAlong(best)) best = trial;
  }
  return best;
}

const names = Object.keys(CONVEX);
it.each(names.flatMap((a, i) => names.slice(i).map((b) => [a, b])))(
  'finds the gap between a %s and a %s, in any pose',
  (...pair) => {
    const random = randomNumbers(4711 + 97 * sum(pair.map((name) => names.indexOf(name))));
    const vector = () => [random(), random(), random()];
    let misses = 0;
    for (let trial = 0; trial < 16; trial++) {
      const [a, b] = pair.map((name) => {
        const [shape, reach] = CONVEX[name](vector().map((part) => 1 + part / 2));
        const rotation = scale(vector(), 2);
        return { shape, rotation, reach: (n) => reach(rotate(n, scale(rotation, -1))) };
      });
      let position = scale(unit(vector()), 6);
      const gapAlong = (n) => dot(n, position) - a.reach(n) - b.reach(n);
      let normal = unit(position);
      for (let pass = 0; pass < 3; pass++) {
        normal = widest(gapAlong, normal, random);
        position = addScaled(
          position,
          pass ? normal : unit(position),
          -gapAlong(normal) + (pass ? (trial % 2 ? 0.02 : -0.01) : 0),
        );
      }
      const wanted = gapAlong(widest(gapAlong, normal, random));
      const { contacts, blueprint } = compile(
        resolveModel({
          format: 1,
          bodies: {
            a: rigid(a.shape, [0, 0, 0], { rotation: a.rotation }),
            b: rigid(b.shape, position, { rotation: b.rotation }),
          },
          contacts: { pair: impulsive(['a', 'b']) },
          analysis: dynamic('dvi', 1, 1),
        }),
      );
      const [found] = contacts.reader('pair', 'gap')({ q: Float64Array.from(blueprint.positions) });
      // Corners are judged a hundredth of their size within, and rims are polygons.
      const error = Math.abs(found - wanted);
      expect(error).toBeLessThan(wanted > 0 ? 0.01 : 0.04);
      if (error > 4e-3) misses++;
    }
    // An overlap that holds a corner and an edge at once has no one direction.
    expect(misses).toBeLessThanOrEqual(3);
  },
);
