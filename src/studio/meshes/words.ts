import type { CellKind } from '../../model/geometry/cells.js';

const SHAPES: Record<string, [one: string, many: string]> = {
  line: ['line', 'lines'],
  tri: ['triangle', 'triangles'],
  quad: ['quadrilateral', 'quadrilaterals'],
  tet: ['tetrahedron', 'tetrahedra'],
  wedge: ['wedge', 'wedges'],
  pyramid: ['pyramid', 'pyramids'],
  hex: ['hexahedron', 'hexahedra'],
};

const LINEAR = ['line2', 'tri3', 'quad4', 'tet4', 'wedge6', 'pyramid5', 'hex8'];

/** Such as "640 quadratic tetrahedra". */
export function cellsText(kind: CellKind, count: number): string {
  const shape = SHAPES[kind.replace(/\d+/, '')][count === 1 ? 0 : 1];
  return `${count.toLocaleString('en')} ${LINEAR.includes(kind) ? '' : 'quadratic '}${shape}`;
}

export const bytesText = (bytes: number): string =>
  bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
