import { refuse, suggestion, type Path } from '../problems.js';
import { recall } from '../recall.js';
import type { LengthUnit, MeshFile, PlacedMeshFile } from '../schema/mesh-file.js';
import { readUnit } from '../units.js';
import { AXES, ZERO, rotate, scale, type Vec3 } from '../vector.js';
import { referenceCell } from './cells.js';
import { findSet, type Mesh } from './mesh.js';
import { unpackMesh } from './packed-mesh.js';

/** Every edit resolves the model anew, so what was made of a file is kept: so many files, and so many uses of each. */
const [FILES, USES] = [32, 8];
const kept = new Map<string, { mesh: Mesh; uses: Map<string, unknown> }>();

/** @throws ModelError at `path` for a file that is not stored. */
export function dataOf({ path: name, data }: Pick<MeshFile, 'path' | 'data'>, path: Path): string {
  if (data === undefined)
    refuse(
      path,
      name
        ? `the file "${name}" is not stored with the model. Drop it on the page, or choose it in the inspector.`
        : 'has no file yet. Choose one.',
    );
  return data;
}

function entryOf(
  file: Pick<MeshFile, 'path' | 'data'>,
  path: Path,
): { mesh: Mesh; uses: Map<string, unknown> } {
  const data = dataOf(file, path);
  return recall(kept, FILES, data, () => ({ mesh: unpackMesh(data, [...path, 'data']), uses: new Map() }));
}

/** The mesh as its file gave it. */
export const storedMesh = (file: Pick<MeshFile, 'path' | 'data'>, path: Path): Mesh =>
  entryOf(file, path).mesh;

export const metresPer = (unit: LengthUnit): number => readUnit(unit, 0, () => false)!.unit.factor;

function placed(mesh: Mesh, unit: LengthUnit, position: Vec3, rotation: Vec3): Mesh {
  const [a, b, c] = AXES.map((axis) => scale(rotate(axis, rotation), metresPer(unit)));
  const from = mesh.points;
  const points = from.map((_, i) => {
    const [axis, x] = [i % 3, i - (i % 3)];
    return position[axis] + a[axis] * from[x] + b[axis] * from[x + 1] + c[axis] * from[x + 2];
  });
  return { ...mesh, points };
}

/**
 * What `make` makes of a file's mesh, in metres and in its place. `use` tells one `make` from another.
 * @throws ModelError at `path`.
 */
export function madeOfFile<T>(
  file: MeshFile & Partial<PlacedMeshFile>,
  path: Path,
  use: string,
  make: (mesh: Mesh) => T,
): T {
  const { mesh, uses } = entryOf(file, path);
  const { unit, position = ZERO, rotation = ZERO } = file;
  return recall(uses, USES, [use, unit, position, rotation].join(), () =>
    make(placed(mesh, unit, position, rotation)),
  ) as T;
}

const blocksOf = ({ blocks }: Mesh, dimension: number): Mesh['blocks'] =>
  blocks.filter(({ kind }) => referenceCell(kind).dimension === dimension);

/** The number that each point has in `partOf`, or −1. */
export function numbersOfPart(mesh: Mesh, dimension: number): Int32Array {
  const numbers = new Int32Array(mesh.points.length / 3).fill(-1);
  for (const { nodes } of blocksOf(mesh, dimension)) for (const node of nodes) numbers[node] = 0;
  let count = 0;
  for (let node = 0; node < numbers.length; node++) if (!numbers[node]) numbers[node] = count++;
  return numbers;
}

/** The cells of one dimension, with the points that they use and what the sets hold of those. */
export function partOf(mesh: Mesh, dimension: number): Mesh {
  const { points, sets, labels } = mesh;
  const numbers = numbersOfPart(mesh, dimension);
  const renumbered = (nodes: Uint32Array): Uint32Array =>
    nodes.filter((node) => numbers[node] >= 0).map((node) => numbers[node]);
  return {
    points: points.filter((_, i) => numbers[Math.floor(i / 3)] >= 0),
    labels: labels?.filter((_, node) => numbers[node] >= 0),
    blocks: blocksOf(mesh, dimension).map((block) => ({ ...block, nodes: renumbered(block.nodes) })),
    sets: new Map(
      [...sets]
        .map(([name, nodes]) => [name, renumbered(nodes)] as const)
        .filter(([, nodes]) => nodes.length),
    ),
  };
}

/**
 * The nodes of the set that a name means.
 * @throws ModelError at `path` if it means none, or several.
 */
export function nodesOfSet(sets: Mesh['sets'], wanted: string, body: string, path: Path): Uint32Array {
  if (!sets.size) refuse(path, `the mesh of "${body}" has no sets. Use a point, a plane or a box.`);
  const names = findSet(sets.keys(), wanted);
  if (names.length === 1) return sets.get(names[0])!;
  return refuse(
    path,
    names.length
      ? `"${wanted}" may mean ${names.join(' or ')}. Give the name in full.`
      : `the mesh of "${body}" has no set "${wanted}". ${suggestion(wanted, [...sets.keys()])}`,
  );
}
