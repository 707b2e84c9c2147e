import { accumulate, entry, real } from './access';

// A constraint is a sum of monomials c·q[j]·q[k], and one entry of q is always 1.
// `ends` holds where each constraint's monomials end, and `factors` holds j and k of each.

/** Sets `values` to g(q), and adds G(mid)ᵀλ to `forces`. The force has coefficients of its own, taken at mid-step. */
export function addConstraintForces(
  rows: usize,
  ends: usize,
  factors: usize,
  coefficients: usize,
  forceCoefficients: usize,
  q: usize,
  mid: usize,
  multipliers: usize,
  forces: usize,
  values: usize,
): void {
  let m: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    const multiplier = real(multipliers + (row << 3));
    let value: f64 = 0;
    for (const end = entry(ends, row); m < end; m++) {
      const j = entry(factors, 2 * m);
      const k = entry(factors, 2 * m + 1);
      value += real(coefficients + (m << 3)) * real(q + j) * real(q + k);
      const weight = multiplier * real(forceCoefficients + (m << 3));
      accumulate(forces + j, weight * real(mid + k));
      accumulate(forces + k, weight * real(mid + j));
    }
    store<f64>(values + (row << 3), value);
  }
}

/** Sets `values` to G(u)·w, which is symmetric in u and w. */
export function evaluateBilinear(
  rows: usize,
  ends: usize,
  factors: usize,
  coefficients: usize,
  u: usize,
  w: usize,
  values: usize,
): void {
  let m: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    let value: f64 = 0;
    for (const end = entry(ends, row); m < end; m++) {
      const j = entry(factors, 2 * m);
      const k = entry(factors, 2 * m + 1);
      value += real(coefficients + (m << 3)) * (real(u + j) * real(w + k) + real(u + k) * real(w + j));
    }
    store<f64>(values + (row << 3), value);
  }
}

function mirrored(slot: usize, matrix: usize, mirror: usize): usize {
  return slot < matrix + mirror ? slot + mirror : slot - mirror;
}

/**
 * Adds G(q), G(mid)ᵀ and share·λ·∇²g to a matrix. Each monomial has three slots: (row, j), (row, k) and (j, k).
 * Their mirror images lie `mirror` bytes away, or nowhere if that is 0.
 */
export function addConstraintTangent(
  rows: usize,
  ends: usize,
  factors: usize,
  coefficients: usize,
  forceCoefficients: usize,
  q: usize,
  mid: usize,
  multipliers: usize,
  share: f64,
  slots: usize,
  matrix: usize,
  mirror: usize,
): void {
  let m: usize = 0;
  for (let row: usize = 0; row < rows; row++) {
    const multiplier = share * real(multipliers + (row << 3));
    for (const end = entry(ends, row); m < end; m++) {
      const j = entry(factors, 2 * m);
      const k = entry(factors, 2 * m + 1);
      const rowJ = matrix + entry(slots, 3 * m);
      const rowK = matrix + entry(slots, 3 * m + 1);
      const cross = matrix + entry(slots, 3 * m + 2);
      const c = real(coefficients + (m << 3));
      const force = real(forceCoefficients + (m << 3));
      const stiffness = multiplier * select<f64>(2 * force, force, j === k);
      accumulate(rowJ, c * real(q + k));
      accumulate(rowK, c * real(q + j));
      accumulate(cross, stiffness);
      if (!mirror) continue;
      accumulate(mirrored(rowJ, matrix, mirror), force * real(mid + k));
      accumulate(mirrored(rowK, matrix, mirror), force * real(mid + j));
      accumulate(mirrored(cross, matrix, mirror), stiffness);
    }
  }
}
