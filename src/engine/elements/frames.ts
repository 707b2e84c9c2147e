import type { Path } from '../../model/problems.js';
import { AXES, add, boundsOf, distance, dot, scale as scaleVector, type Vec3 } from '../../model/vector.js';
import { Pairing } from '../joints/pairing.js';
import type { Blueprint, Measure } from '../system/blueprint.js';
import type { Orientation, Spot } from '../system/body.js';
import {
  combined,
  difference,
  nodeVector,
  pointVector,
  turnedWith,
  type Carried,
} from '../system/carried.js';
import { component, constant, coordinate, less, multiply, type Polynomial } from '../system/polynomial.js';
import { rigidBody, type Frame } from './rigid.js';

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** Orthonormal directors along the world axes, with no mass, in the present block. In the plane one is enough. */
export function addTriad(
  blueprint: Blueprint,
  item: Path,
  scale: Measure,
): Pick<Frame, 'carry' | 'directors'> {
  const measure = { ...scale, massless: true, auxiliary: true };
  const directors = AXES.slice(0, blueprint.planar ? 1 : 3).map((axis) =>
    blueprint.addDirection(axis, measure),
  );
  blueprint.keepOrthonormal(item, directors);
  const vectors = directors.map((node) => nodeVector(node));
  return {
    directors,
    carry: (vector) =>
      blueprint.planar ? turnedWith(vectors[0], AXES[0], vector) : combined(vectors, vector),
  };
}

/** Keeps a node that nothing else holds equal to another vector. */
export function tie(blueprint: Blueprint, item: Path, a: Carried, b: Carried): void {
  const gap = difference(a, b);
  blueprint.addRows(
    item,
    [0, 1, 2].map((axis) => ({ steady: component(gap, axis, blueprint.dimension) })),
  ).isNodal = true;
}

export const frameOf = (carry: Frame['carry']): Orientation => ({
  kind: 'frame',
  carry,
  stretch: () => constant(1),
});

/** What becomes of any direction, given what becomes of three orthonormal ones. */
export const carrierOf =
  (vectors: readonly Carried[], axes: readonly Vec3[]): Frame['carry'] =>
  (direction) =>
    combined(
      vectors,
      axes.map((axis) => dot(axis, direction)),
    );

/**
 * The orientation of a spot whose own vectors are not orthonormal. When a joint asks for it, it becomes a massless
 * triad, which keeps the `products` of itself and those vectors as they are drawn.
 */
export function followingFrame(
  blueprint: Blueprint,
  item: Path,
  scale: Measure,
  products: (carry: Frame['carry']) => Polynomial[],
): Orientation {
  const triad = once(() => {
    blueprint.startBlock(item);
    const { carry } = addTriad(blueprint, item, scale);
    blueprint.addRows(
      item,
      products(carry).map((product) => blueprint.kept(product)),
    );
    return carry;
  });
  return frameOf((direction) => triad()(direction));
}

/** The length of a vector is no polynomial in the nodes, so it becomes a massless coordinate. It starts at 1. */
export function stretchOf(blueprint: Blueprint, item: Path, scale: Measure, vector: Carried): Polynomial {
  blueprint.startBlock(item);
  const size = coordinate(blueprint.addScalar(1, { ...scale, massless: true, auxiliary: true }));
  blueprint.addRows(item, [{ steady: less(multiply(size, size), blueprint.dot(vector, vector)) }]);
  return size;
}

/** A point and a triad of a body in a block of their own. `length` and `mass` only weigh them against other coordinates. */
export function addMasslessFrame(
  blueprint: Blueprint,
  body: string,
  start: Vec3,
  length: number,
  mass: number,
): Frame & { spotAt(point: Vec3): Spot } {
  const item = ['bodies', body];
  blueprint.startBlock(item);
  const point = blueprint.addDirection(start, { length: 1, inertia: mass, massless: true, auxiliary: true });
  blueprint.points.add(point);
  const triad = addTriad(blueprint, item, { length, inertia: mass * length ** 2 });
  const frame = {
    ...triad,
    nodes: [point, ...triad.directors],
    centre: pointVector(point, start, blueprint.planar),
  };
  const part = rigidBody(body, start, AXES, frame);
  return { ...frame, spotAt: (place) => part.grip(place, item) };
}

/** Ties spots of a flexible body to one massless frame, and gives the way to that frame's spots. */
export function rigidPart(blueprint: Blueprint, body: string, spots: readonly Spot[]): (point: Vec3) => Spot {
  const item = ['bodies', body];
  const { inertia } = blueprint.measures[spots[0].base.parts[0].node];
  const [low, high] = boundsOf(spots.map(({ start }) => start));
  const { spotAt } = addMasslessFrame(
    blueprint,
    body,
    scaleVector(add(low, high), 0.5),
    distance(low, high) / 2,
    inertia,
  );
  const hub = blueprint.blocks.length - 1;
  for (const spot of spots) {
    const pairing = new Pairing(blueprint, item, spotAt(spot.start), spot);
    const rows = [...pairing.translation({ kind: 'none' }), ...pairing.rotation({ kind: 'none' })];
    // Spots between nodes may share their nodes, and then hold only together with the frame.
    if (spot.base.parts.length === 1) blueprint.addRows(item, rows).hub = hub;
    else blueprint.addRows(item, rows);
  }
  return spotAt;
}
