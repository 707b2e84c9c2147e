import { dotOf } from './columns.js';

export interface Eigenpair {
  value: number;
  vector: Float64Array;
}

/** Brings `a` to tridiagonal form by Householder's reflections, and gives the rows of the basis in which it has it. */
function tridiagonalize(a: Float64Array[]): Float64Array[] {
  const n = a.length;
  const basis = a.map((_, i) => new Float64Array(n).fill(1, i, i + 1));
  const along = new Float64Array(n);
  for (let k = n - 1; k > 1; k--) {
    if (a[k].subarray(0, k - 1).every((entry) => entry === 0)) continue;
    const v = a[k].slice(0, k);
    const length = Math.hypot(...v) * (v[k - 1] < 0 ? -1 : 1);
    v[k - 1] += length;
    const size = Math.hypot(...v);
    for (let i = 0; i < k; i++) v[i] /= size;
    a[k][k - 1] = -length;
    const p = v.map((_, i) => 2 * dotOf(k, a[i], v));
    const twice = dotOf(k, p, v);
    for (let i = 0; i < k; i++) p[i] -= twice * v[i];
    along.fill(0);
    for (let i = 0; i < k; i++) {
      for (let j = 0; j < k; j++) a[i][j] -= v[i] * p[j] + p[i] * v[j];
      for (let j = 0; j < n; j++) along[j] += 2 * v[i] * basis[i][j];
    }
    for (let i = 0; i < k; i++) for (let j = 0; j < n; j++) basis[i][j] -= v[i] * along[j];
  }
  return basis;
}

/** (x, y) ← (c·x + s·y, c·y − s·x) */
export function rotatePair(x: Float64Array, y: Float64Array, c: number, s: number): void {
  for (let j = 0; j < x.length; j++) {
    const first = x[j];
    x[j] = c * first + s * y[j];
    y[j] = c * y[j] - s * first;
  }
}

/** One implicit QR step with Wilkinson's shift on the rows `from` to `to`. `e[k]` couples k and k + 1. */
function sweep(d: number[], e: number[], basis: Float64Array[], from: number, to: number): void {
  const half = (d[to - 1] - d[to]) / 2;
  const shift = d[to] - (e[to - 1] / (half + (half < 0 ? -1 : 1) * Math.hypot(half, e[to - 1]))) * e[to - 1];
  let [x, bulge] = [d[from] - shift, e[from]];
  for (let k = from; k < to; k++) {
    const r = Math.hypot(x, bulge);
    const [c, s] = r ? [x / r, bulge / r] : [1, 0];
    if (k > from) e[k - 1] = r;
    const mixed = s * (d[k + 1] - d[k]) + 2 * c * e[k];
    d[k] += s * mixed;
    d[k + 1] -= s * mixed;
    x = e[k] = c * mixed - e[k];
    if (k + 1 < to) [bulge, e[k + 1]] = [s * e[k + 1], c * e[k + 1]];
    rotatePair(basis[k], basis[k + 1], c, s);
  }
}

/** The eigenpairs of a small symmetric matrix of finite numbers, largest first. The matrix is overwritten. */
export function denseEigenpairs(a: Float64Array[]): Eigenpair[] {
  const basis = tridiagonalize(a);
  const d = a.map((row, k) => row[k]);
  const e = a.slice(1).map((row, k) => row[k]);
  const couples = (k: number): boolean =>
    Math.abs(e[k]) > Number.EPSILON * (Math.abs(d[k]) + Math.abs(d[k + 1]));
  for (let to = a.length - 1; to > 0;) {
    let from = to;
    while (from > 0 && couples(from - 1)) from--;
    if (from === to) to--;
    else sweep(d, e, basis, from, to);
  }
  return d.map((value, k) => ({ value, vector: basis[k] })).sort((x, y) => y.value - x.value);
}
