import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import { EnergyMomentum } from './energy-momentum.js';
import { GeneralizedAlpha } from './generalized-alpha.js';
import type { SchemeKind } from './scheme.js';

export const SCHEMES: Record<DynamicAnalysis['integrator'], SchemeKind> = {
  'energy-momentum': EnergyMomentum,
  'generalized-alpha': GeneralizedAlpha,
};
