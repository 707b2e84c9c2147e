import { adjacencyOf } from './adjacency.js';
import { findFronts, type Front } from './fronts.js';
import { checkMemory, type Heap } from './heap.js';
import { operationsOf } from './minimum-degree.js';
import { orderBlocks, type BlockGraph } from './ordering.js';

/** Wider fronts are split, so that a panel's update of the others stays in cache. Usual block sizes divide it. */
const MAX_WIDTH = 60;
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

/** Writes `count` consecutive integers from `first` on, and returns where they end. */
function writeRun(list: Int32Array, at: number, first: number, count: number): number {
  for (let i = 0; i < count; i++) list[at + i] = first + i;
  return at + count;
}

/** The columns of the next supernode of a front. Only a block that is too wide by itself is split. */
function widthFrom(column: number, end: number, sizeAt: Int32Array): number {
  if (end - column <= MAX_WIDTH) return end - column;
  let width = MAX_WIDTH;
  while (width && !sizeAt[column + width]) width--;
  return width || MAX_WIDTH;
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
    const { sizes } = graph;
    const adjacency = adjacencyOf(sizes, graph.cliques);
    const fronts = findFronts(
      adjacency,
      orderBlocks(adjacency, (block) => graph.waitsFor(block)),
    );
    const size = sizes.reduce((sum, blockSize) => sum + blockSize, 0);
    this.position = new Int32Array(size);
    this.owner = new Int32Array(size);
    this.rows = new Int32Array(fronts.reduce((sum, { width, below }) => sum + width + below, 0));
    this.layOut(fronts, sizes);

    let [values, operations, largestPanel] = [0, 0, 0];
    this.supernodes.forEach((node, index) => {
      const { first, width, height, pitch } = node;
      this.owner.fill(index, first, first + width);
      node.panel = values;
      values += width * pitch;
      largestPanel = Math.max(largestPanel, (2 * width + 1) * pitch);
      operations += operationsOf(width, height - width);
    });
    checkMemory(8 * values);
    this.panelValues = values;
    this.triangle = values + reserved + (reserved & 1) + 2;
    this.operations = operations;
    this.largestPanel = largestPanel;

    const unknowns = new Int32Array(size);
    for (let i = 0; i < size; i++) unknowns[this.position[i]] = i;
    this.order = heap.table(unknowns, 8);
    this.records = heap.table(this.describe());
    // The tables are the record of each column, and then the lists of rows.
    const tables = new Int32Array(size + this.rows.length);
    for (let i = 0; i < size; i++) tables[i] = 4 * RECORD_FIELDS * this.owner[i];
    for (let i = 0; i < this.rows.length; i++) tables[size + i] = 8 * this.rows[i];
    this.tables = heap.table(tables);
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

  /** The ∞-norm of a matrix that is not yet factored. Its upper triangle lies `mirrorOffset` values on; 0 if symmetric. */
  largestRowSum(values: Float64Array, mirrorOffset: number): number {
    const sums = new Float64Array(this.size);
    for (const { first, width, height, pitch, rows, panel } of this.supernodes) {
      for (let j = 0; j < width; j++) {
        const column = panel + j * pitch;
        let sum = Math.abs(values[column + j]);
        for (let i = j + 1; i < height; i++) {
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

  /** Numbers the unknowns, and lists each front's rows once for all its supernodes. */
  private layOut(fronts: Front[], sizes: readonly number[]): void {
    const { position, rows } = this;
    const starts = new Int32Array(sizes.length);
    let next = 0;
    for (const { blocks } of fronts) {
      for (let i = 0; i < blocks.length; i++) next = (starts[blocks[i]] = next) + sizes[blocks[i]];
    }
    const sizeAt = new Int32Array(position.length + 1);
    for (let block = 0, at = 0; block < sizes.length; block++) {
      at = writeRun(position, at, starts[block], sizes[block]);
      sizeAt[starts[block]] += sizes[block];
    }

    let listed = 0;
    for (const { blocks, reach } of fronts) {
      const first = starts[blocks[0]];
      const last = blocks[blocks.length - 1];
      const end = starts[last] + sizes[last];
      const list = listed;
      listed = writeRun(rows, listed, first, end - first);
      const runs = new Int32Array(reach.length);
      let count = 0;
      for (let i = 0; i < reach.length; i++) if (sizes[reach[i]]) runs[count++] = starts[reach[i]];
      runs.fill(position.length, count).sort();
      for (let i = 0; i < count; i++) listed = writeRun(rows, listed, runs[i], sizeAt[runs[i]]);
      for (let column = first; column < end;) {
        const width = widthFrom(column, end, sizeAt);
        const own = list + column - first;
        const height = listed - own;
        this.supernodes.push({ first: column, width, height, pitch: (height + 3) & ~3, rows: own, panel: 0 });
        column += width;
      }
    }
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
