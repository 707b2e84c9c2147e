/** Small vectors for setting a model up and reading it out. Nothing here is used inside a step. */
export type Vec3 = readonly [number, number, number];

export const ZERO: Vec3 = [0, 0, 0];
export const AXES: readonly [Vec3, Vec3, Vec3] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vec3, factor: number): Vec3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number => norm(subtract(a, b));
export const unit = (a: Vec3): Vec3 => scale(a, 1 / norm(a));
export const addScaled = (a: Vec3, b: Vec3, factor: number): Vec3 => add(a, scale(b, factor));

export const cross = (a: Vec3, b: Vec3): Vec3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

/** The part of `a` at right angles to the unit vector `axis`. */
export const across = (a: Vec3, axis: Vec3): Vec3 => addScaled(a, axis, -dot(a, axis));

/** Two unit vectors that complete a unit `axis` to a right-handed triad. The first lies in the x-y plane. */
export function normalsOf(axis: Vec3): [Vec3, Vec3] {
  const level = cross(AXES[2], axis);
  const first = unit(norm(level) > 1e-9 ? level : across(AXES[0], axis));
  return [first, cross(axis, first)];
}

/** Turns `a` by a rotation vector (Rodrigues' formula). */
export function rotate(a: Vec3, rotation: Vec3): Vec3 {
  const angle = norm(rotation);
  if (angle === 0) return a;
  const axis = scale(rotation, 1 / angle);
  return addScaled(addScaled(a, across(a, axis), Math.cos(angle) - 1), cross(axis, a), Math.sin(angle));
}

/** The unit quaternion `[x, y, z, w]`, with w ≥ 0, that turns the world axes into a triad (Shepperd's method). */
export function quaternionOf([a, b, c]: readonly Vec3[]): [number, number, number, number] {
  const rows = [
    [1 + a[0] - b[1] - c[2], a[1] + b[0], a[2] + c[0], b[2] - c[1]],
    [a[1] + b[0], 1 - a[0] + b[1] - c[2], b[2] + c[1], c[0] - a[2]],
    [a[2] + c[0], b[2] + c[1], 1 - a[0] - b[1] + c[2], a[1] - b[0]],
    [b[2] - c[1], c[0] - a[2], a[1] - b[0], 1 + a[0] + b[1] + c[2]],
  ];
  let best = 0;
  for (let i = 1; i < 4; i++) if (rows[i][i] > rows[best][best]) best = i;
  const [x, y, z, w] = rows[best];
  const size = Math.sqrt(x * x + y * y + z * z + w * w) * (w < 0 ? -1 : 1);
  return [x / size, y / size, z / size, w / size];
}

/** The rotation vector that turns the world axes into a triad. */
export function rotationOf(triad: readonly Vec3[]): Vec3 {
  const [x, y, z, w] = quaternionOf(triad);
  const sine = Math.hypot(x, y, z);
  return sine ? scale([x, y, z], (2 * Math.atan2(sine, w)) / sine) : ZERO;
}

/** Turns `a` by the shortest rotation that takes one unit vector into another. Opposite ones leave it as it is. */
export function turnedAlong(a: Vec3, from: Vec3, to: Vec3): Vec3 {
  const [axis, nearness] = [cross(from, to), 1 + dot(from, to)];
  const once = cross(axis, a);
  return nearness > 1e-12 ? addScaled(add(a, once), cross(axis, once), 1 / nearness) : a;
}

/** The lowest and the highest corner of the box around some points. */
export function boundsOf(points: readonly Vec3[]): [Vec3, Vec3] {
  const bound = (pick: (a: number, b: number) => number): Vec3 =>
    points.reduce((a, b) => [pick(a[0], b[0]), pick(a[1], b[1]), pick(a[2], b[2])]);
  return [bound(Math.min), bound(Math.max)];
}
