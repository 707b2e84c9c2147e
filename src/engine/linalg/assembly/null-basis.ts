import { entry, real } from './access';
import { findDefinedBasis } from './defined';
import { BASIS, FREE, GROUP, JACOBIAN, MEMBERS, SIZE, TIES, UNIT_BYTES } from './unit';
import { addScaled, dot, setScaled, sideOf, widthOf } from './unit';

// For the constraints G of a unit: a basis P with G·P = 0, and the pseudo-inverse R of G. Both come from Gram and
// Schmidt's process, with every coordinate turned into metres.

function multiplyBy(vectors: usize, count: usize, factors: usize, width: usize): void {
  for (let vector = vectors; vector < vectors + count * width; vector += width) {
    for (let i: usize = 0; i < width; i += 16)
      v128.store(vector + i, f64x2.mul(v128.load(vector + i), v128.load(factors + i)));
  }
}

/** Scales `rows` to unit length, and leaves an orthonormal basis of their span in `W`, taking the largest first. */
function spanRows(rows: usize, m: usize, rank: usize, W: usize, norms: usize, width: usize): void {
  for (let i: usize = 0; i < m; i++) {
    const row = rows + i * width;
    const norm = 1 / sqrt(dot(row, row, width) + 1e-300);
    store<f64>(norms + (i << 3), norm);
    setScaled(row, norm, row, width);
    setScaled(W + i * width, 1, row, width);
  }
  const spare = W + m * width;
  for (let j: usize = 0; j < rank; j++) {
    const w = W + j * width;
    let best = w;
    let most = dot(w, w, width);
    for (let row = w + width; most < 0.5 && row < spare; row += width) {
      const size = dot(row, row, width);
      if (size <= most) continue;
      best = row;
      most = size;
    }
    setScaled(spare, 1 / sqrt(most + 1e-300), best, width);
    setScaled(best, 1, w, width);
    setScaled(w, 1, spare, width);
    for (let row = w + width; row < spare; row += width) addScaled(row, -dot(row, w, width), w, width);
  }
}

/** Takes the part along some orthonormal vectors out of a vector. */
function orthogonalize(vector: usize, others: usize, count: usize, width: usize): void {
  for (let other = others; other < others + count * width; other += width) {
    const along = dot(vector, other, width);
    if (along !== 0) addScaled(vector, -along, other, width);
  }
}

/** Completes `W` to a basis by the axes that lie farthest from it. A coordinate that nothing ties stays as it is. */
function complete(P: usize, n: usize, k: usize, W: usize, rank: usize, taken: usize, width: usize): void {
  for (let i: usize = 0; i < n << 3; i += 8) {
    let sum: f64 = 0;
    for (let w = W + i; w < W + rank * width; w += width) sum += real(w) * real(w);
    store<f64>(taken + i, sum);
  }
  for (let c: usize = 0; c < k; c++) {
    const p = P + c * width;
    let best: usize = 0;
    for (let i: usize = 8; i < n << 3; i += 8) if (real(taken + i) < real(taken + best)) best = i;
    for (let i: usize = 0; i < width; i += 16) v128.store(p + i, f64x2.splat(0));
    store<f64>(p + best, 1);
    if (real(taken + best) !== 0) {
      orthogonalize(p, W, rank, width);
      orthogonalize(p, P, c, width);
      setScaled(p, 1 / sqrt(dot(p, p, width)), p, width);
    }
    for (let i: usize = 0; i < n << 3; i += 8)
      store<f64>(taken + i, real(taken + i) + real(p + i) * real(p + i));
  }
}

/** Mixes the vectors wⱼ until their images uⱼ = G·wⱼ are orthonormal. Then R = Σ wⱼ·uⱼᵀ. */
function invert(
  R: usize,
  rows: usize,
  m: usize,
  rank: usize,
  W: usize,
  U: usize,
  norms: usize,
  width: usize,
): void {
  const height = ((m + 1) & ~1) << 3;
  for (let i: usize = 0; i < m * width; i += 16) v128.store(R + i, f64x2.splat(0));
  for (let j: usize = 0; j < rank; j++) {
    const w = W + j * width;
    const u = U + j * height;
    store<f64>(u + height - 8, 0);
    for (let i: usize = 0; i < m; i++) store<f64>(u + (i << 3), dot(rows + i * width, w, width));
    for (let l: usize = 0; l < j; l++) {
      const along = dot(u, U + l * height, height);
      if (along === 0) continue;
      addScaled(u, -along, U + l * height, height);
      addScaled(w, -along, W + l * width, width);
    }
    const norm = 1 / sqrt(dot(u, u, height) + 1e-300);
    setScaled(u, norm, u, height);
    setScaled(w, norm, w, width);
    for (let i: usize = 0; i < m; i++)
      addScaled(R + i * width, real(u + (i << 3)) * real(norms + (i << 3)), w, width);
  }
}

/**
 * Finds P and R of every unit for the constraints at the end of a step, and if there is a mirror, Q and L for their
 * forces over it. Q is P carried into the null space of those (Leyendecker, Betsch and Steinmann, equation 13).
 */
export function findBases(
  count: usize,
  units: usize,
  members: usize,
  values: usize,
  mirror: usize,
  lengths: usize,
  bases: usize,
  scratch: usize,
): void {
  const sides: usize = mirror ? 2 : 1;
  for (let unit = units; unit < units + count * UNIT_BYTES; unit += UNIT_BYTES) {
    const n = entry(unit, SIZE);
    const m = entry(unit, TIES);
    const k = entry(unit, FREE);
    for (let side: usize = 0; side < sides && entry(unit, GROUP); side++) {
      const G = values + entry(unit, JACOBIAN) + side * mirror;
      findDefinedBasis(unit, G, bases + entry(unit, BASIS) + side * sideOf(unit), members, lengths);
    }
    if (!m || entry(unit, GROUP)) continue;
    const width = widthOf(unit);
    const perMetre = scratch;
    const taken = perMetre + width;
    const rows = taken + width;
    const W = rows + m * width;
    const norms = W + (m + 1) * width;
    const U = norms + (((m + 1) & ~1) << 3);
    store<f64>(perMetre + width - 8, 0);
    for (let i: usize = 0; i < n; i++)
      store<f64>(perMetre + (i << 3), 1 / real(lengths + entry(members + entry(unit, MEMBERS), i)));

    for (let side: usize = 0; side < sides; side++) {
      const G = values + entry(unit, JACOBIAN) + side * mirror;
      const P = bases + entry(unit, BASIS) + side * sideOf(unit);
      setScaled(rows, 1, G, m * width);
      multiplyBy(rows, m, perMetre, width);
      spanRows(rows, m, n - k, W, norms, width);
      if (!side) complete(P, n, k, W, n - k, taken, width);
      else {
        setScaled(P, 1, P - sideOf(unit), k * width);
        for (let c: usize = 0; c < k; c++) orthogonalize(P + c * width, W, n - k, width);
      }
      invert(P + k * width, rows, m, n - k, W, U, norms, width);
    }
    multiplyBy(bases + entry(unit, BASIS), sides * (k + m), perMetre, width);
  }
}
