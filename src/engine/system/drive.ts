import type { TimeFunction } from '../kernel/formulas.js';
import type { Factor } from './blueprint.js';
import type { Polynomial } from './polynomial.js';

/** A part of a driven constraint. Its monomials stand in the constraints' arrays from `first` on. */
export interface DrivenPart {
  factor: Factor;
  first: number;
  monomials: Polynomial;
}

/** The factor, or its first or second derivative, at f. */
function factorAt(factor: Factor, f: number, order: 0 | 1 | 2): number {
  if (factor === 'value') return order === 0 ? f : 2 - order;
  const isCosine = (factor === 'cos') !== (order === 1);
  const sign = order === 2 || (order === 1 && factor === 'cos') ? -1 : 1;
  return sign * (isCosine ? Math.cos(f) : Math.sin(f));
}

/** The symmetric bilinear form of a polynomial: its value for (q, q), and half its rate for (q, v). */
function bilinear(monomials: Polynomial, u: Float64Array, w: Float64Array): number {
  let sum = 0;
  for (const { coefficient, j, k } of monomials) sum += coefficient * (u[j] * w[k] + u[k] * w[j]);
  return sum / 2;
}

/** A step over which the rate of a motion departs by this share from a smooth course holds a jolt. */
const JOLT = 0.02;

/** The part of a constraint that follows a prescribed motion f(t). */
export class Drive {
  private from = 0;
  private to = 0;

  constructor(
    readonly row: number,
    readonly motion: TimeFunction,
    readonly parts: readonly DrivenPart[],
  ) {}

  /** Writes the coefficients at the end of a step, and those of the force, at a `place` from 0 to 1 in it. `share` scales the motion. */
  prescribe(
    startTime: number,
    time: number,
    share: number,
    place: number,
    atEnd: Float64Array,
    means: Float64Array,
  ): void {
    this.from = share * this.motion.moveTo(startTime).value;
    this.to = share * this.motion.moveTo(time).value;
    for (const { factor, first, monomials } of this.parts) {
      const end = factorAt(factor, this.to, 0);
      const mean = (1 - place) * factorAt(factor, this.from, 0) + place * end;
      for (let i = 0; i < monomials.length; i++) {
        atEnd[first + i] = end * monomials[i].coefficient;
        means[first + i] = mean * monomials[i].coefficient;
      }
    }
  }

  /** The work of a unit multiplier over the step last prescribed: the change of the constraint due to time alone. */
  work(start: Float64Array, end: Float64Array): number {
    let work = 0;
    for (const { factor, monomials } of this.parts) {
      const change = factorAt(factor, this.to, 0) - factorAt(factor, this.from, 0);
      work += (change * (bilinear(monomials, start, start) + bilinear(monomials, end, end))) / 2;
    }
    return work;
  }

  /** ∂g/∂t */
  rate(time: number, q: Float64Array): number {
    const { value, rate } = this.motion.moveTo(time);
    let sum = 0;
    for (const { factor, monomials } of this.parts)
      sum += factorAt(factor, value, 1) * rate * bilinear(monomials, q, q);
    return sum;
  }

  /** ∂²g/∂t² + 2·∂G/∂t·v */
  acceleration(time: number, q: Float64Array, v: Float64Array): number {
    const { value, rate, acceleration } = this.motion.moveTo(time);
    let sum = 0;
    for (const { factor, monomials } of this.parts) {
      const slope = factorAt(factor, value, 1);
      sum += (factorAt(factor, value, 2) * rate * rate + slope * acceleration) * bilinear(monomials, q, q);
      sum += 4 * slope * rate * bilinear(monomials, q, v);
    }
    return sum;
  }

  /** Whether the rate jumps within a step, as where a drive starts or stops abruptly. */
  jolts(startTime: number, time: number): boolean {
    const h = time - startTime;
    const { value: from, rate: before, acceleration: first } = this.motion.moveTo(startTime);
    const { value: to, rate: after, acceleration: last } = this.motion.moveTo(time);
    const mean = (to - from) / h;
    // For a smooth motion the trapezoidal rule gives the change of the value, and that of the rate.
    const defect = Math.max(
      Math.abs(mean - (before + after) / 2),
      Math.abs(after - before - (h * (first + last)) / 2),
    );
    const rounding = (8 * Number.EPSILON * Math.abs(to)) / h;
    return defect > JOLT * Math.max(Math.abs(before), Math.abs(after), Math.abs(mean)) + rounding;
  }
}
