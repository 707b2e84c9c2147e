import type { Surface } from '../../../model/geometry/surface.js';
import { ZERO, cross, dot, type Vec3 } from '../../../model/vector.js';
import type { Blueprint, Measure } from '../../system/blueprint.js';
import { nodeVector, type Carried } from '../../system/carried.js';
import { addTriad, tie } from '../frames.js';
import { CENTRE, jacobianAt, modesOf, type CellShape, type ShellFormulation } from './cell.js';
import type { Laminate } from './laminate.js';

/** Cells that differ by less than this share of their size are alike, and share their matrices. */
const ALIKE = 1e-12;

function isAlike(a: CellShape, b: CellShape): boolean {
  const within = (u: readonly Vec3[], w: readonly Vec3[], tolerance: number): boolean =>
    u.every((vector, i) => vector.every((part, axis) => Math.abs(part - w[i][axis]) <= tolerance));
  const size = Math.abs(a.spans[0][0]) + Math.abs(a.spans[0][1]);
  return (
    within(a.spans, b.spans, ALIKE * size) &&
    within([a.heading, ...a.normals], [b.heading, ...b.normals], 1e-9)
  );
}

/** The coordinates of a shell. */
export class ShellMesh {
  readonly item: string[];
  readonly shapes: CellShape[] = [];
  /** The nodes of each cell's element. */
  readonly elements: number[][];
  readonly nodes: number[] = [];
  /** For each node of the surface, its vertices; and for each vertex, its cells. */
  readonly verticesOf: number[][];
  readonly cellsOf: number[][];
  /** At a node on a fold, what becomes of any direction. */
  readonly folds = new Map<number, (direction: Vec3) => Carried>();
  readonly area: number;
  readonly measure: Measure;

  constructor(
    private readonly blueprint: Blueprint,
    readonly name: string,
    readonly surface: Surface,
    readonly form: ShellFormulation,
    { inertia }: Laminate,
  ) {
    const { points, vertices, cells } = surface;
    this.item = ['bodies', name];
    this.verticesOf = points.map(() => []);
    this.cellsOf = vertices.map(() => []);
    vertices.forEach(({ node }, vertex) => this.verticesOf[node].push(vertex));
    cells.forEach((cell, index) => {
      for (const vertex of cell.vertices)
        if (this.cellsOf[vertex].at(-1) !== index) this.cellsOf[vertex].push(index);
      const [shape, last] = [this.shapeOf(index), this.shapes.at(-1)];
      this.shapes.push(last && isAlike(shape, last) ? last : shape);
    });
    this.area = this.shapes.reduce((sum, shape) => sum + 4 * jacobianAt(shape, CENTRE).area, 0);
    const share = this.area / cells.length;
    const hasSlopes = form.carries === 'slopes';
    this.measure = {
      length: Math.sqrt(share),
      inertia: share * (hasSlopes ? (inertia[0] * share) / 300 : inertia[2]),
    };

    const directions: number[][] = [];
    const positions = points.map((point, node) => {
      blueprint.startBlock(this.item);
      const position = blueprint.addPoint(point, inertia[0] * share, ZERO);
      this.nodes.push(position);
      this.addDirections(node, directions);
      return position;
    });
    this.elements = cells.map(({ nodes, vertices: corners }) =>
      hasSlopes
        ? nodes.flatMap((node, i) => [positions[node], ...directions[corners[i]]])
        : [...nodes.map((node) => positions[node]), ...corners.map((vertex) => directions[vertex][0])],
    );
  }

  /** Its first direction, the one across, and its normal. */
  axesOf(cell: number): Vec3[] {
    const { direction, normal } = this.surface.cells[cell];
    return [direction, cross(normal, direction), normal];
  }

  private shapeOf(index: number): CellShape {
    const { points, vertices, cells } = this.surface;
    const [x, y, z] = this.axesOf(index);
    const local = (vector: Vec3): Vec3 => [dot(vector, x), dot(vector, y), dot(vector, z)];
    return {
      spans: modesOf(cells[index].nodes.map((node) => points[node]))
        .slice(1)
        .map(local),
      normals: modesOf(cells[index].vertices.map((vertex) => vertices[vertex].normal)).map(local),
      heading: this.form.carries === 'slopes' ? local(cells[0].direction) : ZERO,
      isTriangle: cells[index].isTriangle ?? false,
    };
  }

  /** On a fold each side has its director, and all are fixed in one triad. So the node turns about all three axes. */
  private addDirections(node: number, directions: number[][]): void {
    const { blueprint, item, measure } = this;
    const { carries } = this.form;
    const sides = this.verticesOf[node];
    for (const vertex of sides) {
      const drawn =
        carries === 'slopes' ? this.axesOf(0).slice(0, 2) : [this.surface.vertices[vertex].normal];
      directions[vertex] = drawn.map((vector) => blueprint.addDirection(vector, measure));
      this.nodes.push(...directions[vertex]);
    }
    if (sides.length > 1) {
      const { carry } = addTriad(blueprint, item, measure);
      this.folds.set(node, carry);
      for (const vertex of sides)
        tie(blueprint, item, nodeVector(directions[vertex][0]), carry(this.surface.vertices[vertex].normal));
    } else if (carries === 'unit director') blueprint.keepOrthonormal(item, directions[sides[0]]);
  }
}
