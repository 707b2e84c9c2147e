import { FIRST, HEIGHT, PANEL, RECORD_BYTES, ROWS, WIDTH } from './access';
import { addProduct, entry, real, strideOf } from './access';
import { affords, packSingle, updateSingle } from './single';
import { subtractTiles, TILE_BYTES } from './tile';

// A = L·U without pivoting, in place. A supernode has a panel of L, with 1/pivot on its diagonal, and a panel of Uᵀ
// of the same form. Where A is symmetric Uᵀ = L·D, and is kept only while its supernode updates the others.
// Entries above a panel's diagonal are never read as results, so tiles may spill into them.
// Finished columns are also packed: for each tile of four rows, those rows of all columns lie side by side.

/**
 * Subtracts a·bᵀ from `count` ≤ 4 columns of the panel `target`, in tiles of 4 × 4. They match the rows of a from
 * `first` on, and are updated from there down to `height`. `a` is packed, with `tileStep` bytes for each tile, and
 * `depth` bytes of each count. `places` holds the offset of each row in the target's columns.
 */
function updateStrip(
  a: usize,
  tileStep: usize,
  depth: usize,
  b: usize,
  stride: usize,
  first: usize,
  count: usize,
  height: usize,
  target: usize,
  pitch: usize,
  places: usize,
): void {
  const c0 = target + entry(places, first) * pitch;
  const c1 = target + entry(places, first + 1) * pitch;
  const c2 = target + entry(places, first + 2) * pitch;
  const c3 = target + entry(places, first + 3) * pitch;
  let tile = a + (first >> 2) * tileStep;
  for (let i = first & ~3; i < height; i += 4, tile += tileStep) {
    let u0 = f64x2.splat(0);
    let u1 = u0;
    let u2 = u0;
    let u3 = u0;
    let l0 = u0;
    let l1 = u0;
    let l2 = u0;
    let l3 = u0;
    let left = tile;
    let right = b + (first << 3);
    const end = tile + depth;
    do {
      const upper = v128.load(left);
      const lower = v128.load(left, 16);
      let weight = v128.load64_splat(right);
      u0 = addProduct(u0, upper, weight);
      l0 = addProduct(l0, lower, weight);
      weight = v128.load64_splat(right, 8);
      u1 = addProduct(u1, upper, weight);
      l1 = addProduct(l1, lower, weight);
      weight = v128.load64_splat(right, 16);
      u2 = addProduct(u2, upper, weight);
      l2 = addProduct(l2, lower, weight);
      weight = v128.load64_splat(right, 24);
      u3 = addProduct(u3, upper, weight);
      l3 = addProduct(l3, lower, weight);
      left += TILE_BYTES;
      right += stride;
    } while (left < end);
    inline.always(
      subtractTiles(i, first, height, places, count, c0, c1, c2, c3, u0, l0, u1, l1, u2, l2, u3, l3),
    );
  }
}

/**
 * Subtracts from a column the `n` ≤ 3 before it, times the entries that end before `weights` in its row of the other
 * factor. The result goes to `unscaled` if that is not 0, and times `scale` to the column itself and to `packed`.
 */
function finishColumn(
  n: usize,
  column: usize,
  bytes: usize,
  stride: usize,
  weights: usize,
  scale: f64,
  unscaled: usize,
  packed: usize,
  tileStep: usize,
): void {
  const factor = f64x2.splat(scale);
  const w1 = f64x2.splat(n > 0 ? -real(weights - stride) : 0);
  const w2 = f64x2.splat(n > 1 ? -real(weights - 2 * stride) : 0);
  const w3 = f64x2.splat(n > 2 ? -real(weights - 3 * stride) : 0);
  for (let i: usize = 0; i < bytes; i += TILE_BYTES, packed += tileStep) {
    const at = column + i;
    let upper = v128.load(at);
    let lower = v128.load(at, 16);
    if (n > 2) {
      upper = addProduct(upper, w3, v128.load(at - 3 * stride));
      lower = addProduct(lower, w3, v128.load(at - 3 * stride, 16));
    }
    if (n > 1) {
      upper = addProduct(upper, w2, v128.load(at - 2 * stride));
      lower = addProduct(lower, w2, v128.load(at - 2 * stride, 16));
    }
    if (n > 0) {
      upper = addProduct(upper, w1, v128.load(at - stride));
      lower = addProduct(lower, w1, v128.load(at - stride, 16));
    }
    if (unscaled) {
      v128.store(unscaled + i, upper);
      v128.store(unscaled + i, lower, 16);
    }
    upper = f64x2.mul(upper, factor);
    lower = f64x2.mul(lower, factor);
    v128.store(at, upper);
    v128.store(at, lower, 16);
    v128.store(packed, upper);
    v128.store(packed, lower, 16);
  }
}

/** Finds where the rows from `from` on lie among the target's. Both lists ascend, mostly in runs. */
function findPlaces(
  rows: usize,
  from: usize,
  height: usize,
  targetRows: usize,
  targetHeight: usize,
  places: usize,
): void {
  let place = (entry(rows, from) - entry(targetRows, 0)) >> 3;
  for (let i = from; i < height; i++, place++) {
    const row = entry(rows, i);
    if (entry(targetRows, place) !== row) {
      for (let span = targetHeight - place; span > 1; span -= span >> 1) {
        const middle = place + (span >> 1);
        place = select<usize>(middle, place, entry(targetRows, middle) <= row);
      }
    }
    store<u32>(places + (i << 2), place << 3);
  }
}

/**
 * Uᵀ lies `mirror` bytes after L, or in `scratch` if that is 0. `scratch` holds two panels and a column. A pivot
 * smaller than its unknown's signed entry of `floors` is replaced by that entry. Returns the number of negative pivots.
 * If `slack` is not 0, supernodes update the others in single precision while it lasts: see `single.ts`.
 */
export function factorize(
  count: usize,
  records: usize,
  tables: usize,
  order: usize,
  values: usize,
  mirror: usize,
  scratch: usize,
  floors: usize,
  slack: usize,
): i32 {
  let negative = 0;
  for (let record = records; record < records + count * RECORD_BYTES; record += RECORD_BYTES) {
    const width = entry(record, WIDTH);
    const height = entry(record, HEIGHT);
    const stride = strideOf(height);
    const tileStep = width * TILE_BYTES;
    const packedLower = scratch;
    const packedUpper = packedLower + width * stride;
    const places = packedUpper + width * stride;
    const lower = values + entry(record, PANEL);
    const upper = mirror ? lower + mirror : packedUpper;
    const unknowns = order + (entry(record, FIRST) >> 1);

    if (width > 4) for (let i: usize = 4; i < stride >> 3; i++) store<u32>(places + (i << 2), i << 3);
    for (let j: usize = 0; j < width; j++) {
      const n = j & 3;
      if (j && !n) {
        const columns = min<usize>(4, width - j);
        const depth = j * TILE_BYTES;
        const pitch = stride >> 3;
        updateStrip(packedLower, tileStep, depth, upper, stride, j, columns, pitch, lower, pitch, places);
        if (mirror)
          updateStrip(packedUpper, tileStep, depth, lower, stride, j, columns, pitch, upper, pitch, places);
      }
      const diagonal = j * (stride + 8);
      let pivot = real(lower + diagonal);
      for (let at = diagonal - n * stride; at < diagonal; at += stride)
        pivot -= real(upper + at) * real(lower + at);
      const floor = real(floors + entry(unknowns, j));
      if (abs(pivot) < abs(floor)) pivot = floor;
      negative += i32(pivot < 0);
      const inverse = 1 / pivot;
      const top = diagonal - (n << 3);
      const bytes = stride - ((j - n) << 3);
      const tile = (j >> 2) * tileStep + j * TILE_BYTES;
      const unscaled = mirror ? 0 : upper + top;
      inline.always(
        finishColumn(
          n,
          lower + top,
          bytes,
          stride,
          upper + diagonal,
          inverse,
          unscaled,
          packedLower + tile,
          tileStep,
        ),
      );
      if (mirror)
        inline.always(
          finishColumn(n, upper + top, bytes, stride, lower + diagonal, 1, 0, packedUpper + tile, tileStep),
        );
      store<f64>(lower + diagonal, inverse);
    }

    const rows = tables + entry(record, ROWS);
    const isSingle =
      slack !== 0 && !mirror && affords(lower, upper, width, height, rows, order, slack, places);
    if (isSingle) packSingle(lower, width, height, packedLower);
    for (let row = width; row < height;) {
      const owner = records + (entry(tables, entry(rows, row) >> 3) >> 3) * RECORD_BYTES;
      const target = values + entry(owner, PANEL);
      const pitch = strideOf(entry(owner, HEIGHT)) >> 3;
      findPlaces(rows, row, height, tables + entry(owner, ROWS), entry(owner, HEIGHT), places);
      let end = row + 1;
      while (end < height && entry(places, end) >> 3 < entry(owner, WIDTH)) end++;
      for (; row < end; row += 4) {
        const columns = min<usize>(4, end - row);
        if (isSingle) {
          updateSingle(packedLower, lower, width, packedUpper, row, columns, height, target, pitch, places);
          continue;
        }
        updateStrip(
          packedLower,
          tileStep,
          tileStep,
          upper,
          stride,
          row,
          columns,
          height,
          target,
          pitch,
          places,
        );
        if (mirror)
          updateStrip(
            packedUpper,
            tileStep,
            tileStep,
            lower,
            stride,
            row,
            columns,
            height,
            target + mirror,
            pitch,
            places,
          );
      }
      row = end;
    }
  }
  return negative;
}
