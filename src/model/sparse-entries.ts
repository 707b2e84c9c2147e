/** A symmetric matrix by its entries on and below the diagonal, each given once. Indices start at 0. */
export interface SparseEntries {
  size: number;
  rows: Uint32Array;
  columns: Uint32Array;
  values: Float64Array;
}
