import type { Integrator } from '../../model/integrators.js';
import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import { Additive } from './additive.js';
import { AT_THE_END, type Stencil } from './balance.js';
import { Bdf2 } from './bdf2.js';
import { EnergyDecaying } from './energy-decaying.js';
import { Explicit } from './explicit.js';
import { Hauret } from './hauret.js';
import { Midpoint } from './midpoint.js';
import { Newmark } from './newmark.js';
import { generalizedAlpha, hht, newmark, secondOrder, type NewmarkParameters } from './parameters.js';
import type { SchemeKind } from './scheme.js';
import { Stabilized } from './stabilized.js';

const OVER_THE_STEP: Stencil = { forces: 1, constraints: 0.5 };

const newmarkKind = (parametersOf: (settings: DynamicAnalysis) => NewmarkParameters): SchemeKind => ({
  rule: 'point',
  stencil: AT_THE_END,
  create: (balance, settings) => new Newmark(balance, parametersOf(settings)),
});

const stabilized = (kind: SchemeKind): SchemeKind => ({
  ...kind,
  create: (balance, settings, projection) =>
    new Stabilized(kind.create(balance, settings, projection), balance, projection),
});

const explicit = (first: 0.5 | 1): SchemeKind => ({
  rule: 'point',
  stencil: { forces: 0, constraints: 0 },
  dampingWeight: 2 / first,
  create: (balance, _, projection) => new Explicit(balance, projection, first),
});

const BDF2: SchemeKind = { rule: 'point', stencil: AT_THE_END, create: (balance) => new Bdf2(balance) };
const ENERGY_MOMENTUM: SchemeKind = {
  rule: 'step',
  stencil: OVER_THE_STEP,
  create: (balance) => new Midpoint(balance),
};

export const SCHEMES: Record<Integrator, SchemeKind> = {
  'energy-momentum': ENERGY_MOMENTUM,
  // Where an energy is quadratic in its strains or has only one, Simo and Tarnow's stress is the same discrete gradient.
  // Rubber solids take it from `stressesOf`.
  'simo-tarnow': ENERGY_MOMENTUM,
  'energy-decaying': {
    rule: 'decay',
    stencil: OVER_THE_STEP,
    create: (balance, { spectralRadius }) => new EnergyDecaying(balance, spectralRadius),
  },
  hauret: { ...ENERGY_MOMENTUM, create: (balance, { alpha = 0.5 }) => new Hauret(balance, Math.abs(alpha)) },
  midpoint: { ...ENERGY_MOMENTUM, rule: 'point', stencil: { forces: 0.5, constraints: 0.5 } },
  'euler-newmark': { rule: 'point', stencil: OVER_THE_STEP, create: (balance) => new Midpoint(balance, 0.5) },
  'generalized-alpha': newmarkKind(generalizedAlpha),
  trapezoidal: newmarkKind(() => secondOrder(0, 0)),
  newmark: newmarkKind(newmark),
  'newmark-si2': stabilized(newmarkKind(newmark)),
  hht: newmarkKind(hht),
  'hht-si2': stabilized(newmarkKind(hht)),
  'hht-add': {
    rule: 'point',
    stencil: { forces: 1, constraints: 0 },
    create: (balance, settings, projection) => new Additive(balance, hht(settings), projection),
  },
  bdf2: BDF2,
  'bdf2-si2': stabilized(BDF2),
  'symplectic-euler': explicit(1),
  leapfrog: explicit(0.5),
  // What makes these two nonsmooth is in `contact/steps.ts`.
  'nonsmooth-alpha': stabilized(newmarkKind(generalizedAlpha)),
  dvi: explicit(1),
};
