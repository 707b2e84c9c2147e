import { refuse, type Path } from '../problems.js';
import { numbersOfPart } from './file-mesh.js';
import { dimensionOf, type Mesh } from './mesh.js';
import type { RowMapping } from './packed-matrix.js';

const FREE = 'Export the matrices of the free body, with no supports or constraints.';
const SAME = 'Export the mesh and the matrices from the same model.';

/** Where a row goes that no solid cell has: it must be empty. */
export const NO_ROW = -1;

const counted = (count: number): string => count.toLocaleString('en');

/** Finds, for each row of a file's matrix, the row `dimension * node + axis` of the solid that a mesh makes. */
export class SolidRows {
  readonly dimension: number;
  readonly size: number;
  /** The label of each of the solid's nodes. */
  private readonly labels: number[];
  /** The solid's node for each label of the mesh, or NO_ROW. */
  private readonly nodes = new Map<number, number>();

  constructor(whole: Mesh) {
    this.dimension = dimensionOf(whole);
    const numbers = numbersOfPart(whole, this.dimension);
    const all = Array.from(numbers, (_, node) => whole.labels?.[node] ?? node + 1);
    const own = all.filter((_, node) => numbers[node] >= 0);
    // Each instance of an Abaqus assembly has its own labels, and the matrices count on through all of them.
    const isRepeated = new Set(own).size < own.length && !own.includes(0);
    this.labels = isRepeated ? own.map((_, node) => node + 1) : own;
    this.size = this.dimension * own.length;
    if (!isRepeated) for (const label of all) this.nodes.set(label, NO_ROW);
    this.labels.forEach((label, node) => this.nodes.set(label, node));
  }

  /** Such as "node 12 in x". */
  nameOf(row: number): string {
    return `node ${this.labels[Math.floor(row / this.dimension)]} in ${'xyz'[row % this.dimension]}`;
  }

  /** For a matrix whose rows go by ascending label: of the solid's nodes, of all nodes, or of all numbers up to the last. */
  ascending(size: number, name: string, path: Path): Int32Array {
    const { dimension } = this;
    const [own, all] = [this.labels, [...this.nodes.keys()]].map((labels) => Uint32Array.from(labels).sort());
    const last = own.at(-1)!;
    const labels =
      [own, all].find(({ length }) => size === dimension * length) ??
      (size === dimension * last ? new Uint32Array(last).map((_, i) => i + 1) : undefined);
    if (labels)
      return new Int32Array(size).map((_, row) =>
        this.rowOf(this.nodes.get(labels[Math.floor(row / dimension)]) ?? NO_ROW, row % dimension),
      );
    return refuse(
      path,
      `"${name}" has ${counted(size)} rows, but the ${counted(own.length)} nodes of the mesh need ${counted(this.size)}. ${this.remedyFor(size)}`,
    );
  }

  /** `name` and `path` are those of the file that holds the mapping. */
  mapped({ nodes, freedoms }: RowMapping, name: string, path: Path): Int32Array {
    const { dimension } = this;
    const isTaken = new Uint8Array(this.size);
    const rows = new Int32Array(nodes.length * (freedoms ? 1 : dimension)).map((_, given) => {
      const label = nodes[freedoms ? given : Math.floor(given / dimension)];
      const freedom = freedoms?.[given] ?? (given % dimension) + 1;
      const node =
        this.nodes.get(label) ??
        refuse(path, `"${name}" names node ${label}, which the mesh does not have. ${SAME}`);
      if (node === NO_ROW) return NO_ROW;
      if (freedom < 1 || freedom > dimension)
        refuse(path, `"${name}" gives node ${label} ${this.strayFreedom(freedom)}`);
      const row = this.rowOf(node, freedom - 1);
      if (isTaken[row]++) refuse(path, `"${name}" names ${this.nameOf(row)} twice. Export it again.`);
      return row;
    });
    this.checkAll(isTaken, `"${name}" has no row`, path);
    return rows;
  }

  /** Refuses a matrix or a mapping that leaves rows of the solid out. */
  checkAll(isGiven: Uint8Array, lacks: string, path: Path): void {
    const first = isGiven.indexOf(0);
    if (first < 0) return;
    const others = isGiven.filter((given) => !given).length - 1;
    refuse(
      path,
      `${lacks} for ${this.nameOf(first)}${others ? `, nor for ${counted(others)} more` : ''}. Were supports applied, or was the file cut off? ${FREE}`,
    );
  }

  remedyFor(size: number): string {
    if (size === 6 * this.labels.length)
      return 'Six rows to a node hold rotations, as of shells or beams. Lithe takes the matrices of solids only.';
    return size < this.size
      ? `Supports take rows away. ${FREE}`
      : `${SAME} Joints, and elements with unknowns of their own, add rows that Lithe cannot use.`;
  }

  private rowOf(node: number, axis: number): number {
    return node === NO_ROW ? NO_ROW : this.dimension * node + axis;
  }

  private strayFreedom(freedom: number): string {
    if (freedom === 3) return 'a displacement in z, but the mesh is flat and has only x and y.';
    return freedom >= 4 && freedom <= 6
      ? 'a rotation, as shells and beams have. Lithe takes the matrices of solids only.'
      : 'a degree of freedom that is no displacement, such as a temperature or a pressure. Export the matrices of plain solid elements.';
  }
}
