import { checkMemory, type Heap } from './heap.js';
import { analyze, type BlockGraph } from './ordering.js';

const RECORD_FIELDS = 5;

/** Consecutive columns of the factor that share their rows. They are stored as one dense panel. */
interface Supernode {
  first: number;
  width: number;
  height: number;
  /** From one column of its panel to the next: the height, padded to whole tiles of four. */
  pitch: number;
  /** Where its rows are listed. They ascend, starting with its own columns. */
  rows: number;
  /** The index of its panel among the matrix's values. */
  panel: number;
}

/** Unknowns that are coupled to no others, as the address of records in which all other supernodes are empty. */
export interface Part {
  readonly records: number;
}

/** 1² + 2² + … + n². */
const sumOfSquares = (n: number): number => (n * (n + 1) * (2 * n + 1)) / 6;

function inverseOf(permutation: Int32Array): Int32Array {
  const inverse = new Int32Array(permutation.length);
  for (let i = 0; i < permutation.length; i++) inverse[permutation[i]] = i;
  return inverse;
}

/**
 * Where each entry of a sparse matrix and of its factors is stored. Terms are assembled straight into the panels of
 * the factor, which is then formed in place. The unknowns of a block stay consecutive.
 */
export class Pattern {
  readonly supernodes: Supernode[] = [];
  /** The values of one triangle. The last is a spare, for entries that are not wanted. */
  readonly triangle: number;
  readonly panelValues: number;
  /** Multiplications in one symmetric factorization. */
  readonly operations: number;
  /** Of one Newton iteration, and of forming and factoring its matrix, in multiplications. */
  readonly prices: { iteration: number; factorization: number };
  /** The values of scratch space that factoring the largest panel takes. */
  readonly largestPanel: number;
  /** The addresses of the tables that the kernels read. */
  readonly records: number;
  readonly tables: number;
  readonly order: number;
  /** The place of each unknown in the order of elimination, by which rows and columns are numbered. */
  private readonly position: Int32Array;
  /** The supernode of each column. */
  private readonly owner: Int32Array;
  private readonly rows: Int32Array;
  /** The last row that was looked up, less its place in its panel. The next is often of the same run. */
  private lastShift = 0;

  constructor(
    readonly heap: Heap,
    graph: BlockGraph,
    readonly symmetric: boolean,
    /** How many more values its owner wants in each triangle, after the panels. */
    reserved = 0,
  ) {
    const { positions, rows, supernodes } = analyze(graph);
    this.position = positions;
    this.rows = rows;
    this.owner = new Int32Array(positions.length);

    let [values, operations, largestPanel] = [0, 0, 0];
    for (let at = 0; at < supernodes.length; at += 4) {
      const first = supernodes[at];
      const width = supernodes[at + 1];
      const height = supernodes[at + 2];
      const pitch = (height + 3) & ~3;
      this.owner.fill(this.supernodes.length, first, first + width);
      this.supernodes.push({ first, width, height, pitch, rows: supernodes[at + 3], panel: values });
      values += width * pitch;
      largestPanel = Math.max(largestPanel, (2 * width + 1) * pitch);
      operations += (sumOfSquares(height) - sumOfSquares(height - width)) / 2;
    }
    checkMemory(8 * values);
    this.panelValues = values;
    this.triangle = values + reserved + (reserved & 1) + 2;
    this.operations = operations;
    this.prices = { iteration: 4 * this.triangle, factorization: 12 * this.triangle + operations };
    this.largestPanel = largestPanel;

    this.order = heap.table(inverseOf(positions), 8);
    this.records = heap.table(this.describe());
    // The tables are the supernode of each column, and then the lists of rows.
    const tables = new Int32Array(positions.length + rows.length);
    tables.set(this.owner);
    tables.set(rows, positions.length);
    this.tables = heap.table(tables, 8);
  }

  get size(): number {
    return this.position.length;
  }

  get spare(): number {
    return this.triangle - 1;
  }

  /** Where the entry (i, j) or (j, i) is, whichever falls below the diagonal in the order of elimination. */
  lowerSlot(i: number, j: number): number {
    const row = Math.max(this.position[i], this.position[j]);
    const column = Math.min(this.position[i], this.position[j]);
    const node = this.supernodes[this.owner[column]];
    return node.panel + (column - node.first) * node.pitch + this.placeIn(node, row);
  }

  /** Where the entry (i, j) is. A symmetric matrix does not want those above its diagonal. */
  slot(i: number, j: number): number {
    if (this.position[i] >= this.position[j]) return this.lowerSlot(i, j);
    return this.symmetric ? this.spare : this.triangle + this.lowerSlot(i, j);
  }

  /** The unknowns must be coupled to no others. */
  partOf(unknowns: Iterable<number>): Part {
    const owners = new Set(Array.from(unknowns, (unknown) => this.owner[this.position[unknown]]));
    const records = this.describe();
    for (let node = 0; node < this.supernodes.length; node++)
      if (!owners.has(node)) records.set([8 * this.size, 0, 0], RECORD_FIELDS * node);
    return { records: this.heap.table(records) };
  }

  /** The ∞-norm of a matrix that is not yet factored. Its upper triangle lies `mirrorOffset` values on; 0 if symmetric. */
  largestRowSum(values: Float64Array, mirrorOffset: number): number {
    const sums = new Float64Array(this.size);
    for (const { first, width, height, pitch, rows, panel } of this.supernodes) {
      for (let j = 0; j < width; j++) {
        const column = panel + j * pitch;
        let sum = Math.abs(values[column + j]);
        for (let i = j + 1; i < height; i++) {
          if (values[column + i] === 0 && values[mirrorOffset + column + i] === 0) continue;
          sums[this.rows[rows + i]] += Math.abs(values[column + i]);
          sum += Math.abs(values[mirrorOffset + column + i]);
        }
        sums[first + j] += sum;
      }
    }
    return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
  }

  private placeIn({ first, width, height, rows: start }: Supernode, row: number): number {
    if (row < first + width) return row - first;
    const { rows } = this;
    const guess = row - this.lastShift;
    if (guess >= 0 && guess < height && rows[start + guess] === row) return guess;
    let low = width;
    let high = height - 1;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (rows[start + middle] < row) low = middle + 1;
      else high = middle;
    }
    if (low === height || rows[start + low] !== row) {
      throw new Error('An entry lies outside the pattern of the matrix.');
    }
    this.lastShift = row - low;
    return low;
  }

  /** A record holds a supernode's first column, width, height and panel, and where in `tables` its rows are. */
  private describe(): Int32Array {
    const records = new Int32Array(RECORD_FIELDS * this.supernodes.length);
    this.supernodes.forEach(({ first, width, height, panel, rows }, index) => {
      records.set([8 * first, width, height, 8 * panel, 4 * (this.size + rows)], RECORD_FIELDS * index);
    });
    return records;
  }
}
