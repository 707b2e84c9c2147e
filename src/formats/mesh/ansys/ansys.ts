import { referenceCell, type CellKind } from '../../../model/geometry/cells.js';
import { blendOf } from '../../../model/geometry/mesh.js';
import { MeshBuilder, NodeLabels, nodeCountOf, type MeshReading } from '../builder.js';
import { nameOf, type Scanner } from '../source.js';
import { kindOf, uncollapsed } from './element-types.js';

class ArchiveReader {
  readonly builder: MeshBuilder;
  private readonly labels: NodeLabels;
  /** By the number that the file gives each: the type's own number, and its first option. */
  private readonly types = new Map<number, number[]>();
  private readonly elements = new Map<number, number[]>();
  private readonly middles = new Map<string, number>();
  private readonly parameters = new Map<string, number>();
  private currentType = 1;
  /** How many whole numbers begin a line in the format that was read last. */
  private wholeFields = 1;

  constructor(private readonly file: Scanner) {
    this.builder = new MeshBuilder(file);
    this.labels = new NodeLabels(file, this.builder);
  }

  read(): void {
    const { file, types } = this;
    while (!file.isAtEnd()) {
      const [command, ...fields] = file
        .line()
        .split('!', 1)[0]
        .split(',')
        .map((field) => field.trim());
      const [key, [first, second, third]] = [
        command.toUpperCase(),
        fields.map((field) => this.parameters.get(field.toUpperCase()) ?? Number(field)),
      ];
      if (key === 'ET') types.set((this.currentType = first), [Number(/\d+/.exec(fields[1])), third || 0]);
      else if (key === '*SET') this.parameters.set(fields[0]?.toUpperCase(), second);
      else if (key.includes('=')) this.parameters.set(key.split('=')[0].trim(), Number(key.split('=')[1]));
      else if (key === 'TYPE') this.currentType = first;
      else if (key.startsWith('KEYOP') && second === 1) types.get(first)?.splice(1, 1, third);
      else if (key === 'ETBLOCK')
        for (const [id, ...type] of this.rows()) types.set(Number(id), type.map(Number));
      else if (key === 'NBLOCK') this.readNodes();
      else if (key === 'EBLOCK') this.readElements(fields[1]?.toUpperCase(), Number(fields[3]));
      else if (key === 'CMBLOCK') this.readComponent(fields);
      else if (/^(MP|TB)/.test(key)) this.builder.skip('materials');
      else if (/^(SEC|RLBLOCK)/.test(key)) this.builder.skip('sections');
      else if (/^(D|F|SFE?|BFE?|ACEL|CE|CP|(SFE|BFE?)BLOCK)$/.test(key))
        this.builder.skip('loads and constraints');
      else if (key === 'EN' && fields[1] === 'NODE')
        file.fail('Lithe reads blocked archives only. Write it with CDWRITE and the format BLOCKED.');
    }
  }

  /** The widths of the fields in a format such as (3i9,6e21.13e3). */
  private readFormat(): number[] {
    const line = this.file.line();
    const widths = [...line.matchAll(/[(,]\s*(\d{0,2})[a-z](\d{1,2})/gi)].flatMap(([, count, width]) =>
      Array<number>(Number(count || 1)).fill(Number(width)),
    );
    this.wholeFields = Number(/\((\d*)i/i.exec(line)?.[1] || 1);
    return widths.length && !widths.includes(0)
      ? widths
      : this.file.unexpected(line, 'a format such as (19i9)');
  }

  /** The lines of a block, in fields, up to the −1 or the command that ends it. */
  private *rows(): Generator<string[]> {
    const { file } = this;
    const widths = this.readFormat();
    for (;;) {
      if (file.at >= file.bytes.length) file.fail('the file ends within a block. Was it cut off?');
      const line = file.line().trimEnd();
      if (!line) continue;
      if (/^\s*-1$|^\s*[a-z/*!]/i.test(line)) {
        if (!/^\s*-1$/.test(line)) file.at = file.last;
        return;
      }
      yield fieldsOf(line, widths);
    }
  }

  private readNodes(): void {
    const { file } = this;
    for (const row of this.rows()) {
      const [x, y, z] = [0, 1, 2].map((i) => file.real('a coordinate', row[this.wholeFields + i] ?? '0'));
      this.labels.add(file.integer('the number of a node', row[0]), x, y, z);
    }
  }

  private readElements(layout: string | undefined, count: number): void {
    const { file } = this;
    const rows = this.rows();
    const numbersOf = (row: string[]): number[] => row.map((field) => file.integer('a whole number', field));
    // The last block of a file may lack its end.
    const isWhole = (read: number): boolean => read >= count && file.at >= file.bytes.length;
    for (let row, read = 0; !isWhole(read++) && !(row = rows.next()).done;) {
      const numbers = numbersOf(row.value);
      const isSolid = layout === 'SOLID';
      const [id, type, nodes] = isSolid
        ? [numbers[10], numbers[1], numbers.slice(11)]
        : layout === 'COMPACT'
          ? [numbers[0], this.currentType, numbers.slice(1)]
          : [numbers[0], numbers[1], numbers.slice(5)];
      if (id === undefined) file.fail('the line is too short for an element.');
      const own =
        this.types.get(type) ?? file.fail(`element ${id} is of type ${type}, which no ET command gives.`);
      const kind = kindOf(own);
      const size = isSolid ? numbers[8] : layout === 'COMPACT' && kind ? nodeCountOf(kind) : 0;
      while (nodes.length < size) {
        const more = rows.next();
        if (more.done) file.fail(`element ${id} lacks some of its ${size} nodes.`);
        nodes.push(...numbersOf(more.value));
      }
      if (kind) this.addElement(id, kind, nodes);
      else this.builder.skip(`element of type ${own[0]}`, 1);
    }
  }

  private addElement(id: number, given: CellKind, labels: number[]): void {
    // A triangle that is a type's own option has six nodes.
    const kind = given === 'quad8' && labels.length === 6 && labels[2] !== labels[3] ? 'tri6' : given;
    const { cornerCount, middles } = referenceCell(kind);
    if (labels.length < cornerCount)
      this.file.fail(`element ${id} has ${labels.length} nodes, but needs ${cornerCount}.`);
    const corners = labels.slice(0, cornerCount).map((label) => this.labels.of(label, id));
    const nodes = [
      ...corners,
      ...middles.map(([a, b], i) =>
        labels[cornerCount + i]
          ? this.labels.of(labels[cornerCount + i], id)
          : this.middleOf(corners[a], corners[b]),
      ),
    ];
    this.elements.set(id, nodes);
    this.builder.addCell(...uncollapsed(kind, nodes), id);
  }

  /** A node in the middle of an edge may be left out. */
  private middleOf(a: number, b: number): number {
    if (a === b) return a;
    const key = [Math.min(a, b), Math.max(a, b)].join();
    if (!this.middles.has(key)) {
      const [x, y, z] = blendOf(this.builder.points, [a, b], [0.5, 0.5]);
      this.middles.set(key, this.builder.addPoint(x, y, z));
      this.builder.change('Nodes that were left out in the middle of edges are added.');
    }
    return this.middles.get(key)!;
  }

  /** A negative entry ends a range that the one before it begins. */
  private readComponent([name, entity, length]: string[]): void {
    const { file, builder } = this;
    const count = file.checkCount(file.integer('the number of entries', length ?? ''), 'entries');
    const widths = this.readFormat();
    const entries: number[] = [];
    while (entries.length < count)
      entries.push(
        ...fieldsOf(file.line().trimEnd() || ' ', widths).map((field) =>
          file.integer('a whole number', field),
        ),
      );
    const isOfNodes = entity.toUpperCase().startsWith('NODE');
    if (!isOfNodes && !entity.toUpperCase().startsWith('ELEM'))
      return builder.skip(`the component ${nameOf(name)}`);
    const set = nameOf(name).toUpperCase();
    entries.forEach((entry, i) => {
      const [first, last] = [entry < 0 ? Math.abs(entries[i - 1] ?? entry) : entry, Math.abs(entry)];
      builder.spend(Math.max(last - first, 0));
      for (let label = first; label <= last; label++) {
        const found = isOfNodes ? this.labels.find(label) : this.elements.get(label);
        if (found !== undefined) builder.addToSet(set, [found].flat());
      }
    });
  }
}

function fieldsOf(line: string, widths: readonly number[]): string[] {
  const fields = [];
  for (let at = 0, i = 0; at < line.length; i++)
    fields.push(line.slice(at, (at += widths[i] ?? widths.at(-1))));
  return fields;
}

/** Reads the archives that ANSYS writes with CDWRITE, and the input files of its Workbench. */
export function readAnsys(file: Scanner): MeshReading {
  const reader = new ArchiveReader(file);
  reader.read();
  return reader.builder.finish('ANSYS');
}
