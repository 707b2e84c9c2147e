import { nodeCountOf, type FileCell } from '../builder.js';

export interface GmshElement {
  cell: FileCell;
  dimension: number;
  /** How many nodes the file gives. */
  size: number;
  /** Which of those are ours. */
  order: number[];
}

const HEX20 = [0, 1, 2, 3, 4, 5, 6, 7, 8, 11, 13, 9, 16, 18, 19, 17, 10, 12, 14, 15];
const WEDGE15 = [0, 1, 2, 3, 4, 5, 6, 9, 7, 12, 14, 13, 8, 10, 11];
const PYRAMID13 = [0, 1, 2, 3, 4, 5, 8, 10, 6, 7, 9, 11, 12];

const ORDERS: Partial<Record<FileCell, number[]>> = {
  tet10: [0, 1, 2, 3, 4, 5, 6, 7, 9, 8],
  hex20: HEX20,
  hex27: [...HEX20, 22, 23, 21, 24, 20, 25, 26],
  wedge15: WEDGE15,
  wedge18: [...WEDGE15, 15, 17, 16],
  pyramid13: PYRAMID13,
  pyramid14: [...PYRAMID13, 13],
};

/** The types 1 to 19. */
const CELLS =
  `line2 tri3 quad4 tet4 hex8 wedge6 pyramid5 line3 tri6 quad9 tet10 hex27 wedge18 pyramid14 point quad8
  hex20 wedge15 pyramid13`.split(/\s+/) as FileCell[];

/** Types of third to fifth order, each with its number of nodes. Their corners come first. */
const HIGHER: [FileCell, Record<number, number>][] = [
  ['line2', { 26: 4, 27: 5, 28: 6 }],
  ['tri3', { 20: 9, 21: 10, 22: 12, 23: 15, 24: 15, 25: 21 }],
  ['quad4', { 36: 16, 37: 25, 38: 36, 39: 12, 40: 16, 41: 20 }],
  ['tet4', { 29: 20, 30: 35, 31: 56, 137: 16, 32: 22, 33: 28 }],
  ['hex8', { 92: 64, 93: 125, 94: 216, 99: 32, 100: 44, 101: 56 }],
  ['wedge6', { 90: 40, 91: 75, 106: 126, 111: 24, 112: 33, 113: 42 }],
  ['pyramid5', { 118: 30, 119: 55, 120: 91, 125: 21, 126: 29, 127: 37 }],
];

function elementOf(cell: FileCell, size = nodeCountOf(cell)): GmshElement {
  const dimension = cell === 'point' ? 0 : /^line/.test(cell) ? 1 : /^(tri|quad)/.test(cell) ? 2 : 3;
  return { cell, dimension, size, order: ORDERS[cell] ?? [...Array(nodeCountOf(cell)).keys()] };
}

export const GMSH_ELEMENTS = new Map<number, GmshElement>([
  ...CELLS.map((cell, i) => [i + 1, elementOf(cell)] as const),
  ...HIGHER.flatMap(([cell, sizes]) =>
    Object.entries(sizes).map(([type, size]) => [Number(type), elementOf(cell, size)] as const),
  ),
]);
