import type { Reals } from '../linalg/heap.js';
import type { ReducedPattern } from '../linalg/reduced-pattern.js';
import type { Entries } from '../linalg/sparse-matrix.js';
import type { Blueprint } from './blueprint.js';

/** The constant mass matrix. */
export class Mass {
  readonly entries: Entries;
  private readonly nodes: number;
  private readonly spatial: number;
  private readonly rows: number;
  private readonly columns: number;
  private readonly values: Reals;

  constructor(
    { masses, dimension }: Blueprint,
    private readonly pattern: ReducedPattern,
  ) {
    const { heap } = pattern;
    const [rows, columns, values, slots, slotValues]: number[][] = [[], [], [], [], []];
    for (const [node, row] of masses) {
      for (const [other, value] of row) {
        columns.push(other);
        values.push(value);
        for (let axis = 0; axis < dimension; axis++) {
          const slot = pattern.slot(node + axis, other + axis);
          if (slot === pattern.spare) continue;
          slots.push(slot);
          slotValues.push(value);
        }
      }
      rows.push(8 * node, columns.length);
    }
    this.nodes = masses.size;
    this.spatial = Number(dimension === 3);
    this.rows = heap.table(rows);
    this.columns = heap.table(columns, 8);
    this.values = heap.reals(values);
    this.entries = { slots: heap.table(slots, 8), values: heap.reals(slotValues) };
  }

  /** out += factor·M·x */
  addProduct(out: Reals, factor: number, x: Reals): void {
    const { nodes, spatial, rows, columns, values } = this;
    this.pattern.heap.kernels.multiplyMass(
      nodes,
      spatial,
      rows,
      columns,
      values.address,
      out.address,
      factor,
      x.address,
    );
  }
}
