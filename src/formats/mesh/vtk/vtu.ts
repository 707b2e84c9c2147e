import type { MeshReading } from '../builder.js';
import { nameOf, type Scanner } from '../source.js';
import { DataArrays } from './data-arrays.js';
import { POLY_TYPES, meshOfDatasets, type CellList, type Dataset, type Field } from './dataset.js';
import { childrenOf, readTags, type Tag } from './xml.js';

/** The tags that hold cells, in the order in which their cells are counted. */
const LISTS = {
  Cells: undefined,
  Verts: POLY_TYPES.vertices,
  Lines: POLY_TYPES.lines,
  Polys: POLY_TYPES.polygons,
  Strips: POLY_TYPES.strips,
};

function datasetOf(file: Scanner, arrays: DataArrays, piece: Tag): Dataset {
  const arraysIn = (name: string): Tag[] => childrenOf(childrenOf(piece, name)[0], 'DataArray');
  function countOf(name: string): number {
    file.last = piece.at;
    return file.integer(
      `the number of ${name.toLowerCase()}`,
      piece.attributes.get(`NumberOf${name}`) ?? '0',
    );
  }
  function read(tag: Tag | undefined, what: string, length?: number): Float64Array {
    if (!tag) return file.fail(`this piece has no array of ${what}.`, piece.at);
    const values = arrays.read(tag);
    if (length === undefined || values.length === length) return values;
    return file.fail(
      `the array of ${what} has ${values.length} numbers, but the piece needs ${length}.`,
      tag.at,
    );
  }

  const lists = Object.entries(LISTS).flatMap(([name, type]): CellList[] => {
    const count = countOf(name);
    if (!count) return [];
    const find = (wanted: string): Tag | undefined =>
      arraysIn(name).find(({ attributes }) => attributes.get('Name')?.toLowerCase() === wanted);
    const nodes = read(find('connectivity'), 'connectivity');
    const [ends, types] = [
      read(find('offsets'), 'offsets', count),
      type ?? read(find('types'), 'types', count),
    ];
    return [{ nodes, ends, types, at: find('connectivity')!.at }];
  });
  const fields = (['points', 'cells'] as const).flatMap((of) =>
    arraysIn(of === 'cells' ? 'CellData' : 'PointData').map((tag): Field => {
      const { attributes } = tag;
      const isWhole =
        /^U?Int/.test(attributes.get('type') ?? '') &&
        Number(attributes.get('NumberOfComponents') || 1) === 1;
      return {
        name: nameOf(attributes.get('Name') ?? ''),
        of,
        values: isWhole ? arrays.read(tag) : undefined,
      };
    }),
  );
  const count = countOf('Points');
  return { points: count ? read(arraysIn('Points')[0], 'points', 3 * count) : [], lists, fields };
}

/** Reads VTK's XML files of unstructured grids and of polygons. */
export function readVtu(file: Scanner): MeshReading {
  const root = childrenOf(readTags(file), 'VTKFile')[0] ?? file.fail('this XML has no <VTKFile>.', 0);
  const [grid] = [...childrenOf(root, 'UnstructuredGrid'), ...childrenOf(root, 'PolyData')];
  if (!grid)
    file.fail(
      `Lithe does not read a VTK file of the type ${root.attributes.get('type')}. Save it as one .vtu file.`,
      root.at,
    );
  const arrays = new DataArrays(file, root);
  const pieces = childrenOf(grid, 'Piece').map((piece) => datasetOf(file, arrays, piece));
  return meshOfDatasets(file, pieces).finish(['VTK XML', ...arrays.encodings].join(', '));
}
