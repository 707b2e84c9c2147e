import { ONE, type Polynomial } from './polynomial.js';

/** A gradient that is nearer than this angle to those before it repeats them. */
const REPEATS = 1e-6;

/** The directions that some constraints hold at one configuration. */
export class HeldDirections {
  private readonly basis: Map<number, number>[] = [];

  constructor(private readonly q: readonly number[]) {}

  /** Takes a constraint in, and tells whether it holds anything new. */
  add(polynomial: Polynomial): boolean {
    const gradient = new Map<number, number>();
    const raise = (j: number, by: number): unknown =>
      j !== ONE && gradient.set(j, (gradient.get(j) ?? 0) + by);
    for (const { coefficient, j, k } of polynomial) {
      raise(j, coefficient * (this.q[k] ?? 1));
      raise(k, coefficient * (this.q[j] ?? 1));
    }
    const size = (): number => Math.hypot(...gradient.values());
    const before = size();
    for (const direction of this.basis) {
      let along = 0;
      for (const [j, part] of direction) along += part * (gradient.get(j) ?? 0);
      if (along) for (const [j, part] of direction) raise(j, -along * part);
    }
    const left = size();
    if (!(left > REPEATS * before)) return false;
    this.basis.push(new Map([...gradient].map(([j, part]) => [j, part / left])));
    return true;
  }
}
