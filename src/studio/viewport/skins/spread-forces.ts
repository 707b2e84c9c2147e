import { Vector3 } from 'three';
import { distanceTo, isPoint } from '../../../model/geometry/regions.js';
import type { Place, Region } from '../../../model/schema/place.js';
import { add, distance, type Vec3 } from '../../../model/vector.js';
import { pointCount, pointOffset, type Flexible } from '../../../results/points.js';
import { SYMBOL, type Scene, type SceneSymbol } from '../../../results/scene.js';
import { LOAD_SYMBOLS } from '../drawing/loads.js';
import type { Look } from '../drawing/look.js';
import type { Pen } from '../drawing/pen.js';
import { membersOf, verticesOfSet } from './holdings.js';
import { shapeOf } from './solid-shape.js';

/** How far from its region a loaded point may be, as a share of the scene's size. */
const SLACK = 1e-4;
/** How near two arrows may be: the smaller of these shares of the scene's size and of the region's. */
const PITCH = { scene: 1 / 16, region: 1 / 6 };
const MOST_ARROWS = 25;
/** Of each arrow, beside that of a force at a point. */
const SIZE = 0.6;

const [at, vector] = [new Vector3(), new Vector3()];

/** The points that may carry an arrow: those of a set, or of a solid's surface, or else all. */
function candidatesOf(body: Flexible, region: Region | undefined, rest: Float32Array): number[] {
  if (region && 'set' in region && body.kind === 'shell') return verticesOfSet(body, region.set);
  if (region && 'set' in region) return body.kind === 'solid' ? membersOf(body, region.set) : [];
  return body.kind === 'solid' ? shapeOf(body, rest).anchors : [...Array(pointCount(body)).keys()];
}

/** The offsets in a frame of points that lie evenly over a place. A place of one point has none. */
export function pointsOver(
  body: Flexible,
  place: Place | undefined,
  { rest, origin, size }: Scene,
): number[] {
  if (place && isPoint(place)) return [];
  const points = candidatesOf(body, place, rest)
    .map((index) => {
      const offset = pointOffset(body, index);
      const position: Vec3 = add(origin, [rest[offset], rest[offset + 1], rest[offset + 2]]);
      return { offset, position, gap: Infinity };
    })
    .filter(({ position }) => !place || 'set' in place || distanceTo(place, position) <= SLACK * size);
  const reach = points.reduce(
    (most, { position }) => Math.max(most, distance(position, points[0].position)),
    0,
  );
  const pitch = Math.min(PITCH.scene * size, PITCH.region * reach);
  const chosen: number[] = [];
  // Each next one is the farthest from those before it.
  for (let next = points[0]; next?.gap > pitch && chosen.length < MOST_ARROWS;) {
    chosen.push(next.offset);
    const { position } = next;
    for (const point of points) point.gap = Math.min(point.gap, distance(point.position, position));
    next = points.reduce((farthest, point) => (point.gap > farthest.gap ? point : farthest));
  }
  return chosen.length > 1 ? chosen : [];
}

/** A force along a line or over a face, as small arrows in place of its one. */
export function drawSpreadForce(pen: Pen, item: SceneSymbol, offsets: readonly number[], look: Look): void {
  const smaller = { ...look, unit: SIZE * look.unit };
  vector.fromArray(look.frame, item.offset + SYMBOL.vector);
  for (const offset of offsets)
    LOAD_SYMBOLS.force(pen, { item, at: at.fromArray(look.frame, offset), vector }, smaller);
}
