import { stored } from '../../file-meshes.js';
import { ORIGIN, Y } from '../../helpers.js';

export const fixed = (shape, position = ORIGIN, more = {}) => ({
  type: 'rigid',
  fixed: true,
  position,
  shape,
  ...more,
});
export const floor = (normal = Y, position = ORIGIN) => fixed({ type: 'plane', normal }, position);
export const rigid = (shape, position, more = {}) => ({
  type: 'rigid',
  position,
  ...('mass' in more ? {} : { density: 1000 }),
  shape,
  ...more,
});
export const sphere = (radius) => ({ type: 'sphere', radius });
export const brick = (...size) => ({ type: 'box', size });
export const cylinder = (radius, length, axis) => ({ type: 'cylinder', radius, length, axis });
export const capsule = (radius, length, axis) => ({ type: 'capsule', radius, length, axis });
export const impulsive = (between, restitution = 0, friction = 0) => ({
  type: 'impulsive',
  between,
  restitution,
  friction,
});
export const compliant = (between, more = {}) => ({ type: 'compliant', between, ...more });
export const sensorsOf = (of, ...types) => Object.fromEntries(types.map((type) => [type, { type, of }]));
export const totalOf = ({ energy }) => energy.kinetic.map((kinetic, i) => kinetic + energy.potential[i]);

/** A shape from a file of triangles. */
export const hull = (points, triangles) =>
  stored({
    points: Float64Array.from(points.flat()),
    blocks: [{ kind: 'tri3', nodes: Uint32Array.from(triangles.flat()) }],
    sets: new Map(),
  });

const corners = (text) => text.split(' ').map((triangle) => [...triangle].map(Number));

export const octahedron = (x, y, z) =>
  hull(
    [
      [x, 0, 0],
      [-x, 0, 0],
      [0, y, 0],
      [0, -y, 0],
      [0, 0, z],
      [0, 0, -z],
    ],
    corners('024 214 134 304 205 125 315 035'),
  );

export const meshedBrick = (x, y, z) =>
  hull(
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [
      ((i & 1) - 0.5) * x,
      (((i >> 1) & 1) - 0.5) * y,
      ((i >> 2) - 0.5) * z,
    ]),
    corners('023 031 457 476 015 054 267 273 046 062 137 175'),
  );
