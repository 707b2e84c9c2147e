import { Ints, NONE, nones, zeros } from './ints';

/** A priority queue of integers with small integer keys. Among equal keys the last one in comes out first. */
export class BucketQueue {
  size: i32 = 0;
  private lowest: i32 = 0;
  private heads: Ints;
  private keys: Ints;
  private next: Ints;
  private previous: Ints;

  constructor(items: i32, largestKey: i32) {
    this.heads = nones(largestKey + 1);
    this.keys = nones(items);
    this.next = zeros(items);
    this.previous = zeros(items);
  }

  /** Adds an item, or changes its key. */
  set(item: i32, key: i32): void {
    this.delete(item);
    const head = this.heads[key];
    if (head !== NONE) this.previous[head] = item;
    this.next[item] = head;
    this.previous[item] = NONE;
    this.heads[key] = item;
    this.keys[item] = key;
    if (!this.size++ || key < this.lowest) this.lowest = key;
  }

  delete(item: i32): void {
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
  pop(): i32 {
    while (this.heads[this.lowest] === NONE) this.lowest++;
    const item = this.heads[this.lowest];
    this.delete(item);
    return item;
  }
}
