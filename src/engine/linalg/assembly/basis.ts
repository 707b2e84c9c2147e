import { accumulate, addProduct, entry, high, low, real } from './access';

// Columns have `n` entries and lie `stride` bytes apart. They are taken four at a time, to share the passes over x.

function dotStrip(width: usize, n: usize, c0: usize, stride: usize, x: usize, out: usize): void {
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  const end = (n & ~1) << 3;
  for (let i: usize = 0; i < end; i += 16) {
    const pair = v128.load(x + i);
    s0 = addProduct(s0, pair, v128.load(c0 + i));
    if (width === 1) continue;
    s1 = addProduct(s1, pair, v128.load(c0 + stride + i));
    s2 = addProduct(s2, pair, v128.load(c0 + 2 * stride + i));
    s3 = addProduct(s3, pair, v128.load(c0 + 3 * stride + i));
  }
  store<f64>(out, low(s0) + high(s0));
  if (width > 1) {
    store<f64>(out, low(s1) + high(s1), 8);
    store<f64>(out, low(s2) + high(s2), 16);
    store<f64>(out, low(s3) + high(s3), 24);
  }
  if (!(n & 1)) return;
  for (let k: usize = 0; k < width; k++)
    accumulate(out + (k << 3), real(x + end) * real(c0 + k * stride + end));
}

/** out[k] = column k · x */
export function dotColumns(
  n: usize,
  count: usize,
  columns: usize,
  stride: usize,
  x: usize,
  out: usize,
): void {
  let k: usize = 0;
  for (; k + 4 <= count; k += 4)
    inline.always(dotStrip(4, n, columns + k * stride, stride, x, out + (k << 3)));
  for (; k < count; k++) inline.always(dotStrip(1, n, columns + k * stride, stride, x, out + (k << 3)));
}

function addStrip(
  width: usize,
  n: usize,
  c0: usize,
  stride: usize,
  weights: usize,
  factor: f64,
  x: usize,
): void {
  const w0 = f64x2.splat(factor * real(weights));
  const w1 = f64x2.splat(factor * real(weights + 8));
  const w2 = f64x2.splat(factor * real(weights + 16));
  const w3 = f64x2.splat(factor * real(weights + 24));
  const end = (n & ~1) << 3;
  for (let i: usize = 0; i < end; i += 16) {
    let sum = addProduct(v128.load(x + i), w0, v128.load(c0 + i));
    if (width > 1) {
      sum = addProduct(sum, w1, v128.load(c0 + stride + i));
      sum = addProduct(sum, w2, v128.load(c0 + 2 * stride + i));
      sum = addProduct(sum, w3, v128.load(c0 + 3 * stride + i));
    }
    v128.store(x + i, sum);
  }
  if (!(n & 1)) return;
  for (let k: usize = 0; k < width; k++)
    accumulate(x + end, factor * real(weights + (k << 3)) * real(c0 + k * stride + end));
}

/** x += factor·Σ weights[k]·column k */
export function addColumns(
  n: usize,
  count: usize,
  columns: usize,
  stride: usize,
  weights: usize,
  factor: f64,
  x: usize,
): void {
  let k: usize = 0;
  for (; k + 4 <= count; k += 4)
    inline.always(addStrip(4, n, columns + k * stride, stride, weights + (k << 3), factor, x));
  for (; k < count; k++)
    inline.always(addStrip(1, n, columns + k * stride, stride, weights + (k << 3), factor, x));
}

/** out += (A + Aᵀ)·x, where `places` holds the row and the column of each of A's `values`. */
export function addSymmetricProduct(count: usize, places: usize, values: usize, x: usize, out: usize): void {
  for (let k: usize = 0; k < count; k++) {
    const i = entry(places, 2 * k);
    const j = entry(places, 2 * k + 1);
    const value = real(values + (k << 3));
    accumulate(out + i, value * real(x + j));
    accumulate(out + j, value * real(x + i));
  }
}
