import { inner } from '../../model/dense.js';

function addMultiple(out: Float64Array, factor: number, x: Float64Array, from = 0): void {
  for (let i = from; i < out.length; i++) out[i] += factor * x[i];
}

/** Solves a dense system by Gauss's elimination with partial pivoting. Each row ends in its right-hand side, and is used up. */
export function eliminated(rows: Float64Array[]): Float64Array {
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < n; i++)
      if (rows[i][k]) addMultiple(rows[i], -rows[i][k] / rows[k][k], rows[k], k);
  }
  const x = new Float64Array(n);
  for (let k = n - 1; k >= 0; k--) x[k] = (rows[k][n] - inner(x, rows[k])) / rows[k][k];
  return x;
}

/** Solves A·x = b by generalized conjugate residuals, until no more than `allowed` is left of b, or for `most` products. */
export function iterated(
  times: (x: Float64Array) => Float64Array,
  b: Float64Array,
  allowed: number,
  most: number,
): Float64Array {
  const [x, left] = [new Float64Array(b.length), b.slice()];
  const known: { way: Float64Array; image: Float64Array; squared: number }[] = [];
  while (known.length < Math.min(most, b.length) && inner(left, left) > allowed ** 2) {
    const way = left.slice();
    const image = times(way);
    for (const old of known) {
      const share = inner(image, old.image) / old.squared;
      addMultiple(image, -share, old.image);
      addMultiple(way, -share, old.way);
    }
    const squared = inner(image, image);
    if (!squared) break;
    const length = inner(left, image) / squared;
    addMultiple(x, length, way);
    addMultiple(left, -length, image);
    known.push({ way, image, squared });
  }
  return x;
}
