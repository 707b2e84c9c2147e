import { INTEGRATORS, INTEGRATOR_KEYS } from '../model/integrators.js';
import type { DynamicAnalysis } from '../model/schema/analysis.js';
import type { ModelDocument } from '../model/schema/model.js';
import { FEWEST_SAMPLES, amplificationOf, rootsOf, type Amplification } from './roots.js';

/** What decides a scheme's roots. */
export type SchemeSettings = Pick<DynamicAnalysis, 'integrator'> &
  Partial<Pick<DynamicAnalysis, 'spectralRadius' | 'alpha' | 'beta' | 'gamma'>>;

/** Steps over the period to measure at. They crowd where schemes lose their accuracy, and explicit ones their stability. */
export const RATIOS = [
  0.01, 0.02, 0.035, 0.05, 0.075, 0.1, 0.125, 0.15, 0.2, 0.25, 0.3, 0.315, 0.325, 0.36, 0.4, 0.5, 0.7, 1, 1.5,
  2, 3, 5, 10, 20, 50, 100,
];

const STEPS = 60;
/** The spring is linear for as long as the mass stays on this side of its anchor. */
const LENGTH = 2;
/** Beyond this step over the period, the motion may grow, or Newton's first guess leap past the anchor. */
const WELL_RESOLVED = 0.1;

/** Where the mass is let go. The larger it is, the less rounding matters. */
const startOf = (ratio: number): number => (ratio > WELL_RESOLVED ? 1e-5 : 1);

/** A spectral radius this near to 1 cannot be told from it. */
export const resolutionAt = (ratio: number): number => 1e-12 / startOf(ratio);

export function schemeOf(analysis: DynamicAnalysis): SchemeSettings {
  const { integrator } = analysis;
  const keys = INTEGRATOR_KEYS.filter(
    (key) => key !== 'iteration' && INTEGRATORS[integrator].keys.includes(key),
  );
  return { integrator, ...Object.fromEntries(keys.map((key) => [key, analysis[key]])) };
}

/** A unit mass on a spring, with a period of 1 s, that is let go from rest. `ratio` is the step over the period. */
export function oscillatorOf(scheme: SchemeSettings, ratio: number): ModelDocument {
  const start = [startOf(ratio), 0, 0] as const;
  return {
    format: 1,
    planar: true,
    bodies: { bob: { type: 'mass', mass: 1, position: start } },
    loads: {
      spring: {
        type: 'spring',
        between: ['ground', 'bob'],
        from: [-LENGTH, 0, 0],
        to: start,
        stiffness: (2 * Math.PI) ** 2,
        restLength: LENGTH,
      },
    },
    sensors: { x: { type: 'position', on: 'bob' } },
    analysis: { type: 'dynamic', ...scheme, step: ratio, end: STEPS * ratio, tolerance: 1e-13 },
  };
}

/** From the oscillator's position after each step. A motion that grows too fast to measure gives nothing. */
export function measureOscillator(positions: readonly number[], ratio: number): Amplification | undefined {
  const beyond = positions.findIndex((x) => !(Math.abs(x) < LENGTH));
  const linear = beyond < 0 ? positions : positions.slice(0, beyond);
  if (linear.length < FEWEST_SAMPLES) return undefined;
  return amplificationOf(rootsOf(linear, LENGTH * Number.EPSILON), ratio);
}
