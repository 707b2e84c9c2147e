import type { MeshCell } from '../../model/geometry/mesh.js';
import { boundsOf, distance, dot } from '../../model/vector.js';
import { BoxTree } from '../contact/detection/box-tree.js';
import { piecesOf, placed, segmentsOf, type Placed, type Segment, type SegmentRule } from './segmentation.js';

export interface Surface {
  /** x, y and z of each node. */
  points: Float64Array;
  faces: readonly MeshCell[];
}

/** Pieces lie on each other only if their normals are opposed to within 60°. */
const FACING = -0.5;

const spanOf = ({ corners }: Placed): number => distance(...boundsOf(corners));

/**
 * All segments of two surfaces as they lie. `reachOf` says how far apart two pieces may be on average, given the size
 * of the larger, and does not fall as that grows.
 */
export function overlay(
  slave: Surface,
  master: Surface,
  reachOf: (span: number) => number,
  rule: SegmentRule,
): Segment[] {
  const [own, others] = [slave, master].map(({ faces, points }) =>
    piecesOf(faces).map((piece) => placed(piece, points)),
  );
  const corners = Int32Array.from(
    others.flatMap(({ piece: { nodes } }) => [0, 1, 2, 3].map((i) => nodes[i] ?? nodes[0])),
  );
  const tree = new BoxTree(master.points, corners, 4);
  const largest = others.reduce((most, piece) => Math.max(most, spanOf(piece)), 0);
  return own.flatMap((piece) => {
    const [low, high] = boundsOf(piece.corners);
    const margin = reachOf(Math.max(largest, spanOf(piece)));
    const isNear = (axis: number, middle: number, half: number): boolean =>
      middle + half >= low[axis] - margin && middle - half <= high[axis] + margin;
    const count = tree.search({
      admits: ({ x, y, z }, half) =>
        isNear(0, x, half.x) && isNear(1, y, half.y) && (piece.corners.length < 3 || isNear(2, z, half.z)),
    });
    return Array.from(tree.found.subarray(0, count), (i) => others[i])
      .filter(({ normal }) => dot(normal, piece.normal) < FACING)
      .flatMap((other) => {
        const reach = reachOf(Math.max(spanOf(piece), spanOf(other)));
        return segmentsOf(piece, other, rule).filter(
          ({ points, area }) =>
            points.reduce((sum, { weight, gap }) => sum + weight * Math.abs(gap), 0) <= reach * area,
        );
      });
  });
}
