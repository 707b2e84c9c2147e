import { LIMITS } from '../limits.js';
import { brief, refuse, type Path } from '../problems.js';
import type { FileSurface } from '../schema/mesh.js';
import {
  AXES,
  ZERO,
  across,
  add,
  boundsOf,
  cross,
  distance,
  dot,
  norm,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../vector.js';
import { referenceCell, type CellKind } from './cells.js';
import { COINCIDENT } from './coincidence.js';
import { alignedPieces, edgesOf, type Side } from './facets.js';
import { madeOfFile, partOf } from './file-mesh.js';
import { basisOf, blendOf, cellCountOf, cellOf, dimensionOf, pointOf, type Mesh } from './mesh.js';
import type { Cell, Surface, Vertex } from './surface.js';

/** Neighbours whose normals differ by more than 35° meet in a fold. So a tube of twelve sides is round. */
const CREASE = (35 * Math.PI) / 180;
/** A cell that leans further than 60° from the others at a node, as at the tip of a cone, has its own normal there. */
const LEANING = 0.5;

/** A quadratic cell becomes a quadrilateral at each corner. Its centre is the last of its nodes, or one after them. */
const SPLITS: Partial<Record<CellKind, number[][]>> = {
  tri6: [
    [0, 3, 6, 5],
    [3, 1, 4, 6],
    [5, 6, 4, 2],
  ],
  quad8: [
    [0, 4, 8, 7],
    [4, 1, 5, 8],
    [8, 5, 2, 6],
    [7, 8, 6, 3],
  ],
};
SPLITS.quad9 = SPLITS.quad8;

/** A flat piece of three or four corners. */
interface Piece {
  id: number;
  nodes: number[];
  normal: Vec3;
  /** What it adds to the normal at each corner. */
  shares: Vec3[];
}

function pieceOf(points: readonly Vec3[], nodes: number[], id: number, path: Path, curved?: Vec3[]): Piece {
  const corners = nodes.map((node) => points[node]);
  const fail = (fault: string): never =>
    refuse(
      path,
      `its element ${id}, at [${corners[0].map(brief).join(', ')}], ${fault}. Mend the mesh there.`,
    );
  if (nodes.length < 3) fail('has no area');
  const area = cross(subtract(corners[2], corners[0]), subtract(corners.at(-1)!, corners[1]));
  if (!(norm(area) > COINCIDENT * distance(...boundsOf(corners)) ** 2)) fail('has no area');
  const normal = unit(area);
  // Max's weights, which give the true normal where the nodes lie on a sphere.
  const shares = corners.map((corner, i) => {
    const [a, b] = [1, -1].map((step) => subtract(corners.at((i + step) % corners.length)!, corner));
    if (!(dot(cross(a, b), normal) > -0.2 * norm(a) * norm(b))) fail('is inverted: it is folded over itself');
    return curved ? scale(unit(curved[i]), 1 / norm(area)) : scale(cross(a, b), 1 / (dot(a, a) * dot(b, b)));
  });
  return { id, nodes, normal, shares };
}

function piecesOf(mesh: Mesh, points: Vec3[], centres: Map<number, Uint32Array>, path: Path): Piece[] {
  let before = 0;
  return mesh.blocks.flatMap((block) => {
    const [reference, split] = [referenceCell(block.kind), SPLITS[block.kind]];
    const shapes = [...reference.nodes, reference.centre].map((at) => reference.shapeAt(at));
    return Array.from({ length: cellCountOf(block) }, (_, index) => {
      const [id, { nodes }] = [block.ids?.[index] ?? before + 1, cellOf(block, index)];
      before++;
      if (!split) return pieceOf(points, [...new Set(nodes)], id, path);
      const all = [...nodes];
      if (block.kind !== 'quad9') {
        centres.set(points.length, nodes);
        all.push(points.push(blendOf(mesh.points, nodes, shapes.at(-1)!.values)) - 1);
      }
      const normals = shapes.map((shape) => basisOf(mesh.points, nodes, shape)).map(([a, b]) => cross(a, b));
      return split.map((quarter) => {
        const own = [...new Set(quarter.map((i) => all[i]))];
        const isWhole = new Set(nodes).size === nodes.length;
        return pieceOf(points, own, id, path, isWhole ? quarter.map((i) => normals[i]) : undefined);
      });
    }).flat();
  });
}

/** The cosine of the angle by which the surface turns from one side's piece to the other's. */
const straightness = (pieces: readonly Piece[], [a, b]: readonly Side[]): number =>
  dot(pieces[a.polygon].normal, pieces[b.polygon].normal) * (a.rises === b.rises ? -1 : 1);

/** Where more than two pieces share an edge, as in a T, the surface goes on between those that lie in line. */
function joinsOf(pieces: readonly Piece[], pointCount: number, smooth: number): Side[][] {
  return edgesOf(
    pieces.map(({ nodes }) => nodes),
    pointCount,
  ).flatMap((sides) => {
    if (sides.length === 2) return [sides];
    const few = sides.slice(0, 16);
    return few
      .flatMap((a, i) => few.slice(i + 1).map((b) => [a, b]))
      .filter((pair) => straightness(pieces, pair) > smooth);
  });
}

/** For each corner, as 4·piece + corner, one that stands for all those that smooth edges join it to. */
function fansOf(pieces: readonly Piece[], joins: readonly Side[][]): (corner: number) => number {
  const leaders = Int32Array.from({ length: 4 * pieces.length }, (_, corner) => corner);
  function leaderOf(corner: number): number {
    while (leaders[corner] !== corner) corner = leaders[corner] = leaders[leaders[corner]];
    return corner;
  }
  const cornerAt = ({ polygon, side, rises }: Side, isLower: boolean): number =>
    leaderOf(4 * polygon + ((side + Number(rises !== isLower)) % pieces[polygon].nodes.length));
  for (const [a, b] of joins) for (const end of [true, false]) leaders[cornerAt(a, end)] = cornerAt(b, end);
  return leaderOf;
}

function surfaceOfCells(
  mesh: Mesh,
  { along, rotation, creaseAngle = CREASE }: FileSurface,
  path: Path,
): Surface {
  const points = Array.from({ length: mesh.points.length / 3 }, (_, node) => pointOf(mesh, node));
  const centres = new Map<number, Uint32Array>();
  const pieces = piecesOf(mesh, points, centres, path);
  const smooth = Math.cos(creaseAngle) - 1e-9;
  const joins = joinsOf(pieces, points.length, smooth);
  const { isTurned } = alignedPieces(pieces.length, joins);
  // A band with a half twist has one seam across which the sides cannot agree.
  const agrees = ([a, b]: Side[]): boolean =>
    (isTurned[a.polygon] !== isTurned[b.polygon]) === (a.rises === b.rises);
  const fanOf = fansOf(
    pieces,
    joins.filter((join) => agrees(join) && straightness(pieces, join) > smooth),
  );
  const sums = new Map<number, Vec3>();
  pieces.forEach(({ shares }, piece) =>
    shares.forEach((share, corner) => {
      const fan = fanOf(4 * piece + corner);
      sums.set(fan, add(sums.get(fan) ?? ZERO, scale(share, isTurned[piece] ? -1 : 1)));
    }),
  );

  const vertices: Vertex[] = [];
  const vertexOf = new Map<number, number>();
  const firsts = [...(along ? [along] : []), ...AXES.map((axis) => rotate(axis, rotation))];
  const cells = pieces.map(({ nodes, normal: given }, piece): Cell => {
    const normal = scale(given, isTurned[piece] ? -1 : 1);
    const own = nodes.map((node, corner) => {
      const fan = fanOf(4 * piece + corner);
      const mean = unit(sums.get(fan)!);
      if (!(dot(mean, normal) > LEANING)) return vertices.push({ node, normal }) - 1;
      if (!vertexOf.has(fan)) vertexOf.set(fan, vertices.push({ node, normal: mean }) - 1);
      return vertexOf.get(fan)!;
    });
    if (isTurned[piece]) own.reverse();
    const isTriangle = own.length === 3;
    if (isTriangle) own.push(own[2]);
    const direction = firsts.map((first) => across(first, normal)).find((part) => norm(part) > 1e-3)!;
    return {
      nodes: own.map((vertex) => vertices[vertex].node),
      vertices: own,
      normal,
      direction: unit(direction),
      isTriangle,
    };
  });

  const sets = [...mesh.sets].map(([name, nodes]) => {
    const members = new Set(nodes);
    const within = [...centres].filter(([, around]) => around.every((node) => members.has(node)));
    return [name, Uint32Array.from([...nodes, ...within.map(([centre]) => centre)])] as const;
  });
  return { points, vertices, cells, size: distance(...boundsOf(points)), sets: new Map(sets) };
}

/** How many cells a shell makes of surface cells. */
export const cellsOfShell = ({ blocks }: Mesh): number =>
  blocks.reduce((sum, block) => sum + cellCountOf(block) * (SPLITS[block.kind]?.length ?? 1), 0);

/** @throws ModelError at `path` for a file that is no surface. */
export const surfaceInFile = (file: FileSurface, path: Path): Surface =>
  madeOfFile(file, path, `surface ${file.along} ${file.creaseAngle}`, (whole) => {
    const mesh = partOf(whole, 2);
    const count = cellsOfShell(mesh);
    if (!count)
      refuse(
        path,
        `"${file.path}" holds no triangles or quadrilaterals. ${dimensionOf(whole) === 3 ? 'Make the body a solid.' : 'Mesh the surface too.'}`,
      );
    if (count > LIMITS.cells)
      refuse(path, `makes ${count} cells, past the limit of ${LIMITS.cells} for shells.`);
    return surfaceOfCells(mesh, file, path);
  });
