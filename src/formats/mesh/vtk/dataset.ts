import { blendOf } from '../../../model/geometry/mesh.js';
import { distance } from '../../../model/vector.js';
import { MeshBuilder, nodeCountOf, type FileCell } from '../builder.js';
import { GMSH_ELEMENTS } from '../gmsh/elements.js';
import type { NumberType, Scanner } from '../source.js';

/** Cells in a row. Those of cell i end at `ends[i]` in `nodes`. */
export interface CellList {
  nodes: ArrayLike<number>;
  ends: ArrayLike<number>;
  /** VTK's number for the type of each, or of all. */
  types: ArrayLike<number> | number;
  /** Where it stands in the file. */
  at: number;
}

export interface Field {
  name: string;
  of: 'points' | 'cells';
  /** Only if it has one whole number each. */
  values?: ArrayLike<number>;
}

/** What both of VTK's formats hold. */
export interface Dataset {
  points: ArrayLike<number>;
  lists: CellList[];
  fields: Field[];
}

export const SIZED_TYPES = new Map(
  Object.entries<NumberType>({
    int8: 'i1',
    uint8: 'u1',
    int16: 'i2',
    uint16: 'u2',
    int32: 'i4',
    uint32: 'u4',
    int64: 'i8',
    uint64: 'u8',
    float32: 'f4',
    float64: 'f8',
  }),
);

export const POLY_TYPES = { vertices: 2, lines: 4, polygons: 7, strips: 6 };

const CELLS: Partial<Record<number, FileCell>> = {
  1: 'point',
  3: 'line2',
  5: 'tri3',
  8: 'quad4',
  9: 'quad4',
  10: 'tet4',
  11: 'hex8',
  12: 'hex8',
  13: 'wedge6',
  14: 'pyramid5',
  21: 'line3',
  22: 'tri6',
  23: 'quad8',
  24: 'tet10',
  25: 'hex20',
  26: 'wedge15',
  27: 'pyramid13',
  28: 'quad9',
  29: 'hex27',
  32: 'wedge18',
};

/** Lagrange cells of any order: those that Lithe has, the linear one first. */
const LAGRANGE: Partial<Record<number, FileCell[]>> = {
  68: ['line2', 'line3'],
  69: ['tri3', 'tri6'],
  70: ['quad4', 'quad9'],
  71: ['tet4', 'tet10'],
  72: ['hex8', 'hex27'],
  73: ['wedge6', 'wedge18'],
};

/** Pixels and voxels count their corners row by row. Wedges stay as they are, since writers disagree on their side. */
const ROW_BY_ROW = [0, 1, 3, 2, 4, 5, 7, 6];

/** A field of whole numbers gives a set for each value, if it has no more values than this. */
const MOST_VALUES = 64;

function addCell(
  builder: MeshBuilder,
  type: number,
  nodes: number[],
  id: number,
  fail: (fault: string) => never,
): void {
  const orders = LAGRANGE[type];
  const cell = CELLS[type] ?? orders?.find((each) => nodeCountOf(each) === nodes.length);
  if (cell === 'pyramid5' && (nodes.length === 13 || nodes.length === 14)) {
    // Gmsh writes its quadratic pyramids as linear ones, with all their nodes in its own order.
    const own = GMSH_ELEMENTS.get(nodes.length === 13 ? 19 : 14)!;
    builder.addCell(
      own.cell,
      own.order.map((i) => nodes[i]),
      id,
    );
  } else if (cell) {
    if (nodes.length !== nodeCountOf(cell))
      fail(`has ${nodes.length} points, but its type ${type} has ${nodeCountOf(cell)}.`);
    if (type === 72 && cell === 'hex27') mendUprights(builder.points, nodes);
    builder.addCell(cell, type === 8 || type === 11 ? nodes.map((_, i) => nodes[ROW_BY_ROW[i]]) : nodes, id);
  } else if (orders && nodes.length > nodeCountOf(orders[0])) {
    builder.change('Cells of third or higher order are read by their corners alone.');
    builder.addCell(orders[0], nodes.slice(0, nodeCountOf(orders[0])), id);
  } else if (type === POLY_TYPES.vertices) builder.skip('point element', nodes.length);
  else if (type === POLY_TYPES.lines) builder.addPolyline(nodes, id);
  else if (type === POLY_TYPES.polygons) builder.addPolygon(nodes, id);
  else if (type === POLY_TYPES.strips)
    for (let i = 2; i < nodes.length; i++)
      builder.addPolygon([...new Set([nodes[i - 2 + (i % 2)], nodes[i - 1 - (i % 2)], nodes[i]])], id);
  else builder.skip(type === 42 ? 'polyhedral cell' : `cell of type ${type}`, 1);
}

/** VTK 9 swapped two edges of its Lagrange brick, and files do not say which order they have. */
function mendUprights(points: readonly number[], nodes: number[]): void {
  const middle = blendOf(points, [nodes[2], nodes[6]], [0.5, 0.5]);
  const [a, b] = [18, 19].map((i) => distance(middle, blendOf(points, [nodes[i]], [1])));
  if (b < a) [nodes[18], nodes[19]] = [nodes[19], nodes[18]];
}

/** The pieces of a file each repeat the points that they share. */
export function meshOfDatasets(file: Scanner, pieces: readonly Dataset[]): MeshBuilder {
  const builder = new MeshBuilder(file);
  let id = 0;
  for (const { points, lists, fields } of pieces) {
    const add = pieces.length > 1 ? builder.sharedPoint : builder.addPoint;
    const indices = Array.from({ length: points.length / 3 }, (_, i) =>
      add.call(builder, points[3 * i], points[3 * i + 1], points[3 * i + 2]),
    );
    const cells: number[][] = [];
    for (const { nodes, ends, types, at } of lists) {
      const fail = (fault: string): never => file.fail(`cell ${id} ${fault}`, at);
      for (let i = 0, start = 0; i < ends.length; start = ends[i++], id++) {
        if (!(Number.isInteger(ends[i]) && ends[i] >= start && ends[i] <= nodes.length))
          fail('reaches past the list of points that the cells use.');
        const own = Array.from(
          { length: ends[i] - start },
          (_, k) =>
            indices[nodes[start + k]] ??
            fail(`uses point ${nodes[start + k]}, but there are only ${indices.length}.`),
        );
        addCell(builder, typeof types === 'number' ? types : types[i], own, id, fail);
        cells.push(own);
      }
    }
    for (const { name, of, values } of fields) {
      const isLabel =
        values?.length === (of === 'cells' ? cells : indices).length &&
        new Set(Array.from(values)).size <= MOST_VALUES;
      if (!isLabel) builder.skip(`the field ${name}`);
      else
        for (let i = 0; i < values.length; i++)
          builder.addToSet(`${name} ${values[i]}`, of === 'cells' ? cells[i] : [indices[i]]);
    }
  }
  return builder;
}

/** The cells of a grid with so many points along each axis. */
export function gridCells(counts: readonly number[], at: number): CellList {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const corners = strides
    .filter((_, axis) => counts[axis] > 1)
    .reduce((all, stride) => [...all, ...all.map((corner) => corner + stride)], [0]);
  const [nx, ny, nz] = counts.map((count) => Math.max(count - 1, 1));
  const ends = Array.from({ length: nx * ny * nz }, (_, cell) => (cell + 1) * corners.length);
  const nodes = ends.flatMap((_, cell) => {
    const first =
      (cell % nx) + (Math.floor(cell / nx) % ny) * strides[1] + Math.floor(cell / nx / ny) * strides[2];
    return corners.map((corner) => first + corner);
  });
  return { nodes, ends, types: [1, 3, 8, 11][Math.log2(corners.length)], at };
}
