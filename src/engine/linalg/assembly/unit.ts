import { entry } from './access';

/** The fields of a unit's record: see `../reduced-pattern.ts`. */
export const SIZE: usize = 0;
export const TIES: usize = 1;
export const FREE: usize = 2;
export const MEMBERS: usize = 3;
export const PLACE: usize = 4;
export const REDUCED: usize = 5;
export const JACOBIAN: usize = 6;
export const BASIS: usize = 7;
export const GROUP: usize = 8;
export const UNIT_BYTES: usize = 36;

/** The fields of a block's record. */
export const ROW_UNIT: usize = 0;
export const COLUMN_UNIT: usize = 1;
export const VALUES: usize = 2;
export const COLUMNS: usize = 3;
export const BLOCK_BYTES: usize = 16;

/** The bytes of a vector of a unit's coordinates, padded with a zero to whole pairs. */
export function widthOf(unit: usize): usize {
  return ((entry(unit, SIZE) + 1) & ~1) << 3;
}

/** The bytes of one side of a unit's basis: the vectors of the null space, and then one for each constraint, or their blocks. */
export function sideOf(unit: usize): usize {
  return (entry(unit, FREE) + entry(unit, entry(unit, GROUP) ? GROUP : TIES)) * widthOf(unit);
}

export function dot(a: usize, b: usize, bytes: usize): f64 {
  let sum = f64x2.splat(0);
  for (let i: usize = 0; i < bytes; i += 16)
    sum = f64x2.add(sum, f64x2.mul(v128.load(a + i), v128.load(b + i)));
  return f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1);
}

/** out += factor·a */
export function addScaled(out: usize, factor: f64, a: usize, bytes: usize): void {
  const both = f64x2.splat(factor);
  for (let i: usize = 0; i < bytes; i += 16)
    v128.store(out + i, f64x2.add(v128.load(out + i), f64x2.mul(both, v128.load(a + i))));
}

/** out = factor·a */
export function setScaled(out: usize, factor: f64, a: usize, bytes: usize): void {
  const both = f64x2.splat(factor);
  for (let i: usize = 0; i < bytes; i += 16) v128.store(out + i, f64x2.mul(both, v128.load(a + i)));
}

/** out = Σ weights[k]·vector k, of `count` vectors that lie side by side. */
export function setMixture(out: usize, weights: usize, vectors: usize, count: usize, bytes: usize): void {
  for (let i: usize = 0; i < bytes; i += 16) {
    let sum = f64x2.splat(0);
    for (let k: usize = 0; k < count; k++)
      sum = f64x2.add(
        sum,
        f64x2.mul(v128.load64_splat(weights + (k << 3)), v128.load(vectors + k * bytes + i)),
      );
    v128.store(out + i, sum);
  }
}

/** The same for long vectors, and weights of which most are zero. */
export function setSparseMixture(
  out: usize,
  weights: usize,
  vectors: usize,
  count: usize,
  bytes: usize,
): void {
  memory.fill(out, 0, bytes);
  for (let k: usize = 0; k < count; k++) {
    const weight = load<f64>(weights + (k << 3));
    if (weight !== 0) addScaled(out, weight, vectors + k * bytes, bytes);
  }
}
