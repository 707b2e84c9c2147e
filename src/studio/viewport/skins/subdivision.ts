import { lengthAt } from '../../../results/points.js';
import { edgesByNode, edgesByVertex, endOf, type QuadMesh } from './quad-mesh.js';

/** The numbers of a point of a shell's middle surface. Its faces lie along `offset`, which at a fold is a mitre. */
export const POINT = { position: 0, normal: 3, offset: 6, level: 9, size: 10 } as const;

const { size: SIZE, normal: NORMAL } = POINT;

/**
 * Cuts each cell into four. The new points follow the old: the middles of edges, and then the centres of cells.
 * They lie on the curved surface that the normals describe, so that a coarse mesh looks round.
 */
export class Subdivision {
  readonly fine: QuadMesh;
  private readonly firstMiddle: number;
  private readonly firstCentre: number;
  /** Two vertices for each edge. */
  private readonly ends: Uint32Array;
  /** The new vertex on each side of each cell. */
  private readonly middles: Uint32Array;
  /** Pairs of new vertices that are the two sides of a fold. */
  private readonly twins: [number, number][] = [];

  constructor(private readonly coarse: QuadMesh) {
    const { cells, nodes, isDrawn } = coarse;
    const [{ ofSide, firstSides }, shared] = [edgesByVertex(coarse), edgesByNode(coarse)];
    this.firstMiddle = nodes.length;
    this.firstCentre = nodes.length + firstSides.length;
    this.ends = Uint32Array.from(firstSides.flatMap((side) => [cells[side], cells[endOf(side)]]));
    const middles = (this.middles = ofSide.map((edge) => nodes.length + edge));

    const fineNodes = new Uint32Array(this.firstCentre + cells.length / 4).map((_, i) => nodes[i] ?? i);
    for (const side of firstSides) {
      const [middle, twin] = [middles[side], middles[shared.firstSides[shared.ofSide[side]]]];
      const node = nodes[cells[side]];
      fineNodes[middle] = node === nodes[cells[endOf(side)]] ? node : twin;
      if (twin !== middle) this.twins.push([middle, twin]);
    }
    this.fine = {
      nodes: fineNodes,
      cells: new Uint32Array(4 * cells.length),
      isDrawn: new Uint8Array(4 * cells.length),
    };
    for (let side = 0; side < cells.length; side++) {
      const before = side % 4 ? side - 1 : side + 3;
      this.fine.cells.set(
        [cells[side], middles[side], this.firstCentre + (side >> 2), middles[before]],
        4 * side,
      );
      this.fine.isDrawn.set([isDrawn[side], 0, 0, isDrawn[before]], 4 * side);
    }
  }

  /** Fills in the new points from the old. */
  refine(points: Float32Array): void {
    const { ends, middles } = this;
    const { cells } = this.coarse;
    for (let i = 0, at = SIZE * this.firstMiddle; i < ends.length; i += 2, at += SIZE)
      halve(points, SIZE * ends[i], SIZE * ends[i + 1], at);
    for (const [a, b] of this.twins) {
      for (let i = 0; i < 3; i++)
        points[SIZE * a + i] = points[SIZE * b + i] = (points[SIZE * a + i] + points[SIZE * b + i]) / 2;
    }
    // The centre of the eight-node serendipity patch.
    for (let side = 0, at = SIZE * this.firstCentre; side < cells.length; side += 4, at += SIZE) {
      for (let i = 0; i < SIZE; i++) {
        let sum = 0;
        for (let k = side; k < side + 4; k++)
          sum += 2 * points[SIZE * middles[k] + i] - points[SIZE * cells[k] + i];
        points[at + i] = sum / 4;
      }
    }
  }

  /** The old vertices that a vertex is the mean of. */
  parentsOf(vertex: number): number[] {
    if (vertex < this.firstMiddle) return [vertex];
    const [edge, cell] = [vertex - this.firstMiddle, vertex - this.firstCentre];
    return [
      ...(cell < 0
        ? this.ends.subarray(2 * edge, 2 * edge + 2)
        : this.coarse.cells.subarray(4 * cell, 4 * cell + 4)),
    ];
  }
}

/** The middle of the cubic that meets the normals at both ends of a chord e lies ((n₂·e)n₂ − (n₁·e)n₁)/8 off it. */
function halve(points: Float32Array, a: number, b: number, into: number): void {
  let slopeA = 0;
  let slopeB = 0;
  for (let i = 0; i < 3; i++) {
    const chord = points[b + i] - points[a + i];
    slopeA += chord * points[a + NORMAL + i];
    slopeB += chord * points[b + NORMAL + i];
  }
  for (let i = 0; i < SIZE; i++) points[into + i] = (points[a + i] + points[b + i]) / 2;
  for (let i = 0; i < 3; i++)
    points[into + i] += (slopeB * points[b + NORMAL + i] - slopeA * points[a + NORMAL + i]) / 8;
  // The mean of two unit vectors is short, which would thin the shell.
  const length = lengthAt(points, into + NORMAL);
  for (let i = NORMAL; i < POINT.level; i++) points[into + i] /= length;
}
