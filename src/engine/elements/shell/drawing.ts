import { cross, norm, subtract, unit, type Vec3 } from '../../../model/vector.js';
import { VERTEX, type SceneShell } from '../../../results/scene.js';
import type { Drawing } from '../../system/body.js';
import { fibreStiffness, type Laminate } from './laminate.js';
import type { ShellMesh } from './mesh.js';
import type { Recovery } from './recovery.js';

export function shellDrawing(
  placed: Pick<SceneShell, 'name' | 'offset' | 'color'>,
  mesh: ShellMesh,
  { thickness, stiffness, shear, plies }: Laminate,
  recovery: Recovery,
): Drawing {
  const { vertices, cells } = mesh.surface;
  const hasSlopes = mesh.form.carries === 'slopes';
  const nodesOf = vertices.map((_, vertex) => {
    const [cell] = mesh.cellsOf[vertex];
    const [nodes, corner] = [mesh.elements[cell], cells[cell].vertices.indexOf(vertex)];
    return hasSlopes ? nodes.slice(3 * corner, 3 * corner + 3) : [nodes[corner], nodes[4 + corner]];
  });
  const item: SceneShell = {
    kind: 'shell',
    group: 'bodies',
    ...placed,
    vertices: vertices.length,
    nodes: Uint32Array.from(vertices, ({ node }) => node),
    cells: Uint32Array.from(cells.flatMap((cell) => cell.vertices)),
    sets: mesh.surface.sets,
    thickness,
    resultants: [
      ...stiffness.flatMap((row) => [...row, 0, 0]),
      ...shear.flatMap((row) => [0, 0, 0, 0, 0, 0, ...row]),
    ],
    layers: plies.map((ply) => ({
      from: ply.from,
      to: ply.to,
      angle: ply.angle,
      stresses: fibreStiffness(ply).flat(),
    })),
  };
  return {
    item,
    size: vertices.length * VERTEX.size,
    write(motion, origin, frame) {
      const strains = cells.map((_, cell) => recovery.inCell(cell, motion));
      const read = (values: Float64Array, node: number): Vec3 => [
        values[node],
        values[node + 1],
        values[node + 2],
      ];
      nodesOf.forEach(([point, first, second], vertex) => {
        const { q, v } = motion;
        const at = item.offset + vertex * VERTEX.size;
        frame.set(subtract(read(q, point), origin), at + VERTEX.position);
        frame.set(
          hasSlopes ? unit(cross(read(q, first), read(q, second))) : read(q, first),
          at + VERTEX.director,
        );
        frame[at + VERTEX.speed] = norm(read(v, point));
        frame.set(
          recovery.atVertex(vertex, (cell) => strains[cell]),
          at + VERTEX.strains,
        );
      });
    },
  };
}
