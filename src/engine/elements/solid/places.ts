import type { Face } from '../../../model/geometry/boundary.js';
import { referenceCell } from '../../../model/geometry/cells.js';
import type { MeshCell } from '../../../model/geometry/mesh.js';
import { centreOf, isPoint } from '../../../model/geometry/regions.js';
import { refuse, type Path } from '../../../model/problems.js';
import type { Place, Region } from '../../../model/schema/place.js';
import { distance, type Vec3 } from '../../../model/vector.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Body, Facet, Heat, Spot, Spread } from '../../system/body.js';
import { meanOver, only } from '../../system/kinematics.js';
import { rigidPart } from '../frames.js';
import { locate } from './locate.js';
import { cornersOf, type SolidMesh } from './mesh.js';
import { catchOf, sharesOf, type Catch } from './region.js';
import type { SolidSpots } from './spot.js';

/** Finds the spots of a solid that a point or a region stands for. */
export class SolidPlaces
  implements Pick<Body, 'spread' | 'holds' | 'grip'>, Pick<Heat, 'coordinatesAt' | 'areasAt'>
{
  private readonly mesh: SolidMesh;
  /** A region is made rigid once, however many joints take hold of it. */
  private readonly rigidParts = new Map<string, (centre: Vec3) => Spot>();

  constructor(
    private readonly blueprint: Blueprint,
    private readonly spots: SolidSpots,
  ) {
    this.mesh = spots.mesh;
  }

  spread = (place: Place | undefined, path: Path): Spread => {
    const found = this.caught(place, path);
    if (!('parts' in found)) return only(this.spotAt(found, path));
    const { nodes, parts } = found;
    const shares = parts.length ? [...sharesOf(this.mesh, parts)] : nodes.map((node) => [node, 1]);
    const total = shares.reduce((sum, [, share]) => sum + share, 0);
    const sides = new Map<number, MeshCell>();
    const isSurface = parts.length > 0 && referenceCell(parts[0].kind).dimension === this.mesh.dimension - 1;
    for (const part of isSurface ? parts : []) for (const node of part.nodes) sides.set(node, part);
    return shares.map(([node, share]) => ({
      spot: this.spots.atNode(node, { side: sides.get(node) }),
      weight: share / total,
    }));
  };

  holds = (place: Place | undefined, path: Path): Spot[] => {
    const found = this.caught(place, path);
    return 'parts' in found
      ? found.nodes.map((node) => this.spots.atNode(node))
      : [this.spotAt(found, path, false)];
  };

  grip = (place: Place, path: Path, centre?: Vec3): Spot => {
    const found = this.caught(place, path);
    if (!('parts' in found)) return this.spotAt(found, path);
    if (found.nodes.length === 1) return this.spots.atNode(found.nodes[0], { isAlone: true });
    const key = JSON.stringify(place);
    if (!this.rigidParts.has(key))
      this.rigidParts.set(key, rigidPart(this.blueprint, this.mesh.name, this.holds(place, path)));
    return this.rigidParts.get(key)!(centre ?? meanOver(this.spread(place, path), ({ start }) => start));
  };

  /** Nothing for a point. */
  nodesAt(place: Place | undefined, path: Path): number[] | undefined {
    const found = this.caught(place, path);
    return 'parts' in found ? found.nodes : undefined;
  }

  facets(place: Place | undefined, path: Path): Facet[] {
    const { positions, depth } = this.mesh;
    return this.facesAt(place, path).map((face) => ({
      nodes: face.nodes.map((node) => positions[node]),
      points: referenceCell(face.kind).fineRule.map(({ weight, values, slopes }) => ({
        area: depth * weight,
        position: values,
        slopes,
      })),
      centre: () => this.spots.onFace(face),
    }));
  }

  /** A point stands for the corner nearest to it, and no place for the surface. */
  coordinatesAt = (place: Place | undefined, path: Path): number[] => {
    const { mesh } = this;
    const found = this.caught(place, path);
    const nodes =
      'parts' in found
        ? place
          ? found.nodes
          : found.faces.flatMap((face) => face.nodes)
        : [this.cornerNear(found, path)];
    const coordinates = nodes.flatMap((node) => mesh.temperatures.get(node) ?? []);
    return coordinates.length
      ? coordinates
      : [mesh.temperatures.get(this.cornerNear(mesh.point(nodes[0]), path))!];
  };

  areasAt = (place: Place | undefined, path: Path): Map<number, number> => {
    const { mesh } = this;
    return new Map(
      [...sharesOf(mesh, this.facesAt(place, path), true)].map(([node, area]) => [
        mesh.temperatures.get(node)!,
        area * mesh.depth,
      ]),
    );
  };

  private cornerNear(point: Vec3, path: Path): number {
    const { mesh } = this;
    const site = locate(mesh, point, path);
    const corners = cornersOf(mesh.cells[typeof site === 'number' ? mesh.cellOf[site] : site.cell]);
    return corners.reduce((best, node) =>
      distance(mesh.point(node), point) < distance(mesh.point(best), point) ? node : best,
    );
  }

  facesAt(place: Place | undefined, path: Path): Face[] {
    const found = this.caught(place, path);
    if ('faces' in found && found.faces.length) return found.faces;
    return refuse(
      path,
      `covers no face of the solid "${this.mesh.name}". Use a plane, a cylinder, a box or a set that holds whole faces, or leave "at" out for all of them.`,
    );
  }

  private spotAt(point: Vec3, path: Path, isAlone = true): Spot {
    const site = locate(this.mesh, point, path);
    return typeof site === 'number'
      ? this.spots.atNode(site, { isAlone })
      : this.spots.inCell(site.cell, site.at, { isAlone });
  }

  /** A box that is smaller than a cell stands for the point at its centre. */
  private caught(place: Place | undefined, path: Path): Catch | Vec3 {
    if (place && isPoint(place)) return place;
    const found = catchOf(this.mesh, place as Region | undefined, path);
    if (found.nodes.length) return found;
    if ('box' in place!) return centreOf(place);
    return refuse(
      path,
      `passes through no node of the solid "${this.mesh.name}". Move it onto a face or a layer of nodes, or use a box.`,
    );
  }
}
