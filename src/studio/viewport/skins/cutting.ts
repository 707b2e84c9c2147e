import { CUT_AXES, type Cut } from '../../../formats/link-view.js';
import { referenceCell } from '../../../model/geometry/cells.js';
import { blendOf, pointOf, type MeshCell } from '../../../model/geometry/mesh.js';
import { distance } from '../../../model/vector.js';
import { isPlaneStrain, pointOffset } from '../../../results/points.js';
import type { Scene, SceneSolid } from '../../../results/scene.js';
import { patternOf, remnantOf, type Pattern } from './patterns.js';
import type { Weave } from './weave.js';

/** A cut lies this share of the way further into what is kept, so that it never runs along the faces of cells. */
const NUDGE = 2e-5;

/** A plane across an axis. What lies beyond `place`, in the direction of `sign`, is taken away. */
export interface Knife {
  axis: number;
  place: number;
  sign: number;
}

/** One plane serves all the solids of a scene. */
export function knifeOf({ items, rest }: Scene, { axis: name, share, flipped }: Cut): Knife {
  const [axis, sign] = [CUT_AXES.indexOf(name), flipped ? -1 : 1];
  let low = Infinity;
  let high = -Infinity;
  for (const item of items) {
    for (let node = 0; item.kind === 'solid' && !isPlaneStrain(item) && node < item.nodes; node++) {
      low = Math.min(low, rest[pointOffset(item, node) + axis]);
      high = Math.max(high, rest[pointOffset(item, node) + axis]);
    }
  }
  return { axis, sign, place: low + (share - sign * NUDGE) * (high - low) };
}

/** Of a pattern's points on a face, from those of all nodes. */
export const heightsOn = ({ points }: Pattern, nodes: readonly number[], heights: Float64Array): number[] =>
  points.map((weights) => weights.reduce((sum, weight, i) => sum + weight * heights[nodes[i]], 0));

/** The length of a cell's first edge. */
export const spacingOf = (points: Float64Array, nodes: ArrayLike<number>): number =>
  distance(pointOf({ points }, nodes[0]), pointOf({ points }, nodes[1]));

/** Of the two cells at a face, this holds for just one. */
function owns(corners: readonly number[]): boolean {
  const lowest = corners.indexOf(Math.min(...corners));
  return corners[(lowest + 1) % corners.length] < corners.at(lowest - 1)!;
}

function eachCutCell(
  { blocks }: SceneSolid,
  heights: Float64Array,
  visit: (cut: MeshCell, cell: number) => void,
): void {
  let cell = 0;
  for (const { kind, nodes } of blocks) {
    const size = referenceCell(kind).nodes.length;
    for (let first = 0; first < nodes.length; first += size, cell++) {
      let kept = 0;
      for (let i = first; i < first + size; i++) if (heights[nodes[i]] < 0) kept++;
      if (kept && kept < size) visit({ kind, nodes: nodes.subarray(first, first + size) }, cell);
    }
  }
}

/**
 * Closes a solid where a plane cuts it. Each cell there gets a fan of triangles, out to where the plane meets its
 * faces. Those are divided as the surface is, so no gap is left.
 */
export function addCap(
  weave: Weave,
  solid: SceneSolid,
  points: Float64Array,
  heights: Float64Array,
  parts: number,
): void {
  const known = new Map<number, number>();
  function anchorOf(node: number): number {
    if (!known.has(node)) known.set(node, weave.anchors.push(node) - 1);
    return known.get(node)!;
  }
  eachCutCell(solid, heights, ({ kind, nodes }, cell) => {
    const [anchors, spacing] = [[...nodes].map(anchorOf), spacingOf(points, nodes)];
    const hub = anchors.map(() => 0);
    const rim: number[] = [];
    for (const face of referenceCell(kind).faces) {
      const own = face.nodes.map((i) => nodes[i]);
      if (own.every((node) => heights[node] < 0 === heights[own[0]] < 0)) continue;
      const pattern = patternOf(face.kind, parts);
      const [levels, ownAnchors] = [heightsOn(pattern, own, heights), face.nodes.map((i) => anchors[i])];
      const isDrawn = owns(own.slice(0, referenceCell(face.kind).cornerCount));
      for (const triangle of pattern.triangles) {
        const ends = remnantOf(pattern, levels, triangle).filter((point) => typeof point !== 'number');
        if (!ends.length) continue;
        const length =
          distance(blendOf(points, own, ends[0]), blendOf(points, own, ends[1])) + 1e-9 * spacing;
        for (const weights of ends) weights.forEach((weight, i) => (hub[face.nodes[i]] += length * weight));
        const stretch = ends.map((weights) => weave.vertex(ownAnchors, weights, cell, spacing));
        rim.push(...stretch);
        if (isDrawn) weave.meshLines.push(...stretch);
      }
    }
    const total = hub.reduce((sum, weight) => sum + weight);
    if (!total) return;
    const centre = weave.vertex(
      anchors,
      hub.map((weight) => weight / total),
      cell,
      spacing,
    );
    for (let i = 0; i < rim.length; i += 2) weave.triangles.push(centre, rim[i], rim[i + 1]);
    // A sliver has no normal to speak of.
    weave.endPanel(
      anchors,
      anchors.map(() => (total / spacing) ** 2),
    );
  });
}
