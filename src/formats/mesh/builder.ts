import { referenceCell, type CellKind } from '../../model/geometry/cells.js';
import type { CellBlock, Mesh } from '../../model/geometry/mesh.js';
import { LIMITS } from '../../model/limits.js';
import { refuse } from '../../model/problems.js';
import type { LengthUnit } from '../../model/schema/mesh-file.js';
import { baseNameOf } from './file-names.js';
import { polygonCells } from './polygon.js';
import type { Scanner } from './source.js';

export interface MeshReading {
  /** Such as "Gmsh 4.1, binary". */
  format: string;
  mesh: Mesh;
  /** What the file holds besides, in a few words each. */
  skipped: string[];
  /** Where the mesh is not as the file has it, in a sentence each. */
  changes: string[];
  /** Of its coordinates, where the file says. */
  unit?: LengthUnit;
}

/** Cells that Lithe does not have, as those that it does. */
const STAND_INS = {
  pyramid13: { kind: 'hex20', nodes: [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12] },
  pyramid14: { kind: 'hex20', nodes: [0, 1, 2, 3, 4, 4, 4, 4, 5, 6, 7, 8, 4, 4, 4, 4, 9, 10, 11, 12] },
  wedge18: { kind: 'wedge15', nodes: [...Array(15).keys()] },
} satisfies Record<string, { kind: CellKind; nodes: number[] }>;

export type FileCell = CellKind | keyof typeof STAND_INS | 'point';

export const nodeCountOf = (cell: FileCell): number => (cell === 'point' ? 1 : Number(/\d+/.exec(cell)));

/** Gathers what a reader finds. */
export class MeshBuilder {
  readonly points: number[] = [];
  private readonly labels: number[] = [];
  private readonly blocks = new Map<CellKind, { nodes: number[]; ids: number[] }>();
  private readonly sets = new Map<string, Set<number>>();
  private readonly counted = new Map<string, number>();
  private readonly skipped = new Set<string>();
  private readonly changes = new Set<string>();
  private readonly places = new Map<string, number>();
  private cells = 0;
  private entries = 0;
  private lacksFaceNodes = false;

  constructor(private readonly file: Scanner) {}

  get pointCount(): number {
    return this.points.length / 3;
  }

  addPoint(x: number, y: number, z: number, label = 0): number {
    if (this.pointCount >= LIMITS.meshItems) this.refuse(`has more than ${LIMITS.meshItems} nodes.`);
    if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(z)) <= LIMITS.magnitude))
      this.file.fail(`the node at [${x}, ${y}, ${z}] has no finite position.`);
    this.labels.push(label);
    return this.points.push(x, y, z) / 3 - 1;
  }

  /** For files that repeat a point wherever it is used. */
  sharedPoint(x: number, y: number, z: number): number {
    const key = `${x} ${y} ${z}`;
    if (!this.places.has(key)) this.places.set(key, this.addPoint(x, y, z));
    return this.places.get(key)!;
  }

  /** Its nodes are in the order of `CELL_KINDS`. */
  addCell(cell: FileCell, nodes: readonly number[], id: number): void {
    if (cell === 'point') return this.skip('point element', 1);
    if (cell === 'pyramid13' || cell === 'pyramid14' || cell === 'wedge18') {
      const standIn = STAND_INS[cell];
      this.lacksFaceNodes ||= cell !== 'pyramid13';
      if (cell !== 'wedge18') this.change('Quadratic pyramids are read as collapsed bricks of 20 nodes.');
      return this.addCell(
        standIn.kind,
        standIn.nodes.map((i) => nodes[i]),
        id,
      );
    }
    if (++this.cells > LIMITS.meshItems) this.refuse(`has more than ${LIMITS.meshItems} cells.`);
    if (!this.blocks.has(cell)) this.blocks.set(cell, { nodes: [], ids: [] });
    const block = this.blocks.get(cell)!;
    for (const node of nodes) block.nodes.push(node);
    block.ids.push(id);
  }

  addPolygon(nodes: readonly number[], id: number): void {
    if (nodes.length < 3) return this.skip('polygon without area', 1);
    for (const cell of polygonCells(this.points, nodes))
      this.addCell(cell.length === 3 ? 'tri3' : 'quad4', cell, id);
  }

  addPolyline(nodes: readonly number[], id: number): void {
    for (let i = 1; i < nodes.length; i++) this.addCell('line2', [nodes[i - 1], nodes[i]], id);
  }

  addToSet(name: string, nodes: Iterable<number>): void {
    if (!this.sets.has(name)) this.sets.set(name, new Set());
    if (this.sets.size > LIMITS.meshSets) this.refuse(`has more than ${LIMITS.meshSets} sets.`);
    const set = this.sets.get(name)!;
    const before = set.size;
    for (const node of nodes) set.add(node);
    this.spend(set.size - before);
  }

  /** Counts work on sets, of which a short file can ask for any amount. */
  spend(entries: number): void {
    if ((this.entries += entries) > LIMITS.meshSetEntries)
      this.refuse(`has more than ${LIMITS.meshSetEntries} entries in its sets.`);
  }

  /** With a count, the first word of `what` that ends in "element", "cell" or "polygon" takes the plural. */
  skip(what: string, count?: number): void {
    if (count === undefined) this.skipped.add(what);
    else this.counted.set(what, (this.counted.get(what) ?? 0) + count);
  }

  change(sentence: string): void {
    this.changes.add(sentence);
  }

  finish(format: string): MeshReading {
    if (this.lacksFaceNodes) this.dropFaceNodes();
    const skipped = [...this.counted].map(
      ([what, count]) => `${count} ${count === 1 ? what : what.replace(/element|cell|polygon/, '$&s')}`,
    );
    if (!this.cells) {
      const others = skipped.length ? `: only ${skipped.join(', ')}` : '';
      this.refuse(
        `holds ${this.pointCount ? `${this.pointCount} nodes, but ` : ''}no cells that Lithe reads${others}.`,
      );
    }
    const blocks = [...this.blocks]
      .map(([kind, { nodes, ids }]): CellBlock => ({
        kind,
        nodes: Uint32Array.from(nodes),
        ids: Uint32Array.from(ids),
      }))
      .sort((a, b) => referenceCell(b.kind).dimension - referenceCell(a.kind).dimension);
    const sets = [...this.sets].filter(([, { size }]) => size);
    const hasLabels = this.labels.some(Boolean) && this.labels.some((label, i) => label !== i + 1);
    return {
      format,
      mesh: {
        points: Float64Array.from(this.points),
        blocks,
        sets: new Map(sets.map(([name, nodes]) => [name, Uint32Array.from(nodes).sort()])),
        ...(hasLabels && { labels: Uint32Array.from(this.labels) }),
      },
      skipped: [...skipped, ...this.skipped],
      changes: [...this.changes],
    };
  }

  /** Bricks must fit their neighbours, which have lost the nodes in the middle of their faces. */
  private dropFaceNodes(): void {
    this.change(
      'Wedges and pyramids have no nodes in the middle of their faces, so no solid cell keeps those.',
    );
    const bricks = this.blocks.get('hex27');
    this.blocks.delete('hex27');
    bricks?.ids.forEach((id, i) => this.addCell('hex20', bricks.nodes.slice(27 * i, 27 * i + 20), id));
  }

  private refuse(fault: string): never {
    return refuse([], `${baseNameOf(this.file.name)} ${fault}`);
  }
}

/** Finds nodes by the numbers that a file gives them. */
export class NodeLabels {
  private readonly indices = new Map<number, number>();

  constructor(
    private readonly file: Scanner,
    private readonly builder: MeshBuilder,
  ) {}

  add(label: number, x: number, y: number, z: number): void {
    const known = this.indices.get(label);
    if (known === undefined) this.indices.set(label, this.builder.addPoint(x, y, z, label));
    else if ([x, y, z].some((value, i) => value !== this.builder.points[3 * known + i]))
      this.file.fail(`node ${label} is given again, at another position.`);
  }

  find(label: number): number | undefined {
    return this.indices.get(label);
  }

  of(label: number, element: number): number {
    return this.find(label) ?? this.file.fail(missingNode(element, label));
  }
}

export const missingNode = (element: number, node: number): string =>
  `element ${element} uses node ${node}, which the file does not have.`;
