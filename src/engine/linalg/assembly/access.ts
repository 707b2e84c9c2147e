export function real(address: usize): f64 {
  return load<f64>(address);
}

/** Entry `i` of an integer table. */
export function entry(table: usize, i: usize): usize {
  return load<u32>(table + (i << 2));
}

export function accumulate(address: usize, value: f64): void {
  store<f64>(address, load<f64>(address) + value);
}

/** `sum + a·b` in both lanes. */
export function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function low(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0);
}

export function high(pair: v128): f64 {
  return f64x2.extract_lane(pair, 1);
}

/** The fields of a supernode's record: see `../pattern.ts`. */
export const FIRST: usize = 0;
export const WIDTH: usize = 1;
export const HEIGHT: usize = 2;
export const PANEL: usize = 3;
export const ROWS: usize = 4;
export const RECORD_BYTES: usize = 20;

/** The bytes from one column of a panel to the next. Columns are padded to whole tiles of four. */
export function strideOf(height: usize): usize {
  return ((height + 3) & ~3) << 3;
}
