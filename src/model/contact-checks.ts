import { INTEGRATORS } from './integrators.js';
import type { Path, Problem } from './problems.js';
import type { Model } from './schema/model.js';

/** Finds the contacts that the analysis cannot solve. */
export function checkContacts({ contacts, analysis }: Model): Problem[] {
  const [first] = Object.keys(contacts);
  const [impulsive] = Object.entries(contacts).find(([, { type }]) => type === 'impulsive') ?? [];
  const fault = (path: Path, message: string): Problem[] => [{ path, message }];
  if (first === undefined) return [];
  if (analysis.type !== 'dynamic')
    return fault(
      ['contacts', first],
      `needs motion in time, so a "${analysis.type}" analysis cannot solve it. Make the analysis dynamic, or hold the bodies by a joint or a support.`,
    );
  if (analysis.start === 'equilibrium')
    return fault(
      ['analysis', 'start'],
      `statics cannot find an equilibrium with the contact "${first}". Start as drawn, and let the model settle.`,
    );
  if (impulsive === undefined) return [];
  if (!INTEGRATORS[analysis.integrator].isNonsmooth)
    return fault(
      ['contacts', impulsive],
      `is impulsive, and "${analysis.integrator}" cannot follow a jump in velocity. Use the integrator "nonsmooth-alpha" or "dvi", or make the contact compliant.`,
    );
  return analysis.step === 'auto'
    ? fault(
        ['analysis', 'step'],
        `cannot be "auto" with the impulsive contact "${impulsive}", since no step resolves a jump in velocity. Give a step.`,
      )
    : [];
}
