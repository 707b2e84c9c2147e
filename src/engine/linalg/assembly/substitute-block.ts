import { FIRST, HEIGHT, PANEL, RECORD_BYTES, ROWS, WIDTH } from './access';
import { addProduct, entry, real, strideOf } from './access';

// The sweeps of `substitute.ts` for four right-hand sides of a symmetric matrix. Those wait for memory, and these do four
// times the work on each entry that they read. The four values of an unknown lie side by side in `x`, as two pairs.

function placeOf(x: usize, rows: usize, i: usize): usize {
  return x + (entry(rows, i) << 2);
}

/** Subtracts the values at `source`, times the entry at `weight`, from those at `target`. */
function subtractScaled(target: usize, weight: usize, source: usize): void {
  const factor = v128.load64_splat(weight);
  v128.store(target, f64x2.sub(v128.load(target), f64x2.mul(factor, v128.load(source))));
  v128.store(target, f64x2.sub(v128.load(target, 16), f64x2.mul(factor, v128.load(source, 16))), 16);
}

function forwardStrip(n: usize, c0: usize, stride: usize, height: usize, rows: usize, x: usize): void {
  const own = placeOf(x, rows, 0);
  for (let j: usize = 0; j < n; j++)
    for (let i = j + 1; i < n; i++)
      subtractScaled(own + (i << 5), c0 + j * stride + (i << 3), own + (j << 5));
  const a0 = v128.load(own);
  const b0 = v128.load(own, 16);
  const a1 = v128.load(own, 32);
  const b1 = v128.load(own, 48);
  const a2 = v128.load(own, 64);
  const b2 = v128.load(own, 80);
  const a3 = v128.load(own, 96);
  const b3 = v128.load(own, 112);
  for (let i = n; i < height; i++) {
    const at = c0 + (i << 3);
    let weight = v128.load64_splat(at);
    let a = f64x2.mul(weight, a0);
    let b = f64x2.mul(weight, b0);
    if (n > 1) {
      weight = v128.load64_splat(at + stride);
      a = addProduct(a, weight, a1);
      b = addProduct(b, weight, b1);
    }
    if (n > 2) {
      weight = v128.load64_splat(at + 2 * stride);
      a = addProduct(a, weight, a2);
      b = addProduct(b, weight, b2);
    }
    if (n > 3) {
      weight = v128.load64_splat(at + 3 * stride);
      a = addProduct(a, weight, a3);
      b = addProduct(b, weight, b3);
    }
    const target = placeOf(x, rows, i);
    v128.store(target, f64x2.sub(v128.load(target), a));
    v128.store(target, f64x2.sub(v128.load(target, 16), b), 16);
  }
}

/** Divides the values at `own` by a pivot, and takes off two pairs of sums. */
function settle(own: usize, diagonal: usize, a: v128, b: v128): void {
  const inversePivot = v128.load64_splat(diagonal);
  v128.store(own, f64x2.sub(f64x2.mul(v128.load(own), inversePivot), a));
  v128.store(own, f64x2.sub(f64x2.mul(v128.load(own, 16), inversePivot), b), 16);
}

function backwardStrip(n: usize, c0: usize, stride: usize, height: usize, rows: usize, x: usize): void {
  let a0 = f64x2.splat(0);
  let a1 = a0;
  let a2 = a0;
  let a3 = a0;
  let b0 = a0;
  let b1 = a0;
  let b2 = a0;
  let b3 = a0;
  for (let i = n; i < height; i++) {
    const at = c0 + (i << 3);
    const source = placeOf(x, rows, i);
    const a = v128.load(source);
    const b = v128.load(source, 16);
    let weight = v128.load64_splat(at);
    a0 = addProduct(a0, weight, a);
    b0 = addProduct(b0, weight, b);
    if (n > 1) {
      weight = v128.load64_splat(at + stride);
      a1 = addProduct(a1, weight, a);
      b1 = addProduct(b1, weight, b);
    }
    if (n > 2) {
      weight = v128.load64_splat(at + 2 * stride);
      a2 = addProduct(a2, weight, a);
      b2 = addProduct(b2, weight, b);
    }
    if (n > 3) {
      weight = v128.load64_splat(at + 3 * stride);
      a3 = addProduct(a3, weight, a);
      b3 = addProduct(b3, weight, b);
    }
  }
  const own = placeOf(x, rows, 0);
  const step = stride + 8;
  inline.always(settle(own, c0, a0, b0));
  if (n > 1) inline.always(settle(own + 32, c0 + step, a1, b1));
  if (n > 2) inline.always(settle(own + 64, c0 + 2 * step, a2, b2));
  if (n > 3) inline.always(settle(own + 96, c0 + 3 * step, a3, b3));
  for (let i = n - 1; i; i--)
    for (let j: usize = 0; j < i; j++)
      subtractScaled(own + (j << 5), c0 + j * stride + (i << 3), own + (i << 5));
}

function sweepStrip(
  n: usize,
  isForward: bool,
  c0: usize,
  stride: usize,
  height: usize,
  rows: usize,
  x: usize,
): void {
  if (isForward) inline.always(forwardStrip(n, c0, stride, height, rows, x));
  else inline.always(backwardStrip(n, c0, stride, height, rows, x));
}

/** The strip of a supernode that starts at `column`. */
function sweep(isForward: bool, record: usize, column: usize, tables: usize, values: usize, x: usize): void {
  const stride = strideOf(entry(record, HEIGHT));
  const height = entry(record, HEIGHT) - column;
  const left = entry(record, WIDTH) - column;
  const c0 = values + entry(record, PANEL) + column * (stride + 8);
  const rows = tables + entry(record, ROWS) + (column << 2);
  if (left > 3) inline.always(sweepStrip(4, isForward, c0, stride, height, rows, x));
  else if (left === 3) inline.always(sweepStrip(3, isForward, c0, stride, height, rows, x));
  else if (left === 2) inline.always(sweepStrip(2, isForward, c0, stride, height, rows, x));
  else inline.always(sweepStrip(1, isForward, c0, stride, height, rows, x));
}

/** Solves in place for the four vectors `v0` to `v3`, of which some may be the same. `x` has room for all four. */
export function substituteBlock(
  count: usize,
  records: usize,
  tables: usize,
  order: usize,
  values: usize,
  x: usize,
  v0: usize,
  v1: usize,
  v2: usize,
  v3: usize,
): void {
  const last = records + (count - 1) * RECORD_BYTES;
  const n = (entry(last, FIRST) >> 3) + entry(last, WIDTH);
  for (let i: usize = 0; i < n; i++) {
    const at = entry(order, i);
    store<f64>(x + (i << 5), real(v0 + at));
    store<f64>(x + (i << 5), real(v1 + at), 8);
    store<f64>(x + (i << 5), real(v2 + at), 16);
    store<f64>(x + (i << 5), real(v3 + at), 24);
  }
  for (let record = records; record <= last; record += RECORD_BYTES)
    for (let column: usize = 0; column < entry(record, WIDTH); column += 4)
      sweep(true, record, column, tables, values, x);
  for (let record = last; record >= records; record -= RECORD_BYTES)
    for (let column = (entry(record, WIDTH) + 3) & ~3; column; column -= 4)
      sweep(false, record, column - 4, tables, values, x);
  for (let i: usize = 0; i < n; i++) {
    const at = entry(order, i);
    store<f64>(v0 + at, real(x + (i << 5)));
    store<f64>(v1 + at, real(x + (i << 5) + 8));
    store<f64>(v2 + at, real(x + (i << 5) + 16));
    store<f64>(v3 + at, real(x + (i << 5) + 24));
  }
}
