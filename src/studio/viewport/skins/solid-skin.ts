import { referenceCell } from '../../../model/geometry/cells.js';
import { isPlaneStrain, lengthAt, pointOffset, type Blend } from '../../../results/points.js';
import type { SceneSolid } from '../../../results/scene.js';
import { addCap, heightsOn, spacingOf, type Knife } from './cutting.js';
import { patternOf, remnantOf, type Remnant } from './patterns.js';
import type { Leveller, Skin, Vertices } from './skin.js';
import { shapeOf, type SolidShape } from './solid-shape.js';
import { Weave } from './weave.js';

/** Faces are divided while that gives at most this many pieces, and quadratic ones are halved up to the second count. */
const MOST_PIECES = { any: 8192, quadratic: 240_000 };

export interface SolidStyle {
  perElement: boolean;
  knife?: Knife;
}

/** Into how many stretches the sides of faces are divided, so that their shape and their colours curve. */
function partsOf({ faces }: SolidShape): number {
  if (faces.every(({ kind }) => kind === 'tri3')) return 1;
  if (16 * faces.length <= MOST_PIECES.any) return 4;
  const isQuadratic = referenceCell(faces[0].kind).middles.length > 0;
  return 4 * faces.length <= MOST_PIECES[isQuadratic ? 'quadratic' : 'any'] ? 2 : 1;
}

/** Adds what lies below the plane of each face. Where they may, faces share their vertices. */
function addSurface(
  weave: Weave,
  shape: SolidShape,
  parts: number,
  mayShare: boolean,
  heights?: Float64Array,
): void {
  const shared = mayShare && parts === 1 ? new Int32Array(shape.anchors.length).fill(-1) : undefined;
  shape.faces.forEach(({ kind, nodes, cell }, face) => {
    const kept = heights ? nodes.filter((node) => heights[node] < 0).length : nodes.length;
    if (!kept) return;
    const [pattern, anchors] = [patternOf(kind, parts), shape.anchorsOfFaces[face]];
    const spacing = spacingOf(shape.points, nodes);
    const own = pattern.points.map((weights) => {
      if (!shared) return weave.vertex(anchors, weights, cell, spacing);
      const anchor = anchors[weights.findIndex(Boolean)];
      return shared[anchor] < 0
        ? (shared[anchor] = weave.vertex([anchor], [1], cell, spacing))
        : shared[anchor];
    });
    const levels = kept < nodes.length ? heightsOn(pattern, nodes, heights!) : undefined;
    const clipped = (corners: number[]): Remnant => (levels ? remnantOf(pattern, levels, corners) : corners);
    const vertexOf = (point: Remnant[0]): number =>
      typeof point === 'number' ? own[point] : weave.vertex(anchors, point, cell, spacing);
    // An edge has vertices of its own, since it must not fade with the mesh lines.
    const addToEdge = (point: Remnant[0]): number =>
      weave.edges.push(
        weave.vertex(anchors, typeof point === 'number' ? pattern.points[point] : point, cell),
      );

    for (const triangle of pattern.triangles) {
      const remnant = clipped(triangle);
      const ring = remnant.map(vertexOf);
      for (let i = 2; i < ring.length; i++) weave.triangles.push(ring[0], ring[i - 1], ring[i]);
      for (const point of remnant) if (typeof point !== 'number') addToEdge(point);
    }
    weave.endPanel(anchors, shape.angles[face]);
    pattern.sides.forEach((stretches, i) => {
      if (shape.opposite[4 * face + i] > 4 * face + i) return;
      for (const stretch of stretches) {
        for (const point of clipped(stretch).slice(0, 2))
          if (shape.isSharp[4 * face + i]) addToEdge(point);
          else weave.meshLines.push(vertexOf(point));
      }
    });
  });
}

/** The surface of a solid, or of what a plane leaves of it as drawn. One in plane strain is a sheet without shading. */
export class SolidSkin implements Skin {
  readonly brightness: Float32Array;
  readonly spacing: Float32Array;
  readonly triangles: Uint32Array;
  readonly edges: number[];
  readonly meshLines: number[];
  readonly cells?: number[];
  private readonly weave: Weave;
  /** Where each anchor's node starts in a frame, and its numbers at one instant. */
  private readonly offsets: Uint32Array;
  private readonly anchors: Vertices;

  constructor(
    private readonly solid: SceneSolid,
    rest: Float32Array,
    { perElement, knife }: SolidStyle,
  ) {
    const shape = shapeOf(solid, rest);
    const weave = (this.weave = new Weave(shape.anchors.slice()));
    const [parts, isPlane] = [partsOf(shape), isPlaneStrain(solid)];
    const heights =
      knife && !isPlane
        ? new Float64Array(solid.nodes).map(
            (_, node) => knife.sign * (shape.points[3 * node + knife.axis] - knife.place),
          )
        : undefined;
    addSurface(weave, shape, parts, !perElement, heights);
    if (heights) addCap(weave, solid, shape.points, heights, parts);
    const { triangles, anchors } = weave;
    this.triangles = new Uint32Array(isPlane ? triangles.concat(triangles.toReversed()) : triangles);
    ({ edges: this.edges, meshLines: this.meshLines } = weave);
    this.spacing = new Float32Array(weave.spacing);
    this.brightness = new Float32Array(this.spacing.length).fill(1);
    if (perElement) this.cells = weave.cells;
    this.offsets = new Uint32Array(anchors).map((node) => pointOffset(solid, node));
    const [positions, normals, levels] = [3, 3, 1].map((size) => new Float32Array(size * anchors.length));
    this.anchors = { positions, normals, levels };
  }

  lay(frame: Float32Array, _pixel: number, levelAt: Leveller, into: Vertices): void {
    const { offsets, cells } = this;
    const { vertices } = this.weave;
    const { positions, normals, levels } = this.anchors;
    for (let anchor = 0; anchor < offsets.length; anchor++) {
      for (let i = 0; i < 3; i++) positions[3 * anchor + i] = frame[offsets[anchor] + i];
      if (!cells) levels[anchor] = levelAt(offsets[anchor]);
    }
    vertices.blendVectors(positions, into.positions);
    if (!cells) vertices.blendNumbers(levels, into.levels);
    for (let vertex = 0; cells && vertex < cells.length; vertex++)
      into.levels[vertex] =
        vertex && cells[vertex] === cells[vertex - 1] ? into.levels[vertex - 1] : levelAt(cells[vertex]);
    if (isPlaneStrain(this.solid)) return;
    this.gatherNormals(into.positions);
    vertices.blendVectors(normals, into.normals);
  }

  blendAt(vertex: number): Blend {
    const { ends, anchors, weights } = this.weave.vertices;
    const first = vertex && ends[vertex - 1];
    return anchors
      .slice(first, ends[vertex])
      .map((anchor, i) => [this.weave.anchors[anchor], weights[first + i]]);
  }

  /** Gives each anchor the mean of its panels' unit normals. */
  private gatherNormals(x: Float32Array): void {
    const { triangles } = this;
    const {
      panelEnds,
      panels: { ends, anchors, weights },
    } = this.weave;
    const normals = this.anchors.normals.fill(0);
    for (let panel = 0, at = 0, term = 0; panel < ends.length; panel++) {
      let nx = 0;
      let ny = 0;
      let nz = 0;
      for (; at < panelEnds[panel]; at += 3) {
        const a = 3 * triangles[at];
        const b = 3 * triangles[at + 1];
        const c = 3 * triangles[at + 2];
        nx += (x[b + 1] - x[a + 1]) * (x[c + 2] - x[a + 2]) - (x[b + 2] - x[a + 2]) * (x[c + 1] - x[a + 1]);
        ny += (x[b + 2] - x[a + 2]) * (x[c] - x[a]) - (x[b] - x[a]) * (x[c + 2] - x[a + 2]);
        nz += (x[b] - x[a]) * (x[c + 1] - x[a + 1]) - (x[b + 1] - x[a + 1]) * (x[c] - x[a]);
      }
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
      for (; term < ends[panel]; term++) {
        const share = weights[term] / length;
        normals[3 * anchors[term]] += share * nx;
        normals[3 * anchors[term] + 1] += share * ny;
        normals[3 * anchors[term] + 2] += share * nz;
      }
    }
    for (let at = 0; at < normals.length; at += 3) {
      const length = lengthAt(normals, at) || 1;
      for (let i = at; i < at + 3; i++) normals[i] /= length;
    }
  }
}
