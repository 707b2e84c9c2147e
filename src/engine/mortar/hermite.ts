import { referenceCell, type Natural } from '../../model/geometry/cells.js';
import { blendOf, pointOf, type MeshCell } from '../../model/geometry/mesh.js';
import {
  across,
  add,
  addScaled,
  cross,
  dot,
  norm,
  scale,
  subtract,
  unit,
  ZERO,
  type Vec3,
} from '../../model/vector.js';
import type { Surface } from './overlay.js';
import { piecesOf, placed } from './segmentation.js';

/** Faces whose normals differ by more than 60° meet in an edge, and share no normal. */
const CREASE = 0.5;
const NUDGE = 1e-5;

/**
 * Hauret's smooth surface through the nodes of linear faces. Each edge is a cubic that leaves its ends square to their
 * normals. A quadrilateral is the Hermite patch of those without twist, and a triangle blends them likewise.
 */
export class SmoothSurface {
  /** For each face, the normals at its corners. */
  private readonly normals: Vec3[][];

  constructor(private readonly surface: Surface) {
    const around = new Map<number, Vec3[]>();
    const own = surface.faces.map(() => ZERO);
    for (const piece of piecesOf(surface.faces)) {
      const { normal, area } = placed(piece, surface.points);
      own[piece.face] = normal;
      for (const node of piece.nodes) around.set(node, [...(around.get(node) ?? []), scale(normal, area)]);
    }
    this.normals = surface.faces.map(({ nodes }, face) =>
      Array.from(nodes, (node) =>
        unit(
          around
            .get(node)!
            .filter((other) => dot(unit(other), own[face]) > CREASE)
            .reduce(add, ZERO),
        ),
      ),
    );
  }

  /** A point of a face on the smooth surface, and how much larger that surface is there. */
  at(face: number, at: Natural): { point: Vec3; growth: number } {
    const cell = this.surface.faces[face];
    const flat = (where: Natural): Vec3 =>
      blendOf(this.surface.points, cell.nodes, referenceCell(cell.kind).shapeAt(where).values);
    const smooth = (where: Natural): Vec3 => add(flat(where), this.bulgeAt(cell, this.normals[face], where));
    const [before, after] = [flat, smooth].map((map) => {
      const [u, v] = at.map((_, by) =>
        subtract(...([NUDGE, -NUDGE].map((step) => map(at.with(by, at[by] + step))) as [Vec3, Vec3])),
      );
      return norm(v ? cross(u, v) : u);
    });
    return { point: smooth(at), growth: after / before };
  }

  private bulgeAt({ kind, nodes }: MeshCell, normals: readonly Vec3[], at: Natural): Vec3 {
    const { linear, nodes: corners, faces: edges } = referenceCell(kind);
    if (kind !== linear) return ZERO;
    const { values } = referenceCell(kind).shapeAt(at);
    let bulge = ZERO;
    for (const [a, b] of edges.length ? edges.map((edge) => edge.nodes) : [[0, 1]]) {
      const share = values[a] + values[b];
      const isTriangle = corners.length === 3;
      const s = share ? values[b] / share : 0;
      const weight = isTriangle ? share ** 3 : share ** 2 * (3 - 2 * share);
      const chord = subtract(pointOf(this.surface, nodes[b]), pointOf(this.surface, nodes[a]));
      // The tangents have the length of a circle's cubic, so that an arc is met to sixth order.
      const [from, to] = [a, b].map((end) => {
        const level = across(chord, normals[end]);
        const cosine = norm(level) / norm(chord) || 1;
        return subtract(scale(level, 2 / (cosine * (1 + cosine))), chord);
      });
      bulge = addScaled(addScaled(bulge, from, weight * s * (1 - s) ** 2), to, -weight * s * s * (1 - s));
    }
    return bulge;
  }
}
