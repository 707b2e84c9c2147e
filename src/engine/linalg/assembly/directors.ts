import { accumulate, entry, real } from './access';

/** With an error below this, one more pass leaves only rounding. */
const NEARLY = 1e-8;

/**
 * Changes `step` so that each set of directors in start + step is orthonormal, by the nearest rotation (the iteration
 * of Newton and Schulz). `sets` holds the offset and the number of each set's directors, which are consecutive.
 * `scratch` takes 18 numbers.
 */
export function orthonormalize(
  count: usize,
  sets: usize,
  dimension: usize,
  start: usize,
  step: usize,
  scratch: usize,
): void {
  const width = dimension << 3;
  const X = scratch;
  const excess = scratch + 72;
  for (let set: usize = 0; set < count; set++) {
    const first = entry(sets, 2 * set);
    const n = entry(sets, 2 * set + 1);
    for (let pass = 0, error: f64 = 1; error > NEARLY && pass < 40; pass++) {
      for (let i: usize = 0; i < n * width; i += 8)
        store<f64>(X + i, real(start + first + i) + real(step + first + i));
      error = 0;
      for (let a: usize = 0; a < n; a++) {
        for (let b: usize = 0; b <= a; b++) {
          let product: f64 = a === b ? -1 : 0;
          for (let i: usize = 0; i < width; i += 8)
            product += real(X + a * width + i) * real(X + b * width + i);
          store<f64>(excess + ((3 * a + b) << 3), product);
          store<f64>(excess + ((3 * b + a) << 3), product);
          error = max(error, abs(product));
        }
      }
      // Far from a rotation a full pass would overshoot.
      const share = -0.5 / max(1, 2 * error);
      for (let a: usize = 0; a < n; a++) {
        for (let i: usize = 0; i < width; i += 8) {
          let change: f64 = 0;
          for (let b: usize = 0; b < n; b++)
            change += real(excess + ((3 * a + b) << 3)) * real(X + b * width + i);
          accumulate(step + first + a * width + i, share * change);
        }
      }
    }
  }
}
