import { referenceCell } from '../../../model/geometry/cells.js';
import { pointOf } from '../../../model/geometry/mesh.js';
import { dot, subtract, unit } from '../../../model/vector.js';
import { pointOffset } from '../../../results/points.js';
import type { SceneSolid } from '../../../results/scene.js';
import { exteriorOf, type Exterior } from './exterior.js';
import { endOf } from './quad-mesh.js';

/** A solid at rest, with what no choice of view changes. An anchor is a node with one normal: a crease has one on each side. */
export interface SolidShape extends Exterior {
  /** From the scene's origin. */
  points: Float64Array;
  /** The node of each anchor. */
  anchors: number[];
  /** For each node of each face: its anchor, and the angle that the face fills about it. */
  anchorsOfFaces: number[][];
  angles: number[][];
}

/** Labels the corners of all faces, alike where they are one node and no crease lies between. */
function wedgesOf({ corners, opposite, isSharp }: Exterior): Uint32Array {
  const parents = corners.map((_, side) => side);
  function rootOf(side: number): number {
    while (parents[side] !== side) side = parents[side] = parents[parents[side]];
    return side;
  }
  isSharp.forEach((sharp, side) => {
    if (!sharp) parents[rootOf(side)] = rootOf(endOf(opposite[side] < 0 ? side : opposite[side]));
  });
  return parents.map((_, side) => rootOf(side));
}

function anchored(exterior: Exterior, points: Float64Array): SolidShape {
  const { faces, corners, opposite, isSharp } = exterior;
  const wedges = wedgesOf(exterior);
  const anchors: number[] = [];
  // Corners come first, then the middles of sides, and then the centres of faces.
  const known = new Int32Array(2 * corners.length + faces.length).fill(-1);
  const anchorsOfFaces = faces.map(({ kind, nodes }, face) => {
    const { cornerCount } = referenceCell(kind);
    return nodes.map((node, i) => {
      const side = 4 * face + (i % cornerCount);
      const middle = corners.length + (isSharp[side] ? side : Math.max(side, opposite[side]));
      const key = i < cornerCount ? wedges[side] : i < 2 * cornerCount ? middle : 2 * corners.length + face;
      return known[key] < 0 ? (known[key] = anchors.push(node) - 1) : known[key];
    });
  });
  const angles = faces.map(({ kind, nodes }) => {
    const { cornerCount } = referenceCell(kind);
    const ring = nodes.slice(0, cornerCount).map((node) => pointOf({ points }, node));
    const sides = ring.map((corner, i) => unit(subtract(ring[(i + 1) % cornerCount], corner)));
    return nodes.map((_, i) => (i < cornerCount && Math.acos(-dot(sides[i], sides.at(i - 1)!))) || 1);
  });
  return { ...exterior, points, anchors, anchorsOfFaces, angles };
}

const shapes = new WeakMap<SceneSolid, SolidShape>();

export function shapeOf(solid: SceneSolid, rest: Float32Array): SolidShape {
  if (!shapes.has(solid)) {
    const points = new Float64Array(3 * solid.nodes);
    for (let node = 0; node < solid.nodes; node++)
      for (let i = 0, at = pointOffset(solid, node); i < 3; i++) points[3 * node + i] = rest[at + i];
    shapes.set(solid, anchored(exteriorOf({ points, blocks: solid.blocks }), points));
  }
  return shapes.get(solid)!;
}
