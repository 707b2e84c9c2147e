import { MeshBuilder, NodeLabels } from '../builder.js';
import { nameOf, type NumberType, type Scanner } from '../source.js';
import { GMSH_ELEMENTS, type GmshElement } from './elements.js';

const DIMENSIONS = ['point', 'curve', 'surface', 'volume'];

/** What all versions of Gmsh's format share: its numbers, elements and physical groups. */
export class Records {
  readonly builder: MeshBuilder;
  readonly labels: NodeLabels;
  /** Of a count in a binary file. */
  sizeType: NumberType = 'i4';
  private readonly names = new Map<string, string>();
  private readonly groups = new Map<string, Set<number>>();

  constructor(readonly file: Scanner) {
    this.builder = new MeshBuilder(file);
    this.labels = new NodeLabels(file, this.builder);
  }

  int = (what: string): number =>
    this.file.isBinary ? this.file.binary('i4', what) : this.file.integer(what);

  size = (what: string): number =>
    this.file.isBinary ? this.file.binary(this.sizeType, what) : this.file.integer(what);

  count = (things: string): number => this.file.checkCount(this.size(`the number of ${things}`), things);

  coordinate = (): number =>
    this.file.isBinary ? this.file.binary('f8', 'a coordinate') : this.file.real('a coordinate');

  /** Passes over numbers that need not be finite. */
  skipReals(count: number): void {
    if (this.file.isBinary) this.file.take(8 * count, 'a list of numbers');
    else for (let i = 0; i < count; i++) this.file.word();
  }

  readNode(label: number): void {
    this.labels.add(label, this.coordinate(), this.coordinate(), this.coordinate());
  }

  readType(): GmshElement {
    const type = this.int('the type of an element');
    return GMSH_ELEMENTS.get(type) ?? this.file.fail(`${type} is not a type of element that Lithe reads.`);
  }

  readNodesOf(id: number, { size, order }: GmshElement, read: (what: string) => number): number[] {
    const nodes = Array.from({ length: size }, () => this.labels.of(read('the number of a node'), id));
    if (size > order.length)
      this.builder.change('Cells of third or higher order are read by their corners alone.');
    return order.map((i) => nodes[i]);
  }

  readNames(): void {
    const { file } = this;
    for (let left = file.checkCount(file.integer('the number of names'), 'names'); left; left--) {
      const first = file.integer('the dimension of a physical group');
      // Version 2.0 gives no dimension.
      const key = file.peek().startsWith('"')
        ? first
        : `${first} ${file.integer('the tag of a physical group')}`;
      this.names.set(String(key), nameOf(file.line().trim().replace(/^"|"$/g, '')));
    }
  }

  addToGroup(dimension: number, tag: number, nodes: readonly number[]): void {
    const key = `${dimension} ${Math.abs(tag)}`;
    if (!this.groups.has(key)) this.groups.set(key, new Set());
    for (const node of nodes) this.groups.get(key)!.add(node);
  }

  /** A group without a name is called "surface 3", say. */
  addSets(): void {
    for (const [key, nodes] of this.groups) {
      const [dimension, tag] = key.split(' ');
      const name = this.names.get(key) || this.names.get(tag) || `${DIMENSIONS[Number(dimension)]} ${tag}`;
      this.builder.addToSet(name, nodes);
    }
  }
}
