import type { Friction } from '../../model/schema/friction.js';
import { Point } from './detection/point.js';
import { coefficientAt, frictionOf, frictionStep } from './friction-law.js';
import type { FrictionForm, FrictionNumbers, FrictionStep } from './friction-law.js';
import type { Touch } from './touch.js';

/** Keeps the direction of a slip defined where it is nothing. */
const TINY = 1e-15;
/** Friction of this share of its limit counts as slipping. */
const SLIPPING = 0.99;

/** How a touch's slip answers its friction: u = free + mobility·force, along its tangents y and z. */
export interface Yielding extends Record<'freeY' | 'freeZ' | 'yy' | 'yz' | 'zy' | 'zz', number> {
  normalForce: number;
}

/** A law of friction that has no cone, at the touches of a compliant contact. Each slips by its `moved` in a step. */
export class SmoothFriction {
  /** Whether the force is that of the step's mean, and else that of its end. */
  isMean = true;
  private readonly form: FrictionForm;
  private readonly numbers: FrictionNumbers<number>;
  /** The last that `missBy` found: the force against the slip, in the touch's axes. */
  private readonly force = new Point();

  constructor(settings: Friction) {
    [this.form, this.numbers] = frictionOf(settings);
  }

  /** Takes over the bristles of a touch that goes on, into its new tangents. */
  recall({ past, bent, tangent, binormal }: Touch): void {
    if (past && past.overlap > 0) bent.set(0, past.bristles.dot(tangent), past.bristles.dot(binormal));
    else bent.set(0, 0, 0);
  }

  /** The friction that leaves the slip which gives it. At a known length of the slip it is linear, so that is sought. */
  balanced(touch: Touch, given: Yielding): Point {
    let [a, atA] = [0, this.missBy(touch, given, 0)];
    let b = Math.max(-atA, Math.hypot(given.freeY, given.freeZ));
    let atB = this.missBy(touch, given, b);
    for (let count = 0; atB < 0 && count < 60; count++) atB = this.missBy(touch, given, (b *= 2));
    for (let count = 0; count < 100 && Math.abs(atB) > 1e-14 * b && atA !== atB; count++) {
      const c = b - (atB * (b - a)) / (atB - atA);
      const atC = this.missBy(touch, given, c);
      if (atC * atB < 0) [a, atA] = [b, atB];
      else atA /= 2;
      [b, atB] = [c, atC];
    }
    return this.force;
  }

  /** Takes the bristles to the end of the step. */
  finish(touch: Touch): void {
    const { moved, bent, force, tangent, binormal, rate } = touch;
    const travel = Math.hypot(moved.y, moved.z);
    const { keep, gain } = this.stepOf(travel, rate);
    touch.bristles
      .copy(tangent)
      .scale(keep * bent.y + gain * moved.y)
      .sum(touch.bristles, keep * bent.z + gain * moved.z, binormal);
    const limit = force.x * (coefficientAt(this.form, this.numbers, rate * travel + TINY) as number);
    touch.slips = Math.hypot(force.y, force.z) >= SLIPPING * limit;
  }

  private stepOf(travel: number, rate: number): FrictionStep<number> {
    return frictionStep(
      this.form,
      this.numbers,
      travel,
      rate * travel + TINY,
      this.isMean,
    ) as FrictionStep<number>;
  }

  /** How much longer a supposed slip is than the one that it leads to. */
  private missBy({ bent, rate }: Touch, given: Yielding, travel: number): number {
    const { normalForce, yy, yz, zy, zz } = given;
    const { spring, yielding, drag } = this.stepOf(travel, rate);
    const k = normalForce * (yielding + drag * rate);
    const y = normalForce * spring * bent.y;
    const z = normalForce * spring * bent.z;
    const freeY = given.freeY - yy * y - yz * z;
    const freeZ = given.freeZ - zy * y - zz * z;
    const inverse = 1 / ((1 + k * yy) * (1 + k * zz) - k * k * yz * zy);
    const along = ((1 + k * zz) * freeY - k * yz * freeZ) * inverse;
    const across = ((1 + k * yy) * freeZ - k * zy * freeY) * inverse;
    this.force.set(0, -y - k * along, -z - k * across);
    return travel - Math.hypot(along, across);
  }
}
