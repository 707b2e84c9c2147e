import { LIMITS } from '../limits.js';
import { brief, listOf, refuse, type Path } from '../problems.js';
import type { PlacedMeshFile } from '../schema/mesh-file.js';
import type { ShapedVolume, VolumeMesh } from '../schema/volume.js';
import { bricksOf } from './bricks.js';
import { referenceCell, type CellKind } from './cells.js';
import { madeOfFile, partOf } from './file-mesh.js';
import { gridOf } from './grid.js';
import { cellCountOf, dimensionOf, type Mesh } from './mesh.js';
import { FAULTS, isLevel, orientationOf, type Orientation } from './orientation.js';

const KINDS = {
  hex: ['hex8', 'hex20'],
  tet: ['tet4', 'tet10'],
  quad: ['quad4', 'quad8'],
  tri: ['tri3', 'tri6'],
} as const;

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
function oriented(given: Mesh, path: Path): Orientation {
  if (dimensionOf(given) === 2 && !isLevel(given))
    refuse(
      path,
      'is a surface that is not level with the x-y plane, so it is no solid in plane strain. Make the body a "shell" or a "reduced-shell".',
    );
  const orientation = orientationOf(given);
  const [first, ...others] = orientation.faults;
  if (!first) return orientation;
  const more = others.length ? ` Also unsound: ${listOf(others.map(({ id }) => String(id)))}.` : '';
  return refuse(
    path,
    `its element ${first.id}, at [${first.at.map(brief).join(', ')}], ${FAULTS[first.fault]}. Check its shape, or mesh it more finely.${more}`,
  );
}

/** @throws ModelError at `path` for a file that is no solid. */
export const solidInFile = (file: PlacedMeshFile, path: Path): Orientation =>
  madeOfFile(file, path, 'solid', (whole) => {
    const dimension = dimensionOf(whole);
    if (dimension < 2) refuse(path, `"${file.path}" holds only lines. Mesh the volume too.`);
    const mesh = partOf(whole, dimension);
    const count = mesh.blocks.reduce((sum, block) => sum + cellCountOf(block), 0);
    if (count > LIMITS.solidCells)
      refuse(path, `has ${count} cells, past the limit of ${LIMITS.solidCells}.`);
    return oriented(mesh, path);
  });

const known = new WeakMap<VolumeMesh, Mesh>();

/**
 * The cells of a solid: all of one dimension and right side out, with no point to spare.
 * @throws ModelError at `path` for a mesh that is no solid.
 */
export function volumeOf(given: VolumeMesh, path: Path): Mesh {
  if (!known.has(given)) {
    const { mesh } =
      given.type === 'file' ? solidInFile(given, path) : oriented(shapedMesh(given, path), path);
    known.set(given, mesh);
  }
  return known.get(given)!;
}
