import { referenceCell } from '../model/geometry/cells.js';
import { cellCountOf, cellOf } from '../model/geometry/mesh.js';
import { gaugeOf, stateGauge, type Measure } from './fields.js';
import { pointOffset } from './points.js';
import { CELL, type SceneSolid } from './scene.js';

/** Reads a measure in a cell, which is counted through all blocks. */
export type CellGauge = (frame: Float32Array, cell: number) => number;

/** What only nodes have, such as a temperature, is the mean of the cell's corners. */
export function cellGaugeOf(solid: SceneSolid, measure: Measure, rest: Float32Array): CellGauge | undefined {
  const [own, first] = [stateGauge(solid, measure, CELL), pointOffset(solid, solid.nodes)];
  if (own) return (frame, cell) => own(frame, first + CELL.size * cell);
  const atNode = gaugeOf(solid, measure, rest);
  if (!atNode) return undefined;
  const counts = solid.blocks.map(cellCountOf);
  return (frame, cell) => {
    let block = 0;
    while (cell >= counts[block]) cell -= counts[block++];
    const { kind, nodes } = cellOf(solid.blocks[block], cell);
    const { cornerCount } = referenceCell(kind);
    let sum = 0;
    for (let i = 0; i < cornerCount; i++) sum += atNode(frame, pointOffset(solid, nodes[i]));
    return sum / cornerCount;
  };
}
