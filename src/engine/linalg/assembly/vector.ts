import { accumulate, addProduct, entry, high, low, real } from './access';

/** out = a·x + b·y */
export function combine(n: usize, out: usize, a: f64, x: usize, b: f64, y: usize): void {
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  const end = (n & ~1) << 3;
  for (let i: usize = 0; i < end; i += 16) {
    v128.store(out + i, addProduct(f64x2.mul(aa, v128.load(x + i)), bb, v128.load(y + i)));
  }
  if (n & 1) store<f64>(out + end, a * real(x + end) + b * real(y + end));
}

/** out = a·x + b·y + c·z */
export function combine3(n: usize, out: usize, a: f64, x: usize, b: f64, y: usize, c: f64, z: usize): void {
  const aa = f64x2.splat(a);
  const bb = f64x2.splat(b);
  const cc = f64x2.splat(c);
  const end = (n & ~1) << 3;
  for (let i: usize = 0; i < end; i += 16) {
    const partial = addProduct(f64x2.mul(aa, v128.load(x + i)), bb, v128.load(y + i));
    v128.store(out + i, addProduct(partial, cc, v128.load(z + i)));
  }
  if (n & 1) store<f64>(out + end, a * real(x + end) + b * real(y + end) + c * real(z + end));
}

/** The largest |weight·x|, or NaN if any is not finite. */
export function largest(n: usize, x: usize, weights: usize): f64 {
  let most = f64x2.splat(0);
  let sum = most;
  const end = (n & ~1) << 3;
  for (let i: usize = 0; i < end; i += 16) {
    const size = f64x2.abs(f64x2.mul(v128.load(x + i), v128.load(weights + i)));
    most = f64x2.pmax(most, size);
    sum = f64x2.add(sum, size);
  }
  const last = n & 1 ? abs(real(x + end) * real(weights + end)) : 0;
  return max(max(low(most), high(most)), last) + 0 * (low(sum) + high(sum) + last);
}

/** end = start + x, lead = x − drift and out = factor·load, in one pass. */
export function startResidual(
  n: usize,
  x: usize,
  start: usize,
  end: usize,
  drift: usize,
  lead: usize,
  out: usize,
  factor: f64,
  load: usize,
): void {
  const pairs = (n & ~1) << 3;
  for (let i: usize = 0; i < pairs; i += 16) {
    const pair = v128.load(x + i);
    v128.store(end + i, f64x2.add(pair, v128.load(start + i)));
    v128.store(lead + i, f64x2.sub(pair, v128.load(drift + i)));
    v128.store(out + i, f64x2.mul(f64x2.splat(factor), v128.load(load + i)));
  }
  if (!(n & 1)) return;
  store<f64>(end + pairs, real(x + pairs) + real(start + pairs));
  store<f64>(lead + pairs, real(x + pairs) - real(drift + pairs));
  store<f64>(out + pairs, factor * real(load + pairs));
}

/** out[slots[i]] += factor·values[i] */
export function addAt(n: usize, out: usize, slots: usize, factor: f64, values: usize): void {
  for (let i: usize = 0; i < n; i++) accumulate(out + entry(slots, i), factor * real(values + (i << 3)));
}

/**
 * out += factor·M·x, where each entry of M couples two nodes alike in every direction.
 * `rows` holds each node's offset and the end of its entries.
 */
export function multiplyMass(
  nodes: usize,
  spatial: bool,
  rows: usize,
  columns: usize,
  values: usize,
  out: usize,
  factor: f64,
  x: usize,
): void {
  let k: usize = 0;
  for (let node: usize = 0; node < nodes; node++) {
    let xy = f64x2.splat(0);
    let z: f64 = 0;
    for (const end = entry(rows, 2 * node + 1); k < end; k++) {
      const source = x + entry(columns, k);
      const mass = v128.load64_splat(values + (k << 3));
      xy = addProduct(xy, mass, v128.load(source));
      if (spatial) z += low(mass) * real(source + 16);
    }
    const target = out + entry(rows, 2 * node);
    v128.store(target, addProduct(v128.load(target), f64x2.splat(factor), xy));
    if (spatial) accumulate(target + 16, factor * z);
  }
}

/**
 * Enters `x` into a table of backward differences with `stride` bytes between its levels, and writes the weighted
 * sum of squares of each level to `sizes`. Works on whole pairs: past `n`, the weights must be zero.
 */
export function updateDifferences(
  n: usize,
  levels: usize,
  table: usize,
  stride: usize,
  x: usize,
  weights: usize,
  sizes: usize,
): void {
  const carry = table + (levels + 1) * stride;
  for (let level: usize = 0; level <= levels; level++) {
    const source = level ? carry : x;
    const row = table + level * stride;
    let sum = f64x2.splat(0);
    for (let i: usize = 0; i < n << 3; i += 16) {
      const next = v128.load(source + i);
      const weighted = f64x2.mul(next, v128.load(weights + i));
      sum = addProduct(sum, weighted, weighted);
      v128.store(carry + i, f64x2.sub(next, v128.load(row + i)));
      v128.store(row + i, next);
    }
    store<f64>(sizes + (level << 3), low(sum) + high(sum));
  }
}

/** The next value of a sequence: the sum of the first `terms` levels of its backward differences. */
export function extrapolate(n: usize, terms: usize, table: usize, stride: usize, out: usize): void {
  for (let i: usize = 0; i < n << 3; i += 16) {
    let sum = v128.load(table + i);
    for (let level: usize = 1; level < terms; level++)
      sum = f64x2.add(sum, v128.load(table + level * stride + i));
    if (i + 8 < n << 3) v128.store(out + i, sum);
    else store<f64>(out + i, low(sum));
  }
}
