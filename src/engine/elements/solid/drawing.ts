import { CELL, NODE, type SceneSolid } from '../../../results/scene.js';
import type { Drawing } from '../../system/body.js';
import { OBSERVED } from './element.js';
import type { SolidMesh } from './mesh.js';
import { largestStretch, type Recovery } from './recovery.js';

export function solidDrawing(
  placed: Pick<SceneSolid, 'name' | 'offset' | 'color'>,
  mesh: SolidMesh,
  recovery: Recovery,
): Drawing {
  const { nodeCount, cells, positions, source } = mesh;
  const { blocks, sets, points } = source;
  const firstCell = placed.offset + nodeCount * NODE.size;
  return {
    item: {
      kind: 'solid',
      group: 'bodies',
      ...placed,
      blocks,
      sets,
      nodes: nodeCount,
      cells: cells.length,
      hasHeat: mesh.temperatures.size > 0,
    },
    size: nodeCount * NODE.size + cells.length * CELL.size,
    write(motion, origin, frame) {
      const { q, v } = motion;
      const moving = positions.length ? motion.dimension : 0;
      const fields = recovery.at(motion);
      function writeState(values: Float64Array, index: number, stress: number, stretch: number): void {
        const from = OBSERVED.size * index;
        for (let k = 0; k < 6; k++) frame[stress + k] = values[from + OBSERVED.stress + k];
        frame[stretch] = largestStretch(values, from + OBSERVED.strain);
      }
      for (let node = 0; node < nodeCount; node++) {
        const at = placed.offset + node * NODE.size;
        let speed = 0;
        for (let axis = 0; axis < 3; axis++) {
          frame[at + NODE.position + axis] =
            (axis < moving ? q[positions[node] + axis] : points[3 * node + axis]) - origin[axis];
          if (axis < moving) speed += v[positions[node] + axis] ** 2;
        }
        frame[at + NODE.speed] = Math.sqrt(speed);
        frame[at + NODE.temperature] = fields.temperatures[node];
        writeState(fields.nodes, node, at + NODE.stress, at + NODE.stretch);
      }
      for (let cell = 0, at = firstCell; cell < cells.length; cell++, at += CELL.size)
        writeState(fields.cells, cell, at + CELL.stress, at + CELL.stretch);
    },
  };
}
