import { inner } from '../../model/dense.js';
import { PAIRS } from '../materials/strain.js';
import type { Component } from './component.js';
import { addTo, orthonormal, type Deflection } from './deflection.js';
import type { Flexibility } from './flexibility.js';
import type { HeldBody } from './held-body.js';

/** A shape is left out if the others hold all but this share of its energy. */
const COVERED = 1e-6;

/**
 * What some modes miss of the static deformation under any spin: its residual vectors. The centripetal acceleration of
 * each point is its arm times a symmetric matrix, so there are six such loads, or three in the plane.
 */
export function spinShapesOf(
  { nodes, blueprint: { dimension } }: Component,
  held: HeldBody,
  supported: Flexibility,
  arms: Float64Array,
  modes: readonly Float64Array[],
): Deflection[] {
  const loads = PAIRS.filter(([, j]) => j < dimension).map(([i, j]) => {
    const accelerations = new Float64Array(arms.length);
    for (const node of nodes)
      [accelerations[node + i], accelerations[node + j]] = [arms[node + j], arms[node + i]];
    return held.momentumOf(accelerations);
  });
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
