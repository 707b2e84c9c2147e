import type { Friction } from '../../model/schema/friction.js';
import { growthPer } from '../kernel/derivatives.js';
import {
  apply,
  inverse,
  minus,
  negate,
  over,
  plus,
  polynomial,
  times,
  type Scalar,
} from '../kernel/scalar.js';

// The laws of friction, on numbers for contacts and on symbols for joints. They are those of Bauchau and Ju, "Modeling
// friction phenomena in flexible multibody dynamics".

/** What decides the formulas of a law. */
export interface FrictionForm {
  kind: 'sticking' | 'creeping' | 'regularized' | 'bristles';
  hasStribeck: boolean;
}

export type FrictionNumbers<T extends Scalar = Scalar> = Record<
  'kinetic' | 'static' | 'stribeck' | 'gamma' | 'creep' | 'sigma0' | 'sigma1' | 'sigma2',
  T
>;

/** Keeps the bristles' rate finite where the coefficient falls to nothing. */
const LEAST = 1e-12;

export function frictionOf(settings: Friction): [FrictionForm, FrictionNumbers<number>] {
  const { friction, staticFriction = friction, frictionLaw: law, slipVelocity } = settings;
  const coulomb = slipVelocity ? 'creeping' : 'sticking';
  return [
    {
      kind: !law ? coulomb : law.type === 'regularized' ? law.type : 'bristles',
      hasStribeck: staticFriction !== friction,
    },
    {
      kinetic: Math.max(friction, law ? LEAST : 0),
      static: staticFriction,
      stribeck: settings.stribeckVelocity,
      gamma: settings.stribeckExponent,
      creep: law?.type === 'regularized' ? law.velocity : slipVelocity,
      sigma0: law && 'stiffness' in law ? law.stiffness : 0,
      sigma1: law?.type === 'lugre' ? law.damping : 0,
      sigma2: law?.type === 'lugre' ? law.viscosity : 0,
    },
  ];
}

/** Stribeck's curve: the coefficient in a steady slip. */
export function coefficientAt({ hasStribeck }: FrictionForm, law: FrictionNumbers, speed: Scalar): Scalar {
  if (!hasStribeck) return law.kinetic;
  const fall = apply('exp', negate(apply('^', over(speed, law.stribeck), law.gamma)));
  return plus(law.kinetic, times(minus(law.static, law.kinetic), fall));
}

/**
 * A step of a law that does not stick. The bristles go from z to `keep`·z + `gain`·u, where u is the slip's path. The
 * friction per normal force is `spring`·z + `yielding`·u + `drag`·v, where v is its velocity.
 */
export type FrictionStep<T extends Scalar = Scalar> = Record<
  'keep' | 'gain' | 'spring' | 'yielding' | 'drag',
  T
>;

/**
 * `travel` is |u|, and `speed` |v| and not 0. Bristles follow ż = v − σ₀·|v|·z/G by the time-discontinuous Galerkin rule,
 * which is of third order and never overshoots the mean over a step. The force is from that mean, or from the end.
 */
export function frictionStep(
  form: FrictionForm,
  law: FrictionNumbers,
  travel: Scalar,
  speed: Scalar,
  isMean: boolean,
): FrictionStep {
  const steady = coefficientAt(form, law, speed);
  if (form.kind !== 'bristles') {
    const perSpeed =
      form.kind === 'regularized'
        ? over(growthPer(negate(over(speed, law.creep))), law.creep)
        : inverse(apply('max', speed, law.creep));
    return { keep: 0, gain: 0, spring: 0, yielding: 0, drag: times(steady, perSpeed) };
  }
  const rate = over(law.sigma0, steady);
  const x = times(rate, travel);
  const spread = inverse(polynomial(x, [1, 2 / 3, 1 / 6]));
  const keep = times(polynomial(x, [1, -1 / 3]), spread);
  const gain = times(polynomial(x, [1, 1 / 6]), spread);
  const stiffness = minus(law.sigma0, times(law.sigma1, times(rate, speed)));
  return {
    keep,
    gain,
    // The value after the jump at the start is (z + x/6·z₁)/(1 + x/6). This is its mean with z₁, worked out.
    spring: times(stiffness, isMean ? gain : keep),
    yielding: times(stiffness, isMean ? times(polynomial(x, [1 / 2, 1 / 6]), spread) : gain),
    drag: plus(law.sigma1, law.sigma2),
  };
}

/** The longest step that the law's `stepControl` allows at a slip. */
export function frictionPace(
  { frictionLaw: law, friction, stribeckVelocity }: Friction,
  slip: number,
): number {
  if (!law || !('stepControl' in law) || !law.stepControl || !friction) return Infinity;
  const { share, zone, exponent } = law.stepControl;
  const shortest = (share * friction) / (law.stiffness * stribeckVelocity);
  return shortest * Math.max(1, slip / stribeckVelocity / zone) ** exponent;
}
