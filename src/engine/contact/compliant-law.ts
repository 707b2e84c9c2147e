import type { Compliant } from '../../model/schema/contacts.js';
import type { Touch } from './touch.js';

/** Overlaps that differ by less than this share have the force of their mean. */
const ALIKE = 1e-4;

/** The damping of an impact is this times the elastic force, and the rate of overlap over its first value. */
export function hysteresisOf({ law, restitution: e }: Pick<Compliant, 'law' | 'restitution'>): number {
  if (law === 'hunt-crossley') return 1.5 * (1 - e);
  return e > 1 / 3 ? (1.5 * (1 - e) * (11 - e)) / (1 + 9 * e) : (1 - e * e) / e;
}

const power = (base: number, exponent: number): number =>
  exponent === 1 ? base : exponent === 1.5 ? base * Math.sqrt(base) : base ** exponent;

/**
 * The normal force of a compliant contact, as in Exudyn's "ObjectContactSphereSphere" (Gerstmayr and Weyrer).
 * The Edinburgh model loads along k·δⁿ up to the `deepest` overlap, unloads along a steeper curve down to `turn`, and
 * below that pulls. Between two new depths it is elastic, so it has an energy, and its loss is what a new depth takes of that.
 */
export class CompliantLaw {
  readonly exponent: number;
  /** Whether its energy is k·δⁿ⁺¹/(n + 1) alone. */
  readonly isPlain: boolean;
  /** Where in a step its elastic force is taken. Undefined: as the slope of its energy from `earlier` to the end. */
  place?: number;
  /** Its impacts are of no interest, so the step is not halved for them. */
  isSmeared = false;
  private readonly hysteresis: number;
  private readonly adhesion: NonNullable<Compliant['adhesion']>;

  constructor(readonly settings: Compliant) {
    this.exponent = settings.exponent ?? (settings.stiffness ? 1 : 1.5);
    this.adhesion = settings.adhesion ?? { pullOff: 0, stiffness: 0, exponent: 1 };
    this.isPlain = !settings.plasticity && !this.adhesion.pullOff;
    this.hysteresis = hysteresisOf(settings);
  }

  /** Takes over what a touch remembers, or starts that. */
  recall(touch: Touch): void {
    const { past, pair, radius, before } = touch;
    const { stiffness, minimumImpactVelocity } = this.settings;
    const held = past && past.overlap > 0 ? past : undefined;
    touch.stiffness = stiffness ?? held?.stiffness ?? (4 / 3) * pair.modulus * radius ** (2 - this.exponent);
    touch.deepest = held?.deepest ?? 0;
    touch.turn = held?.turn ?? 0;
    touch.impactSpeed = Math.max(held?.impactSpeed ?? minimumImpactVelocity, -before.x);
  }

  /** The normal force of a step that moves the touch apart by `moved`. */
  push(touch: Touch, moved: number): number {
    const { earlier } = touch;
    const end = touch.open - moved;
    const elastic = this.elastic(touch, moved);
    const rate = touch.sinking - touch.sinkRate * moved;
    const share =
      end > 0 === earlier > 0 ? Number(end > 0) : Math.max(end, earlier) / Math.abs(end - earlier);
    const hysteresis = Math.max(elastic, 0) * Math.max((this.hysteresis * rate) / touch.impactSpeed, -1);
    return elastic + hysteresis + this.settings.damping * rate * share;
  }

  /** The force that leaves the overlap which gives it, by false position (Illinois). The `present` one has led to `moved`. */
  balanced(touch: Touch, moved: number, present: number, mobility: number): number {
    let a = present;
    let b = this.push(touch, moved);
    if (Math.abs(b - a) <= 1e-14 * Math.abs(b)) return b;
    let atA = a - b;
    let atB = b - this.push(touch, moved + mobility * (b - present));
    // Only a pull that grows as the bodies part leaves the root outside.
    if (atA * atB >= 0) return b;
    for (let count = 0; count < 100; count++) {
      const c = b - (atB * (b - a)) / (atB - atA);
      const atC = c - this.push(touch, moved + mobility * (c - present));
      if (Math.abs(atC) <= 1e-14 * Math.abs(c) || Math.abs(c - b) <= 1e-15 * Math.abs(c)) return c;
      if (atC * atB < 0) {
        a = b;
        atA = atB;
      } else atA /= 2;
      b = c;
      atB = atC;
    }
    return b;
  }

  energy({ stiffness, deepest, turn }: Touch, overlap: number): number {
    if (overlap <= 0) return 0;
    const n = this.exponent;
    if (this.isPlain) return (stiffness * overlap * power(overlap, n)) / (n + 1);
    const { pullOff, stiffness: pull, exponent: m } = this.adhesion;
    const { plasticity } = this.settings;
    const low = Math.min(overlap, turn);
    const high = Math.min(overlap, deepest);
    const unloading = (high ** (n + 1) - low ** (n + 1)) / (n + 1) - plasticity * deepest ** n * (high - low);
    const loading = (overlap ** (n + 1) - high ** (n + 1)) / (n + 1);
    return (
      stiffness * (loading + unloading / (1 - plasticity)) -
      (pull * low ** (m + 1)) / (m + 1) -
      pullOff * overlap
    );
  }

  /** Of a plain law: the overlap that stores so much. */
  overlapFor(stiffness: number, energy: number): number {
    return (((this.exponent + 1) * energy) / stiffness) ** (1 / (this.exponent + 1));
  }

  /** Takes a touch to the end of a step of length h, and gives what damping and yielding have lost in it. */
  finish(touch: Touch, h: number): number {
    const moved = touch.moved.x;
    const overlap = (touch.overlap = touch.open - moved);
    const damped =
      (this.push(touch, moved) - this.elastic(touch, moved)) * (touch.sinking - touch.sinkRate * moved) * h;
    if (!this.settings.plasticity || overlap <= touch.deepest) return damped;
    const stored = this.energy(touch, overlap);
    touch.deepest = overlap;
    let low = 0;
    let high = overlap;
    while (high - low > Number.EPSILON * overlap) {
      const middle = (low + high) / 2;
      if (this.unloading(touch, middle) > this.pulling(middle)) high = middle;
      else low = middle;
    }
    touch.turn = high;
    return damped + stored - this.energy(touch, overlap);
  }

  private elastic(touch: Touch, moved: number): number {
    const { open, earlier } = touch;
    if (this.place !== undefined) return this.force(touch, open - this.place * moved);
    const end = open - moved;
    if (Math.abs(end - earlier) <= (this.isPlain ? ALIKE : ALIKE ** 2) * Math.abs(end))
      return this.force(touch, (end + earlier) / 2);
    return (this.energy(touch, end) - this.energy(touch, earlier)) / (end - earlier);
  }

  private force(touch: Touch, overlap: number): number {
    if (overlap <= 0) return 0;
    const loading = touch.stiffness * power(overlap, this.exponent);
    if (this.isPlain) return loading;
    return (
      Math.min(loading, Math.max(this.unloading(touch, overlap), this.pulling(overlap))) -
      this.adhesion.pullOff
    );
  }

  private unloading({ stiffness, deepest }: Touch, overlap: number): number {
    const { plasticity } = this.settings;
    return (
      (stiffness * (overlap ** this.exponent - plasticity * deepest ** this.exponent)) / (1 - plasticity)
    );
  }

  private pulling(overlap: number): number {
    return -this.adhesion.stiffness * overlap ** this.adhesion.exponent;
  }
}
