import { referenceCell, type Natural } from '../../model/geometry/cells.js';
import { distance } from '../../model/vector.js';
import type { Spread } from '../system/body.js';
import type { Marker } from '../system/marker.js';
import type { Interface, Side } from './interface.js';

/** More edges than this are thinned out, since each is a symbol. */
const MOST_EDGES = 1500;

function spreadOnFace({ faces, body }: Side, face: number, at: Natural): Spread {
  const { kind, nodes } = faces[face];
  return referenceCell(kind)
    .shapeAt(at)
    .values.flatMap((value, i) =>
      Math.abs(value) > 1e-12 ? { spot: body.spotOf({ vertex: nodes[i] }), weight: value } : [],
    );
}

/** The edges of the segments, which move with the slave. */
export function segmentMarkers(name: string, { slave, segments }: Interface): Marker[] {
  const grain = 1e-6 * slave.mesh.size;
  const edges = new Map<string, [face: number, from: Natural, to: Natural]>();
  for (const { outline, slave: piece } of segments) {
    outline.forEach(({ point, at }, i) => {
      const next = outline[(i + 1) % outline.length];
      const key = point.map((value, axis) => Math.round((value + next.point[axis]) / grain + 0.123)).join();
      if (distance(point, next.point) > 1e3 * grain) edges.set(key, [piece.face, at, next.at]);
    });
  }
  const stride = Math.ceil(edges.size / MOST_EDGES);
  return [...edges.values()]
    .filter((_, i) => i % stride === 0)
    .map(([face, from, to]) => ({
      group: 'joints',
      name,
      symbol: 'segment',
      at: spreadOnFace(slave, face, from),
      to: spreadOnFace(slave, face, to),
    }));
}
