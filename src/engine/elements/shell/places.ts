import { nodesOfSet } from '../../../model/geometry/file-mesh.js';
import { centreOf, distanceTo, isPoint } from '../../../model/geometry/regions.js';
import { brief, refuse, type Path } from '../../../model/problems.js';
import type { Place, Region } from '../../../model/schema/place.js';
import { distance, type Vec3 } from '../../../model/vector.js';
import { gauss } from '../../../model/geometry/quadrature.js';
import type { Blueprint } from '../../system/blueprint.js';
import { SLACK, type Body, type Facet, type Sheet, type Spot, type Spread } from '../../system/body.js';
import { meanOver, only } from '../../system/kinematics.js';
import { rigidPart } from '../frames.js';
import { jacobianAt, squareRule } from './cell.js';
import { locate, pointAt } from './locate.js';
import type { ShellMesh } from './mesh.js';
import { between, catchOf, catchOfNodes, type Catch } from './region.js';
import type { ShellSpots, Site } from './spot.js';

const ALONG = gauss(2);

/** Finds the spots of a shell that a point or a region stands for. */
export class ShellPlaces implements Pick<Body, 'spread' | 'holds' | 'grip'>, Sheet {
  private readonly mesh: ShellMesh;
  private readonly rule: ReturnType<typeof squareRule>;
  /** A region is made rigid once, however many joints take hold of it. */
  private readonly rigidParts = new Map<string, (centre: Vec3) => Spot>();

  constructor(
    private readonly blueprint: Blueprint,
    private readonly spots: ShellSpots,
    private readonly thickness: number,
  ) {
    this.mesh = spots.mesh;
    this.rule = squareRule(this.mesh.form.carries === 'slopes' ? 3 : 2);
  }

  spread = (place: Place | undefined, path: Path): Spread => {
    if (place && isPoint(place)) return only(this.grip(place, path));
    const { mesh } = this;
    const { cells, segments, sites } = this.caught(place, path);
    const overArea = [...cells].flatMap(([cell, share]) =>
      this.rule.map(({ at, weight }) => ({
        cell,
        at,
        weight: share * weight * jacobianAt(mesh.shapes[cell], at).area,
      })),
    );
    const overLength = segments.flatMap(({ cell, from, to }) => {
      const length = distance(pointAt(mesh, { cell, at: from }), pointAt(mesh, { cell, at: to }));
      return ALONG.map(({ place: share, weight }) => ({
        cell,
        at: between(from, to, share),
        weight: weight * length,
      }));
    });
    const parts =
      [overArea, overLength].find(({ length }) => length) ?? sites.map((site) => ({ ...site, weight: 1 }));
    const total = parts.reduce((sum, { weight }) => sum + weight, 0);
    return parts.map((part) => ({ spot: this.spots.at(part), weight: part.weight / total }));
  };

  holds = (place: Place | undefined, path: Path): Spot[] => {
    if (place && isPoint(place)) return [this.grip(place, path)];
    const { sites } = this.caught(place, path);
    return sites.map((site) => this.spots.at(site, sites.length === 1));
  };

  grip = (place: Place, path: Path, centre?: Vec3): Spot => {
    if (isPoint(place)) return this.spots.at(this.siteOf(place, path), true);
    const held = this.holds(place, path);
    if (held.length === 1) return held[0];
    const key = JSON.stringify(place);
    if (!this.rigidParts.has(key)) this.rigidParts.set(key, rigidPart(this.blueprint, this.mesh.name, held));
    return this.rigidParts.get(key)!(centre ?? meanOver(this.spread(place, path), ({ start }) => start));
  };

  facets(place: Place | undefined, path: Path): Facet[] {
    const { shapes, elements, form, name } = this.mesh;
    const cells = place && isPoint(place) ? [] : [...this.caught(place, path).cells];
    if (!cells.length)
      refuse(path, `covers no area of the shell "${name}". Use a box, or leave "at" out for all of it.`);
    return cells.map(([cell, share]) => {
      const points = this.rule.map(({ at, weight }) => ({
        ...form.interpolate(shapes[cell], at),
        area: share * weight * jacobianAt(shapes[cell], at).area,
      }));
      return {
        nodes: elements[cell].slice(0, points[0].position.length),
        points,
        centre: () => this.spots.at({ cell, at: [0, 0] }),
      };
    });
  }

  spotNear(point: Vec3, reach: number): Spot | undefined {
    const { site, gap } = locate(this.mesh, point, reach + this.thickness / 2);
    return gap <= Math.min(SLACK * this.mesh.surface.size, this.mesh.measure.length / 20)
      ? this.spots.at(site)
      : undefined;
  }

  private siteOf(point: Vec3, path: Path): Site {
    const { mesh } = this;
    const { site, gap } = locate(mesh, point, this.thickness / 2);
    if (gap <= SLACK * mesh.surface.size) return site;
    const foot = pointAt(mesh, site);
    return refuse(
      path,
      `is ${brief(distance(point, foot))} m off the shell "${mesh.name}". A point of it nearby is [${foot.map(brief).join(', ')}].`,
    );
  }

  /** A region that is smaller than a cell stands for the point at its centre. */
  private caught(region: Region | undefined, path: Path): Catch {
    const { mesh } = this;
    if (region && 'set' in region)
      return catchOfNodes(mesh, nodesOfSet(mesh.surface.sets, region.set, mesh.name, path));
    const found = catchOf(mesh, region);
    if (found.sites.length) return found;
    const { site } = locate(mesh, centreOf(region!), 0);
    const gap = distanceTo(region!, pointAt(mesh, site));
    if (gap <= SLACK * mesh.surface.size + this.thickness / 2)
      return { ...found, sites: [{ ...site, height: 0 }] };
    return refuse(path, `does not touch the shell "${mesh.name}". Move it onto the shell's middle surface.`);
  }
}
