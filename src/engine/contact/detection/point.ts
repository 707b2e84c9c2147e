/** A vector that is changed in place, so that detection allocates nothing. Every method takes itself as an argument too. */
export class Point {
  x = 0;
  y = 0;
  z = 0;

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(a: Point): this {
    return this.set(a.x, a.y, a.z);
  }

  /** From a list of x, y and z. */
  read(list: Float64Array, index: number): this {
    return this.set(list[3 * index], list[3 * index + 1], list[3 * index + 2]);
  }

  addTo(list: Float64Array, index: number): void {
    list[3 * index] += this.x;
    list[3 * index + 1] += this.y;
    list[3 * index + 2] += this.z;
  }

  /** Becomes a + factor·b. */
  sum(a: Point, factor: number, b: Point): this {
    return this.set(a.x + factor * b.x, a.y + factor * b.y, a.z + factor * b.z);
  }

  minus(a: Point, b: Point): this {
    return this.set(a.x - b.x, a.y - b.y, a.z - b.z);
  }

  cross(a: Point, b: Point): this {
    return this.set(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  scale(factor: number): this {
    return this.set(factor * this.x, factor * this.y, factor * this.z);
  }

  dot(a: Point): number {
    return this.x * a.x + this.y * a.y + this.z * a.z;
  }

  length(): number {
    return Math.sqrt(this.dot(this));
  }

  distance(a: Point): number {
    return Math.sqrt((this.x - a.x) ** 2 + (this.y - a.y) ** 2 + (this.z - a.z) ** 2);
  }

  /** Gives the length that it had. A vector of none stays as it is. */
  normalize(): number {
    const length = this.length();
    if (length) this.scale(1 / length);
    return length;
  }
}

export const points = (count: number): Point[] => Array.from({ length: count }, () => new Point());
