import type { Reals } from './heap.js';
import type { Part } from './pattern.js';
import { UNIT_FIELDS, even, type ReducedPattern } from './reduced-pattern.js';
import { SparseMatrix, type Entries } from './sparse-matrix.js';

/** Passes of inverse iteration in a condition estimate. */
const PASSES = 3;

/** The addresses of what the kernels of the null space method read, which all matrices of a pattern share. */
interface Tables extends Record<'units' | 'members' | 'blocks' | 'columns', number> {
  sizes: ReturnType<ReducedPattern['describe']>;
}

/** What a solve keeps of one right-hand side between `restrict` and `expand`. */
type Lane = Record<'movements' | 'forces' | 'reduced', Reals>;

const known = new WeakMap<ReducedPattern, Tables>();

function tablesOf(pattern: ReducedPattern): Tables {
  if (!known.has(pattern)) {
    const sizes = pattern.describe();
    const [units, members, blocks, columns] = [sizes.units, sizes.members, sizes.blocks, sizes.columns].map(
      (list) => pattern.heap.table(list),
    );
    known.set(pattern, { units, members, blocks, columns, sizes });
  }
  return known.get(pattern)!;
}

/**
 * A matrix [A Gᵀ; G 0] that is solved by the discrete null space method (Leyendecker, Betsch and Steinmann). For each
 * cluster of its pattern, P spans the movements that the constraints allow, and Q those that their forces do no work on.
 * Only Qᵀ·A·P is factored. The cluster's multipliers follow from the solution.
 */
export class ReducedMatrix {
  readonly values: Reals;
  readonly mirror: number;
  /** For each unknown, the signed value that replaces a pivot of smaller size. */
  readonly pivotFloors: Reals;
  /** Set it to 0 to have the next factorization estimate it. */
  condition = NaN;
  private readonly sparse: SparseMatrix;
  private readonly tables?: Tables;
  private readonly bases: Reals;
  private readonly lanes: Lane[];
  private readonly scratch: Reals;

  /** `lengths` turns each coordinate into metres, which the reduced unknowns are in. */
  constructor(
    private readonly pattern: ReducedPattern,
    private readonly lengths: Reals,
  ) {
    const { heap, factor, units, size } = pattern;
    this.sparse = new SparseMatrix(factor);
    this.values = this.sparse.values;
    this.mirror = this.sparse.mirror;
    this.tables = units.length ? tablesOf(pattern) : undefined;
    this.pivotFloors = this.tables ? heap.reals(size) : this.sparse.pivotFloors;
    this.bases = heap.reals(this.tables?.sizes.bases ?? 0);
    this.lanes = [this.newLane()];
    this.scratch = heap.reals(
      units.reduce(
        (most, { members, group }) => Math.max(most, 2 * (members.length + 3) ** (group ? 1 : 2)),
        0,
      ),
    );
    this.setIdentities();
  }

  get negativePivots(): number {
    return this.sparse.negativePivots;
  }

  clear(): void {
    this.sparse.clear();
  }

  add(entries: Entries, factor: number): void {
    this.sparse.add(entries, factor);
  }

  /** Takes over changes of `pivotFloors`. */
  updateFloors(): void {
    if (this.tables) this.reduceDiagonal(this.pivotFloors.array, this.sparse.pivotFloors.array);
  }

  /** For `slack`, see `SparseMatrix.factorize`. It is left as it is. */
  factorize(slack?: Float64Array): void {
    const { pattern, values, mirror, sparse } = this;
    this.reduce();
    const norm = this.condition === 0 ? pattern.factor.largestRowSum(values.array, mirror / 8) : 0;
    const [{ reduced }] = this.lanes;
    if (slack) this.reduceDiagonal(slack, reduced.array);
    sparse.factorize(slack && reduced);
    if (this.condition === 0) this.condition = pattern.factor.size ? norm * this.normOfInverse() : 1;
  }

  /** Forms Qᵀ·A·P, which `factorize` begins with. */
  reduce(): void {
    const { pattern, tables, values, mirror, bases, scratch } = this;
    if (!tables) return;
    const { kernels } = pattern.heap;
    const { units, members, blocks, columns } = tables;
    kernels.findBases(
      pattern.units.length,
      units,
      members,
      values.address,
      mirror,
      this.lengths.address,
      bases.address,
      scratch.address,
    );
    kernels.reduceBlocks(
      pattern.blocks.length,
      blocks,
      units,
      columns,
      values.address,
      mirror,
      bases.address,
      scratch.address,
    );
  }

  /** Factors a matrix that is reduced one part at a time. */
  factorizePart(part: Part, isFirst: boolean): void {
    const before = isFirst ? 0 : this.sparse.negativePivots;
    this.sparse.factorize(undefined, part);
    this.sparse.negativePivots += before;
  }

  /** Of the last factorization, for an unknown that is in no cluster. */
  pivot(unknown: number): number {
    return this.sparse.pivot(this.pattern.reducedIndex(unknown));
  }

  /** See `SparseMatrix.solve`. */
  solve(given: Reals, out: Reals, part?: Part): void {
    if (!this.tables) return this.sparse.solve(given, out, part);
    const lane = this.lanes[0];
    const { reduced } = lane;
    this.pass('restrict', lane, given, reduced);
    if (reduced.array.length) this.sparse.solve(reduced, reduced, part);
    this.pass('expand', lane, reduced, out);
  }

  /** See `SparseMatrix.solveBlock`. It may allocate on the heap. */
  solveBlock(vectors: readonly Reals[]): void {
    const { tables, lanes, sparse } = this;
    if (!tables) return sparse.solveBlock(vectors);
    while (lanes.length < vectors.length) lanes.push(this.newLane());
    const reduced = vectors.map((_, k) => lanes[k].reduced);
    vectors.forEach((vector, k) => this.pass('restrict', lanes[k], vector, reduced[k]));
    if (this.pattern.factor.size) sparse.solveBlock(reduced);
    vectors.forEach((vector, k) => this.pass('expand', lanes[k], reduced[k], vector));
  }

  /** Takes a bound on each diagonal entry to the reduced unknowns. Those of a cluster get the least of its coordinates'. */
  private reduceDiagonal(given: Float64Array, out: Float64Array): void {
    if (!this.tables) return out.set(given);
    const lengths = this.lengths.array;
    for (const { members, size, free, reduced } of this.pattern.units) {
      let least = Infinity;
      for (let i = 0; i < size && members.length > size; i++)
        least = Math.min(least, given[members[i]] / lengths[members[i]] ** 2);
      for (let a = 0; a < free; a++) out[reduced + a] = members.length > size ? least : given[members[a]];
    }
  }

  private newLane(): Lane {
    const { heap, factor } = this.pattern;
    const places = this.tables?.sizes.places ?? 0;
    return { movements: heap.reals(places), forces: heap.reals(places), reduced: heap.reals(factor.size) };
  }

  private pass(kernel: 'restrict' | 'expand', { movements, forces }: Lane, given: Reals, out: Reals): void {
    const { pattern, values, bases } = this;
    const { units, members, blocks } = this.tables!;
    pattern.heap.kernels[kernel](
      pattern.units.length,
      units,
      members,
      pattern.blocks.length,
      blocks,
      values.address,
      this.mirror,
      bases.address,
      movements.address,
      forces.address,
      given.address,
      out.address,
    );
  }

  /** A unit that is no cluster, but shares a block with one, has P = Q = 1. */
  private setIdentities(): void {
    this.pattern.units.forEach(({ members, size, neighbours }, unit) => {
      if (members.length > size || !neighbours.length) return;
      const first = this.tables!.sizes.units[UNIT_FIELDS * unit + 7] / 8;
      for (let i = 0; i < (this.mirror ? 2 : 1) * size; i++)
        this.bases.array[first + i * even(size) + (i % size)] = 1;
    });
  }

  /** By inverse iteration, so from below. */
  private normOfInverse(): number {
    const [{ reduced }] = this.lanes;
    const x = reduced.array;
    for (let i = 0; i < x.length; i++) x[i] = 1 + Math.sin(1 + i * i);
    let norm = 0;
    for (let pass = 0; pass <= PASSES; pass++) {
      if (pass) this.sparse.solve(reduced, reduced);
      norm = Math.sqrt(x.reduce((sum, value) => sum + value * value, 0));
      this.pattern.heap.scale(x.length, reduced, 1 / norm, reduced);
    }
    return norm;
  }
}
