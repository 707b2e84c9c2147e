import { refuse } from '../../model/problems.js';
import type { DynamicAnalysis } from '../../model/schema/analysis.js';

export type NewmarkParameters = Record<'alphaM' | 'alphaF' | 'beta' | 'gamma', number>;

/** The γ of second order, and the β that damps unresolved vibrations most. */
export function secondOrder(alphaM: number, alphaF: number): NewmarkParameters {
  const gamma = 0.5 + alphaF - alphaM;
  return { alphaM, alphaF, gamma, beta: (gamma + 0.5) ** 2 / 4 };
}

export const generalizedAlpha = ({ spectralRadius: rho }: DynamicAnalysis): NewmarkParameters =>
  secondOrder((2 * rho - 1) / (rho + 1), rho / (rho + 1));

export function hht({ spectralRadius: rho, alpha }: DynamicAnalysis): NewmarkParameters {
  const size = Math.abs(alpha ?? (1 - rho) / (1 + rho));
  if (size <= 1 / 3 + 1e-3) return secondOrder(0, size);
  return alpha === undefined
    ? refuse(
        ['analysis', 'spectralRadius'],
        'cannot be below 0.5 for the HHT schemes. Generalized-α goes down to 0.',
      )
    : refuse(['analysis', 'alpha'], 'cannot be beyond 1/3 for the HHT schemes, where they damp most.');
}

export function newmark(settings: DynamicAnalysis): NewmarkParameters {
  const rho = settings.spectralRadius;
  const { gamma = (3 - rho) / (2 + 2 * rho), beta = (gamma + 0.5) ** 2 / 4 } = settings;
  return { alphaM: 0, alphaF: 0, beta, gamma };
}
