// What the factorization benchmark needs of the engine, which the library does not export.
export { Heap } from '../../src/engine/linalg/heap.js';
export { Pattern } from '../../src/engine/linalg/pattern.js';
export { SparseMatrix } from '../../src/engine/linalg/sparse-matrix.js';
