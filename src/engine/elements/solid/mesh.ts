import { referenceCell, type ReferenceCell } from '../../../model/geometry/cells.js';
import {
  cellsOf,
  dimensionOf,
  meshBounds,
  pointOf,
  type Mesh,
  type MeshCell,
} from '../../../model/geometry/mesh.js';
import { jacobianOf } from '../../../model/geometry/orientation.js';
import type { Path } from '../../../model/problems.js';
import { distance, type Vec3 } from '../../../model/vector.js';
import type { Bubble } from './bubbles.js';

export interface SolidCell extends MeshCell {
  nodes: Uint32Array;
  reference: ReferenceCell;
  /** The last cell before it that has its shape, or else itself. Such cells share their numbers. */
  model: number;
}

/** Cells that differ by less than this share of the mesh's size are alike. */
const ALIKE = 1e-14;

function isAlike(points: Float64Array, a: MeshCell, b: MeshCell, tolerance: number): boolean {
  if (a.kind !== b.kind) return false;
  for (let axis = 0; axis < 3; axis++) {
    const shift = points[3 * a.nodes[0] + axis] - points[3 * b.nodes[0] + axis];
    for (let i = 1; i < a.nodes.length; i++)
      if (Math.abs(points[3 * a.nodes[i] + axis] - points[3 * b.nodes[i] + axis] - shift) > tolerance)
        return false;
  }
  return true;
}

/** The cells of a solid, and the coordinates of its nodes once they are added. */
export class SolidMesh {
  readonly item: Path;
  readonly cells: SolidCell[] = [];
  readonly nodeCount: number;
  readonly dimension: number;
  /** The diagonal of the box around it, and a typical edge. */
  readonly size: number;
  readonly edge: number;
  readonly volume: number;
  /** Of each cell. */
  readonly volumes: number[] = [];
  /** A cell of each node. */
  readonly cellOf: Int32Array;
  /** By node. A fixed solid has no positions, and only corners have a temperature. */
  readonly positions: number[] = [];
  readonly temperatures = new Map<number, number>();
  /** By cell: the bubbles that ties have given it, each with its node and its face. */
  readonly bubbles = new Map<number, { bubbles: Bubble[]; nodes: number[]; sides: number[] }>();
  /** Where each cell's observed values start. */
  readonly observedAt: number[] = [];

  /** `depth` is the thickness in plane strain, and else 1. */
  constructor(
    readonly name: string,
    readonly source: Mesh,
    readonly depth: number,
  ) {
    const { points } = source;
    const { cells, volumes } = this;
    this.item = ['bodies', name];
    this.nodeCount = points.length / 3;
    this.dimension = dimensionOf(source);
    this.size = distance(...meshBounds(source));
    this.cellOf = new Int32Array(this.nodeCount);
    for (const cell of cellsOf(source.blocks)) {
      const [index, last, reference] = [cells.length, cells.at(-1), referenceCell(cell.kind)];
      const model = last && isAlike(points, cells[last.model], cell, ALIKE * this.size) ? last.model : index;
      cells.push({ kind: cell.kind, nodes: cell.nodes, reference, model });
      volumes.push(
        volumes[model] ??
          depth *
            reference.rule.reduce(
              (sum, shape) => sum + shape.weight * jacobianOf(points, cell.nodes, shape),
              0,
            ),
      );
      for (let i = 0; i < cell.nodes.length; i++) this.cellOf[cell.nodes[i]] = index;
    }
    this.volume = volumes.reduce((sum, volume) => sum + volume);
    this.edge = (this.volume / depth / this.nodeCount) ** (1 / this.dimension);
  }

  point(node: number): Vec3 {
    return pointOf(this.source, node);
  }
}

export const cornersOf = ({ kind, nodes }: MeshCell): number[] =>
  Array.from(nodes).slice(0, referenceCell(kind).cornerCount);
