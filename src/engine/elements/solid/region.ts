import { boundaryOf, type Face } from '../../../model/geometry/boundary.js';
import { referenceCell, type ShapeFunctions } from '../../../model/geometry/cells.js';
import { nodesOfSet } from '../../../model/geometry/file-mesh.js';
import { basisOf, blendOf, type MeshCell } from '../../../model/geometry/mesh.js';
import { distanceTo } from '../../../model/geometry/regions.js';
import type { Path } from '../../../model/problems.js';
import type { Region } from '../../../model/schema/place.js';
import { cross, distance, dot, norm } from '../../../model/vector.js';
import { SLACK } from '../../system/body.js';
import { cornersOf, type SolidMesh } from './mesh.js';

/** What a region catches of a solid. */
export interface Catch {
  nodes: number[];
  /** Those of the surface. */
  faces: Face[];
  /** What a load is spread over: cells, or else faces, or else edges. None if it catches single nodes. */
  parts: MeshCell[];
}

const sidesOf = ({ kind, nodes }: MeshCell): MeshCell[] =>
  referenceCell(kind).faces.map((face) => ({ kind: face.kind, nodes: face.nodes.map((i) => nodes[i]) }));

const distinct = (parts: readonly MeshCell[]): MeshCell[] => [
  ...new Map(parts.map((part) => [cornersOf(part).sort().join(), part])).values(),
];

/** All of the solid if there is no region. */
export function catchOf(mesh: SolidMesh, region: Region | undefined, path: Path): Catch {
  const { source, cells, nodeCount } = mesh;
  const all = Array.from({ length: nodeCount }, (_, node) => node);
  const boundary = boundaryOf(source.blocks, nodeCount);
  if (!region) return { nodes: all, faces: boundary, parts: cells };
  const tolerance = Math.min(SLACK * mesh.size, mesh.edge / 20);
  const inside =
    'set' in region
      ? new Set(nodesOfSet(source.sets, region.set, mesh.name, path))
      : new Set(all.filter((node) => distanceTo(region, mesh.point(node)) <= tolerance));
  function isCaught(part: MeshCell): boolean {
    if (!inside.has(part.nodes[0])) return false;
    if ('set' in region!) return Array.from(part.nodes).every((node) => inside.has(node));
    // The nodes between corners may lie on a chord, and a flat face may have its corners on a circle.
    const corners = cornersOf(part);
    if (!corners.every((node) => inside.has(node))) return false;
    const span = Math.max(...corners.map((node) => distance(mesh.point(node), mesh.point(corners[0]))));
    return (
      distanceTo(
        region!,
        blendOf(
          source.points,
          corners,
          corners.map(() => 1 / corners.length),
        ),
      ) <=
      span / 4
    );
  }

  const faces = boundary.filter(isCaught);
  const touched = cells.filter(({ nodes }) => nodes.some((node) => inside.has(node)));
  const whole = 'box' in region || 'set' in region ? touched.filter(isCaught) : [];
  // A set of faces that meet at an edge may happen to hold all nodes of a cell there.
  const isVolume =
    whole.length > 0 &&
    ('box' in region || new Set(whole.flatMap(({ nodes }) => [...nodes])).size === inside.size);
  let parts: MeshCell[] = isVolume ? whole : faces;
  for (
    let sides: MeshCell[] = touched;
    !parts.length && sides.length;
    parts = distinct(sides.filter(isCaught))
  )
    sides = sides.flatMap(sidesOf);
  return {
    nodes: [...new Set([...inside, ...parts.flatMap(({ nodes }) => Array.from(nodes))])],
    faces,
    parts,
  };
}

/** The length, area or volume of a part per that of its natural coordinates. */
export function extentAt({ source }: SolidMesh, { nodes }: MeshCell, shape: ShapeFunctions): number {
  const [a, b, c] = basisOf(source.points, nodes, shape);
  return [norm(a), norm(cross(a, b)), dot(cross(a, b), c)][shape.slopes.length - 1];
}

/** The length, area or volume of some parts that belongs to each node, or to each corner. */
export function sharesOf(
  mesh: SolidMesh,
  parts: readonly MeshCell[],
  ofCorners = false,
): Map<number, number> {
  const shares = new Map<number, number>();
  for (const part of parts) {
    const { rule, linear } = referenceCell(part.kind);
    for (const shape of rule) {
      const extent = shape.weight * extentAt(mesh, part, shape);
      const { values } = ofCorners ? referenceCell(linear).shapeAt(shape.at) : shape;
      values.forEach((value, i) =>
        shares.set(part.nodes[i], (shares.get(part.nodes[i]) ?? 0) + value * extent),
      );
    }
  }
  return shares;
}
