import { EliminationTree } from './fronts';
import { accumulate, Ints, NONE, slice, sumOf, zeros } from './ints';

/** Wider fronts are split, so that a panel's update of the others stays in cache. Usual block sizes divide it. */
const MAX_WIDTH: i32 = 60;

/** Writes `count` consecutive integers from `first` on, and returns where they end. */
function writeRun(list: Ints, at: i32, first: i32, count: i32): i32 {
  for (let i = 0; i < count; i++) list[at + i] = first + i;
  return at + count;
}

/** The rows and columns of the factor, which are numbered in the order of elimination. */
export class Layout {
  /** The number of each unknown. */
  positions: Ints = zeros(0);
  /** One ascending list for each front, starting with its own columns. */
  rows: Ints = zeros(0);
  /** For each supernode: its first column, width and height, and where its rows start. */
  supernodes: Ints = zeros(0);
  /** The blocks in order, and the first column of each. */
  private blocks: Ints;
  private columns: Ints;
  /** Where each front's columns and list of rows start. */
  private frontColumns: Ints;
  private frontRows: Ints;
  private frontCount: i32 = 0;

  constructor(
    private tree: EliminationTree,
    private sizes: Ints,
  ) {
    this.blocks = zeros(sizes.length);
    this.columns = zeros(sizes.length);
    this.frontColumns = zeros(sizes.length + 1);
    this.frontRows = zeros(sizes.length + 1);
    this.numberColumns();
    this.listRows();
    this.splitFronts();
  }

  private numberColumns(): void {
    const sizes = this.sizes;
    let rank = 0;
    let column = 0;
    let listed = 0;
    for (let front = this.tree.first; front; front = front!.next) {
      for (let block = front.firstBlock; block !== NONE; block = this.tree.nextBlock[block]) {
        this.blocks[rank++] = block;
        this.columns[block] = column;
        column += sizes[block];
        listed += sizes[block];
      }
      for (let i = 0; i < front.reach.length; i++) listed += sizes[front.reach[i]];
      this.frontColumns[++this.frontCount] = column;
      this.frontRows[this.frontCount] = listed;
    }
    this.rows = zeros(listed);
    this.positions = zeros(column);
    for (let block = 0, at = 0; block < sizes.length; block++) {
      at = writeRun(this.positions, at, this.columns[block], sizes[block]);
    }
  }

  /** Each block in turn adds its rows to the fronts that reach it, so the lists need no sorting. */
  private listRows(): void {
    const starts = zeros(this.sizes.length + 1);
    for (let front = this.tree.first; front; front = front!.next) {
      for (let i = 0; i < front.reach.length; i++) starts[front.reach[i]]++;
    }
    const reachers = zeros(accumulate(starts));
    const ends = zeros(this.frontCount);
    for (let front = this.tree.first, index = 0; front; front = front!.next, index++) {
      const first = this.frontColumns[index];
      ends[index] = writeRun(this.rows, this.frontRows[index], first, this.frontColumns[index + 1] - first);
      for (let i = 0; i < front.reach.length; i++) {
        const block = front.reach[i];
        starts[block]--;
        reachers[starts[block]] = index;
      }
    }
    for (let rank = 0; rank < this.blocks.length; rank++) {
      const block = this.blocks[rank];
      for (let at = starts[block]; at < starts[block + 1]; at++) {
        ends[reachers[at]] = writeRun(this.rows, ends[reachers[at]], this.columns[block], this.sizes[block]);
      }
    }
  }

  /** Only a block that is too wide by itself is split between supernodes. */
  private splitFronts(): void {
    const size = sumOf(this.sizes);
    const isBoundary = zeros(size + 1);
    isBoundary[size] = 1;
    for (let block = 0; block < this.columns.length; block++) isBoundary[this.columns[block]] = 1;
    const fields = zeros(4 * (this.blocks.length + size / MAX_WIDTH));
    let at = 0;
    for (let index = 0; index < this.frontCount; index++) {
      const end = this.frontColumns[index + 1];
      for (let column = this.frontColumns[index], rows = this.frontRows[index]; column < end;) {
        let width = min(MAX_WIDTH, end - column);
        while (width && !isBoundary[column + width]) width--;
        if (!width) width = MAX_WIDTH;
        fields[at++] = column;
        fields[at++] = width;
        fields[at++] = this.frontRows[index + 1] - rows;
        fields[at++] = rows;
        column += width;
        rows += width;
      }
    }
    this.supernodes = slice(fields, 0, at);
  }
}
