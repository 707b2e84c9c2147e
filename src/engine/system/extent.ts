import type { Body, Model } from '../../model/schema/model.js';
import { add, boundsOf, distance, scale, type Vec3 } from '../../model/vector.js';
import { curveOf } from '../../model/geometry/curve.js';
import { meshBounds } from '../../model/geometry/mesh.js';
import { volumeOf } from '../../model/geometry/volume.js';
import { surfaceOf } from '../../model/geometry/surface.js';
import { halfExtent } from '../elements/inertia.js';
import { centreOf } from '../../model/geometry/regions.js';

function outline(body: Body, name: string): Vec3[] {
  if (body.type === 'mass') return [body.position];
  if (body.type === 'rigid') {
    const half = halfExtent(body, ['bodies', name]);
    return [add(body.position, half), add(body.position, scale(half, -1))];
  }
  if (body.type === 'shell') return boundsOf(surfaceOf(body.mesh, ['bodies', name, 'mesh']).points);
  if (body.type === 'solid') return meshBounds(volumeOf(body.mesh, ['bodies', name, 'mesh']));
  const curve = curveOf(body.path, ['bodies', name, 'path']);
  const samples = Array.from({ length: 17 }, (_, i) => curve.point((curve.length * i) / 16));
  return 'points' in body.path ? [...samples, ...body.path.points] : samples;
}

/** The centre and the diagonal of the box around a model. A model that is one point is given a size of 1 m. */
export function extentOf(model: Model): { centre: Vec3; size: number } {
  const points = Object.entries(model.bodies).flatMap(([name, body]) => outline(body, name));
  for (const link of [...Object.values(model.joints), ...Object.values(model.loads)]) {
    if ('from' in link) points.push(link.from, link.to);
    else if ('between' in link && link.at && !('set' in link.at)) points.push(centreOf(link.at));
  }
  const [low, high] = boundsOf(points);
  return { centre: scale(add(low, high), 0.5), size: distance(low, high) || 1 };
}
