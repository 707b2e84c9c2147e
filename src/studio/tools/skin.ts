import { surfaceOf, type Surface } from '../../model/geometry/surface.js';
import type { SurfaceMesh } from '../../model/schema/mesh.js';
import type { Region } from '../../model/schema/place.js';
import { addScaled, cross, distance, dot, norm, subtract, type Vec3 } from '../../model/vector.js';
import { membersOf } from '../viewport/skins/holdings.js';
import { bordersOf, type Border, type Outline } from './borders.js';
import { between, gapToSegment } from './segments.js';

/** A cell with its corners, and the ball that holds it. */
export interface Facet {
  nodes: readonly number[];
  corners: Vec3[];
  normal: Vec3;
  centre: Vec3;
  radius: number;
  /** How far the true surface may stand off it. */
  sag: number;
}

interface Crossing {
  point: Vec3;
  facet: Facet;
  /** How far along the line it is. */
  height: number;
}

/** With four nodes, of which a triangle repeats one. `sagOf` is given the facet's centre and radius. */
export function facetOf(
  points: readonly Vec3[],
  nodes: readonly number[],
  normal: Vec3,
  sagOf: (centre: Vec3, radius: number) => number,
): Facet {
  const corners = nodes.map((node) => points[node]);
  const centre = between(between(corners[0], corners[2], 0.5), between(corners[1], corners[3], 0.5), 0.5);
  const radius = Math.max(...corners.map((corner) => distance(corner, centre)));
  return { nodes, corners, normal, centre, radius, sag: sagOf(centre, radius) };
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

/** The middle surface of a shell, or the surface of a solid, as the pointer meets it. */
export class Skin {
  readonly borders: readonly Border[];
  readonly corners: readonly Vec3[];
  readonly points: readonly Vec3[];
  readonly sets: Surface['sets'];
  /** The diagonal of the box around it. */
  readonly size: number;

  constructor(
    mesh: Pick<Surface, 'points' | 'size' | 'sets'>,
    readonly facets: readonly Facet[],
    outline: Outline,
  ) {
    ({ borders: this.borders, corners: this.corners } = outline);
    ({ points: this.points, size: this.size, sets: this.sets } = mesh);
  }

  pointsOfSet(name: string): Vec3[] {
    return membersOf(this, name).map((node) => this.points[node]);
  }

  /** The name of the smallest set that has these nodes. */
  setWith(nodes: readonly number[]): string | undefined {
    const sets = [...this.sets].sort(([, a], [, b]) => a.length - b.length);
    return sets.find(([, own]) => nodes.every((node) => own.includes(node)))?.[0];
  }

  /** A set of just these nodes. */
  setOf(nodes: ReadonlySet<number>): Region | undefined {
    const found = [...this.sets].find(
      ([, own]) => own.length === nodes.size && own.every((node) => nodes.has(node)),
    );
    return found && { set: found[0] };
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

  /** Where the line through a point along `sight` meets it, from the farthest place to the nearest to the viewer. */
  crossings(through: Vec3, sight: Vec3): Crossing[] {
    const found: Crossing[] = [];
    for (const facet of this.facets) {
      const height = dot(subtract(facet.centre, through), facet.normal) / dot(sight, facet.normal);
      const point = addScaled(through, sight, height);
      const isHit =
        distance(point, facet.centre) <= facet.radius * (1 + 1e-9) &&
        isWithin(facet, point, facet.sag + 1e-9 * facet.radius);
      if (isHit) found.push({ point, facet, height });
    }
    return found.sort((a, b) => a.height - b.height);
  }

  hit(through: Vec3, sight: Vec3): Crossing | undefined {
    return this.crossings(through, sight).at(-1);
  }
}

export function skinOf(mesh: SurfaceMesh): Skin {
  const surface = surfaceOf(mesh, []);
  const { points, cells, vertices } = surface;
  const facets = cells.map(({ nodes, normal, vertices: own }) => {
    const tilt = Math.max(...own.map((vertex) => distance(vertices[vertex].normal, normal)));
    return facetOf(points, nodes, normal, (_, radius) => (radius * tilt) / 2);
  });
  return new Skin(surface, facets, bordersOf(surface));
}
