import { LIMITS } from '../limits.js';
import { brief, refuse, type Path } from '../problems.js';
import type { ShapedVolume, VolumeMesh } from '../schema/volume.js';
import { cross, distance, dot } from '../vector.js';
import { bricksOf } from './bricks.js';
import { referenceCell, type CellKind, type ShapeFunctions } from './cells.js';
import { gridOf } from './grid.js';
import { basisOf, cellCountOf, cellOf, dimensionOf, meshBounds, pointOf, type Mesh } from './mesh.js';

const KINDS = {
  hex: ['hex8', 'hex20'],
  tet: ['tet4', 'tet10'],
  quad: ['quad4', 'quad8'],
  tri: ['tri3', 'tri6'],
} as const;

/** The volume of a cell per volume of its natural coordinates. Negative where it is inside out. */
export function jacobianOf(
  points: ArrayLike<number>,
  nodes: ArrayLike<number>,
  shape: ShapeFunctions,
): number {
  const [a, b, c] = basisOf(points, nodes, shape);
  return dot(cross(a, b), c);
}

function shapedMesh(shape: ShapedVolume, path: Path): Mesh {
  const bricks = bricksOf(shape, path);
  const dimension = bricks[0].divisions.length;
  const cell = shape.cell ?? (dimension === 3 ? 'hex' : 'quad');
  const kind: CellKind = KINDS[cell][shape.order - 1];
  if (referenceCell(kind).dimension !== dimension)
    refuse(
      [...path, 'cell'],
      `"${cell}" does not fit a mesh of ${dimension === 3 ? 'three dimensions. Use "hex" or "tet"' : 'two dimensions. Use "quad" or "tri"'}.`,
    );
  const split = { hex: 1, quad: 1, tet: 6, tri: 2 }[cell];
  const count = bricks.reduce((sum, { divisions }) => sum + divisions.reduce((a, b) => a * b, split), 0);
  if (count > LIMITS.solidCells)
    refuse([...path, 'divisions'], `make ${count} cells, past the limit of ${LIMITS.solidCells}.`);
  return gridOf(bricks, kind);
}

/** Turns cells that are inside out as a whole, and refuses those that are so in part. */
function oriented(mesh: Mesh, path: Path): Mesh {
  const { points } = mesh;
  const least = (1e-7 * distance(...meshBounds(mesh))) ** dimensionOf(mesh);
  let before = 0;
  const blocks = mesh.blocks.map((given) => {
    const block = { ...given, nodes: given.nodes.slice() };
    const { rule, mirror } = referenceCell(block.kind);
    const count = cellCountOf(block);
    for (let index = 0; index < count; index++) {
      const { nodes } = cellOf(block, index);
      const sizes = rule.map((shape) => jacobianOf(points, nodes, shape));
      if (sizes.every((size) => size < -least)) nodes.set(mirror.map((i) => nodes[i]));
      else if (!sizes.every((size) => size > least)) {
        const fault = sizes.some((size) => size < -least)
          ? 'is inverted: it is folded through itself'
          : 'has no volume';
        const place = pointOf(mesh, nodes[0]).map(brief).join(', ');
        refuse(
          path,
          `its element ${block.ids?.[index] ?? before + index + 1}, at [${place}], ${fault}. Check its shape, or mesh it more finely.`,
        );
      }
    }
    before += count;
    return block;
  });
  return { ...mesh, blocks };
}

function checkPlane(mesh: Mesh, path: Path): void {
  const [low, high] = meshBounds(mesh);
  if (high[2] - low[2] > 1e-7 * distance(low, high))
    refuse(
      path,
      'is a surface that is not level with the x-y plane, so it is no solid in plane strain. Make the body a shell.',
    );
}

const known = new WeakMap<VolumeMesh, Mesh>();

/**
 * The cells of a solid: all of one dimension and right side out, with no point to spare.
 * @throws ModelError at `path` for a mesh that is no solid.
 */
export function volumeOf(given: VolumeMesh, path: Path): Mesh {
  if (!known.has(given)) {
    const mesh = shapedMesh(given, path);
    if (dimensionOf(mesh) === 2) checkPlane(mesh, path);
    known.set(given, oriented(mesh, path));
  }
  return known.get(given)!;
}
