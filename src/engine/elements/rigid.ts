import type { Place } from '../../model/schema/place.js';
import type { Rigid } from '../../model/schema/rigid.js';
import {
  AXES,
  ZERO,
  addScaled,
  cross,
  dot,
  norm,
  rotate,
  scale,
  subtract,
  unit,
  type Vec3,
} from '../../model/vector.js';
import type { BodyFacts } from '../../results/run.js';
import { eigenvalues, inWorldAxes, trace } from '../linalg/tensor.js';
import type { Blueprint } from '../system/blueprint.js';
import type { Body, Spot } from '../system/body.js';
import {
  fixedVector,
  nodeVector,
  pointVector,
  sumCarried,
  turnedWith,
  valueOf,
  type Carried,
} from '../system/carried.js';
import { only, startSpin } from '../system/kinematics.js';
import { constant } from '../system/polynomial.js';
import { centreOf } from '../../model/geometry/regions.js';
import { drawnShape, massPropertiesOf } from './inertia.js';
import { poseDrawing } from './pose.js';

/** How a rigid body moves. */
export interface Frame {
  centre: Carried;
  /** What becomes of a vector that is fixed in the body, given as it starts out. */
  carry(vector: Vec3): Carried;
  directors: number[];
  nodes: number[];
  facts?: BodyFacts;
}

const still = (position: Vec3): Frame => ({
  centre: fixedVector(position),
  carry: fixedVector,
  directors: [],
  nodes: [],
});

/** Below this ratio of its least to its largest extent squared, a body's directors count as massless. */
const FLAT = 1e-6;

/**
 * A centre and orthonormal directors, which start along the world axes (Leyendecker, Betsch and Steinmann, "The discrete
 * null space method for the energy-consistent integration of constrained mechanical systems. Part III").
 * In the plane one director is enough, since the second is its quarter turn.
 */
function addFrame(blueprint: Blueprint, name: string, body: Rigid, triad: Vec3[]): Frame {
  const { planar } = blueprint;
  const item = ['bodies', name];
  const properties = massPropertiesOf(body, item);
  const { mass } = properties;
  const euler = inWorldAxes(properties.euler, triad);
  const directorMass = planar ? [[euler[0][0] + euler[1][1]]] : euler;
  const length = Math.max(2 * Math.sqrt(trace(euler) / mass), 1e-3 * blueprint.size);
  const typical = (mass * length ** 2) / 12;
  const [low, middle, high] = eigenvalues(euler);
  const sum = trace(euler);
  const massless = (planar ? directorMass[0][0] : low) < FLAT * typical;

  blueprint.startBlock(item);
  const point = blueprint.addPoint(body.position, mass, body.velocity);
  blueprint.addMass(point, point, mass);
  const directors = directorMass.map((row, i) =>
    blueprint.addDirection(
      AXES[i],
      { length, inertia: massless ? typical : row[i], massless },
      cross(startSpin(body, planar), AXES[i]),
    ),
  );
  directors.forEach((a, i) => directors.forEach((b, j) => blueprint.addMass(a, b, directorMass[i][j])));
  // No element spreads a rigid body's unknowns through the factor, so removing its multipliers costs more than it saves.
  blueprint.keepOrthonormal(item, directors).isNodal = false;
  return {
    centre: pointVector(point, body.position, planar),
    carry: (vector) =>
      planar
        ? turnedWith(nodeVector(directors[0]), AXES[0], vector)
        : sumCarried(directors.map((node, i) => nodeVector(node, vector[i]))),
    directors,
    nodes: [point, ...directors],
    facts: { mass, inertia: [sum - high, sum - middle, sum - low] },
  };
}

/** Any point belongs to a rigid body, whatever its shape, and a region stands for its centre. */
export function rigidBody(
  name: string,
  position: Vec3,
  triad: readonly Vec3[],
  frame: Frame,
): Body & { handles: Vec3[] } {
  const { centre, carry, directors, nodes, facts } = frame;
  const axes = triad.map(carry);
  const turning = directors.map((node) => nodeVector(node));
  const handles: Vec3[] = [];

  function grip(place: Place | undefined): Spot {
    const start = place ? centreOf(place) : position;
    const offset = subtract(start, position);
    const base = sumCarried([centre, carry(offset)]);
    return {
      start,
      base,
      anchor() {
        if (norm(offset)) handles.push([dot(offset, triad[0]), dot(offset, triad[1]), dot(offset, triad[2])]);
        return base;
      },
      orientation: { kind: 'frame', carry, stretch: () => constant(1) },
      turning,
      axes: ({ q, dimension }) => axes.map((axis) => valueOf(axis, q, dimension)),
      inward: norm(offset) ? scale(unit(offset), -1) : ZERO,
    };
  }

  const kind = nodes.length ? 'rigid' : 'fixed';
  return {
    name,
    kind,
    nodes,
    handles,
    facts,
    grip,
    spotOf: (held) =>
      grip(
        'offset' in held
          ? triad.reduce((point, axis, i) => addScaled(point, axis, held.offset[i]), position)
          : position,
      ),
    spread: (place) => only(grip(place)),
    holds: (place) => [grip(place)],
  };
}

export const groundBody = (): Body => rigidBody('ground', ZERO, AXES, still(ZERO));

export function addRigidBody(blueprint: Blueprint, name: string, entry: Rigid): Body {
  const { position, rotation, fixed, color } = entry;
  const triad = AXES.map((axis) => rotate(axis, rotation));
  if (fixed && (norm(entry.velocity) || norm(entry.angularVelocity))) {
    blueprint.notice(['bodies', name], 'is fixed, so its start velocity has no effect.');
  }
  const body = rigidBody(
    name,
    position,
    triad,
    fixed ? still(position) : addFrame(blueprint, name, entry, triad),
  );
  const { handles } = body;
  const shape = drawnShape(entry, blueprint.size / 20, ['bodies', name]);
  return {
    ...body,
    draw: (offset) =>
      poseDrawing(
        { kind: 'rigid', group: 'bodies', name, offset, shape, fixed, handles, color },
        body.grip(position, []),
      ),
  };
}
