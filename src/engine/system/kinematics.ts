import { ZERO, add, addScaled, cross, dot, norm, scale, subtract, type Vec3 } from '../../model/vector.js';
import * as symbolic from '../kernel/vector.js';
import { inverse, minus, over, times, type Scalar } from '../kernel/scalar.js';
import type { Blueprint } from './blueprint.js';
import type { Motion, Spot, Spread } from './body.js';
import { nodeVector, rateOf, valueOf } from './carried.js';

/**
 * The angular velocity of a spot, from its turning vectors and their rates. One vector gives a × ȧ/|a|². Three give
 * ½ Σ dⁱ × ḋᵢ with the dual basis dⁱ, so that a torque is exact also on the mean directors of a step.
 */
export function spin(
  vectors: readonly symbolic.Vector[],
  rates: readonly symbolic.Vector[],
  isSheet = false,
): symbolic.Vector {
  if (isSheet) return sheetSpin(vectors, rates);
  const { combination, cross, dot, scale } = symbolic;
  const [a] = vectors;
  if (vectors.length < 3) return a ? scale(cross(a, rates[0]), inverse(dot(a, a))) : ZERO;
  const duals = vectors.map((_, i) => cross(vectors[(i + 1) % 3], vectors[(i + 2) % 3]));
  const weight: Scalar = over(0.5, dot(a, duals[0]));
  return combination(
    duals.map((dual, i) => cross(dual, rates[i])),
    [weight, weight, weight],
  );
}

/** A sheet spanned by a and b tilts as its director does, or else as its normal. About that it turns as a and b do on average. */
function sheetSpin(
  [a, b, own]: readonly symbolic.Vector[],
  [aRate, bRate, ownRate]: readonly symbolic.Vector[],
): symbolic.Vector {
  const { add, cross, dot, scale } = symbolic;
  const normal = cross(a, b);
  const director = own ?? normal;
  const tilt = spin([director], [ownRate ?? add(cross(aRate, b), cross(a, bRate))]);
  const drill = times(0.5, minus(dot(aRate, b), dot(bRate, a)));
  return add(tilt, scale(director, over(minus(drill, dot(tilt, normal)), dot(director, normal))));
}

function turningAt({ turning }: Spot, { q, dimension }: Motion, rates: Float64Array): [Vec3[], Vec3[]] {
  return [
    turning.map((vector) => valueOf(vector, q, dimension)),
    turning.map((vector) => rateOf(vector, rates, dimension)),
  ];
}

export function angularVelocityOf(spot: Spot, motion: Motion): Vec3 {
  return spin(...turningAt(spot, motion, motion.v), spot.isSheet) as Vec3;
}

export function angularAccelerationOf(spot: Spot, motion: Motion, accelerations: Float64Array): Vec3 {
  const [vectors, rates] = turningAt(spot, motion, motion.v);
  const direct = spin(vectors, turningAt(spot, motion, accelerations)[1], spot.isSheet) as Vec3;
  const [[a], [rate]] = [vectors, rates];
  if (vectors.length === 1)
    return addScaled(direct, angularVelocityOf(spot, motion), (-2 * dot(a, rate)) / dot(a, a));
  if (!spot.isSheet) return direct;
  // What the change of the vectors themselves adds, by a central difference.
  const moment = 1e-5 / (Math.max(...rates.map(norm)) || 1);
  const [ahead, behind] = [moment, -moment].map(
    (time) =>
      spin(
        vectors.map((vector, i) => addScaled(vector, rates[i], time)),
        rates,
        true,
      ) as Vec3,
  );
  return addScaled(direct, subtract(ahead, behind), 0.5 / moment);
}

function armOf(spot: Spot, motion: Motion): Vec3 {
  return spot.axes(motion).reduce((arm, axis, i) => addScaled(arm, axis, spot.arm![i]), ZERO);
}

export function positionOf(spot: Spot, motion: Motion): Vec3 {
  const base = valueOf(spot.base, motion.q, motion.dimension);
  return spot.arm ? add(base, armOf(spot, motion)) : base;
}

export function velocityOf(spot: Spot, motion: Motion): Vec3 {
  const base = rateOf(spot.base, motion.v, motion.dimension);
  return spot.arm ? add(base, cross(angularVelocityOf(spot, motion), armOf(spot, motion))) : base;
}

export function accelerationOf(spot: Spot, motion: Motion, accelerations: Float64Array): Vec3 {
  const base = rateOf(spot.base, accelerations, motion.dimension);
  if (!spot.arm) return base;
  const [arm, omega] = [armOf(spot, motion), angularVelocityOf(spot, motion)];
  const tangential = cross(angularAccelerationOf(spot, motion, accelerations), arm);
  return add(add(base, tangential), cross(omega, cross(omega, arm)));
}

export const only = (spot: Spot): Spread => [{ spot, weight: 1 }];

export function meanOver(spread: Spread, read: (spot: Spot, index: number) => Vec3): Vec3 {
  return spread.reduce((mean, { spot, weight }, i) => add(mean, scale(read(spot, i), weight)), ZERO);
}

export const meanPosition = (spread: Spread, motion: Motion): Vec3 =>
  meanOver(spread, (spot) => positionOf(spot, motion));

/** The velocity at the start of a point at `offset` from a body's centre of mass. */
export const startVelocity = (
  body: { velocity: Vec3; angularVelocity: Vec3 },
  offset: Vec3,
  planar: boolean,
): Vec3 => add(body.velocity, cross(startSpin(body, planar), offset));

export const startSpin = ({ angularVelocity }: { angularVelocity: Vec3 }, planar: boolean): Vec3 =>
  planar ? [0, 0, angularVelocity[2]] : angularVelocity;

/** Gives a body's nodes, at the coordinates q, the velocities of its rigid motion about its centre of mass. */
export function giveStartVelocities(
  { masses, points, dimension, planar, positions, velocities, isStatic }: Blueprint,
  body: { velocity: Vec3; angularVelocity: Vec3 },
  nodes: readonly number[],
  q: ArrayLike<number> = positions,
  v: number[] | Float64Array = velocities,
): void {
  if (isStatic || !(norm(body.velocity) + norm(body.angularVelocity))) return;
  const valueAt = (node: number): Vec3 => rateOf(nodeVector(node), q, dimension);
  let [mass, moment] = [0, ZERO];
  for (const [node, share] of nodes.flatMap((each) => (points.has(each) ? [...masses.get(each)!] : []))) {
    moment = addScaled(moment, valueAt(node), share);
    if (points.has(node)) mass += share;
  }
  for (const node of nodes) {
    const velocity = points.has(node)
      ? startVelocity(body, addScaled(valueAt(node), moment, -1 / mass), planar)
      : cross(startSpin(body, planar), valueAt(node));
    for (let axis = 0; axis < dimension; axis++) v[node + axis] = velocity[axis];
  }
}
