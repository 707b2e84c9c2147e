import { brief, refuse, type Path } from '../problems.js';
import type { SurfaceMesh } from '../schema/mesh.js';
import { across, add, boundsOf, cross, distance, dot, norm, scale, subtract, unit } from '../vector.js';
import type { Vec3 } from '../vector.js';
import { COINCIDENT, firstsAmong } from './coincidence.js';
import { surfaceInFile } from './file-surface.js';
import { patchesOf, type Patch } from './patches.js';

/** A node as the cells on one side of a fold see it. Off folds a node has one vertex. */
export interface Vertex {
  node: number;
  normal: Vec3;
}

export interface Cell {
  /** Four, anticlockwise about the normal. A triangle, as at a pole, names a node twice. */
  nodes: number[];
  vertices: number[];
  /** Unit vectors at its centre: its normal, and the mesh's first direction. */
  normal: Vec3;
  direction: Vec3;
  /** A triangle of a file, whose last node is its third again. */
  isTriangle?: boolean;
}

/** A mesh of quadrilaterals. */
export interface Surface {
  points: Vec3[];
  vertices: Vertex[];
  cells: Cell[];
  /** The diagonal of the box around it. */
  size: number;
  /** The nodes of each. */
  sets: Map<string, Uint32Array>;
}

/** Normals that differ by more than 10° at a node are the sides of a fold. */
const SMOOTH = Math.cos(Math.PI / 18);
/** The step of a difference quotient, as a share of a cell. */
const STEP = 1e-6;
const CORNERS = [
  [0, 0],
  [1, 0],
  [1, 1],
  [0, 1],
];

function gridOf({ point, divisions: [m, n] }: Patch, path: Path): Vec3[] {
  return Array.from({ length: (m + 1) * (n + 1) }, (_, index) => {
    const [u, v] = [(index % (m + 1)) / m, Math.floor(index / (m + 1)) / n];
    const place = point(u, v);
    if (Number.isFinite(norm(place))) return place;
    return refuse(path, `has no finite position at u = ${brief(u)}, v = ${brief(v)}. Check its expressions.`);
  });
}

/** The normal of a map at a corner of a cell, from within the cell. At a pole it is taken a little further in. */
function cornerNormal(
  { point, divisions: [m, n] }: Patch,
  i: number,
  j: number,
  corner: number,
): Vec3 | undefined {
  const [right, top] = CORNERS[corner];
  const [du, dv] = [(1 - 2 * right) / m, (1 - 2 * top) / n];
  for (const inset of [0, 1e-3]) {
    const [u, v] = [(i + right) / m + inset * du, (j + top) / n + inset * dv];
    const here = point(u, v);
    const a = subtract(point(u + STEP * du, v), here);
    const b = subtract(point(u, v + STEP * dv), here);
    const normal = cross(a, b);
    const size = norm(normal);
    if (size > 1e-5 * (dot(a, a) + dot(b, b)) || (inset && size))
      return scale(normal, Math.sign(du * dv) / size);
  }
  return undefined;
}

class SurfaceBuilder {
  readonly surface: Surface;
  private readonly verticesOf: number[][] = [];

  constructor(
    private readonly path: Path,
    size: number,
  ) {
    this.surface = { points: [], vertices: [], cells: [], size, sets: new Map() };
  }

  addNode(point: Vec3): number {
    this.verticesOf.push([]);
    return this.surface.points.push(point) - 1;
  }

  addCell(patch: Patch, i: number, j: number, nodes: number[]): void {
    const { points, size } = this.surface;
    const [p, q, r, s] = nodes.map((node) => points[node]);
    const area = cross(subtract(r, p), subtract(s, q));
    const fail = (fault: string): never =>
      refuse(
        this.path,
        `its cell at [${p.map(brief).join(', ')}] ${fault}. Check its shape, or give it more divisions.`,
      );
    if (!(norm(area) > (COINCIDENT * size) ** 2)) fail('has no area');
    const normal = unit(area);
    const vertices = nodes.map((node, corner) => {
      const own = cornerNormal(patch, i, j, corner) ?? normal;
      if (dot(own, normal) < 0.3) fail('is folded over, or too coarse to follow the surface');
      return this.vertexAt(node, own);
    });
    const first = patch.direction?.(normal) ?? add(subtract(q, p), subtract(r, s));
    this.surface.cells.push({ nodes, vertices, normal, direction: unit(across(first, normal)) });
  }

  finish(): Surface {
    for (const vertex of this.surface.vertices) vertex.normal = unit(vertex.normal);
    return this.surface;
  }

  /** Until `finish`, a vertex holds the sum of its cells' normals. */
  private vertexAt(node: number, normal: Vec3): number {
    const { vertices } = this.surface;
    for (const index of this.verticesOf[node]) {
      const vertex = vertices[index];
      if (dot(vertex.normal, normal) < SMOOTH * norm(vertex.normal)) continue;
      vertex.normal = add(vertex.normal, normal);
      return index;
    }
    this.verticesOf[node].push(vertices.length);
    return vertices.push({ node, normal }) - 1;
  }
}

const known = new WeakMap<SurfaceMesh, Surface>();

/** @throws ModelError at `path` for a mesh that is no surface. */
export function surfaceOf(mesh: SurfaceMesh, path: Path): Surface {
  if (known.has(mesh)) return known.get(mesh)!;
  if (mesh.type === 'file') return known.set(mesh, surfaceInFile(mesh, path)).get(mesh)!;
  const patches = patchesOf(mesh, path);
  const grid = patches.flatMap((patch) => gridOf(patch, path));
  const size = distance(...boundsOf(grid));
  const builder = new SurfaceBuilder(path, size);
  const nodeOf = new Map<number, number>();
  const nodes = firstsAmong(grid, COINCIDENT * size).map((first) => {
    if (!nodeOf.has(first)) nodeOf.set(first, builder.addNode(grid[first]));
    return nodeOf.get(first)!;
  });
  let start = 0;
  for (const patch of patches) {
    const [m, n] = patch.divisions;
    for (let j = 0; j < n; j++) {
      for (let i = 0; i < m; i++) {
        const at = start + j * (m + 1) + i;
        builder.addCell(patch, i, j, [nodes[at], nodes[at + 1], nodes[at + m + 2], nodes[at + m + 1]]);
      }
    }
    start += (m + 1) * (n + 1);
  }
  known.set(mesh, builder.finish());
  return builder.surface;
}
