import { distanceTo, isPoint } from '../../model/geometry/regions.js';
import { brief, refuse, type Path } from '../../model/problems.js';
import type { Place } from '../../model/schema/place.js';
import type { PointMass } from '../../model/schema/rigid.js';
import { AXES, ZERO, distance } from '../../model/vector.js';
import type { Blueprint } from '../system/blueprint.js';
import { SLACK, type Body, type Spot } from '../system/body.js';
import { pointVector } from '../system/carried.js';
import { only } from '../system/kinematics.js';

import { poseDrawing } from './pose.js';

export function addPointMass(
  blueprint: Blueprint,
  name: string,
  { position, mass, velocity, color }: PointMass,
): Body {
  blueprint.startBlock(['bodies', name]);
  const node = blueprint.addPoint(position, mass, velocity);
  blueprint.addMass(node, node, mass);
  const base = pointVector(node, position, blueprint.planar);
  const spot: Spot = {
    start: position,
    base,
    anchor: () => base,
    turning: [],
    axes: () => AXES,
    inward: ZERO,
  };

  function grip(place: Place | undefined, path: Path): Spot {
    const gap = !place ? 0 : isPoint(place) ? distance(place, position) : distanceTo(place, position);
    if (gap <= SLACK * blueprint.size) return spot;
    return refuse(
      path,
      `is ${brief(gap)} m from the point mass "${name}", which is at [${position.map(brief).join(', ')}]. ` +
        'Use that point. To hold a mass at a distance, use a distance joint.',
    );
  }

  return {
    name,
    kind: 'mass',
    nodes: [node],
    facts: { mass },
    spotOf: () => spot,
    grip,
    spread: (place, path) => only(grip(place, path)),
    holds: (place, path) => [grip(place, path)],
    draw: (offset) => poseDrawing({ kind: 'mass', group: 'bodies', name, offset, mass, color }, spot),
  };
}
