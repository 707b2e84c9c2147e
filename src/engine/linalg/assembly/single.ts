import { accumulate, entry, real, strideOf } from './access';
import { subtractTiles, TILE_BYTES } from './tile';

// A supernode's update L·D·Lᵀ of the others as C·sign(D)·Cᵀ, with C = L·√|D| in single precision, of which a vector holds
// twice as much. Panels, pivots and the sums of updates stay in double precision.
// C is packed: for each tile of eight rows, those rows of all columns lie side by side.

/** Narrower or lower updates do not repay their packing. */
const LEAST_WIDTH: usize = 12;
const LEAST_ROWS: usize = 48;
const ROUNDING: f64 = 1.0 / 16777216;
/** Beyond these, products of single precision underflow or overflow. */
const SMALLEST: f64 = 1e-35;
const LARGEST: f64 = 1e35;

/**
 * Rounding changes the entry (i, j) of the update by at most √(eᵢ·eⱼ), where eᵢ = (width + 2)·2⁻²⁴·|row i of C|². If the
 * `slack` of every unknown covers its e, this takes it off and returns true. `errors` has room for a column.
 */
export function affords(
  lower: usize,
  upper: usize,
  width: usize,
  height: usize,
  rows: usize,
  order: usize,
  slack: usize,
  errors: usize,
): bool {
  if (width < LEAST_WIDTH || height < width + LEAST_ROWS) return false;
  const stride = strideOf(height);
  const top = (width & ~1) << 3;
  memory.fill(errors, 0, stride);
  for (let column: usize = 0; column < width * stride; column += stride) {
    for (let at = top; at < stride; at += 16) {
      const square = f64x2.abs(f64x2.mul(v128.load(lower + column + at), v128.load(upper + column + at)));
      v128.store(errors + at, f64x2.add(v128.load(errors + at), square));
    }
  }
  for (let i = width; i < height; i++) {
    const squares = real(errors + (i << 3));
    const error = f64(width + 2) * ROUNDING * squares + SMALLEST;
    if (!(squares < LARGEST && error <= real(slack + entry(order, entry(rows, i) >> 3)))) return false;
    store<f64>(errors + (i << 3), error);
  }
  for (let i = width; i < height; i++)
    accumulate(slack + entry(order, entry(rows, i) >> 3), -real(errors + (i << 3)));
  return true;
}

function demoted(at: usize, factor: v128): v128 {
  const upper = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(at), factor));
  const lower = f32x4.demote_f64x2_zero(f64x2.mul(v128.load(at, 16), factor));
  return v128.shuffle<f64>(upper, lower, 0, 2);
}

export function packSingle(lower: usize, width: usize, height: usize, packed: usize): void {
  const stride = strideOf(height);
  const tileStep = width * TILE_BYTES;
  for (let j: usize = 0; j < width; j++) {
    const column = lower + j * stride;
    const root = f64x2.splat(1 / sqrt(abs(real(column + (j << 3)))));
    let tile = packed + (width >> 3) * tileStep + j * TILE_BYTES;
    for (let i = width & ~7; i < height; i += 8, tile += tileStep) {
      v128.store(tile, inline.always(demoted(column + (i << 3), root)));
      v128.store(tile, inline.always(demoted(column + (i << 3) + 32, root)), 16);
    }
  }
}

function addSingle(sum: v128, a: v128, b: v128): v128 {
  return f32x4.add(sum, f32x4.mul(a, b));
}

function front(four: v128): v128 {
  return f64x2.promote_low_f32x4(four);
}

function back(four: v128): v128 {
  return f64x2.promote_low_f32x4(v128.shuffle<f64>(four, four, 1, 1));
}

/** Sets `weights` to the four rows of C·sign(D) from `first` on, column after column. */
function gatherWeights(
  packed: usize,
  lower: usize,
  width: usize,
  height: usize,
  first: usize,
  weights: usize,
): void {
  const step = strideOf(height) + 8;
  for (let k: usize = 0; k < 4; k++) {
    const row = min(first + k, height - 1);
    const entries = packed + (row >> 3) * width * TILE_BYTES + ((row & 7) << 2);
    for (let j: usize = 0; j < width; j++) {
      const sign = load<u32>(lower + j * step, 4) & 0x80000000;
      store<u32>(weights + (j << 4) + (k << 2), load<u32>(entries + j * TILE_BYTES) ^ sign);
    }
  }
}

/** As `updateStrip` in `factorize.ts`, in tiles of 8 × 4. `weights` has room for four rows of C. */
export function updateSingle(
  packed: usize,
  lower: usize,
  width: usize,
  weights: usize,
  first: usize,
  count: usize,
  height: usize,
  target: usize,
  pitch: usize,
  places: usize,
): void {
  gatherWeights(packed, lower, width, height, first, weights);
  const c0 = target + entry(places, first) * pitch;
  const c1 = target + entry(places, first + 1) * pitch;
  const c2 = target + entry(places, first + 2) * pitch;
  const c3 = target + entry(places, first + 3) * pitch;
  let left = packed + (first >> 3) * width * TILE_BYTES;
  const end = weights + (width << 4);
  for (let i = first & ~7; i < height; i += 8) {
    let a0 = f32x4.splat(0);
    let a1 = a0;
    let a2 = a0;
    let a3 = a0;
    let b0 = a0;
    let b1 = a0;
    let b2 = a0;
    let b3 = a0;
    let right = weights;
    do {
      const a = v128.load(left);
      const b = v128.load(left, 16);
      let weight = v128.load32_splat(right);
      a0 = addSingle(a0, a, weight);
      b0 = addSingle(b0, b, weight);
      weight = v128.load32_splat(right, 4);
      a1 = addSingle(a1, a, weight);
      b1 = addSingle(b1, b, weight);
      weight = v128.load32_splat(right, 8);
      a2 = addSingle(a2, a, weight);
      b2 = addSingle(b2, b, weight);
      weight = v128.load32_splat(right, 12);
      a3 = addSingle(a3, a, weight);
      b3 = addSingle(b3, b, weight);
      left += TILE_BYTES;
      right += 16;
    } while (right < end);
    if (i + 4 > first)
      inline.always(
        subtractTiles(
          i,
          first,
          height,
          places,
          count,
          c0,
          c1,
          c2,
          c3,
          front(a0),
          back(a0),
          front(a1),
          back(a1),
          front(a2),
          back(a2),
          front(a3),
          back(a3),
        ),
      );
    if (i + 4 < height)
      inline.always(
        subtractTiles(
          i + 4,
          first,
          height,
          places,
          count,
          c0,
          c1,
          c2,
          c3,
          front(b0),
          back(b0),
          front(b1),
          back(b1),
          front(b2),
          back(b2),
          front(b3),
          back(b3),
        ),
      );
  }
}
