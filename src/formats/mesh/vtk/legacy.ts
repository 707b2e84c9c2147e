import { LIMITS } from '../../../model/limits.js';
import type { MeshReading } from '../builder.js';
import { nameOf, numberOf, numbersIn, sizeOf, type NumberType, type Scanner } from '../source.js';
import {
  POLY_TYPES,
  SIZED_TYPES,
  gridCells,
  meshOfDatasets,
  type CellList,
  type Dataset,
  type Field,
} from './dataset.js';

const TYPES = new Map(
  Object.entries<NumberType>({
    char: 'i1',
    signed_char: 'i1',
    unsigned_char: 'u1',
    short: 'i2',
    unsigned_short: 'u2',
    int: 'i4',
    unsigned_int: 'u4',
    long: 'i8',
    unsigned_long: 'u8',
    vtkidtype: 'i4',
    float: 'f4',
    double: 'f8',
  }),
);

const POLY_KEYS = new Map([
  ['VERTICES', POLY_TYPES.vertices],
  ['LINES', POLY_TYPES.lines],
  ['POLYGONS', POLY_TYPES.polygons],
  ['TRIANGLE_STRIPS', POLY_TYPES.strips],
]);

const WIDTHS = new Map([
  ['VECTORS', 3],
  ['NORMALS', 3],
  ['TENSORS', 9],
  ['TENSORS6', 6],
  ['GLOBAL_IDS', 1],
  ['PEDIGREE_IDS', 1],
  ['EDGE_FLAGS', 1],
]);

class LegacyReader {
  readonly dataset: Dataset = { points: [], lists: [], fields: [] };
  private grid?: number[];
  private readonly axes: ArrayLike<number>[] = [];
  private readonly frame = { ORIGIN: [0, 0, 0], SPACING: [1, 1, 1] };
  /** What the fields that follow belong to. */
  private owner?: { of: Field['of']; count: number };

  constructor(private readonly file: Scanner) {}

  read(): void {
    const { file, dataset } = this;
    while (!file.isAtEnd()) this.readSection(file.word());
    if (dataset.lists.some(({ types }) => types === 0))
      file.fail('the file has CELLS, but no CELL_TYPES. Was it cut off?');
    if (this.grid) this.finishGrid(this.grid);
  }

  private readSection(word: string): void {
    const { file, dataset } = this;
    const key = word.toUpperCase().replace('ASPECT_RATIO', 'SPACING');
    const three = (read: () => number): number[] => [read(), read(), read()];
    if (key === 'DATASET') file.word();
    else if (key === 'POINTS')
      dataset.points = this.numbers(3 * this.count('points'), this.type(), 'a coordinate');
    else if (key === 'CELLS' || POLY_KEYS.has(key))
      dataset.lists.push(this.readCells(POLY_KEYS.get(key) ?? 0));
    else if (key === 'CELL_TYPES') {
      const [list, count] = [dataset.lists.at(-1), this.count('cell types')];
      if (list?.ends.length !== count)
        file.fail(`there are ${count} cell types for ${list?.ends.length ?? 0} cells.`);
      else list.types = this.numbers(count, 'i4', 'the type of a cell');
    } else if (key === 'DIMENSIONS') this.grid = three(() => file.integer('a number of points'));
    else if (key === 'ORIGIN' || key === 'SPACING') this.frame[key] = three(() => file.real('a coordinate'));
    else if (/^[XYZ]_COORDINATES$/.test(key))
      this.axes['XYZ'.indexOf(key[0])] = this.numbers(this.count('coordinates'), this.type(), 'a coordinate');
    else if (key === 'POINT_DATA' || key === 'CELL_DATA')
      this.owner = {
        of: key === 'CELL_DATA' ? 'cells' : 'points',
        count: file.integer('the number of values'),
      };
    else if (key === 'METADATA') this.skipMetadata();
    else if (key === 'FIELD') this.readArrays();
    else this.readAttribute(key, word);
  }

  private count(things: string): number {
    return this.file.checkCount(this.file.integer(`the number of ${things}`), things);
  }

  private type(word = this.file.word()): NumberType {
    const name = word.toLowerCase();
    return (
      TYPES.get(name) ??
      SIZED_TYPES.get(name.replace('vtktype', '')) ??
      this.file.unexpected(word, 'a type such as "float"')
    );
  }

  /** Without `what`, they are a field's and need not be finite. */
  private numbers(count: number, type: NumberType, what?: string): Float64Array {
    const { file } = this;
    if (!file.isBinary) {
      const read = (): number => (what ? file.real(what) : numberOf(file.word()));
      return new Float64Array(file.checkCount(count, 'numbers', 2)).map(read);
    }
    file.line();
    return numbersIn(file.take(count * sizeOf(type), `a list of ${count} numbers`), type, false);
  }

  private readCells(types: number): CellList {
    const { file } = this;
    const [at, count, size] = [file.last, this.count('cells'), this.count('numbers')];
    if (file.peek() === 'OFFSETS') {
      file.word();
      const ends = this.numbers(count, this.type(), 'an offset').subarray(1);
      this.skipMetadataIfAny();
      file.expect('CONNECTIVITY');
      return { nodes: this.numbers(size, this.type(), 'the number of a point'), ends, types, at };
    }
    // Each cell begins with its length. Writers get the total wrong, so in text it is not relied on.
    const all = file.isBinary ? this.numbers(size, 'i4') : undefined;
    let read = 0;
    const next = (): number =>
      all
        ? (all[read++] ?? file.fail('the cells need more numbers than they announce.', at))
        : file.integer('the number of a point');
    const [nodes, ends]: number[][] = [[], []];
    while (ends.length < count) {
      for (let left = next(); left > 0; left--) nodes.push(next());
      ends.push(nodes.length);
    }
    return { nodes, ends, types, at };
  }

  private skipMetadata(): void {
    this.file.line();
    while (this.file.line().trim());
  }

  private skipMetadataIfAny(): void {
    if (this.file.peek() !== 'METADATA') return;
    this.file.word();
    this.skipMetadata();
  }

  private addField(name: string, width: number, count: number, type: NumberType): void {
    const values = this.numbers(width * count, type);
    const isWhole = width === 1 && type[0] !== 'f' && values.every(Number.isInteger);
    const own = nameOf(
      name.replace(/%([\da-f]{2})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))),
    );
    this.dataset.fields.push({
      name: own,
      of: this.owner?.of ?? 'points',
      values: isWhole && this.owner ? values : undefined,
    });
  }

  private readArrays(): void {
    const { file } = this;
    file.word();
    for (let left = this.count('arrays'); left && !file.isAtEnd(); left--) {
      const name = file.word();
      if (name === 'NULL_ARRAY') continue;
      const [width, count, type] = [this.count('components'), this.count('values'), file.word()];
      if (/^(utf8_)?string$/i.test(type)) this.skipStrings(width * count);
      else if (type === 'bit' && file.isBinary) this.numbers(Math.ceil((width * count) / 8), 'u1');
      else this.addField(name, width, count, type === 'bit' ? 'u1' : this.type(type));
      this.skipMetadataIfAny();
    }
  }

  /** In a binary file each begins with its length, whose two highest bits say how many bytes that has. */
  private skipStrings(count: number): void {
    const { file } = this;
    file.line();
    for (let left = file.checkCount(count, 'strings'); left; left--) {
      if (!file.isBinary) file.line();
      else {
        const [first] = file.take(1, 'a string');
        const rest = file.take([7, 3, 1, 0][first >> 6], 'a string');
        file.take(
          rest.reduce((length, byte) => 256 * length + byte, first & 63),
          'a string',
        );
      }
    }
  }

  private readAttribute(key: string, word: string): void {
    const { file } = this;
    const isKnown = WIDTHS.has(key) || /^(SCALARS|COLOR_SCALARS|LOOKUP_TABLE|TEXTURE_COORDINATES)$/.test(key);
    if (!this.owner || !isKnown) return file.unexpected(word, 'a keyword such as CELLS or CELL_DATA');
    const [{ count }, name] = [this.owner, file.word()];
    if (key === 'LOOKUP_TABLE') this.numbers(4 * this.count('colours'), 'u1');
    else if (key === 'COLOR_SCALARS') this.numbers(count * this.count('components'), 'u1');
    else if (key === 'TEXTURE_COORDINATES') this.addField(name, this.count('components'), count, this.type());
    else if (key !== 'SCALARS') this.addField(name, WIDTHS.get(key)!, count, this.type());
    else {
      const [type, end] = [this.type(), file.at];
      const width = file.integer('the number of components', file.line().trim() || '1');
      if (file.peek() === 'LOOKUP_TABLE') for (let words = 2; words; words--) file.word();
      else if (file.isBinary) file.at = end;
      this.addField(name, width, count, type);
    }
  }

  private finishGrid(counts: number[]): void {
    const { file, dataset, axes, frame } = this;
    const total = counts[0] * counts[1] * counts[2];
    if (counts.some((count) => count < 1) || total > LIMITS.meshItems)
      file.fail(
        `a grid has from 1 to ${LIMITS.meshItems} points, but its DIMENSIONS are ${counts.join(' ')}.`,
      );
    if (!dataset.points.length) {
      const strides = [1, counts[0], counts[0] * counts[1]];
      dataset.points = new Float64Array(3 * total).map((_, i) => {
        const axis = i % 3;
        const step = Math.floor(Math.floor(i / 3) / strides[axis]) % counts[axis];
        return axes[axis] ? axes[axis][step] : frame.ORIGIN[axis] + step * frame.SPACING[axis];
      });
    }
    dataset.lists.push(gridCells(counts, file.last));
  }
}

export function readLegacyVtk(file: Scanner): MeshReading {
  file.isAtEnd();
  const first = file.line();
  const version =
    /^#\s*vtk.*?(\d[\d.]*)?\s*$/i.exec(first.slice(0, 80)) ??
    file.unexpected(first, '"# vtk DataFile Version"');
  // The title may be missing, or empty.
  const [before, title] = [file.at, file.line()];
  if (/^\s*(ASCII|BINARY)\s*$/i.test(title) && file.peek() === 'DATASET') file.at = before;
  const mode = file.word();
  if (!/^(ASCII|BINARY)$/i.test(mode)) file.unexpected(mode, 'ASCII or BINARY');
  file.isBinary = mode.toUpperCase() === 'BINARY';
  const reader = new LegacyReader(file);
  reader.read();
  return meshOfDatasets(file, [reader.dataset]).finish(
    `VTK ${version[1] ?? ''}`.trim() + (file.isBinary ? ', binary' : ''),
  );
}
