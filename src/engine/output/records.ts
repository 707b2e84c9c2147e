type Numbers = Float64Array<ArrayBuffer> | Float32Array<ArrayBuffer>;

/** Collects records of one length, and hands them over in a buffer of their own. */
export class Records<T extends Numbers> {
  private store: T;
  private used = 0;

  constructor(
    private readonly Store: new (length: number) => T,
    private readonly length: number,
  ) {
    this.store = new Store(length);
  }

  /** A new record, all zero. */
  next(): T {
    if (this.used + this.length > this.store.length) {
      const larger = new this.Store(2 * this.store.length);
      larger.set(this.store);
      this.store = larger;
    }
    return this.store.subarray(this.used, (this.used += this.length)).fill(0) as T;
  }

  take(): T {
    const taken = this.store.slice(0, this.used) as T;
    this.used = 0;
    return taken;
  }
}
