import { multiplied, solved, type Matrix } from '../../../model/dense.js';
import { referenceCell, type CellKind } from '../../../model/geometry/cells.js';
import { vonMises } from '../../../results/von-mises.js';
import type { Motion } from '../../system/body.js';
import { OBSERVED } from './element.js';
import type { SolidMesh } from './mesh.js';

const { size: SIZE } = OBSERVED;
const known = new Map<CellKind, Matrix>();

/** For each node, the weights of a cell's points in the linear field that fits their values best. */
function extrapolationOf(kind: CellKind): Matrix {
  if (!known.has(kind)) {
    const { rule, nodes, linear } = referenceCell(kind);
    const valuesAt = (at: readonly number[]): number[] =>
      rule.length > 1 ? referenceCell(linear).shapeAt(at).values : [1];
    const fit = rule.map(({ at }) => valuesAt(at));
    const transposed = fit[0].map((_, corner) => fit.map((row) => row[corner]));
    known.set(kind, multiplied(nodes.map(valuesAt), solved(multiplied(transposed, fit), transposed)));
  }
  return known.get(kind)!;
}

/** The largest principal stretch of the Green strain that starts at an index. */
export function largestStretch(values: ArrayLike<number>, at: number): number {
  const mean = (values[at] + values[at + 1] + values[at + 2]) / 3;
  const x = values[at] - mean;
  const y = values[at + 1] - mean;
  const z = values[at + 2] - mean;
  const xy = values[at + 3] / 2;
  const yz = values[at + 4] / 2;
  const xz = values[at + 5] / 2;
  const radius = Math.sqrt((x * x + y * y + z * z + 2 * (xy * xy + yz * yz + xz * xz)) / 6);
  const skew =
    (x * y * z + 2 * xy * yz * xz - x * yz * yz - y * xz * xz - z * xy * xy) / (2 * radius ** 3) || 0;
  const largest = mean + 2 * radius * Math.cos(Math.acos(Math.min(Math.max(skew, -1), 1)) / 3);
  return Math.sqrt(Math.max(1 + 2 * largest, 0));
}

export type SolidFields = Record<'nodes' | 'cells' | 'temperatures', Float64Array>;

/** The `OBSERVED` values of a solid at its nodes and in its cells, and its temperatures. */
export class Recovery {
  private last?: Motion;
  private fields?: SolidFields;

  constructor(
    protected readonly mesh: SolidMesh,
    private readonly reference = 0,
  ) {}

  /** The arrays are reused. */
  at(motion: Motion): SolidFields {
    const { positions } = this.mesh;
    this.fields ??= this.emptyFields();
    if (motion !== this.last) {
      const observed = positions.length ? motion.system?.observer?.valuesAt(motion) : undefined;
      this.fields.nodes.fill(0);
      this.fields.cells.fill(0);
      if (observed) this.spread(observed, this.fields);
      if (this.reference) this.findTemperatures(motion.q, this.fields.temperatures);
    }
    this.last = motion;
    return this.fields;
  }

  atNode(node: number, motion: Motion): number[] {
    return Array.from(this.at(motion).nodes.subarray(SIZE * node, SIZE * (node + 1)));
  }

  /** By von Mises. */
  largestStress(nodes: readonly number[], motion: Motion): number {
    const values = this.at(motion).nodes;
    return nodes.reduce((most, node) => Math.max(most, vonMises(values, SIZE * node + OBSERVED.stress)), 0);
  }

  protected emptyFields(): SolidFields {
    const { nodeCount, cells } = this.mesh;
    return {
      nodes: new Float64Array(SIZE * nodeCount),
      cells: new Float64Array(SIZE * cells.length),
      temperatures: new Float64Array(nodeCount),
    };
  }

  private spread(observed: Float64Array, { nodes: atNodes, cells: inCells }: SolidFields): void {
    const { cells, observedAt, nodeCount } = this.mesh;
    const counts = new Uint16Array(nodeCount);
    cells.forEach(({ kind, nodes }, cell) => {
      const weights = extrapolationOf(kind);
      const points = weights[0].length;
      for (let i = 0; i < nodes.length; i++) counts[nodes[i]]++;
      for (let point = 0; point < points; point++) {
        const from = observedAt[cell] + SIZE * point;
        for (let k = 0; k < SIZE; k++) inCells[SIZE * cell + k] += observed[from + k] / points;
        for (let i = 0; i < nodes.length; i++) {
          const weight = weights[i][point];
          const to = SIZE * nodes[i];
          for (let k = 0; k < SIZE; k++) atNodes[to + k] += weight * observed[from + k];
        }
      }
    });
    for (let node = 0; node < nodeCount; node++)
      for (let k = 0; k < SIZE; k++) atNodes[SIZE * node + k] /= counts[node];
  }

  private findTemperatures(q: Float64Array, out: Float64Array): void {
    for (const [node, coordinate] of this.mesh.temperatures) out[node] = this.reference + q[coordinate];
    for (const { nodes, reference } of this.mesh.cells) {
      reference.middles.forEach((corners, i) => {
        out[nodes[reference.cornerCount + i]] =
          corners.reduce((sum, corner) => sum + out[nodes[corner]], 0) / corners.length;
      });
    }
  }
}
