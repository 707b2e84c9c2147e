import { ZERO, add, addScaled, cross, dot, scale, type Vec3 } from '../../model/vector.js';
import * as symbolic from '../kernel/vector.js';
import { inverse, over, type Scalar } from '../kernel/scalar.js';
import type { Motion, Spot, Spread } from './body.js';
import { rateOf, valueOf } from './carried.js';

/**
 * The angular velocity of a spot, from its turning vectors and their rates. One vector gives a × ȧ/|a|². Three give
 * ½ Σ dⁱ × ḋᵢ with the dual basis dⁱ, so that a torque is exact also on the mean directors of a step.
 */
export function spin(
  vectors: readonly symbolic.Vector[],
  rates: readonly symbolic.Vector[],
): symbolic.Vector {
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

function turningAt({ turning }: Spot, { q, dimension }: Motion, rates: Float64Array): [Vec3[], Vec3[]] {
  return [
    turning.map((vector) => valueOf(vector, q, dimension)),
    turning.map((vector) => rateOf(vector, rates, dimension)),
  ];
}

export function angularVelocityOf(spot: Spot, motion: Motion): Vec3 {
  return spin(...turningAt(spot, motion, motion.v)) as Vec3;
}

export function angularAccelerationOf(spot: Spot, motion: Motion, accelerations: Float64Array): Vec3 {
  const direct = spin(...turningAt(spot, motion, accelerations)) as Vec3;
  if (spot.turning.length !== 1) return direct;
  const [[a], [rate]] = turningAt(spot, motion, motion.v);
  return addScaled(direct, angularVelocityOf(spot, motion), (-2 * dot(a, rate)) / dot(a, a));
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
