import type { CellKind } from '../../../model/geometry/cells.js';
import { nodeCountOf, type FileCell } from '../builder.js';

/** The element types of each shape, by their numbers. */
const TYPES: [CellKind, number[]][] = [
  ['hex8', [5, 30, 45, 46, 62, 64, 65, 69, 70, 96, 97, 164, 185, 190, 215, 225, 278]],
  ['hex20', [90, 95, 117, 122, 186, 191, 216, 220, 226, 231, 236, 239, 279]],
  ['tet4', [72, 285]],
  ['tet10', [87, 92, 98, 123, 168, 187, 217, 221, 227, 232, 237, 240, 291]],
  ['quad4', [13, 25, 28, 41, 42, 43, 55, 57, 63, 75, 131, 157, 162, 163, 181, 182, 212, 222, 292]],
  ['quad8', [53, 77, 78, 82, 83, 91, 93, 99, 121, 132, 183, 213, 223, 230, 233, 281, 293]],
  ['tri6', [2, 35]],
  ['line2', [1, 3, 4, 8, 10, 16, 33, 44, 180, 188, 288]],
  ['line3', [189, 289]],
];

/** MESH200 takes its shape from its first option. */
const MESH200 = 'line2 line3 line2 line3 tri3 tri6 quad4 quad8 tet4 tet10 hex8 hex20'.split(
  ' ',
) as CellKind[];

export const kindOf = ([type, option]: number[]): CellKind | undefined =>
  type === 200 ? MESH200[option] : TYPES.find(([, types]) => types.includes(type))?.[0];

/** The shapes that a brick or a quadrilateral takes by naming nodes twice: which nodes are the same, and which remain. */
const COLLAPSED: { of: string; same: number[][]; cells: FileCell[]; nodes: number[] }[] = [
  {
    of: 'hex',
    same: [
      [2, 3],
      [4, 5],
      [5, 6],
      [6, 7],
    ],
    cells: ['tet4', 'tet10'],
    nodes: [0, 1, 2, 4, 8, 9, 11, 16, 17, 18],
  },
  {
    of: 'hex',
    same: [
      [4, 5],
      [5, 6],
      [6, 7],
    ],
    cells: ['pyramid5', 'pyramid13'],
    nodes: [0, 1, 2, 3, 4, 8, 9, 10, 11, 16, 17, 18, 19],
  },
  {
    of: 'hex',
    same: [
      [2, 3],
      [6, 7],
    ],
    cells: ['wedge6', 'wedge15'],
    nodes: [0, 1, 2, 4, 5, 6, 8, 9, 11, 12, 13, 15, 16, 17, 18],
  },
  { of: 'quad', same: [[2, 3]], cells: ['tri3', 'tri6'], nodes: [0, 1, 2, 4, 5, 7] },
];

/** A cell as the shape that it has. */
export function uncollapsed(kind: CellKind, nodes: number[]): [FileCell, number[]] {
  const shape = COLLAPSED.find(
    ({ of, same }) => kind.startsWith(of) && same.every(([a, b]) => nodes[a] === nodes[b]),
  );
  if (!shape) return [kind, nodes];
  const cell = shape.cells[kind === 'hex8' || kind === 'quad4' ? 0 : 1];
  return [cell, shape.nodes.slice(0, nodeCountOf(cell)).map((i) => nodes[i])];
}
