import { referenceCell } from '../../model/geometry/cells.js';
import { cellsOf, dimensionOf, meshBounds, pointOf, type Mesh } from '../../model/geometry/mesh.js';
import { jacobianOf } from '../../model/geometry/orientation.js';
import type { Region } from '../../model/schema/place.js';
import { boundsOf, distance, dot, subtract, unit, type Vec3 } from '../../model/vector.js';
import { exteriorOf, type Exterior } from '../viewport/skins/exterior.js';
import { holdingOf, nodesIn, stretchesOf } from '../viewport/skins/holdings.js';
import { endOf } from '../viewport/skins/quad-mesh.js';
import { outlineAlong, type Border } from './borders.js';
import { faceAbout, nodesOf, planeOf, spread, type Found } from './faces.js';
import type { Highlight } from './highlights.js';
import { gapToSegment } from './segments.js';
import { Skin, facetOf } from './skin.js';
import type { Part } from './tool.js';

/** A face whose normal makes a smaller cosine with the line of sight is seen as a line. */
const EDGE_ON = 0.03;
/** No edge of a mesh is likely to lie along it. */
const ASKEW = unit([0.5377, 0.3188, 0.7806]);
/** A body with more faces than this has no centres on them to snap to. */
const MOST_CENTRES = 64;

type Taken = Omit<Part, 'body'>;

/** A solid as the pointer meets it. Its facets are the faces of its exterior. */
export class Crust extends Skin {
  readonly exterior: Exterior;
  readonly isPlane: boolean;
  private readonly creases: number[];
  private readonly found = new Map<number, Found>();
  private knownVolume?: number;

  constructor(readonly mesh: Mesh) {
    const exterior = exteriorOf(mesh);
    const points = Array.from({ length: mesh.points.length / 3 }, (_, node) => pointOf(mesh, node));
    const size = distance(...meshBounds(mesh));
    const facets = exterior.faces.map(({ nodes }, face) => {
      const normal = exterior.normals[face];
      return facetOf(
        points,
        [...exterior.corners.subarray(4 * face, 4 * face + 4)],
        normal,
        (centre) =>
          2 * Math.max(...nodes.map((node) => Math.abs(dot(subtract(points[node], centre), normal)))),
      );
    });
    const creases = [...exterior.isSharp.keys()].filter((side) => exterior.isSharp[side]);
    const stretches = creases.flatMap((side) =>
      exterior.opposite[side] < side ? stretchesOf(exterior, side) : [],
    );
    super({ points, size, sets: mesh.sets }, facets, outlineAlong(stretches, { points, size }));
    [this.exterior, this.creases, this.isPlane] = [exterior, creases, dimensionOf(mesh) === 2];
  }

  /** In plane strain it is an area. */
  get volume(): number {
    return (this.knownVolume ??= cellsOf(this.mesh.blocks).reduce(
      (sum, { kind, nodes }) =>
        referenceCell(kind).rule.reduce(
          (part, shape) => part + shape.weight * jacobianOf(this.mesh.points, nodes, shape),
          sum,
        ),
      0,
    ));
  }

  /** The centroids of its flat faces. */
  get centres(): Vec3[] {
    const { exterior } = this;
    const left = new Set(exterior.faces.keys());
    const centres: Vec3[] = [];
    for (const seed of left) {
      const faces = spread(exterior, seed);
      for (const face of faces) left.delete(face);
      if (faces.every((face) => dot(exterior.normals[face], exterior.normals[seed]) > 1 - 1e-7))
        centres.push(planeOf(this, faces).point);
    }
    return centres.length > MOST_CENTRES ? [] : centres;
  }

  /** A point is inside if the surface that lies next to it along some line faces away from it. */
  encloses(point: Vec3): boolean {
    const next = this.crossings(point, ASKEW).find(({ height }) => height > 0);
    return !this.isPlane && next !== undefined && dot(next.facet.normal, ASKEW) > 0;
  }

  /** Whether the body itself stands between a point and the viewer. */
  hides(point: Vec3, sight: Vec3): boolean {
    return this.crossings(point, sight).some(
      ({ height, facet }) => (height - 2e-3 * this.size) * Math.abs(dot(facet.normal, sight)) > 2 * facet.sag,
    );
  }

  /** What a click on a facet takes: its whole face, or the point if no region tells that from the rest. */
  partOn(face: number, point: Vec3): Taken {
    const { exterior } = this;
    if (this.isPlane) return {};
    const { faces, region, round, isLoose } = this.foundAt(face);
    const named = this.setOf(nodesOf(exterior, faces));
    return {
      at: named ?? (isLoose ? point : region),
      face: named ?? region,
      shape: region,
      round,
      set: this.setWith(exterior.faces[face].nodes),
      normal: exterior.normals[face],
    };
  }

  /** A border that is all there is to see of a face stands for that face. In plane strain every border does. */
  partAlong({ nodes, region }: Border, point: Vec3, sight: Vec3): Taken {
    const { exterior, facets } = this;
    const own = new Set(nodes);
    const sides = this.sidesAmong(own);
    const gapOf = (side: number): number =>
      gapToSegment(point, this.points[exterior.corners[side]], this.points[exterior.corners[endOf(side)]]);
    const side = sides.reduce((best, each) => (gapOf(each) < gapOf(best) ? each : best));
    const set = this.setWith([exterior.corners[side], exterior.corners[endOf(side)]]);
    const at = this.setOf(own) ?? region;
    if (this.isPlane)
      return {
        at: at ?? point,
        face: at ?? { box: boundsOf(nodes.map((node) => this.points[node])) },
        shape: region,
        set,
      };
    const [turned, facing] = [
      side >> 2,
      (exterior.opposite[side] < 0 ? side : exterior.opposite[side]) >> 2,
    ].sort((a, b) => dot(facets[a].normal, sight) - dot(facets[b].normal, sight));
    const edgeOn = [turned, facing].find((seed) =>
      spread(exterior, seed, undefined, 200).every(
        (face) => Math.abs(dot(exterior.normals[face], sight)) < EDGE_ON,
      ),
    );
    if (edgeOn !== undefined) return this.partOn(edgeOn, point);
    return { ...this.partOn(facing, point), at: at ?? point, shape: region, round: undefined, set };
  }

  /** The bore that ends in a border, if one does. In plane strain it is the rim of a round hole. */
  boreAt(border: Border): Taken | undefined {
    const { exterior, facets } = this;
    const [point] = border.line;
    if (border.nodes[0] !== border.nodes.at(-1)) return undefined;
    if (this.isPlane) {
      const circle = border.region && 'circle' in border.region ? border.region.circle : undefined;
      if (!circle || this.facetAt(circle.center, 0)) return undefined;
      const round = { point: circle.center, axis: circle.axis, radius: circle.radius, length: 0 };
      return { ...this.partAlong(border, point, circle.axis), round };
    }
    const [side] = this.sidesAmong(new Set(border.nodes));
    const face = [side >> 2, exterior.opposite[side] >> 2].find((each) => {
      const round = each < 0 ? undefined : this.foundAt(each).round;
      return round && dot(subtract(facets[each].centre, round.point), facets[each].normal) < 0;
    });
    return face === undefined ? undefined : this.partOn(face, point);
  }

  /** The faces that a region holds, or else the edges, or else the nodes. */
  highlight(region: Region): Highlight {
    const { exterior, points } = this;
    const nodes = nodesIn(this.mesh, region);
    const { faces, sides } = holdingOf(exterior, nodes);
    const stretches =
      faces.length || sides.length
        ? sides.flatMap((side) => stretchesOf(exterior, side))
        : nodes.map((node) => [node, node]);
    return {
      facets: faces.map((face) => this.facets[face]),
      lines: stretches.map((ends) => ends.map((node) => points[node])),
    };
  }

  private foundAt(face: number): Found {
    if (!this.found.has(face)) {
      const found = faceAbout(this, face);
      for (const each of found.faces) if (!this.found.has(each)) this.found.set(each, found);
    }
    return this.found.get(face)!;
  }

  private sidesAmong(nodes: ReadonlySet<number>): number[] {
    const { corners } = this.exterior;
    return this.creases.filter((side) => nodes.has(corners[side]) && nodes.has(corners[endOf(side)]));
  }
}
