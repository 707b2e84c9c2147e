import type { Heap } from './heap.js';
import type { BlockGraph } from './ordering.js';
import { Pattern, type Part } from './pattern.js';

/** Blocks of coordinates, with blocks of the constraints among them that the null space method removes. */
export interface Cluster {
  coordinates: readonly number[];
  constraints: readonly number[];
  /** How many of those constraints are independent. */
  rank: number;
  /** If its constraints define its last coordinates, in their order: how many at a time, two or three. */
  group?: number;
}

/** A cluster, or a block that is in none. */
interface Unit {
  /** Its unknowns: `size` of them, and then a cluster's multipliers. */
  members: number[];
  size: number;
  /** How many unknowns of the reduced matrix it has, and the first of them. */
  free: number;
  reduced: number;
  /** That of its cluster, or 0. */
  group: number;
  /** The slot of a cluster's G, which is stored by rows. */
  jacobian: number;
  /** The units that it shares a stored block with, and for each the slot of that block, negated if it has the columns. */
  neighbours: number[];
  slots: number[];
}

export const even = (count: number): number => count + (count & 1);
export const UNIT_FIELDS = 9;
const UNIT_BYTES = 4 * UNIT_FIELDS;

/**
 * The pattern of a matrix with constraints, of which those of some clusters are never factored. What involves a cluster
 * is assembled into dense blocks that follow the panels of the factor, and `ReducedMatrix` takes it from there. All else
 * goes straight into the panels. With no cluster this is just a `Pattern`.
 */
export class ReducedPattern {
  readonly factor: Pattern;
  readonly units: Unit[] = [];
  /** Pairs of units, of which the first has the rows. */
  readonly blocks: (readonly [number, number])[] = [];
  readonly size: number;
  private readonly unitOf: Int32Array;
  /** The place of each unknown among its unit's members. */
  private readonly local: Int32Array;
  /** The index in the reduced matrix of each unknown, or −1 if it is in a cluster. */
  private readonly plain: Int32Array;

  constructor(
    readonly heap: Heap,
    graph: BlockGraph,
    readonly clusters: readonly Cluster[],
    readonly symmetric: boolean,
  ) {
    this.size = graph.sizes.reduce((sum, size) => sum + size, 0);
    this.unitOf = new Int32Array(clusters.length && this.size);
    this.local = this.unitOf.slice();
    this.plain = new Int32Array(this.size).map((_, unknown) => (clusters.length ? -1 : unknown));
    if (!clusters.length) {
      this.factor = new Pattern(heap, graph, symmetric);
      return;
    }
    const { units } = this;
    const unitOfBlock = this.findUnits(graph.sizes);
    const reduced = this.reduce(graph, unitOfBlock);
    const stored = (i: number, j: number): number =>
      Math.max(even(units[i].size) * units[j].size, even(units[j].size) * units[i].size);
    const jacobian = ({ members, size }: Unit): number => (members.length - size) * even(size);
    const reserved =
      this.blocks.reduce((sum, [i, j]) => sum + stored(i, j), 0) +
      units.reduce((sum, unit) => sum + jacobian(unit), 0);
    this.factor = new Pattern(heap, reduced, symmetric, reserved);

    // The price of forming a matrix covers the projection of small clusters, but not of those with defined coordinates.
    for (const { group, size, free } of units)
      if (group) this.factor.prices.factorization += 2 * size ** 2 * free;

    let slot = this.factor.panelValues;
    for (const unit of units) slot = (unit.jacobian = slot) + jacobian(unit);
    this.blocks.forEach(([i, j], index) => {
      const isBelow =
        !units[i].free ||
        !units[j].free ||
        this.factor.slot(units[i].reduced, units[j].reduced) < this.factor.panelValues;
      const [row, column] = (this.blocks[index] = isBelow ? [i, j] : [j, i]);
      units[column].slots[units[column].neighbours.indexOf(row)] = -slot - 1;
      units[row].slots[units[row].neighbours.indexOf(column)] = slot;
      slot += stored(i, j);
    });
  }

  get spare(): number {
    return this.factor.spare;
  }

  /** Whether the null space method removes a multiplier. */
  isRemoved(unknown: number): boolean {
    return this.units.length > 0 && this.local[unknown] >= this.units[this.unitOf[unknown]].size;
  }

  /** The index in the reduced matrix of an unknown that is in no cluster. */
  reducedIndex(unknown: number): number {
    return this.plain[unknown];
  }

  /** See `Pattern.partOf`. */
  partOf(includes: (unknown: number) => boolean): Part {
    const { units, plain } = this;
    return this.factor.partOf(
      units.length
        ? units.flatMap(({ members, free, reduced }) =>
            includes(members[0]) ? Array.from({ length: free }, (_, a) => reduced + a) : [],
          )
        : plain.filter(includes),
    );
  }

  /** Where the entry (i, j) is. A symmetric matrix does not want those above its diagonal. */
  slot(i: number, j: number): number {
    const { plain } = this;
    if (plain[i] >= 0 && plain[j] >= 0) return this.factor.slot(plain[i], plain[j]);
    const slot = this.signedSlot(i, j);
    return slot >= 0 ? slot : this.symmetric ? this.spare : this.factor.triangle - slot - 1;
  }

  /** Where the entry (i, j) or (j, i) is, whichever is below the diagonal. */
  lowerSlot(i: number, j: number): number {
    const { plain } = this;
    if (plain[i] >= 0 && plain[j] >= 0) return this.factor.lowerSlot(plain[i], plain[j]);
    const slot = this.signedSlot(i, j);
    return slot >= 0 ? slot : -slot - 1;
  }

  /** The tables of the kernels in `assembly/null-space.ts`, and the numbers of values that go with them. */
  describe(): {
    units: number[];
    members: number[];
    blocks: number[];
    columns: number[];
    places: number;
    bases: number;
  } {
    const tables = {
      units: [] as number[],
      members: [] as number[],
      blocks: [] as number[],
      columns: [] as number[],
      places: 0,
      bases: 0,
    };
    for (const { members, size, free, reduced, group, jacobian, neighbours } of this.units) {
      const ties = members.length - size;
      tables.units.push(
        size,
        ties,
        free,
        4 * tables.members.length,
        8 * tables.places,
        8 * reduced,
        8 * jacobian,
        8 * tables.bases,
        group,
      );
      for (const member of members) tables.members.push(8 * member);
      tables.places += even(size);
      if (neighbours.length) tables.bases += (this.symmetric ? 1 : 2) * (free + (group || ties)) * even(size);
    }
    for (const [i, j] of this.blocks) {
      const [rows, columns] = [this.units[i], this.units[j]];
      tables.blocks.push(
        UNIT_BYTES * i,
        UNIT_BYTES * j,
        8 * rows.slots[rows.neighbours.indexOf(j)],
        4 * tables.columns.length,
      );
      for (let b = 0; rows.free && b < columns.free; b++) {
        const top = i === j ? b : 0;
        tables.columns.push(8 * (this.factor.lowerSlot(rows.reduced + top, columns.reduced + b) - top));
      }
    }
    return tables;
  }

  /** The slot of (i, j) if that is below the diagonal, or else that of (j, i), negated and less one. */
  private signedSlot(i: number, j: number): number {
    const [I, J] = [this.unitOf[i], this.unitOf[j]];
    const a = this.local[i];
    const b = this.local[j];
    const rows = this.units[I];
    const columns = this.units[J];
    if (a >= rows.size && b >= columns.size) return this.spare;
    if (a >= rows.size && I === J) return rows.jacobian + (a - rows.size) * even(rows.size) + b;
    if (b >= columns.size) return -this.signedSlot(j, i) - 1;
    const stored = a < rows.size ? rows.neighbours.indexOf(J) : -1;
    if (stored < 0) throw new Error('An entry lies outside the pattern of the matrix.');
    const slot = rows.slots[stored];
    if (I === J && a < b) return -(slot + a * even(rows.size) + b) - 1;
    return slot >= 0 ? slot + b * even(rows.size) + a : slot - a * even(columns.size) - b;
  }

  private findUnits(sizes: readonly number[]): Int32Array {
    const starts = new Int32Array(sizes.length + 1);
    sizes.forEach((size, block) => (starts[block + 1] = starts[block] + size));
    const clusterOf = new Array<Cluster | undefined>(sizes.length);
    for (const cluster of this.clusters) clusterOf[cluster.coordinates[0]] = cluster;
    const unitOfBlock = new Int32Array(sizes.length).fill(-1);
    let reduced = 0;
    for (let first = 0; first < sizes.length; first++) {
      if (unitOfBlock[first] >= 0) continue;
      const { coordinates = [first], constraints = [], rank = 0, group = 0 } = clusterOf[first] ?? {};
      const members: number[] = [];
      const include = (block: number): void => {
        unitOfBlock[block] = this.units.length;
        for (let unknown = starts[block]; unknown < starts[block + 1]; unknown++) {
          this.unitOf[unknown] = this.units.length;
          this.local[unknown] = members.push(unknown) - 1;
        }
      };
      coordinates.forEach(include);
      const size = members.length;
      constraints.forEach(include);
      this.units.push({
        members,
        size,
        free: size - rank,
        reduced,
        group,
        jacobian: 0,
        neighbours: [],
        slots: [],
      });
      for (let a = 0; members.length === size && a < size; a++) this.plain[members[a]] = reduced + a;
      reduced += size - rank;
    }
    return unitOfBlock;
  }

  /** Notes the blocks to store, and gives the graph of the units that have unknowns left. */
  private reduce(
    { sizes, cliques, waitsFor, leading = [] }: BlockGraph,
    unitOfBlock: Int32Array,
  ): BlockGraph {
    const { units, blocks } = this;
    const isCluster = units.map(({ members, size }) => members.length > size);
    function couple(i: number, j: number): void {
      if (!(isCluster[i] || isCluster[j]) || units[i].neighbours.includes(j)) return;
      blocks.push([i, j]);
      units[i].neighbours.push(j);
      if (i !== j) units[j].neighbours.push(i);
    }
    units.forEach((_, unit) => couple(unit, unit));
    const kept: number[] = [];
    const indices = units.map(({ free }) => (free ? kept.push(free) - 1 : -1));
    function indicesOf(members: readonly number[]): number[] {
      const found: number[] = [];
      for (const block of members) {
        const index = indices[unitOfBlock[block]];
        if (index >= 0 && !found.includes(index)) found.push(index);
      }
      return found;
    }
    const joined: number[][] = [];
    for (const clique of cliques) {
      for (let a = 1; a < clique.length; a++)
        for (let b = 0; b < a; b++) couple(unitOfBlock[clique[a]], unitOfBlock[clique[b]]);
      const found = indicesOf(clique);
      if (found.length > 1) joined.push(found);
    }
    const waits = kept.map((): number[] => []);
    sizes.forEach((_, block) => {
      if (!isCluster[unitOfBlock[block]]) waits[indices[unitOfBlock[block]]] = indicesOf(waitsFor(block));
    });
    return {
      sizes: kept,
      cliques: joined,
      leading: leading.map((block) => indices[unitOfBlock[block]]),
      waitsFor: (index) => waits[index],
    };
  }
}
