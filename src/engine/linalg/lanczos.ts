import { Columns, dotOf } from './columns.js';
import { denseEigenpairs, type Eigenpair } from './dense-eigen.js';
import type { Heap, Reals } from './heap.js';
import { BLOCK } from './sparse-matrix.js';

/** The operator A⁻¹·B of two symmetric matrices, of which A is positive definite within some constraints. */
export interface ShiftInverted {
  readonly heap: Heap;
  /** The length of an eigenvector. */
  readonly size: number;
  /** How many independent vectors meet the constraints. */
  readonly freedoms: number;
  /** A vector that the other two methods can work on. */
  vector(): Reals;
  /** Sets `load` to B·x. */
  multiply(x: Reals, load: Reals): void;
  /** Sets x to A⁻¹·load, and takes out of `load` what the constraints bear, which leaves A·x. */
  solve(load: Reals, x: Reals): void;
  /** The same for up to `BLOCK` loads, where that is faster than one by one. */
  solveBlock?(loads: readonly Reals[], xs: readonly Reals[]): void;
}

const SPARE_COLUMNS = 30;
/** The residual of a converged pair, as a share of its value. */
const TOLERANCE = 1e-9;
/** The same for a pair that only has to be accounted for in a count. */
const ROUGH = 1e-4;
/** Values below this share of the largest drown in its rounding. They wait for a search that has it deflated. */
const RANGE = 1e-6;
/** A vector of which orthogonalization leaves less than this share holds nothing new. */
const BREAKDOWN = 1e-12;
/** One of which the others of its block leave less than this share has lost digits, and is solved for again. */
const CANCELLED = 0.03;
/** So has one of whose load the constraints leave less than this share. */
const BORNE = 1e-3;
const MAX_RESTARTS = 100;

interface RitzPair extends Eigenpair {
  /** Its products under the operator with the vectors that wait to be multiplied. They make up its residual. */
  couplings: number[];
}

const isWithin = (share: number, { value, couplings }: RitzPair): boolean =>
  Math.hypot(...couplings) <= share * Math.abs(value);
const isConverged = (pair: RitzPair): boolean => isWithin(TOLERANCE, pair);

/**
 * Finds the largest eigenvalues θ of A⁻¹·B by the band Lanczos method, with full reorthogonalization, thick restarts
 * and locking. Vectors are orthonormal under A, so B may be singular or indefinite. Each is kept with its load A·x and
 * comes straight from a solve: A is never multiplied, and nothing drifts off the constraints.
 * A search starts from `BLOCK` vectors and solves for as many at once. It finds as many copies of a repeated eigenvalue
 * for certain.
 */
export class Lanczos {
  /** Of the eigenvectors found, which are the first columns. */
  readonly values: number[] = [];
  readonly vectors: Columns;
  /** The values that the last search came upon after those it locked, as far as they are good to `ROUGH`. */
  following: number[] = [];
  private readonly loads: Columns;
  private readonly capacity: number;
  /** The block that is being multiplied. */
  private readonly block: Record<'xs' | 'loads', Reals[]>;
  /** Columns in use. */
  private count = 0;
  /** The lower triangle of the operator in the columns after the locked ones, by columns. Later ones still wait. */
  private projected: Float64Array[] = [];
  private seed = 1;

  /** No search may ask for more than `most` pairs, nor start with more. */
  constructor(
    private readonly operator: ShiftInverted,
    most: number,
  ) {
    const { heap, size, freedoms } = operator;
    this.capacity = Math.min(2 * most + SPARE_COLUMNS, freedoms + 1);
    this.vectors = new Columns(heap, size, this.capacity);
    this.loads = new Columns(heap, size, this.capacity);
    const block = (): Reals[] => Array.from({ length: BLOCK }, () => operator.vector());
    this.block = { xs: block(), loads: block() };
  }

  /** The largest |θ|, roughly and from below. */
  spectralRadius(): number {
    this.begin();
    while (this.waiting && this.projected.length < 3 * BLOCK) this.extend();
    return Math.max(0, ...this.ritzPairs().map(({ value }) => Math.abs(value)));
  }

  /** Locks `wanted` more pairs, or as many as it finds above `floor`. It yields after each block of solves. */
  *search(wanted: number, floor: number): Generator<void> {
    const goal = this.values.length + wanted;
    while (this.values.length < goal) {
      const found = yield* this.converge(goal - this.values.length, floor);
      if (!found.length) return;
      this.recombine(
        this.values.length,
        found.map(({ vector }) => vector),
      );
      this.values.push(...found.map(({ value }) => value));
    }
  }

  /** Sorts the locked pairs, largest first, and drops all but `most`. */
  keep(most: number): void {
    const { values } = this;
    const order = [...values.keys()].sort((a, b) => values[b] - values[a]).slice(0, most);
    this.recombine(
      0,
      order.map((k) => new Float64Array(values.length).fill(1, k, k + 1)),
    );
    values.splice(0, values.length, ...order.map((k) => values[k]));
  }

  private get waiting(): number {
    return this.count - this.values.length - this.projected.length;
  }

  /** For another block, or for all the vectors that there are. */
  private get hasRoom(): boolean {
    return Math.min(this.count + this.waiting, this.operator.freedoms) <= this.capacity;
  }

  /** The leading pairs of one Krylov space that is orthogonal to the locked vectors. */
  private *converge(wanted: number, floor: number): Generator<void, RitzPair[]> {
    this.begin();
    this.following = [];
    for (let restarts = 0; ;) {
      const steps = Math.max(1, Math.floor(this.projected.length / (8 * BLOCK)));
      for (let step = 0; step < steps && this.waiting && this.hasRoom; step++) yield this.extend();
      const pairs = this.ritzPairs();
      const radius = Math.max(0, ...pairs.map(({ value }) => Math.abs(value)));
      const sought = pairs.filter(({ value }) => value > Math.max(RANGE * radius, floor));
      const leading = sought.slice(0, wanted);
      const isEnough = leading.length === wanted || (leading.length > 0 && leading.length < pairs.length);
      if (!this.waiting || (isEnough && leading.every(isConverged))) {
        for (let k = wanted; k < sought.length && isWithin(ROUGH, sought[k]); k++)
          this.following.push(sought[k].value);
        return leading;
      }
      if (this.hasRoom) continue;
      if (!leading.length || ++restarts > MAX_RESTARTS) return leading.filter(isConverged);
      this.restart(pairs.slice(0, wanted + Math.floor((pairs.length - wanted) / 3)));
    }
  }

  private begin(): void {
    this.count = this.values.length;
    this.projected = [];
    for (const { array } of this.block.xs)
      for (let j = 0; j < this.operator.size; j++)
        array[j] = (this.seed = (this.seed * 48271) % 2147483647) / 2 ** 30 - 1;
    this.append(BLOCK);
  }

  /** Multiplies all the vectors that wait. */
  private extend(): void {
    const { waiting, count } = this;
    for (let k = 0; k < waiting; k++) this.block.xs[k].array.set(this.vectors.column(count - waiting + k));
    for (const parts of this.append(waiting)) this.projected.push(parts.subarray(this.values.length));
  }

  /** For the first `width` x of the block, adds what is new in A⁻¹·B·x as a column, and gives its parts along all columns. */
  private append(width: number): Float64Array[] {
    const { operator } = this;
    const [xs, loads] = [this.block.xs.slice(0, width), this.block.loads.slice(0, width)];
    const parts = xs.map(() => new Float64Array(this.capacity));
    xs.forEach((x, k) => operator.multiply(x, loads[k]));
    const solved = operator.solveBlock && this.count < operator.freedoms ? this.count : -1;
    let isSound = xs.map(() => false);
    if (solved >= 0) {
      this.orthogonalize(loads, parts);
      isSound = this.keepDigits(loads, () => operator.solveBlock!(loads, xs));
    }
    xs.forEach((x, k) => {
      const load = loads[k];
      let norm = isSound[k] && this.count < operator.freedoms ? this.separate(solved, x, load, parts[k]) : 0;
      for (let tries = norm ? 0 : 2; tries > 0; tries--) {
        this.orthogonalize([load], [parts[k]]);
        if (this.count === operator.freedoms) return;
        if (this.keepDigits([load], () => operator.solve(load, x))[0]) tries = 0;
        norm = this.purify(x, load);
      }
      if (!(norm > BREAKDOWN * Math.hypot(...parts[k]))) return;
      this.vectors.set(this.count, 1 / norm, x);
      this.loads.set(this.count, 1 / norm, load);
      parts[k][this.count++] = norm;
    });
    return parts;
  }

  /** Runs a solve, and tells for each of its loads whether the constraints left enough of it. */
  private keepDigits(loads: readonly Reals[], solve: () => void): boolean[] {
    const sizeOf = ({ array }: Reals): number => Math.sqrt(dotOf(this.operator.size, array, array));
    const before = loads.map(sizeOf);
    solve();
    return loads.map((load, k) => sizeOf(load) >= BORNE * before[k]);
  }

  /** Takes the loads of all columns out of some loads, and adds their shares to the `parts` of each. */
  private orthogonalize(loads: readonly Reals[], parts: readonly Float64Array[]): void {
    for (let pass = 0; pass < 2; pass++) {
      const along = this.vectors.dotsOfEach(this.count, loads);
      this.loads.subtractFromEach(along, loads);
      along.forEach((shares, k) => shares.forEach((share, j) => (parts[k][j] += share)));
    }
  }

  /** A solve errs most along the vectors with the largest values, so this takes the locked ones out of x. Gives its norm. */
  private purify(x: Reals, load: Reals): number {
    this.vectors.subtract(this.loads.dots(this.values.length, x), x);
    return Math.sqrt(dotOf(this.operator.size, x.array, load.array));
  }

  /** Takes the columns from `first` on out of x and its load. Gives the norm that is left, or 0 if that is too little. */
  private separate(first: number, x: Reals, load: Reals, parts: Float64Array): number {
    const along = this.vectors.dots(this.count - first, load, first);
    this.vectors.subtract(along, x, first);
    this.loads.subtract(along, load, first);
    parts.set(along, first);
    const norm = this.purify(x, load);
    return norm > CANCELLED * Math.hypot(...along) ? norm : 0;
  }

  private ritzPairs(): RitzPair[] {
    const { projected, waiting } = this;
    const m = projected.length;
    const matrix = projected.map((_, i) =>
      Float64Array.from(projected, (column, j) => (j < i ? column[i] : projected[i][j])),
    );
    return denseEigenpairs(matrix).map(({ value, vector }) => ({
      value,
      vector,
      couplings: Array.from({ length: waiting }, (_, k) =>
        projected.reduce((sum, column, j) => sum + column[m + k] * vector[j], 0),
      ),
    }));
  }

  /** Shrinks the space to some Ritz vectors and the vectors that wait. */
  private restart(kept: readonly RitzPair[]): void {
    const { waiting } = this;
    const [locked, m] = [this.values.length, this.projected.length];
    const carried = Array.from({ length: waiting }, (_, k) => new Float64Array(m + k + 1).fill(1, m + k));
    this.recombine(locked, [...kept.map(({ vector }) => vector), ...carried]);
    this.count = locked + kept.length + waiting;
    this.projected = kept.map(({ value, couplings }, k) => {
      const column = new Float64Array(this.capacity).fill(value, k, k + 1);
      column.set(couplings, kept.length);
      return column;
    });
  }

  private recombine(first: number, combinations: readonly Float64Array[]): void {
    this.vectors.recombine(first, combinations);
    this.loads.recombine(first, combinations);
  }
}
