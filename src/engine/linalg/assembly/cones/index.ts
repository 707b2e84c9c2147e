// AssemblyScript: the sweeps of the contact solver. It works on the memory of a run, and is loaded only with contacts.
import { real } from '../access';
import { compliantForce, smoothFriction } from './host';
import {
  CREEP,
  FORCE,
  FREE,
  FRICTION,
  HEADING,
  LAST_FORCE,
  MOBILITY,
  MOVED,
  RECORD,
  RIGIDITY,
  SLIPS,
} from './record';
import { measure, shift } from './sides';

export { measure, respond } from './sides';

/** Added to the tangents' mobility as a share of it, for touches that can move along only one of them. */
const FLOOR = 1e-9;
/** Compliant friction that would change by less than this share of the normal force stays. Its work is booked as it acts. */
const SETTLED_FRICTION = 1e-6;
/** Sweeps that still change so much after so many go round in a circle, and from then on take this share of each change. */
const CIRCLING = 1e-2;
const PATIENCE = 40.0;
const CAUTION = 0.25;

/**
 * Sets the force of one touch, with all others held. It sticks if Coulomb's cone holds the force that this takes.
 * Otherwise its force moves towards the one against its slip.
 */
function solveTouch(touch: usize): void {
  const w = touch + MOBILITY;
  const x = real(touch + FORCE);
  const y = real(touch + FORCE + 8);
  const z = real(touch + FORCE + 16);
  const rigidity = real(touch + RIGIDITY);
  const isCompliant = real(touch + CREEP) >= 0;
  measure(touch, touch + MOVED);
  const gap = real(touch + MOVED) + real(touch + FREE);
  let normal: f64 = 0;
  if (isCompliant) normal = compliantForce(touch, gap, x, real(w));
  else if (real(w) > rigidity) normal = x - gap / real(w);
  if (!isCompliant && normal < 0) normal = 0;
  const limit = real(touch + FRICTION) * normal;
  let tangent: f64 = 0;
  let binormal: f64 = 0;
  let slips = true;
  if (real(touch + FRICTION) < 0) {
    if (normal > 0) {
      const along = real(touch + MOVED + 8) + real(touch + FREE + 8) + real(w + 8) * (normal - x);
      const across = real(touch + MOVED + 16) + real(touch + FREE + 16) + real(w + 16) * (normal - x);
      smoothFriction(touch, normal, along, across);
      tangent = real(touch + FORCE + 8);
      binormal = real(touch + FORCE + 16);
    }
  } else if (limit > 0) {
    const creep = isCompliant ? real(touch + CREEP) / limit : 0;
    const along = real(touch + MOVED + 8) + real(touch + FREE + 8) + real(w + 8) * (normal - x) + creep * y;
    const across =
      real(touch + MOVED + 16) + real(touch + FREE + 16) + real(w + 16) * (normal - x) + creep * z;
    const added = creep + FLOOR * (real(w + 32) + real(w + 64)) + rigidity;
    const yy = real(w + 32) + added;
    const zz = real(w + 64) + added;
    const inverse = 1 / (yy * zz - real(w + 40) * real(w + 56));
    tangent = y - (zz * along - real(w + 56) * across) * inverse;
    binormal = z - (yy * across - real(w + 40) * along) * inverse;
    slips = !(tangent * tangent + binormal * binormal <= limit * limit);
    if (slips) {
      const step = 1 / ((yy > zz ? yy : zz) + abs(real(w + 40)));
      tangent = y - along * step;
      binormal = z - across * step;
      const size = sqrt(tangent * tangent + binormal * binormal);
      const share = size > limit ? limit / size : 1;
      tangent *= share;
      binormal *= share;
    }
    if (isCompliant && abs(tangent - y) + abs(binormal - z) < SETTLED_FRICTION * normal) {
      tangent = y;
      binormal = z;
    }
  }
  store<f64>(touch + FORCE, normal);
  store<f64>(touch + FORCE + 8, tangent);
  store<f64>(touch + FORCE + 16, binormal);
  store<f64>(touch + SLIPS, slips ? 1 : 0);
}

function copyVector(to: usize, from: usize): void {
  v128.store(to, v128.load(from));
  store<f64>(to + 16, real(from + 16));
}

/** value += gain·heading, and then heading = value − last. */
function carryOn(value: usize, last: usize, heading: usize, span: usize, gain: f64): void {
  for (let i: usize = 0; i < span; i += 8) {
    const next = real(value + i) + (gain > 0 ? gain * real(heading + i) : 0);
    store<f64>(value + i, next);
    store<f64>(heading + i, next - real(last + i));
  }
}

/**
 * Projected Gauss-Seidel on the cones of one island, sped up by the nonsmooth conjugate gradients of Silcowitz-Hansen,
 * Niebe and Erleben, "A nonsmooth nonlinear conjugate gradient method for interactive contact force problems".
 *
 * It has converged when a sweep moves no touch by more than `tolerance` times what the largest force does, plus `noise`. If that is
 * so at once and it `isSettled`, the forces stay exactly as they are. `scratch` takes twice the `span` of the shifts.
 */
export function sweep(
  first: usize,
  last: usize,
  shifts: usize,
  span: usize,
  scratch: usize,
  tolerance: f64,
  noise: f64,
  sweeps: f64,
  isSettled: bool,
): bool {
  let isCautious = false;
  for (let count: f64 = 1, before: f64 = 0; count < sweeps + 1; count++) {
    for (let i: usize = 0; i < span; i += 16) v128.store(scratch + i, v128.load(shifts + i));
    let largest: f64 = 0;
    let squares: f64 = 0;
    let scale: f64 = 0;
    for (let touch = first; touch < last; touch += RECORD) {
      copyVector(touch + LAST_FORCE, touch + FORCE);
      solveTouch(touch);
      for (let i: usize = 0; isCautious && i < 24; i += 8)
        store<f64>(
          touch + FORCE + i,
          CAUTION * real(touch + FORCE + i) + (1 - CAUTION) * real(touch + LAST_FORCE + i),
        );
      const x = real(touch + FORCE) - real(touch + LAST_FORCE);
      const y = real(touch + FORCE + 8) - real(touch + LAST_FORCE + 8);
      const z = real(touch + FORCE + 16) - real(touch + LAST_FORCE + 16);
      const mobility = real(touch + MOBILITY) + real(touch + RIGIDITY);
      const squared = (x * x + y * y + z * z) * mobility;
      const effect = mobility * abs(real(touch + FORCE));
      if (effect > scale) scale = effect;
      if (squared === 0) continue;
      shift(touch, x, y, z);
      squares += squared;
      if (squared * mobility > largest) largest = squared * mobility;
    }
    if (sqrt(largest) <= tolerance * scale + noise) {
      if (isSettled && count === 1)
        for (let touch = first; touch < last; touch += RECORD) copyVector(touch + FORCE, touch + LAST_FORCE);
      return true;
    }
    if (count >= sweeps) break;
    if (count >= PATIENCE && sqrt(largest) > CIRCLING * scale) isCautious = true;
    // A sweep that changes more than the one before starts the headings anew.
    const gain = squares < before && !isCautious ? squares / before : 0;
    for (let touch = first; touch < last; touch += RECORD)
      carryOn(touch + FORCE, touch + LAST_FORCE, touch + HEADING, 24, gain);
    carryOn(shifts, scratch, scratch + span, span, gain);
    before = squares;
  }
  return false;
}
