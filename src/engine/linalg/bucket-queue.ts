const NONE = -1;

/** A priority queue of integers with small integer keys. Among equal keys the last one in comes out first. */
export class BucketQueue {
  size = 0;
  private lowest = 0;
  private readonly heads: Int32Array;
  private readonly keys: Int32Array;
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  constructor(items: number, largestKey: number) {
    this.heads = new Int32Array(largestKey + 1).fill(NONE);
    this.keys = new Int32Array(items).fill(NONE);
    this.next = new Int32Array(items);
    this.previous = new Int32Array(items);
  }

  /** Adds an item, or changes its key. */
  set(item: number, key: number): void {
    this.delete(item);
    const head = this.heads[key];
    if (head !== NONE) this.previous[head] = item;
    this.next[item] = head;
    this.previous[item] = NONE;
    this.heads[key] = item;
    this.keys[item] = key;
    if (!this.size++ || key < this.lowest) this.lowest = key;
  }

  delete(item: number): void {
    const key = this.keys[item];
    if (key === NONE) return;
    const next = this.next[item];
    const previous = this.previous[item];
    if (next !== NONE) this.previous[next] = previous;
    if (previous === NONE) this.heads[key] = next;
    else this.next[previous] = next;
    this.keys[item] = NONE;
    this.size--;
  }

  /** Takes out an item of the lowest key. The queue must not be empty. */
  pop(): number {
    while (this.heads[this.lowest] === NONE) this.lowest++;
    const item = this.heads[this.lowest];
    this.delete(item);
    return item;
  }
}
