import { AXES, add, dot, scale, type Vec3 } from '../../model/vector.js';

/** A symmetric 3×3 tensor, by rows. */
export type Tensor = readonly [Vec3, Vec3, Vec3];

export function tensorFrom(entry: (i: number, j: number) => number): Tensor {
  const row = (i: number): Vec3 => [entry(i, 0), entry(i, 1), entry(i, 2)];
  return [row(0), row(1), row(2)];
}

export const diagonal = (values: Vec3): Tensor => tensorFrom((i, j) => (i === j ? values[i] : 0));
export const trace = (tensor: Tensor): number => tensor[0][0] + tensor[1][1] + tensor[2][2];

/** The world components of a tensor that is given in the axes of a triad. */
export function inWorldAxes(tensor: Tensor, triad: readonly Vec3[]): Tensor {
  const inTriad = AXES.map((_, i): Vec3 => [triad[0][i], triad[1][i], triad[2][i]]);
  const times = (a: Vec3): Vec3 => tensor.map((row, k) => scale(row, a[k])).reduce(add);
  return tensorFrom((i, j) => dot(inTriad[i], times(inTriad[j])));
}

/** Ascending, by Jacobi's rotations, which keep a small eigenvalue accurate beside two equal ones. */
export function eigenvalues(tensor: Tensor): Vec3 {
  const a = tensor.map((row) => [...row]);
  for (let turn = 0; turn < 18; turn++) {
    const [p, q, r] = [turn % 3, (turn + 1) % 3, (turn + 2) % 3];
    if (a[p][q] === 0) continue;
    const theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    const t = (theta < 0 ? -1 : 1) / (Math.abs(theta) + Math.hypot(theta, 1));
    const c = 1 / Math.hypot(t, 1);
    const [rp, rq] = [a[r][p], a[r][q]];
    a[p][p] -= t * a[p][q];
    a[q][q] += t * a[p][q];
    a[p][q] = a[q][p] = 0;
    a[r][p] = a[p][r] = c * (rp - t * rq);
    a[r][q] = a[q][r] = c * (rq + t * rp);
  }
  const [low, middle, high] = [a[0][0], a[1][1], a[2][2]].sort((x, y) => x - y);
  return [low, middle, high];
}
