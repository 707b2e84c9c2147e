import { Vector3 } from 'three';
import { pointOffset, type Blend } from '../../../results/points.js';
import { VERTEX, type SceneShell } from '../../../results/scene.js';
import { mitresOf, type Mitre } from './mitres.js';
import { chained, edgesByNode, edgesByVertex, endOf, type QuadMesh } from './quad-mesh.js';
import { WIDE, type Leveller, type Skin, type Vertices } from './skin.js';
import { POINT, Subdivision } from './subdivision.js';

/** In pixels. It also keeps the lines on one face from showing through the other. */
const LEAST_THICKNESS = 1.5;
const MOST_SUBDIVISIONS = 3;
const SAMPLED_CELLS = 100;

const [outward, spare] = [new Vector3(), new Vector3()];

/** The mean of the shorter sides of some of a shell's cells. */
function cellSizeOf(shell: SceneShell, rest: Float32Array): number {
  const { cells } = shell;
  const span = (a: number, b: number): number =>
    outward
      .fromArray(rest, pointOffset(shell, cells[a]))
      .distanceTo(spare.fromArray(rest, pointOffset(shell, cells[b])));
  const step = 4 * Math.ceil(cells.length / 4 / SAMPLED_CELLS);
  let sum = 0;
  for (let at = 0; at < cells.length; at += step) sum += Math.min(span(at, at + 1), span(at + 1, at + 2));
  return sum / Math.ceil(cells.length / step);
}

/** A shell with its thickness. Its vertices are the front face, the back face, and four for each stretch of rim. */
export class ShellSkin implements Skin {
  readonly brightness: Float32Array;
  readonly spacing: Float32Array;
  readonly triangles: Uint32Array;
  readonly edges: number[] = [];
  readonly meshLines: number[] = [];
  private readonly subdivisions: Subdivision[] = [];
  private readonly mitres: Mitre[];
  /** The middle surface, as `POINT`s. */
  readonly points: Float32Array;
  private readonly nodes: Uint32Array;
  private readonly count: number;
  /** Two points for each stretch, with the shell to its left. */
  private readonly rim: number[] = [];

  /** Its cells are subdivided for as long as that gives at most `mostCells`. */
  constructor(
    readonly shell: SceneShell,
    rest: Float32Array,
    mostCells: number,
  ) {
    const { subdivisions } = this;
    let mesh: QuadMesh = { ...shell, isDrawn: new Uint8Array(shell.cells.length).fill(1) };
    while (mesh.cells.length <= mostCells && subdivisions.length < MOST_SUBDIVISIONS) {
      subdivisions.push(new Subdivision(mesh));
      mesh = subdivisions.at(-1)!.fine;
    }
    this.nodes = mesh.nodes;
    this.count = mesh.nodes.length;
    this.points = new Float32Array(POINT.size * this.count);
    this.mitres = mitresOf(shell, rest);
    this.findLines(mesh);
    this.triangles = this.cover(mesh);
    this.brightness = new Float32Array(2 * this.count + 2 * this.rim.length).fill(1);
    this.spacing = new Float32Array(this.brightness.length)
      .fill(WIDE)
      .fill(cellSizeOf(shell, rest), 0, 2 * this.count);
  }

  lay(frame: Float32Array, pixel: number, levelAt: Leveller, into: Vertices): void {
    const { points, count } = this;
    const { positions, normals, levels } = into;
    this.readPoints(frame, levelAt);
    for (const subdivision of this.subdivisions) subdivision.refine(points);
    const half = Math.max(this.shell.thickness, LEAST_THICKNESS * pixel) / 2;
    for (let point = 0, at = 0; point < count; point++, at += POINT.size) {
      for (let i = 0, front = 3 * point, back = 3 * (count + point); i < 3; i++, front++, back++) {
        const height = half * points[at + POINT.offset + i];
        positions[front] = points[at + i] + height;
        positions[back] = points[at + i] - height;
        normals[front] = points[at + POINT.normal + i];
        normals[back] = -points[at + POINT.normal + i];
      }
      levels[point] = levels[count + point] = points[at + POINT.level];
    }
    this.layRim(into);
  }

  blendAt(vertex: number): Blend {
    const point = vertex < 2 * this.count ? vertex % this.count : this.rim[(vertex - 2 * this.count) >> 1];
    return this.subdivisions.reduceRight<Blend>(
      (blend, subdivision) =>
        blend.flatMap(([child, weight]) =>
          subdivision.parentsOf(child).map((parent, _, all): Blend[0] => [parent, weight / all.length]),
        ),
      [[point, 1]],
    );
  }

  /** The stretches of rim between the shell's vertices that pass a test, joined end to end as far as they go. */
  rimWhere(passes: (vertex: number) => boolean): number[] {
    const { rim, nodes } = this;
    const stretches: number[][] = [];
    for (let i = 0; i < rim.length; i += 2) {
      const ends = rim.slice(i, i + 2);
      const parents = ends.flatMap((end) => this.blendAt(end));
      if (parents.filter(([vertex]) => passes(vertex)).length === parents.length) stretches.push(ends);
    }
    return chained(stretches, (point) => nodes[point]).flat();
  }

  private readPoints(frame: Float32Array, levelAt: Leveller): void {
    const { points, shell } = this;
    const end = POINT.size * shell.vertices;
    for (let at = 0, from = shell.offset; at < end; at += POINT.size, from += VERTEX.size) {
      for (let i = 0; i < 3; i++) {
        points[at + i] = frame[from + i];
        points[at + POINT.normal + i] = points[at + POINT.offset + i] = frame[from + VERTEX.director + i];
      }
      points[at + POINT.level] = levelAt(from);
    }
    for (const { vertices, weights } of this.mitres) {
      outward.setScalar(0);
      vertices.forEach((vertex, i) =>
        outward.addScaledVector(spare.fromArray(points, POINT.size * vertex + POINT.normal), weights[i]),
      );
      for (const vertex of vertices) outward.toArray(points, POINT.size * vertex + POINT.offset);
    }
  }

  private layRim({ positions, normals, levels }: Vertices): void {
    const { points, rim, count } = this;
    for (let end = 0, vertex = 2 * count; end < rim.length; end++) {
      const [from, to] = [POINT.size * rim[end & ~1], POINT.size * rim[end | 1]];
      const normal = POINT.size * rim[end] + POINT.normal;
      for (let source = rim[end]; source < 2 * count; source += count, vertex++) {
        // The rim faces along its stretch × the normal. The shader makes that a unit vector.
        for (let i = 0, j = 1, k = 2; i < 3; j = k, k = i++) {
          positions[3 * vertex + i] = positions[3 * source + i];
          normals[3 * vertex + i] =
            (points[to + j] - points[from + j]) * points[normal + k] -
            (points[to + k] - points[from + k]) * points[normal + j];
        }
        levels[vertex] = levels[source];
      }
    }
  }

  private findLines(mesh: QuadMesh): void {
    const { cells, nodes, isDrawn } = mesh;
    const { count, rim, edges, meshLines } = this;
    const shared = edgesByNode(mesh);
    const own = this.mitres.length ? edgesByVertex(mesh) : shared;
    shared.firstSides.forEach((side, edge) => {
      const a = cells[side];
      const b = cells[endOf(side)];
      if (!isDrawn[side] || nodes[a] === nodes[b]) return;
      if (shared.uses[edge] === 1) {
        const first = 2 * count + 2 * rim.length;
        edges.push(first, first + 2, first + 1, first + 3);
        rim.push(a, b);
      } else {
        const isFold = own.uses[own.ofSide[side]] === 1;
        (isFold ? edges : meshLines).push(a, b, count + a, count + b);
      }
    });
  }

  private cover({ cells }: QuadMesh): Uint32Array {
    const { count, rim } = this;
    const triangles = new Uint32Array(3 * cells.length + 3 * rim.length);
    let at = 0;
    function quad(a: number, b: number, c: number, d: number): void {
      triangles[at] = triangles[at + 3] = a;
      triangles[at + 1] = b;
      triangles[at + 2] = triangles[at + 4] = c;
      triangles[at + 5] = d;
      at += 6;
    }
    for (let i = 0; i < cells.length; i += 4) {
      quad(cells[i], cells[i + 1], cells[i + 2], cells[i + 3]);
      quad(count + cells[i], count + cells[i + 3], count + cells[i + 2], count + cells[i + 1]);
    }
    for (let first = 2 * count; at < triangles.length; first += 4)
      quad(first, first + 1, first + 3, first + 2);
    return triangles;
  }
}
