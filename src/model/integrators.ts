/** The keys of a dynamic analysis that only some integrators read. */
export const INTEGRATOR_KEYS = ['spectralRadius', 'alpha', 'beta', 'gamma', 'iteration'] as const;

export interface IntegratorFacts {
  label: string;
  keys: readonly (typeof INTEGRATOR_KEYS)[number][];
  /** It has a longest stable step. */
  isExplicit?: boolean;
  /** It solves impulsive contacts. */
  isNonsmooth?: boolean;
}

const NEWMARK = ['spectralRadius', 'beta', 'gamma', 'iteration'] as const;
const HHT = ['spectralRadius', 'alpha', 'iteration'] as const;

const FACTS = {
  'energy-momentum': { label: 'Energy-momentum', keys: ['iteration'] },
  'energy-decaying': { label: 'Energy-decaying', keys: ['spectralRadius', 'iteration'] },
  'simo-tarnow': { label: 'Simo-Tarnow', keys: ['iteration'] },
  hauret: { label: 'Hauret’s dissipative', keys: ['alpha', 'iteration'] },
  'generalized-alpha': { label: 'Generalized-α', keys: ['spectralRadius', 'iteration'] },
  hht: { label: 'HHT-I3', keys: HHT },
  'hht-si2': { label: 'HHT-SI2', keys: HHT },
  'hht-add': { label: 'HHT-ADD', keys: HHT },
  newmark: { label: 'Newmark', keys: NEWMARK },
  'newmark-si2': { label: 'Newmark-SI2', keys: NEWMARK },
  trapezoidal: { label: 'Trapezoidal', keys: ['iteration'] },
  bdf2: { label: 'BDF2', keys: ['iteration'] },
  'bdf2-si2': { label: 'BDF2-SI2', keys: ['iteration'] },
  midpoint: { label: 'Implicit midpoint', keys: ['iteration'] },
  'euler-newmark': { label: 'Euler-Newmark', keys: ['iteration'] },
  'symplectic-euler': { label: 'Symplectic Euler', keys: [], isExplicit: true },
  leapfrog: { label: 'Leapfrog', keys: [], isExplicit: true },
  'nonsmooth-alpha': { label: 'Nonsmooth generalized-α', keys: ['spectralRadius'], isNonsmooth: true },
  dvi: { label: 'DVI', keys: [], isExplicit: true, isNonsmooth: true },
} satisfies Record<string, IntegratorFacts>;

export type Integrator = keyof typeof FACTS;
export const INTEGRATORS: Record<Integrator, IntegratorFacts> = FACTS;
