import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { frictionOf, frictionPace, frictionStep } from '../../../src/engine/contact/friction-law.js';
import { expectShare } from '../../helpers.js';

const [KINETIC, STATIC, STRIBECK, SIGMA] = [0.3, 0.45, 1e-3, 1e5];
const settings = (law = {}, more = {}) => ({
  friction: KINETIC,
  staticFriction: STATIC,
  stribeckVelocity: STRIBECK,
  stribeckExponent: 2,
  slipVelocity: 0,
  frictionLaw: { type: 'lugre', stiffness: SIGMA, damping: 0, viscosity: 0, ...law },
  ...more,
});
const steadyAt = (v) => KINETIC + (STATIC - KINETIC) * Math.exp(-((v / STRIBECK) ** 2));

/** The bristles after a step at the speed v, and the coefficient over it. */
function step(z, v, h, law = {}) {
  const { keep, gain, spring, yielding, drag } = frictionStep(
    ...frictionOf(settings(law)),
    Math.abs(v * h),
    Math.abs(v),
    true,
  );
  return { next: keep * z + gain * v * h, mu: spring * z + yielding * v * h + drag * v };
}

const between = (min, max) => fc.double({ min, max, noNaN: true });
const speeds = fc.tuple(between(-5, 0), fc.constantFrom(-1, 1)).map(([power, sign]) => sign * 10 ** power);
const steps = between(-7, -2).map((power) => 10 ** power);
const SEEDED = { seed: 9, numRuns: 300 };

describe('LuGre’s law, by Bauchau and Ju’s step', () => {
  it.each([2e-4, 1e-3, 0.1])('settles on Stribeck’s curve and the viscous part at %s m/s', (v) => {
    const law = { damping: 50, viscosity: 2 };
    let z = 0;
    for (let i = 0; i < 200; i++) z = step(z, v, 1e-6 / v, law).next;
    expectShare(SIGMA * z, steadyAt(v), 1e-12);
    expectShare(step(z, v, 1e-6 / v, law).mu, steadyAt(v) + 2 * v, 1e-12);
  });

  it('meets the two equations of Galerkin’s rule, and its energy law', () => {
    fc.assert(
      fc.property(between(-1, 1), speeds, steps, (share, v, h) => {
        const [Zi, path] = [(share * STATIC) / KINETIC, (SIGMA * v * h) / KINETIC];
        const { next, mu } = step((Zi * KINETIC) / SIGMA, v, h);
        const [Zf, Zg, x] = [(SIGMA * next) / KINETIC, mu / KINETIC, (SIGMA * Math.abs(v * h)) / steadyAt(v)];
        const Zj = 2 * Zg - Zf;
        const size = 1e-12 * (1 + x);
        expect(Math.abs(Zf - Zi + x * Zg - path)).toBeLessThan(size);
        expect(Math.abs(Zj - Zi - (x * (Zf - Zj)) / 6)).toBeLessThan(size);
        const jump = ((1 + 6 / x) * (Zj - Zi) ** 2) / 2;
        expect(Math.abs((Zf ** 2 - Zi ** 2) / 2 - Zg * path + x * Zg ** 2 + jump)).toBeLessThan(size);
        expect(Math.abs(Zg)).toBeLessThanOrEqual((1 + 1e-12) * (STATIC / KINETIC));
      }),
      SEEDED,
    );
  });

  it('nears its steady value to third order in short steps, and at once in long ones', () => {
    const [v, steady] = [1, KINETIC / SIGMA];
    const left = (x) => 1 - step(0, v, (x * steady) / v).next / steady;
    const errors = [0.02, 0.01].map((x) => Math.abs(left(x) - Math.exp(-x)));
    expect(Math.log2(errors[0] / errors[1])).toBeCloseTo(4, 1);
    expect(left(8.2)).toBeCloseTo(-0.098, 3);
    expect(Math.abs(left(1e6))).toBeLessThan(1e-5);
  });

  it('has the shortest step of their spatial mechanism, and longer ones in fast slip', () => {
    const law = settings({ stepControl: { share: 5e-4, zone: 5, exponent: 1.5 } });
    for (const slip of [0, 5e-3]) expectShare(frictionPace(law, slip), 1.5e-6, 1e-12);
    expectShare(frictionPace(law, 0.5), 1.5e-3, 1e-12);
    expect(frictionPace(settings(), 0)).toBe(Infinity);
  });
});
