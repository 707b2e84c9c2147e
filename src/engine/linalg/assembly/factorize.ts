import { FIRST, HEIGHT, PANEL, RECORD_BYTES, TARGETS, WIDTH } from './access';
import { accumulate, addProduct, entry, high, low, real, strideOf } from './access';

// A = L·U without pivoting, in place. A supernode has a panel of L, with 1/pivot on its diagonal, and a panel of Uᵀ
// of the same form. Where A is symmetric Uᵀ = L·D, and is kept only while its supernode updates the others.
// Entries above a panel's diagonal are never read as results, so pairs and tiles may spill into them.

/** Column j of `a` −= Σₖ column k of `a` · b[j, k], for k < j, from row j down. */
function updateColumn(a: usize, b: usize, j: usize, stride: usize): void {
  const column = j * stride;
  const weights = b + (j << 3);
  let i = (j & ~1) << 3;
  for (; i + 64 <= stride; i += 64) {
    const top = a + i;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    let s2 = s0;
    let s3 = s0;
    for (let k: usize = 0; k < column; k += stride) {
      const weight = v128.load64_splat(weights + k);
      s0 = addProduct(s0, weight, v128.load(top + k));
      s1 = addProduct(s1, weight, v128.load(top + k, 16));
      s2 = addProduct(s2, weight, v128.load(top + k, 32));
      s3 = addProduct(s3, weight, v128.load(top + k, 48));
    }
    const out = top + column;
    v128.store(out, f64x2.sub(v128.load(out), s0));
    v128.store(out, f64x2.sub(v128.load(out, 16), s1), 16);
    v128.store(out, f64x2.sub(v128.load(out, 32), s2), 32);
    v128.store(out, f64x2.sub(v128.load(out, 48), s3), 48);
  }
  if (i + 32 <= stride) {
    const top = a + i;
    let s0 = f64x2.splat(0);
    let s1 = s0;
    for (let k: usize = 0; k < column; k += stride) {
      const weight = v128.load64_splat(weights + k);
      s0 = addProduct(s0, weight, v128.load(top + k));
      s1 = addProduct(s1, weight, v128.load(top + k, 16));
    }
    const out = top + column;
    v128.store(out, f64x2.sub(v128.load(out), s0));
    v128.store(out, f64x2.sub(v128.load(out, 16), s1), 16);
    i += 32;
  }
  if (i < stride) {
    const top = a + i;
    let sum = f64x2.splat(0);
    for (let k: usize = 0; k < column; k += stride) {
      sum = addProduct(sum, v128.load64_splat(weights + k), v128.load(top + k));
    }
    v128.store(top + column, f64x2.sub(v128.load(top + column), sum));
  }
}

function subtractRows(column: usize, rows: usize, count: usize, upper: v128, lower: v128): void {
  accumulate(column + entry(rows, 0), -low(upper));
  if (count > 1) accumulate(column + entry(rows, 1), -high(upper));
  if (count > 2) accumulate(column + entry(rows, 2), -low(lower));
  if (count > 3) accumulate(column + entry(rows, 3), -high(lower));
}

/**
 * Subtracts a·bᵀ from a later panel, in tiles of 4 × 4. The product has `rows` rows and `columns` columns;
 * `places` holds the offset in the target's columns of each row, and the first of them also name the columns.
 */
function updateTarget(
  a: usize,
  b: usize,
  panelBytes: usize,
  stride: usize,
  rows: usize,
  columns: usize,
  target: usize,
  targetHeight: usize,
  places: usize,
): void {
  const pitch = strideOf(targetHeight) >> 3;
  for (let j: usize = 0; j < columns; j += 4) {
    const right = b + (j << 3);
    for (let i = j; i < rows; i += 4) {
      const left = a + (i << 3);
      let u0 = f64x2.splat(0);
      let u1 = u0;
      let u2 = u0;
      let u3 = u0;
      let l0 = u0;
      let l1 = u0;
      let l2 = u0;
      let l3 = u0;
      for (let k: usize = 0; k < panelBytes; k += stride) {
        const upper = v128.load(left + k);
        const lower = v128.load(left + k, 16);
        let weight = v128.load64_splat(right + k);
        u0 = addProduct(u0, upper, weight);
        l0 = addProduct(l0, lower, weight);
        weight = v128.load64_splat(right + k, 8);
        u1 = addProduct(u1, upper, weight);
        l1 = addProduct(l1, lower, weight);
        weight = v128.load64_splat(right + k, 16);
        u2 = addProduct(u2, upper, weight);
        l2 = addProduct(l2, lower, weight);
        weight = v128.load64_splat(right + k, 24);
        u3 = addProduct(u3, upper, weight);
        l3 = addProduct(l3, lower, weight);
      }
      const at = places + (i << 2);
      inline.always(subtractRows(target + entry(places, j) * pitch, at, rows - i, u0, l0));
      if (j + 1 < columns)
        inline.always(subtractRows(target + entry(places, j + 1) * pitch, at, rows - i, u1, l1));
      if (j + 2 < columns)
        inline.always(subtractRows(target + entry(places, j + 2) * pitch, at, rows - i, u2, l2));
      if (j + 3 < columns)
        inline.always(subtractRows(target + entry(places, j + 3) * pitch, at, rows - i, u3, l3));
    }
  }
}

/**
 * Uᵀ lies `mirror` bytes after L, or in `scratch` if that is 0. A pivot smaller than its unknown's signed entry of
 * `floors` is replaced by that entry. Returns the number of negative pivots.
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
): i32 {
  let negative = 0;
  for (let record = records; record < records + count * RECORD_BYTES; record += RECORD_BYTES) {
    const width = entry(record, WIDTH);
    const height = entry(record, HEIGHT);
    const stride = strideOf(height);
    const lower = values + entry(record, PANEL);
    const upper = mirror ? lower + mirror : scratch;
    const unknowns = order + (entry(record, FIRST) >> 1);

    for (let j: usize = 0; j < width; j++) {
      if (j) updateColumn(lower, upper, j, stride);
      if (j && mirror) updateColumn(upper, lower, j, stride);
      const column = j * stride;
      const floor = real(floors + entry(unknowns, j));
      let pivot = real(lower + column + (j << 3));
      if (abs(pivot) < abs(floor)) pivot = floor;
      negative += i32(pivot < 0);
      const inverse = f64x2.splat(1 / pivot);
      for (let i = column + ((j & ~1) << 3); i < column + stride; i += 16) {
        const pair = v128.load(lower + i);
        if (!mirror) v128.store(upper + i, pair);
        v128.store(lower + i, f64x2.mul(pair, inverse));
      }
      store<f64>(lower + column + (j << 3), low(inverse));
    }

    let table = tables + entry(record, TARGETS);
    for (let row = width; row < height;) {
      const columns = entry(table, 0);
      const target = values + entry(table, 1);
      const targetHeight = entry(table, 2);
      const places = table + 12;
      const a = lower + (row << 3);
      const b = upper + (row << 3);
      const rows = height - row;
      updateTarget(a, b, width * stride, stride, rows, columns, target, targetHeight, places);
      if (mirror)
        updateTarget(b, a, width * stride, stride, rows, columns, target + mirror, targetHeight, places);
      table = places + (rows << 2);
      row += columns;
    }
  }
  return negative;
}
