import { checkMemory, type Heap } from './heap.js';
import { minimumDegree, type BlockGraph } from './ordering.js';

/** Wider supernodes are split, so that a panel's update of the others stays in cache. */
const MAX_WIDTH = 64;

/** Consecutive columns of the factor that share their rows. They are stored as one dense panel. */
interface Supernode {
  first: number;
  width: number;
  /** Ascending, starting with its own columns. */
  rows: number[];
  /** The index of its panel among the matrix's values. */
  panel: number;
}

const pitchOf = ({ rows }: Supernode): number => rows.length + (rows.length & 1);

function rowIn({ first, width, rows }: Supernode, row: number): number {
  if (row < first + width) return row - first;
  let low = width;
  let high = rows.length - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle] < row) low = middle + 1;
    else high = middle;
  }
  if (rows[low] !== row) throw new Error('An entry lies outside the pattern of the matrix.');
  return low;
}

/**
 * Where each entry of a sparse matrix and of its factors is stored. Terms are assembled straight into the panels of
 * the factor, which is then formed in place.
 */
export class Pattern {
  readonly supernodes: Supernode[] = [];
  /** The values of one triangle. The last is a spare, for entries that are not wanted. */
  readonly triangle: number;
  readonly panelValues: number;
  /** Multiplications in one symmetric factorization. */
  readonly operations: number;
  readonly largestPanel: number;
  /** The addresses of the tables that the kernels read. */
  readonly records: number;
  readonly tables: number;
  readonly order: number;
  private readonly position: Int32Array;
  private readonly owner: Int32Array;

  constructor(
    readonly heap: Heap,
    graph: BlockGraph,
    readonly symmetric: boolean,
    /** How many more values its owner wants in each triangle, after the panels. */
    reserved = 0,
  ) {
    const size = graph.sizes.reduce((sum, blockSize) => sum + blockSize, 0);
    this.position = new Int32Array(size);
    this.owner = new Int32Array(size);
    this.findSupernodes(graph);

    let [values, operations, largestPanel] = [0, 0, 0];
    this.supernodes.forEach((node, index) => {
      this.owner.fill(index, node.first, node.first + node.width);
      node.panel = values;
      values += node.width * pitchOf(node);
      largestPanel = Math.max(largestPanel, node.width * pitchOf(node));
      for (let j = 0; j < node.width; j++) operations += (node.rows.length - j) ** 2 / 2;
    });
    this.panelValues = values;
    this.triangle = values + reserved + (reserved & 1) + 2;
    this.operations = operations;
    this.largestPanel = largestPanel;

    const unknowns = new Int32Array(size);
    for (let i = 0; i < size; i++) unknowns[this.position[i]] = i;
    this.order = heap.table(unknowns, 8);
    const { records, tables } = this.describe();
    this.records = heap.table(records);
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
    return node.panel + (column - node.first) * pitchOf(node) + rowIn(node, row);
  }

  /** Where the entry (i, j) is. A symmetric matrix does not want those above its diagonal. */
  slot(i: number, j: number): number {
    if (this.position[i] >= this.position[j]) return this.lowerSlot(i, j);
    return this.symmetric ? this.spare : this.triangle + this.lowerSlot(i, j);
  }

  /** The ∞-norm of a matrix that is not yet factored. Its upper triangle lies `mirrorOffset` values on; 0 if symmetric. */
  largestRowSum(values: Float64Array, mirrorOffset: number): number {
    const sums = new Float64Array(this.size);
    for (const node of this.supernodes) {
      const { first, width, rows, panel } = node;
      for (let j = 0; j < width; j++) {
        const column = panel + j * pitchOf(node);
        let sum = Math.abs(values[column + j]);
        for (let i = j + 1; i < rows.length; i++) {
          sums[rows[i]] += Math.abs(values[column + i]);
          sum += Math.abs(values[mirrorOffset + column + i]);
        }
        sums[first + j] += sum;
      }
    }
    return sums.reduce((largest, sum) => Math.max(largest, sum), 0);
  }

  private findSupernodes(graph: BlockGraph): void {
    const { sizes } = graph;
    const { order, reach } = minimumDegree(graph);
    const starts = new Int32Array(sizes.length);
    let next = 0;
    for (const block of order) next = (starts[block] = next) + sizes[block];
    next = 0;
    sizes.forEach((size, block) => {
      for (let i = 0; i < size; i++) this.position[next++] = starts[block] + i;
    });

    let [first, entries] = [0, 0];
    order.forEach((block, i) => {
      const following = order[i + 1];
      const below = reach[block];
      if (below.includes(following) && below.length === reach[following].length + 1) return;
      const end = starts[block] + sizes[block];
      const rows: number[] = [];
      for (let row = first; row < end; row++) rows.push(row);
      for (const other of below.sort((a, b) => starts[a] - starts[b])) {
        for (let k = 0; k < sizes[other]; k++) rows.push(starts[other] + k);
      }
      checkMemory(8 * (entries += (end - first) * rows.length));
      for (let skipped = 0; first < end; skipped += MAX_WIDTH) {
        const width = Math.min(MAX_WIDTH, end - first);
        this.supernodes.push({ first, width, rows: skipped ? rows.slice(skipped) : rows, panel: 0 });
        first += width;
      }
    });
  }

  /**
   * A record holds a supernode's first column, width, height and panel, and where its two tables start. One lists its
   * rows. The other has, for each later supernode that it updates: the number of columns updated, that one's panel
   * and height, and the place there of each row from the first of those columns down.
   */
  private describe(): { records: number[]; tables: number[] } {
    const records: number[] = [];
    const tables: number[] = [];
    for (const { first, width, rows, panel } of this.supernodes) {
      records.push(
        8 * first,
        width,
        rows.length,
        8 * panel,
        4 * tables.length,
        4 * (tables.length + rows.length),
      );
      for (const row of rows) tables.push(8 * row);
      for (let from = width, to = width; from < rows.length; from = to) {
        const target = this.supernodes[this.owner[rows[from]]];
        while (to < rows.length && rows[to] < target.first + target.width) to++;
        tables.push(to - from, 8 * target.panel, target.rows.length);
        for (let i = from; i < rows.length; i++) tables.push(8 * rowIn(target, rows[i]));
      }
    }
    return { records, tables };
  }
}
