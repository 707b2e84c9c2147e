import { accumulate, addProduct, entry, high, low, real } from '../access';
import { FIRST, INVERSE, MOBILITY, RECORD, ROWS, ROW_SPAN, SHIFTS, SIDE, SIDES, SPAN } from './record';

/** Adds a side's three rows times a vector over its component to the three numbers at `out`. */
function addRows(side: usize, vector: usize, out: usize): void {
  const span = entry(side, ROW_SPAN);
  const rows = entry(side, ROWS);
  const first = vector + entry(side, FIRST);
  let normal = f64x2.splat(0);
  let tangent = normal;
  let binormal = normal;
  for (let i: usize = 0; i < span; i += 16) {
    const pair = v128.load(first + i);
    normal = addProduct(normal, pair, v128.load(rows + i));
    tangent = addProduct(tangent, pair, v128.load(rows + span + i));
    binormal = addProduct(binormal, pair, v128.load(rows + 2 * span + i));
  }
  accumulate(out, low(normal) + high(normal));
  accumulate(out + 8, low(tangent) + high(tangent));
  accumulate(out + 16, low(binormal) + high(binormal));
}

function responsesOf(side: usize): usize {
  return entry(side, ROWS) + 3 * entry(side, ROW_SPAN);
}

/** Sets the three numbers at `out` to J times the shifts. */
export function measure(touch: usize, out: usize): void {
  v128.store(out, f64x2.splat(0));
  store<f64>(out + 16, 0);
  for (let side = touch + SIDES; side < touch + RECORD; side += SIDE) addRows(side, entry(side, SHIFTS), out);
}

/** Adds to the shifts what a change of a touch's force does. */
export function shift(touch: usize, normal: f64, tangent: f64, binormal: f64): void {
  const x = f64x2.splat(normal);
  const y = f64x2.splat(tangent);
  const z = f64x2.splat(binormal);
  for (let side = touch + SIDES; side < touch + RECORD; side += SIDE) {
    const span = entry(side, SPAN);
    const shifts = entry(side, SHIFTS);
    const columns = responsesOf(side);
    for (let i: usize = 0; i < span; i += 16) {
      let pair = addProduct(v128.load(shifts + i), x, v128.load(columns + i));
      pair = addProduct(pair, y, v128.load(columns + span + i));
      v128.store(shifts + i, addProduct(pair, z, v128.load(columns + 2 * span + i)));
    }
  }
}

/** Forms A⁻¹·Jᵀ, which must be zero before, and J·A⁻¹·Jᵀ for the records from `first` to `last`. */
export function respond(first: usize, last: usize): void {
  for (let touch = first; touch < last; touch += RECORD) {
    for (let i: usize = 0; i < 72; i += 8) store<f64>(touch + MOBILITY + i, 0);
    for (let side = touch + SIDES; side < touch + RECORD; side += SIDE) {
      const span = entry(side, SPAN);
      const rowSpan = entry(side, ROW_SPAN);
      const columns = responsesOf(side);
      for (let j: usize = 0; j < rowSpan; j += 8) {
        const row = entry(side, ROWS) + j;
        if (real(row) === 0 && real(row + rowSpan) === 0 && real(row + 2 * rowSpan) === 0) continue;
        const x = v128.load64_splat(row);
        const y = v128.load64_splat(row + rowSpan);
        const z = v128.load64_splat(row + 2 * rowSpan);
        const inverse = entry(side, INVERSE) + ((entry(side, FIRST) + j) >> 3) * span;
        for (let i = columns, end = columns + span; i < end; i += 16) {
          const pair = v128.load(inverse + i - columns);
          v128.store(i, addProduct(v128.load(i), x, pair));
          v128.store(i + span, addProduct(v128.load(i + span), y, pair));
          v128.store(i + 2 * span, addProduct(v128.load(i + 2 * span), z, pair));
        }
      }
      for (let other = touch + SIDES; other < touch + RECORD; other += SIDE) {
        if (entry(other, SHIFTS) !== entry(side, SHIFTS)) continue;
        for (let k: usize = 0; k < 3; k++) addRows(other, columns + k * span, touch + MOBILITY + 24 * k);
      }
    }
  }
}
