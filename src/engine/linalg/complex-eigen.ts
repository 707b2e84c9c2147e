export interface ComplexVector {
  re: Float64Array;
  im: Float64Array;
}

export interface ComplexEigenpair {
  re: number;
  im: number;
  vector: ComplexVector;
}

type Complex = readonly [re: number, im: number];

const MAX_SWEEPS = 60;

const times = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

function over(z: Complex, [c, d]: Complex): Complex {
  const squared = c * c + d * d;
  return times(z, [c / squared, -d / squared]);
}

function root([a, b]: Complex): Complex {
  const larger = Math.sqrt((Math.hypot(a, b) + Math.abs(a)) / 2);
  const smaller = larger && b / (2 * larger);
  return a >= 0 ? [larger, smaller] : [smaller, larger];
}

/** The decomposition A = Z·T·Zᴴ, while plane rotations make T triangular. T is kept by rows and Z by columns. */
class Schur {
  readonly n: number;
  readonly t: ComplexVector;
  readonly z: ComplexVector;

  constructor(a: readonly Float64Array[]) {
    const n = (this.n = a.length);
    [this.t, this.z] = [0, 1].map(() => ({ re: new Float64Array(n * n), im: new Float64Array(n * n) }));
    a.forEach((row, i) => {
      this.t.re.set(row, i * n);
      this.z.re[i * n + i] = 1;
    });
  }

  at(i: number, j: number): Complex {
    return [this.t.re[i * this.n + j], this.t.im[i * this.n + j]];
  }

  sizeAt(i: number, j: number): number {
    return Math.abs(this.t.re[i * this.n + j]) + Math.abs(this.t.im[i * this.n + j]);
  }

  /**
   * Turns the directions k and k + 1 so that (x, y) loses its second part. Those rows are zero before the column
   * `first`, and those columns after the row `last`.
   */
  rotate(k: number, x: Complex, y: Complex, first: number, last: number): void {
    const { n, t, z } = this;
    const size = Math.sqrt(x[0] * x[0] + x[1] * x[1]);
    const both = Math.sqrt(size * size + y[0] * y[0] + y[1] * y[1]);
    if (!both) return;
    const [re, im] = times(size ? [x[0] / size, x[1] / size] : [1, 0], [y[0] / both, -y[1] / both]);
    mix(t, k * n + first, n, 1, n - first, size / both, re, im);
    mix(t, k, 1, n, last + 1, size / both, re, -im);
    mix(z, k * n, n, 1, n, size / both, re, -im);
  }
}

/** (u, w) ← (c·u + s·w, c·w − s̄·u) for `count` entries u, with each w at `gap` after its u. */
function mix(
  { re, im }: ComplexVector,
  start: number,
  gap: number,
  stride: number,
  count: number,
  c: number,
  sRe: number,
  sIm: number,
): void {
  for (let u = start, left = count; left > 0; u += stride, left--) {
    const w = u + gap;
    const uRe = re[u];
    const uIm = im[u];
    re[u] = c * uRe + sRe * re[w] - sIm * im[w];
    im[u] = c * uIm + sRe * im[w] + sIm * re[w];
    re[w] = c * re[w] - sRe * uRe - sIm * uIm;
    im[w] = c * im[w] - sRe * uIm + sIm * uRe;
  }
}

/** The eigenvalue of the 2 × 2 block that ends at k which is nearer to its last entry. */
function wilkinsonShift(schur: Schur, k: number): Complex {
  const [a, d] = [schur.at(k - 1, k - 1), schur.at(k, k)];
  const product = times(schur.at(k - 1, k), schur.at(k, k - 1));
  const half: Complex = [(a[0] - d[0]) / 2, (a[1] - d[1]) / 2];
  const square = times(half, half);
  const radical = root([square[0] + product[0], square[1] + product[1]]);
  const sign = half[0] * radical[0] + half[1] * radical[1] < 0 ? -1 : 1;
  const sum: Complex = [half[0] + sign * radical[0], half[1] + sign * radical[1]];
  const change = sum[0] || sum[1] ? over(product, sum) : [0, 0];
  return [d[0] - change[0], d[1] - change[1]];
}

/** Hessenberg's form, and then the QR iteration with single shifts. Entries below `rounding` count as zero. */
function triangularize(schur: Schur, rounding: number): void {
  const { n } = schur;
  for (let j = 0; j < n - 2; j++)
    for (let i = n - 2; i > j; i--)
      if (schur.sizeAt(i + 1, j)) schur.rotate(i, schur.at(i, j), schur.at(i + 1, j), j, n - 1);
  for (let to = n - 1, sweeps = 0; to > 0;) {
    let from = to;
    // A cluster that lacks eigenvectors converges slowly, so what counts as zero grows.
    const negligible = rounding * 2 ** Math.max(sweeps - MAX_SWEEPS, 0);
    while (from > 0 && schur.sizeAt(from, from - 1) > negligible) from--;
    if (from === to) {
      [to, sweeps] = [to - 1, 0];
      continue;
    }
    const shift = wilkinsonShift(schur, to);
    // A symmetric spectrum may hold the shift at a standstill.
    const kick = ++sweeps % 10 ? 0 : schur.sizeAt(to, to - 1);
    const [re, im] = schur.at(from, from);
    const lead: Complex = [re - shift[0] - 0.6 * kick, im - shift[1] - 0.8 * kick];
    schur.rotate(from, lead, schur.at(from + 1, from), from, Math.min(from + 2, to));
    for (let k = from + 1; k < to; k++)
      schur.rotate(k, schur.at(k, k - 1), schur.at(k + 1, k - 1), k - 1, Math.min(k + 2, to));
  }
}

/** By back substitution in T. A repeated eigenvalue is moved by `rounding`, which keeps its vectors apart. */
function eigenvector(schur: Schur, k: number, rounding: number): ComplexVector {
  const { n, t, z } = schur;
  const [y, x] = [0, 1].map(() => ({ re: new Float64Array(n), im: new Float64Array(n) }));
  y.re[k] = 1;
  for (let i = k - 1; i >= 0; i--) {
    let [re, im] = [0, 0];
    for (let j = i + 1; j <= k; j++) {
      re += t.re[i * n + j] * y.re[j] - t.im[i * n + j] * y.im[j];
      im += t.re[i * n + j] * y.im[j] + t.im[i * n + j] * y.re[j];
    }
    const gap: Complex = [t.re[k * n + k] - t.re[i * n + i], t.im[k * n + k] - t.im[i * n + i]];
    [y.re[i], y.im[i]] = over([re, im], Math.abs(gap[0]) + Math.abs(gap[1]) > rounding ? gap : [rounding, 0]);
  }
  for (let j = 0; j <= k; j++) {
    for (let i = 0; i < n; i++) {
      x.re[i] += z.re[j * n + i] * y.re[j] - z.im[j * n + i] * y.im[j];
      x.im[i] += z.re[j * n + i] * y.im[j] + z.im[j * n + i] * y.re[j];
    }
  }
  return x;
}

/** The eigenpairs of a small real matrix without symmetry, in no order. Its rows and columns should be balanced. */
export function complexEigenpairs(a: readonly Float64Array[]): ComplexEigenpair[] {
  const schur = new Schur(a);
  const rounding =
    Number.EPSILON * (schur.t.re.reduce((most, entry) => Math.max(most, Math.abs(entry)), 0) || 1);
  triangularize(schur, rounding);
  return a.map((_, k) => {
    const [re, im] = schur.at(k, k);
    return { re, im, vector: eigenvector(schur, k, rounding) };
  });
}
