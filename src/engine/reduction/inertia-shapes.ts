import { inner } from '../../model/dense.js';
import { PAIRS } from '../materials/strain.js';
import type { Component } from './component.js';
import { addTo, orthonormal, type Deflection } from './deflection.js';
import type { Flexibility } from './flexibility.js';
import type { HeldBody } from './held-body.js';

/** A shape is left out if the others hold all but this share of its energy. */
const COVERED = 1e-6;

/**
 * What some modes miss of the static deformation under the body's own inertia: its residual vectors. The centripetal
 * acceleration of each point is its arm times a symmetric matrix, which makes six loads, or three in the plane.
 * `accelerated` are the rigid motions, if there are interfaces to bear their inertia.
 */
export function inertiaShapesOf(
  { nodes, blueprint: { dimension } }: Component,
  held: HeldBody,
  supported: Flexibility,
  arms: Float64Array,
  accelerated: readonly Float64Array[],
  modes: readonly Float64Array[],
): Deflection[] {
  const spins = PAIRS.filter(([, j]) => j < dimension).map(([i, j]) => {
    const accelerations = new Float64Array(arms.length);
    for (const node of nodes)
      [accelerations[node + i], accelerations[node + j]] = [arms[node + j], arms[node + i]];
    return accelerations;
  });
  const loads = [...accelerated, ...spins].map((field) => held.momentumOf(field));
  const borne = loads.map(() => 0);
  for (const mode of [...modes, ...modes]) {
    const momentum = held.momentumOf(mode);
    const mass = inner(momentum, mode);
    loads.forEach((load, k) => {
      const share = inner(mode, load);
      borne[k] += share ** 2;
      addTo(load, -share / mass, momentum);
    });
  }
  const shapes = supported.under(loads);
  const floors = shapes.map(({ load, movement }, k) => COVERED * (borne[k] + inner(load, movement)));
  return orthonormal(shapes, floors).slice(0, supported.freedoms - modes.length);
}
