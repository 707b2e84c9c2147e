import * as z from 'zod';
import { ZERO } from '../vector.js';
import { NOT_NEGATIVE, notes, quantity, vector } from './fields.js';

/** The keys that every body takes. */
export const bodyKeys = {
  velocity: vector('m/s', 'Of the centre of mass, at the start.').default(ZERO),
  angularVelocity: vector('rad/s', 'About the world axes, at the start.').default(ZERO),
  color: z
    .string()
    .regex(/^#[0-9a-f]{6}$/i, 'is not a colour such as "#3b82c4".')
    .optional()
    .meta({ description: 'Its colour in the studio, such as `#3b82c4`.' }),
  notes,
};

export const damping = quantity(
  's',
  'Material damping τ: stress follows the strain plus τ times its rate. A vibration of ω rad/s has the damping ratio τω/2.',
  NOT_NEGATIVE,
).default(0);

/** Of cables and beams. */
export const slenderContactKeys = {
  contactRadius: quantity(
    'm',
    'How thick it is for contact. Left out: as its section is.',
    NOT_NEGATIVE,
  ).optional(),
  contactSpheres: quantity(
    '',
    'It touches by a chain of this many spheres, as in Khude’s thesis. Left out: by its whole length.',
    { min: 2, max: 100_000, whole: true },
  ).optional(),
};
