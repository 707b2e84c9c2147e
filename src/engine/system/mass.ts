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
    let total = 0;
    for (const { nodes } of masses.values()) total += nodes.length;
    const rows: number[] = [];
    const [columns, values] = [new Int32Array(total), new Float64Array(total)];
    const [slots, slotValues] = [new Int32Array(dimension * total), new Float64Array(dimension * total)];
    let [filled, placed] = [0, 0];
    masses.forEach((row, node) => {
      for (let at = 0; at < row.nodes.length; at++, filled++) {
        columns[filled] = row.nodes[at];
        values[filled] = row.values[at];
        for (let axis = 0; axis < dimension; axis++) {
          slots[placed] = pattern.slot(node + axis, row.nodes[at] + axis);
          if (slots[placed] !== pattern.spare) slotValues[placed++] = row.values[at];
        }
      }
      rows.push(8 * node, filled);
    });
    this.nodes = masses.size;
    this.spatial = Number(dimension === 3);
    this.rows = heap.table(rows);
    this.columns = heap.table(columns, 8);
    this.values = heap.reals(values);
    this.entries = {
      slots: heap.table(slots.subarray(0, placed), 8),
      values: heap.reals(slotValues.subarray(0, placed)),
    };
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
