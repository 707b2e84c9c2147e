import { ZERO, addScaled, dot, normalsOf, subtract, type Vec3 } from '../../../model/vector.js';
import { mixed } from '../../../model/dense.js';
import type { Blueprint } from '../../system/blueprint.js';
import type { Motion } from '../../system/body.js';
import { withViscosity } from '../linear-law.js';
import type { ShellMesh } from './mesh.js';

/** Centres whose spread across a line is less than this share of that along it give no slope across. */
const IN_LINE = 1e-3;

/**
 * The strains of a shell. They are best at the centres of its cells. A vertex takes them from the plane that fits the
 * centres around it, as in Zienkiewicz and Zhu's patch recovery, so that the peak at a clamped edge is not lost.
 */
export class Recovery {
  private readonly rest: number[][] = [];
  private readonly patches: { cells: number[]; weights: number[] }[] = [];

  constructor(
    private readonly blueprint: Blueprint,
    protected readonly mesh: ShellMesh,
    private readonly damping: number,
  ) {}

  /** With what its damping adds, so that they give its stresses. */
  inCell(cell: number, motion: Motion): number[] {
    const { form, shapes, elements } = this.mesh;
    const measured = (q: ArrayLike<number>): number[] =>
      form.strains(
        shapes[cell],
        elements[cell].map((node): Vec3 => [q[node], q[node + 1], q[node + 2]]),
      );
    const rest = (this.rest[cell] ??= measured(this.blueprint.positions));
    const strainsAt = (q: ArrayLike<number>): number[][] => [
      measured(q).map((strain, i) => strain - rest[i]),
    ];
    return withViscosity(strainsAt(motion.q), strainsAt, motion, this.damping)[0];
  }

  atVertex(vertex: number, inCell: (cell: number) => number[]): number[] {
    const { cells, weights } = (this.patches[vertex] ??= this.patchOf(vertex));
    return mixed(weights, cells.map(inCell));
  }

  private patchOf(vertex: number): { cells: number[]; weights: number[] } {
    const { cellsOf, surface } = this.mesh;
    const near = cellsOf[vertex];
    const cells =
      near.length > 2
        ? near
        : [
            ...new Set(
              near.flatMap((cell) => surface.cells[cell].vertices.flatMap((other) => cellsOf[other])),
            ),
          ];
    const { node, normal } = surface.vertices[vertex];
    const meanOf = (points: Vec3[]): Vec3 =>
      points.reduce((sum, point) => addScaled(sum, point, 1 / points.length), ZERO);
    const centres = cells.map((cell) =>
      meanOf(surface.cells[cell].nodes.map((corner) => surface.points[corner])),
    );
    const [middle, axes] = [meanOf(centres), normalsOf(normal)];
    const [[x, y], ...offsets] = [surface.points[node], ...centres].map((point) =>
      axes.map((axis) => dot(subtract(point, middle), axis)),
    );
    const [xx, xy, yy] = [0, 1, 2].map((k) =>
      offsets.reduce((sum, offset) => sum + offset[k >> 1] * offset[(k + 1) >> 1], 0),
    );
    const [determinant, squared] = [xx * yy - xy * xy, (xx + yy) ** 2 || 1];
    const [u, v] =
      determinant > IN_LINE * squared
        ? [(yy * x - xy * y) / determinant, (xx * y - xy * x) / determinant]
        : [(xx * x + xy * y) / squared, (xy * x + yy * y) / squared];
    return { cells, weights: offsets.map(([a, b]) => 1 / cells.length + u * a + v * b) };
  }
}
