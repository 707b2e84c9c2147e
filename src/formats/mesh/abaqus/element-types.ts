import { CELL_KINDS } from '../../../model/geometry/cells.js';
import { nodeCountOf, type FileCell } from '../builder.js';

export interface ElementType {
  cell: FileCell;
  /** Which of the file's nodes are ours. */
  order: number[];
  /** A shell's faces S1 and S2 are its two sides. Those of a plane element are edges. */
  isShell: boolean;
}

const SOLIDS: FileCell[] = [
  'tet4',
  'pyramid5',
  'wedge6',
  'hex8',
  'tet10',
  'pyramid13',
  'wedge15',
  'hex20',
  'hex27',
];
const SURFACES = CELL_KINDS.filter((kind) => /^(tri|quad)/.test(kind));

const ORDERS: Partial<Record<FileCell, number[]>> = {
  line3: [0, 2, 1],
  hex27: [...Array(20).keys(), 26, 24, 23, 25, 21, 22, 20],
};

/** Each pattern finds the number of nodes in the name of a type. */
const FAMILIES: [pattern: RegExp, cells: readonly FileCell[], isShell?: boolean][] = [
  [/^(?:DCC|DC|AC|EMC|Q|COH|C|F|GK)3D(\d+)(?![LN\d])/, SOLIDS],
  [/^(?:SC|CSS)(\d+)/, SOLIDS],
  [/^(?:CPS|CPEG?|CG?AX|DC2D|DCC2D|DCAX|AC2D|ACAX|COH2D|COHAX|WARP2D)(\d+)/, SURFACES],
  [/^(?:S|DS|M3D|R3D|SFM3D|US|STRI)(\d)/, SURFACES, true],
  [/^(?:T[23]D|R2D|RB[23]D|DC1D|RAX)(\d)/, ['line2', 'line3']],
];

/** Undefined for springs, masses, gaps and the like. */
export function elementTypeOf(name: string): ElementType | undefined {
  const typeOf = (cell: FileCell, isShell = false): ElementType => ({
    cell,
    isShell,
    order: ORDERS[cell] ?? [...Array(nodeCountOf(cell)).keys()],
  });
  const beam = /^(?:B|PIPE)[23]([123])/.exec(name);
  if (beam) return typeOf(beam[1] === '2' ? 'line3' : 'line2');
  for (const [pattern, cells, isShell] of FAMILIES) {
    const size = Number(pattern.exec(name)?.[1]);
    const cell = cells.find((each) => nodeCountOf(each) === size);
    if (cell) return typeOf(cell, isShell);
  }
  return undefined;
}
