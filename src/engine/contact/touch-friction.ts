import { hasFriction, type Friction } from '../../model/schema/friction.js';
import { Point } from './detection/point.js';
import { coefficientAt, frictionOf, frictionPace, frictionStep } from './friction-law.js';
import type { FrictionForm, FrictionNumbers, FrictionStep } from './friction-law.js';
import type { Pair } from './pairs.js';
import type { Touch } from './touch.js';

/** Keeps the direction of a slip defined where it is nothing. */
const TINY = 1e-15;
/** Friction of this share of its limit counts as slipping. */
const SLIPPING = 0.99;

/** How a touch's slip answers its friction: u = free + mobility·force, along its tangents y and z. */
export interface Yielding extends Record<'freeY' | 'freeZ' | 'yy' | 'yz' | 'zy' | 'zz', number> {
  normalForce: number;
}

/** A contact's law of friction, at its touches. Coulomb's cone is left to the sweeps, and this solves the others. */
export class TouchFriction {
  /** Whether the force of bristles is that of the step's mean, and else that of its end. */
  isMean = false;
  readonly isSmooth: boolean;
  private readonly form: FrictionForm;
  private readonly numbers: FrictionNumbers<number>;
  /** The last that `missBy` found: the force against the slip, in the touch's axes. */
  private readonly force = new Point();

  constructor(private readonly settings: Friction) {
    [this.form, this.numbers] = frictionOf(settings);
    this.isSmooth = settings.frictionLaw !== undefined && hasFriction(settings);
  }

  /** For a step of length h, in which a touch slips by `reach` times its `moved`. It takes over what it remembers. */
  pose(touch: Touch, h: number, reach = 1): void {
    const { past, before, bent, tangent, binormal } = touch;
    const held = past?.blow.dot(past.blow) ? past : undefined;
    const slip = held ? held.slip : Math.sqrt(before.y ** 2 + before.z ** 2);
    touch.friction = this.form.hasStribeck
      ? (coefficientAt(this.form, this.numbers, slip) as number)
      : this.numbers.kinetic;
    touch.isSmooth = this.isSmooth;
    if (!this.isSmooth) return;
    [touch.reach, touch.rate] = [reach, reach / h];
    if (held) bent.set(0, held.bristles.dot(tangent), held.bristles.dot(binormal));
    else bent.set(0, 0, 0);
  }

  /** The longest step that it allows after the last one's touches. */
  longestStep({ past }: Pair): number {
    let longest = Infinity;
    for (let i = 0; i < past.count; i++) {
      const { blow, slip } = past.items[i];
      if (blow.dot(blow)) longest = Math.min(longest, frictionPace(this.settings, slip));
    }
    return longest;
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
    if (!this.isSmooth) return;
    const { moved, bent, force, tangent, binormal, rate, reach } = touch;
    const travel = Math.hypot(moved.y, moved.z);
    const { keep, gain } = this.stepOf(touch, travel);
    touch.bristles
      .copy(tangent)
      .scale(keep * bent.y + gain * reach * moved.y)
      .sum(touch.bristles, keep * bent.z + gain * reach * moved.z, binormal);
    const limit = force.x * (coefficientAt(this.form, this.numbers, rate * travel + TINY) as number);
    touch.slips = Math.hypot(force.y, force.z) >= SLIPPING * limit;
  }

  private stepOf({ rate, reach }: Touch, travel: number): FrictionStep<number> {
    return frictionStep(
      this.form,
      this.numbers,
      reach * travel,
      rate * travel + TINY,
      this.isMean,
    ) as FrictionStep<number>;
  }

  /** How much longer a supposed slip is than the one that it leads to. */
  private missBy(touch: Touch, given: Yielding, travel: number): number {
    const { bent, rate, reach } = touch;
    const { normalForce, yy, yz, zy, zz } = given;
    const { spring, yielding, drag } = this.stepOf(touch, travel);
    const k = normalForce * (yielding * reach + drag * rate);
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
