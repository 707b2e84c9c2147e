import { referenceCell } from '../model/geometry/cells.js';
import { cellCountOf, cellOf } from '../model/geometry/mesh.js';
import { gaugeOf, stateGauge, type Measure } from './fields.js';
import { isFlexible, pointCount, pointOffset } from './points.js';
import { CELL, type Scene, type SceneSolid } from './scene.js';

/** Reads a measure in a cell, which is counted through all blocks. */
export type CellGauge = (frame: Float32Array, cell: number) => number;

function cellAt({ blocks }: SceneSolid, cell: number): ReturnType<typeof cellOf> {
  let block = 0;
  while (cell >= cellCountOf(blocks[block])) cell -= cellCountOf(blocks[block++]);
  return cellOf(blocks[block], cell);
}

/** The body that an offset in a frame belongs to, with the offset of that point, or those of that cell's nodes. */
export function pointsAt({ items }: Scene, at: number): { name: string; offsets: number[] } | undefined {
  for (const item of items.filter(isFlexible)) {
    const { name, offset } = item;
    const end = pointOffset(item, pointCount(item));
    if (at >= offset && at < end) return { name, offsets: [at] };
    const cell = Math.floor((at - end) / CELL.size);
    if (item.kind === 'solid' && cell >= 0 && cell < item.cells)
      return { name, offsets: [...cellAt(item, cell).nodes].map((node) => pointOffset(item, node)) };
  }
  return undefined;
}

/** What only nodes have, such as a temperature, is the mean of the cell's corners. */
export function cellGaugeOf(solid: SceneSolid, measure: Measure, rest: Float32Array): CellGauge | undefined {
  const [own, first] = [stateGauge(solid, measure, CELL), pointOffset(solid, solid.nodes)];
  if (own) return (frame, cell) => own(frame, first + CELL.size * cell);
  const atNode = gaugeOf(solid, measure, rest);
  if (!atNode) return undefined;
  return (frame, cell) => {
    const { kind, nodes } = cellAt(solid, cell);
    const { cornerCount } = referenceCell(kind);
    let sum = 0;
    for (let i = 0; i < cornerCount; i++) sum += atNode(frame, pointOffset(solid, nodes[i]));
    return sum / cornerCount;
  };
}
