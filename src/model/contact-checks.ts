import { INTEGRATORS } from './integrators.js';
import type { Path, Problem } from './problems.js';
import { isDeformable } from './schema/contacts.js';
import type { Model } from './schema/model.js';

/** Finds the contacts that the analysis cannot solve. */
export function checkContacts({ contacts, analysis }: Model): Problem[] {
  const [first] = Object.keys(contacts);
  const [impulsive] = Object.entries(contacts).find(([, { type }]) => type === 'impulsive') ?? [];
  const fault = (path: Path, message: string): Problem[] => [{ path, message }];
  if (first === undefined) return [];
  const [deformable] = Object.entries(contacts).find(([, entry]) => isDeformable(entry)) ?? [];
  const [moving] = Object.entries(contacts).find(([, entry]) => !isDeformable(entry)) ?? [];
  if (analysis.type !== 'dynamic') {
    if (moving !== undefined)
      return fault(
        ['contacts', moving],
        `needs motion in time, so a "${analysis.type}" analysis cannot solve it. Make the analysis dynamic, or hold the bodies by a joint or a support.`,
      );
    if (analysis.type === 'static' || analysis.type === 'quasi-static') return [];
    return fault(
      ['contacts', first],
      `opens and closes, which a "${analysis.type}" analysis cannot follow. Make the analysis static or dynamic, or join the bodies.`,
    );
  }
  if (analysis.start === 'equilibrium')
    return fault(
      ['analysis', 'start'],
      `a motion cannot start from an equilibrium with the contact "${first}". Start as drawn, and let the model settle.`,
    );
  if (deformable !== undefined && INTEGRATORS[analysis.integrator].isExplicit)
    return fault(
      ['contacts', deformable],
      `needs an implicit integrator, and "${analysis.integrator}" is explicit. Use "energy-momentum", or make the contact compliant.`,
    );
  if (deformable !== undefined && analysis.integrator === 'hht-add')
    return fault(
      ['contacts', deformable],
      'would gain energy under "hht-add", which carries its force into the next step. Use "hht" or "energy-momentum".',
    );
  if (impulsive === undefined) return [];
  if (deformable !== undefined)
    return fault(
      ['contacts', impulsive],
      `is impulsive, and its jumps in velocity would pass through the contact "${deformable}". Make it compliant.`,
    );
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
