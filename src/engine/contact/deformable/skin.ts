import { referenceCell, type Natural } from '../../../model/geometry/cells.js';
import type { MeshCell } from '../../../model/geometry/mesh.js';
import type { Vec3 } from '../../../model/vector.js';
import { weightsIn } from '../../mortar/polygon.js';
import { piecesOf, placed, type Piece, type Placed } from '../../mortar/segmentation.js';
import { BoxTree } from '../detection/box-tree.js';
import type { Collider } from '../detection/collider.js';
import { Point } from '../detection/point.js';
import { shutAway } from './hollows.js';

/** A piece where it is, with the ball around it. */
export interface Patch extends Placed {
  centre: Point;
  radius: number;
}

function patchOf(piece: Piece, points: Float64Array): Patch {
  const { corners, normal, area } = placed(piece, points);
  const [centre, corner] = [new Point(), new Point()];
  for (const node of piece.nodes) centre.sum(centre, 1 / corners.length, corner.read(points, node));
  let radius = 0;
  for (const node of piece.nodes) radius = Math.max(radius, corner.read(points, node).distance(centre));
  return { piece, corners, normal, area, centre, radius };
}

/** The weights of a face's nodes at a point of it. */
export function shapeOf({ kind }: MeshCell, at: Natural): number[] {
  const [u, v] = at;
  if (kind === 'tri3') return [1 - u - v, u, v];
  if (kind !== 'quad4') return referenceCell(kind).shapeAt(at).values;
  return [((1 - u) * (1 - v)) / 4, ((1 + u) * (1 - v)) / 4, ((1 + u) * (1 + v)) / 4, ((1 - u) * (1 + v)) / 4];
}

/** The weights of a piece's corners at a point of its face. They carry the pressure, as none is negative. */
export function hatsOf({ naturals }: Piece, [u, v]: Natural): number[] {
  if (naturals.length > 2) return weightsIn(naturals.flat(), u, v);
  const share = (u - naturals[0][0]) / (naturals[1][0] - naturals[0][0]);
  return [1 - share, share];
}

/** The faces of a solid, in linear pieces. */
export class Skin {
  readonly faces: readonly MeshCell[];
  readonly pieces: Piece[];
  readonly tree: BoxTree;
  readonly isQuadratic: boolean;
  /** As drawn: the pieces, their mean width, and each node's share of the area. */
  readonly drawn: Patch[];
  readonly span: number;
  readonly areas: Float64Array;
  private patches: (Patch | undefined)[];
  private readonly shut = new Map<Skin, boolean[]>();

  constructor(readonly collider: Collider) {
    this.faces = collider.faces!;
    this.pieces = piecesOf(this.faces);
    this.isQuadratic = this.faces.some(({ kind }) => referenceCell(kind).linear !== kind);
    const corners = this.pieces.flatMap(({ nodes }) => [0, 1, 2, 3].map((i) => nodes[i] ?? nodes[0]));
    this.tree = new BoxTree(collider.points, Int32Array.from(corners), 4);
    this.patches = this.drawn = this.pieces.map((piece) => patchOf(piece, collider.points));
    this.span = this.drawn.reduce((sum, { radius }) => sum + 2 * radius, 0) / this.drawn.length;
    this.areas = new Float64Array(collider.points.length / 3);
    for (const { piece, area } of this.drawn)
      for (const node of piece.nodes) this.areas[node] += area / piece.nodes.length;
  }

  /** Follows the collider's last `place`. */
  refresh(): void {
    if (!this.collider.moves) return;
    this.tree.refit();
    this.patches = Array(this.pieces.length);
  }

  /** For each piece, whether it lines a hollow that another skin cannot reach. */
  shutFrom(other: Skin): readonly boolean[] {
    if (!this.shut.has(other)) this.shut.set(other, other === this ? [] : shutAway(this.drawn, other.drawn));
    return this.shut.get(other)!;
  }

  normalOf(piece: Piece): Vec3 {
    return placed(piece, this.collider.points).normal;
  }

  patch(index: number): Patch {
    return (this.patches[index] ??= patchOf(this.pieces[index], this.collider.points));
  }
}
