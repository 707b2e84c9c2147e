import { FIRST, HEIGHT, PANEL, RECORD_BYTES, ROWS, WIDTH } from './access';
import { accumulate, addProduct, entry, high, low, real, strideOf } from './access';

// Both sweeps take a panel in strips of up to four columns, whose unknowns stay in registers. A strip starts at its
// diagonal entry `c0`, has `n` columns and `height` rows, and `rows` gives the place in `x` of each row. Going forward,
// the first `inside` rows are known to lie side by side there.
// `n` is a constant wherever a strip is inlined, so the tests on it cost nothing.

function forwardStrip(
  n: usize,
  c0: usize,
  stride: usize,
  height: usize,
  inside: usize,
  rows: usize,
  x: usize,
): void {
  const c1 = c0 + stride;
  const c2 = c1 + stride;
  const c3 = c2 + stride;
  const own = x + entry(rows, 0);
  const x0 = real(own);
  const x1 = n > 1 ? real(own + 8) - real(c0 + 8) * x0 : 0;
  const x2 = n > 2 ? real(own + 16) - real(c0 + 16) * x0 - real(c1 + 16) * x1 : 0;
  const x3 = n > 3 ? real(own + 24) - real(c0 + 24) * x0 - real(c1 + 24) * x1 - real(c2 + 24) * x2 : 0;
  if (n > 1) store<f64>(own, x1, 8);
  if (n > 2) store<f64>(own, x2, 16);
  if (n > 3) store<f64>(own, x3, 24);
  const m0 = f64x2.splat(-x0);
  const m1 = f64x2.splat(-x1);
  const m2 = f64x2.splat(-x2);
  const m3 = f64x2.splat(-x3);
  let i = n;
  for (; n === 4 && i < inside; i += 2) {
    const at = i << 3;
    const first = addProduct(addProduct(v128.load(own + at), v128.load(c0 + at), m0), v128.load(c1 + at), m1);
    v128.store(own + at, addProduct(addProduct(first, v128.load(c2 + at), m2), v128.load(c3 + at), m3));
  }
  for (; i < height; i += 2) {
    const at = i << 3;
    let sum = f64x2.mul(v128.load(c0 + at), m0);
    if (n > 1) sum = addProduct(sum, v128.load(c1 + at), m1);
    if (n > 2) sum = addProduct(sum, v128.load(c2 + at), m2);
    if (n > 3) sum = addProduct(sum, v128.load(c3 + at), m3);
    accumulate(x + entry(rows, i), low(sum));
    if (i + 1 < height) accumulate(x + entry(rows, i + 1), high(sum));
  }
}

/** With L·D·Lᵀ the pivot divides the right-hand side alone; with L·U, the sum as well. */
function unknown(given: f64, sum: f64, inversePivot: f64, mirror: usize): f64 {
  return mirror ? (given - sum) * inversePivot : given * inversePivot - sum;
}

function backwardStrip(
  n: usize,
  diagonal: usize,
  stride: usize,
  height: usize,
  rows: usize,
  x: usize,
  mirror: usize,
): void {
  const c0 = diagonal + mirror;
  const c1 = c0 + stride;
  const c2 = c1 + stride;
  const c3 = c2 + stride;
  let s0 = f64x2.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  // From the bottom up, so that the unknowns found last are needed last.
  let i = height;
  if ((height - n) & 1) {
    const at = --i << 3;
    const last = v128.load64_zero(x + entry(rows, i));
    s0 = f64x2.mul(v128.load64_zero(c0 + at), last);
    if (n > 1) s1 = f64x2.mul(v128.load64_zero(c1 + at), last);
    if (n > 2) s2 = f64x2.mul(v128.load64_zero(c2 + at), last);
    if (n > 3) s3 = f64x2.mul(v128.load64_zero(c3 + at), last);
  }
  while (i > n) {
    i -= 2;
    const at = i << 3;
    const pair = v128.load64_lane(x + entry(rows, i + 1), v128.load64_zero(x + entry(rows, i)), 1);
    s0 = addProduct(s0, v128.load(c0 + at), pair);
    if (n > 1) s1 = addProduct(s1, v128.load(c1 + at), pair);
    if (n > 2) s2 = addProduct(s2, v128.load(c2 + at), pair);
    if (n > 3) s3 = addProduct(s3, v128.load(c3 + at), pair);
  }
  let t0 = low(s0) + high(s0);
  let t1 = low(s1) + high(s1);
  let t2 = low(s2) + high(s2);
  const own = x + entry(rows, 0);
  const step = stride + 8;
  if (n > 3) {
    const x3 = inline.always(unknown(real(own + 24), low(s3) + high(s3), real(diagonal + 3 * step), mirror));
    store<f64>(own, x3, 24);
    t2 += real(c2 + 24) * x3;
    t1 += real(c1 + 24) * x3;
    t0 += real(c0 + 24) * x3;
  }
  if (n > 2) {
    const x2 = inline.always(unknown(real(own + 16), t2, real(diagonal + 2 * step), mirror));
    store<f64>(own, x2, 16);
    t1 += real(c1 + 16) * x2;
    t0 += real(c0 + 16) * x2;
  }
  if (n > 1) {
    const x1 = inline.always(unknown(real(own + 8), t1, real(diagonal + step), mirror));
    store<f64>(own, x1, 8);
    t0 += real(c0 + 8) * x1;
  }
  store<f64>(own, inline.always(unknown(real(own), t0, real(diagonal), mirror)));
}

function forward(count: usize, records: usize, tables: usize, values: usize, x: usize): void {
  for (let record = records; record < records + count * RECORD_BYTES; record += RECORD_BYTES) {
    let height = entry(record, HEIGHT);
    let left = entry(record, WIDTH);
    let strip = values + entry(record, PANEL);
    let rows = tables + entry(record, ROWS);
    const stride = strideOf(height);
    for (; left >= 4; left -= 4, height -= 4, rows += 16, strip += 4 * stride + 32) {
      inline.always(forwardStrip(4, strip, stride, height, left & ~1, rows, x));
    }
    if (left === 3) inline.always(forwardStrip(3, strip, stride, height, 0, rows, x));
    else if (left === 2) inline.always(forwardStrip(2, strip, stride, height, 0, rows, x));
    else if (left === 1) inline.always(forwardStrip(1, strip, stride, height, 0, rows, x));
  }
}

function backward(count: usize, records: usize, tables: usize, values: usize, mirror: usize, x: usize): void {
  for (let record = records + count * RECORD_BYTES; record > records;) {
    record -= RECORD_BYTES;
    const stride = strideOf(entry(record, HEIGHT));
    const odd = entry(record, WIDTH) & 3;
    let column = entry(record, WIDTH) - odd;
    let height = entry(record, HEIGHT) - column;
    let strip = values + entry(record, PANEL) + column * (stride + 8);
    let rows = tables + entry(record, ROWS) + (column << 2);
    if (odd === 3) inline.always(backwardStrip(3, strip, stride, height, rows, x, mirror));
    else if (odd === 2) inline.always(backwardStrip(2, strip, stride, height, rows, x, mirror));
    else if (odd === 1) inline.always(backwardStrip(1, strip, stride, height, rows, x, mirror));
    for (; column; column -= 4) {
      height += 4;
      rows -= 16;
      strip -= 4 * stride + 32;
      inline.always(backwardStrip(4, strip, stride, height, rows, x, mirror));
    }
  }
}

/** Solves A·out = given with the factors that `factorize` left. `work` holds the unknowns in elimination order. */
export function substitute(
  count: usize,
  records: usize,
  tables: usize,
  order: usize,
  values: usize,
  mirror: usize,
  work: usize,
  given: usize,
  out: usize,
): void {
  const last = records + (count - 1) * RECORD_BYTES;
  const n = (entry(last, FIRST) >> 3) + entry(last, WIDTH);
  for (let i: usize = 0; i < n; i++) store<f64>(work + (i << 3), real(given + entry(order, i)));
  forward(count, records, tables, values, work);
  backward(count, records, tables, values, mirror, work);
  for (let i: usize = 0; i < n; i++) store<f64>(out + entry(order, i), real(work + (i << 3)));
}
