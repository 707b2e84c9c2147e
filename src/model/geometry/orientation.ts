import { listOf } from '../problems.js';
import { cross, distance, dot, type Vec3 } from '../vector.js';
import { referenceCell, type ShapeFunctions } from './cells.js';
import { basisOf, cellCountOf, cellOf, dimensionOf, meshBounds, pointOf, type Mesh } from './mesh.js';

/** The volume of a cell per volume of its natural coordinates. Negative where it is inside out. */
export function jacobianOf(
  points: ArrayLike<number>,
  nodes: ArrayLike<number>,
  shape: ShapeFunctions,
): number {
  const [a, b, c] = basisOf(points, nodes, shape);
  return dot(cross(a, b), c);
}

export const FAULTS = {
  folded: 'is inverted: it is folded through itself',
  overlapping: 'is inverted: it lies inside its neighbours',
  flat: 'has no volume',
} as const;

export interface Orientation {
  /** With every cell right side out that can be. */
  mesh: Mesh;
  /** `at` is the cell's first node. */
  faults: { id: number; at: Vec3; fault: keyof typeof FAULTS }[];
  /** The ids of sound cells that were numbered the other way round than most of their kind. */
  turned: number[];
}

interface Odd {
  block: number;
  index: number;
  id: number;
}

/** Two cells that are right side out run round the face that they share in opposite senses, unless they overlap. */
function overlapping({ blocks, points }: Mesh, odd: readonly Odd[]): Set<Odd> {
  const isNear = new Uint8Array(points.length / 3);
  const facesOf = (block: number, index: number): string[] => {
    const { kind, nodes } = cellOf(blocks[block], index);
    const { faces, dimension } = referenceCell(kind);
    return faces.flatMap((face) => {
      const own = face.nodes.slice(0, referenceCell(face.kind).cornerCount);
      const corners = [...new Set(own.map((node) => nodes[node]))];
      if (corners.length < dimension || !corners.every((node) => isNear[node])) return [];
      const first = dimension === 3 ? corners.indexOf(Math.min(...corners)) : 0;
      return [[...corners.slice(first), ...corners.slice(0, first)].join()];
    });
  };
  for (const { block, index } of odd) for (const node of cellOf(blocks[block], index).nodes) isNear[node] = 1;
  const counts = new Map<string, number>();
  blocks.forEach((cells, block) => {
    for (let index = 0; index < cellCountOf(cells); index++)
      for (const face of facesOf(block, index)) counts.set(face, (counts.get(face) ?? 0) + 1);
  });
  return new Set(
    odd.filter(({ block, index }) => facesOf(block, index).some((face) => counts.get(face)! > 1)),
  );
}

/** Of a mesh whose cells are all solid, or all level with the x-y plane. */
export function orientationOf(given: Mesh): Orientation {
  const { points } = given;
  const least = (1e-7 * distance(...meshBounds(given))) ** dimensionOf(given);
  const mesh = { ...given, blocks: given.blocks.map((block) => ({ ...block, nodes: block.nodes.slice() })) };
  const faults: Orientation['faults'] = [];
  const report = ({ block, index, id }: Odd, fault: keyof typeof FAULTS): number =>
    faults.push({ id, fault, at: pointOf(mesh, cellOf(mesh.blocks[block], index).nodes[0]) });
  let before = 0;
  const odd = mesh.blocks.flatMap((cells, block) => {
    const { rule, mirror } = referenceCell(cells.kind);
    const [count, start] = [cellCountOf(cells), before];
    const named = (index: number): Odd => ({ block, index, id: cells.ids?.[index] ?? start + index + 1 });
    const [right, mirrored]: number[][] = [[], []];
    for (let index = 0; index < count; index++) {
      const { nodes } = cellOf(cells, index);
      const sizes = rule.map((shape) => jacobianOf(points, nodes, shape));
      if (sizes.every((size) => size > least)) right.push(index);
      else if (sizes.every((size) => size < -least)) {
        nodes.set(mirror.map((i) => nodes[i]));
        mirrored.push(index);
      } else report(named(index), sizes.some((size) => size < -least) ? 'folded' : 'flat');
    }
    before += count;
    return (mirrored.length > right.length ? right : mirrored).map(named);
  });
  const inverted = odd.length ? overlapping(mesh, odd) : new Set<Odd>();
  for (const cell of inverted) report(cell, 'overlapping');
  return { mesh, faults, turned: odd.filter((cell) => !inverted.has(cell)).map(({ id }) => id) };
}

export function isLevel(mesh: Mesh): boolean {
  const [low, high] = meshBounds(mesh);
  return high[2] - low[2] <= 1e-7 * distance(low, high);
}

export function turnedNotice(ids: readonly number[]): string {
  const named = ids.length > 1 ? `Elements ${listOf(ids.map(String))} are` : `Element ${ids[0]} is`;
  return `${named} inverted, but only by the order of nodes, which Lithe turns round.`;
}
