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
