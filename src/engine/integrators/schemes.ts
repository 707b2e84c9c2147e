import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import { energyMomentum } from './energy-momentum.js';
import { generalizedAlpha } from './generalized-alpha.js';
import type { SchemeKind } from './scheme.js';

export const SCHEMES: Record<DynamicAnalysis['integrator'], SchemeKind> = {
  'energy-momentum': energyMomentum,
  'generalized-alpha': generalizedAlpha,
};
