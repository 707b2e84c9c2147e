/** Small matrices, by rows, for setting elements up. Nothing here is used inside a step. */
export type Matrix = number[][];

export const zeros = (rows: number, columns = rows): Matrix =>
  Array.from({ length: rows }, () => new Array<number>(columns).fill(0));

export const diagonalMatrix = (entries: readonly number[]): Matrix =>
  entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));

export function inner(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export const applied = (a: readonly ArrayLike<number>[], x: ArrayLike<number>): number[] =>
  a.map((row) => inner(row, x));

/** Σ weights[k]·rows[k] */
export function mixed(weights: readonly number[], rows: Matrix): number[] {
  const sum = new Array<number>(rows[0].length).fill(0);
  for (let k = 0; k < weights.length; k++) {
    const [weight, row] = [weights[k], rows[k]];
    if (weight) for (let j = 0; j < sum.length; j++) sum[j] += weight * row[j];
  }
  return sum;
}

export const multiplied = (a: Matrix, b: Matrix): Matrix => a.map((row) => mixed(row, b));

/** sum += weight·Bᵀ·C·B */
export function addCongruent(sum: Matrix, B: Matrix, C: Matrix, weight: number): Matrix {
  const CB = multiplied(C, B);
  for (let k = 0; k < B.length; k++) {
    for (let i = 0; i < sum.length; i++) {
      const [factor, row, given] = [weight * B[k][i], sum[i], CB[k]];
      if (factor) for (let j = 0; j < row.length; j++) row[j] += factor * given[j];
    }
  }
  return sum;
}

/** Of a positive definite matrix, by Gauss and Jordan. Nothing if the matrix is not one. */
export function inverseOf(matrix: Matrix): Matrix | undefined {
  const a = matrix.map((row) => [...row]);
  for (let k = 0; k < a.length; k++) {
    const pivot = a[k][k];
    if (!(pivot > 1e-12 * matrix[k][k])) return undefined;
    a[k][k] = 1;
    a[k] = a[k].map((entry) => entry / pivot);
    for (let i = 0; i < a.length; i++) {
      if (i === k) continue;
      const factor = a[i][k];
      a[i][k] = 0;
      for (let j = 0; j < a.length; j++) a[i][j] -= factor * a[k][j];
    }
  }
  return a;
}

/** The stiffness of the first `kept` variables, when the others take whatever values store the least energy. */
export function condensed(stiffness: Matrix, kept: number): Matrix {
  const [outer, rest] = [stiffness.slice(0, kept), stiffness.slice(kept)];
  const coupling = rest.map((row) => row.slice(0, kept));
  const compliance = inverseOf(rest.map((row) => row.slice(kept)))!;
  return addCongruent(
    outer.map((row) => row.slice(0, kept)),
    coupling,
    compliance,
    -1,
  );
}

/** X with A·X = B, by Gauss's elimination with pivoting. */
export function solved(A: Matrix, B: Matrix): Matrix {
  const rows = A.map((row, i) => [...row, ...B[i]]);
  const n = rows.length;
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < n; i++) rows[i] = mixed([1, -rows[i][k] / rows[k][k]], [rows[i], rows[k]]);
  }
  const X: Matrix = [];
  for (let k = n - 1; k >= 0; k--) {
    const weights = [1, ...rows[k].slice(k + 1, n).map((entry) => -entry)];
    X.unshift(mixed(weights, [rows[k].slice(n), ...X]).map((entry) => entry / rows[k][k]));
  }
  return X;
}
