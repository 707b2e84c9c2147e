import { referenceCell } from './cells.js';
import { cellCountOf, type CellBlock, type MeshCell } from './mesh.js';

/** A face of a cell, or an edge of a plane one, that no other cell shares. Its corners run anticlockwise seen from outside. */
export interface Face extends MeshCell {
  nodes: number[];
  /** Counted through all blocks. */
  cell: number;
}

const known = new WeakMap<readonly CellBlock[], Face[]>();

/** Faces are told apart by their three lowest corners, and listed under the lowest. */
export function boundaryOf(blocks: readonly CellBlock[], pointCount: number): Face[] {
  if (known.has(blocks)) return known.get(blocks)!;
  const references = blocks.map(({ kind }) => referenceCell(kind));
  const count = blocks.reduce((sum, block, i) => sum + cellCountOf(block) * references[i].faces.length, 0);
  const heads = new Int32Array(pointCount).fill(-1);
  const [next, keys, isInside] = [new Int32Array(count), new Float64Array(count), new Uint8Array(count)];
  function eachFace(
    visit: (face: number, block: number, first: number, side: number, cell: number) => void,
  ): void {
    let [face, cell] = [0, 0];
    references.forEach(({ nodes, faces }, block) => {
      for (let first = 0; first < blocks[block].nodes.length; first += nodes.length, cell++)
        for (let side = 0; side < faces.length; side++) visit(face++, block, first, side, cell);
    });
  }
  const corners = references.map(({ faces }) =>
    faces.map(({ kind, nodes }) => nodes.slice(0, referenceCell(kind).cornerCount)),
  );

  eachFace((face, block, first, side) => {
    let [a, b, c] = [pointCount, pointCount, pointCount];
    for (const corner of corners[block][side]) {
      const node = blocks[block].nodes[first + corner];
      if (node < a) [a, b, c] = [node, a, b];
      else if (node > a && node < b) [b, c] = [node, b];
      else if (node > b && node < c) c = node;
    }
    // A collapsed cell has faces without any extent.
    isInside[face] = Number((references[block].dimension === 3 ? c : b) === pointCount);
    keys[face] = b * (pointCount + 1) + c;
    for (let other = heads[a]; other >= 0; other = next[other])
      if (keys[other] === keys[face]) return void (isInside[other] = isInside[face] = 1);
    [next[face], heads[a]] = [heads[a], face];
  });
  const faces: Face[] = [];
  eachFace((face, block, first, side, cell) => {
    if (isInside[face]) return;
    const { kind, nodes } = references[block].faces[side];
    faces.push({ kind, cell, nodes: nodes.map((node) => blocks[block].nodes[first + node]) });
  });
  known.set(blocks, faces);
  return faces;
}
