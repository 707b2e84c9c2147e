import { surfaceOf, type Cell, type Surface } from '../../model/geometry/surface.js';
import type { SurfaceMesh } from '../../model/schema/mesh.js';
import { addScaled, cross, distance, dot, norm, subtract, type Vec3 } from '../../model/vector.js';
import { bordersOf, type Border } from './borders.js';
import { between, gapToSegment } from './segments.js';

/** A cell with its corners, and the ball that holds it. */
export interface Facet {
  corners: Vec3[];
  normal: Vec3;
  centre: Vec3;
  radius: number;
  /** How far the true surface may stand off it. */
  sag: number;
}

function facetOf({ points, vertices }: Surface, cell: Cell): Facet {
  const corners = cell.nodes.map((node) => points[node]);
  const centre = between(between(corners[0], corners[2], 0.5), between(corners[1], corners[3], 0.5), 0.5);
  const radius = Math.max(...corners.map((corner) => distance(corner, centre)));
  const tilt = Math.max(...cell.vertices.map((vertex) => distance(vertices[vertex].normal, cell.normal)));
  return { corners, normal: cell.normal, centre, radius, sag: (radius * tilt) / 2 };
}

/** Whether a point in the plane of a facet is within its sides. */
const isWithin = ({ corners, normal }: Facet, point: Vec3, slack = 0): boolean =>
  corners.every((from, i) => {
    const side = subtract(corners[(i + 1) % 4], from);
    return dot(cross(side, subtract(point, from)), normal) >= -slack * norm(side);
  });

function gapTo(facet: Facet, point: Vec3): number {
  const { corners, normal, centre } = facet;
  if (isWithin(facet, point)) return Math.abs(dot(subtract(point, centre), normal));
  return Math.min(...corners.map((from, i) => gapToSegment(point, from, corners[(i + 1) % 4])));
}

/** The middle surface of a shell, as the pointer meets it. */
export class Skin {
  readonly points: readonly Vec3[];
  readonly facets: readonly Facet[];
  readonly borders: readonly Border[];
  readonly corners: readonly Vec3[];
  /** The diagonal of the box around it. */
  readonly size: number;

  constructor(mesh: SurfaceMesh) {
    const surface = surfaceOf(mesh, []);
    ({ points: this.points, size: this.size } = surface);
    ({ borders: this.borders, corners: this.corners } = bordersOf(surface));
    this.facets = surface.cells.map((cell) => facetOf(surface, cell));
  }

  get area(): number {
    const twice = ({ corners: [p, q, r, s] }: Facet): number => norm(cross(subtract(r, p), subtract(s, q)));
    return this.facets.reduce((sum, facet) => sum + twice(facet) / 2, 0);
  }

  /** A facet that the point is on, or misses by no more than `miss`. */
  facetAt(point: Vec3, miss: number): Facet | undefined {
    return this.facets.find(
      (facet) =>
        distance(point, facet.centre) <= facet.radius + miss && gapTo(facet, point) <= miss + facet.sag,
    );
  }

  /** Where the line through a point along `sight` meets it, nearest to the viewer. */
  hit(through: Vec3, sight: Vec3): { point: Vec3; facet: Facet } | undefined {
    let found: { point: Vec3; facet: Facet; height: number } | undefined;
    for (const facet of this.facets) {
      const height = dot(subtract(facet.centre, through), facet.normal) / dot(sight, facet.normal);
      const point = addScaled(through, sight, height);
      const isHit =
        distance(point, facet.centre) <= facet.radius &&
        isWithin(facet, point, facet.sag + 1e-9 * facet.radius);
      if (isHit && (!found || height > found.height)) found = { point, facet, height };
    }
    return found;
  }
}
