const PAGE_NUMBERS = 2 ** 16;

/** Rows of numbers in pages, so that growing never copies what is there or reserves much that is not. */
export class Table<Numbers extends Float32Array | Float64Array> {
  length = 0;
  private readonly pages: Numbers[] = [];
  private readonly shift: number;
  private readonly mask: number;

  constructor(
    readonly width: number,
    private readonly Page: new (length: number) => Numbers,
  ) {
    this.shift = Math.max(0, Math.floor(Math.log2(PAGE_NUMBERS / Math.max(width, 1))));
    this.mask = 2 ** this.shift - 1;
  }

  append(numbers: Numbers, rows = numbers.length / this.width): void {
    const { width, mask } = this;
    for (let done = 0; done < rows;) {
      const within = this.length & mask;
      if (within === 0) this.pages.push(new this.Page((mask + 1) * width));
      const count = Math.min(rows - done, mask + 1 - within);
      this.pages.at(-1)!.set(numbers.subarray(done * width, (done + count) * width), within * width);
      done += count;
      this.length += count;
    }
  }

  /** Drops all rows but these, which must ascend. */
  keep(rows: readonly number[]): void {
    rows.forEach((row, place) => this.row(place).set(this.row(row)));
    this.length = rows.length;
    this.pages.length = Math.ceil(rows.length / (this.mask + 1));
  }

  get(row: number, column: number): number {
    return this.pages[row >> this.shift][(row & this.mask) * this.width + column];
  }

  /** A view, not a copy. */
  row(row: number): Numbers {
    const start = (row & this.mask) * this.width;
    return this.pages[row >> this.shift].subarray(start, start + this.width) as Numbers;
  }

  /** The last row whose first column is at most `value`, or else row 0. That column must ascend. */
  floor(value: number): number {
    let low = 0;
    for (let high = this.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.get(middle, 0) <= value) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  nearest(value: number): number {
    const row = this.floor(value);
    const isNextCloser = row + 1 < this.length && this.get(row + 1, 0) - value < value - this.get(row, 0);
    return isNextCloser ? row + 1 : row;
  }
}
