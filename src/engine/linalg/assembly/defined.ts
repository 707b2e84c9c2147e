import { entry, real } from './access';
import { FREE, GROUP, MEMBERS, TIES, widthOf } from './unit';

// A unit whose constraints define its last coordinates, a few at a time: G = [F B], where B has blocks of two or three
// on its diagonal. Then P = [1; −B⁻¹·F] and R = [0; B⁻¹], of which only those blocks are stored, after P.

/** Of the block whose rows lie `width` bytes apart, by cofactors. */
function invertBlock(B: usize, n: usize, width: usize, out: usize): void {
  let determinant: f64 = 0;
  for (let i: usize = 0; i < n; i++) {
    const next = B + ((i + 1) % n) * width;
    const last = B + ((i + 2) % n) * width;
    for (let j: usize = 0; j < n; j++) {
      const a = ((j + 1) % n) << 3;
      const b = ((j + 2) % n) << 3;
      const cofactor =
        n === 2
          ? select<f64>(1, -1, i === j) * real(next + a)
          : real(next + a) * real(last + b) - real(next + b) * real(last + a);
      store<f64>(out + ((j * n + i) << 3), cofactor);
      if (!i) determinant += cofactor * real(B + (j << 3));
    }
  }
  for (let at = out; at < out + ((n * n) << 3); at += 8) store<f64>(at, real(at) / determinant);
}

/** Each vector of P moves its own coordinate by a metre. */
export function findDefinedBasis(unit: usize, G: usize, P: usize, members: usize, lengths: usize): void {
  const n = entry(unit, GROUP);
  const free = entry(unit, FREE);
  const width = widthOf(unit);
  for (let c: usize = 0; c < free; c++)
    store<f64>(P + c * (width + 8), 1 / real(lengths + entry(members + entry(unit, MEMBERS), c)));
  for (let first: usize = 0; first < entry(unit, TIES); first += n) {
    const rows = G + first * width;
    const inverse = P + free * width + ((first * n) << 3);
    invertBlock(rows + ((free + first) << 3), n, width, inverse);
    for (let c: usize = 0; c < free; c++) {
      const own = -real(P + c * (width + 8));
      const x = own * real(rows + (c << 3));
      const y = own * real(rows + width + (c << 3));
      const z = n === 3 ? own * real(rows + 2 * width + (c << 3)) : 0;
      for (let a: usize = 0; a < n; a++) {
        const row = inverse + ((a * n) << 3);
        const change = x * real(row) + y * real(row + 8) + z * real(row + 16);
        store<f64>(P + c * width + ((free + first + a) << 3), change);
      }
    }
  }
}

/** Sets the defined part of x to R·g. `ties` lists where in `given` the gaps are. */
export function closeGaps(unit: usize, R: usize, ties: usize, given: usize, x: usize): void {
  const n = entry(unit, GROUP);
  const defined = x + (entry(unit, FREE) << 3);
  for (let first: usize = 0; first < entry(unit, TIES); first += n) {
    for (let a = first; a < first + n; a++) {
      let sum: f64 = 0;
      for (let i: usize = 0; i < n; i++)
        sum += real(R + ((a * n + i) << 3)) * real(given + entry(ties, first + i));
      store<f64>(defined + (a << 3), sum);
    }
  }
}

/** Sets the multipliers in `out` to Lᵀ·r. */
export function bearForces(unit: usize, L: usize, ties: usize, r: usize, out: usize): void {
  const n = entry(unit, GROUP);
  const defined = r + (entry(unit, FREE) << 3);
  for (let first: usize = 0; first < entry(unit, TIES); first += n) {
    for (let i: usize = 0; i < n; i++) {
      let sum: f64 = 0;
      for (let a = first; a < first + n; a++) sum += real(L + ((a * n + i) << 3)) * real(defined + (a << 3));
      store<f64>(out + entry(ties, first + i), sum);
    }
  }
}
