import * as z from 'zod';
import { NOT_NEGATIVE, POSITIVE, item, quantity } from './fields.js';

export const coefficient = quantity('', 'Coulomb’s coefficient.', { min: 0, max: 10 }).default(0);

/** The keys that Bauchau and Ju's two rules for the step share. */
export const pacing = (
  zone: string,
): Record<'zone' | 'exponent', z.ZodDefault<ReturnType<typeof quantity>>> => ({
  zone: quantity('', zone, { min: 1 }).default(5),
  exponent: quantity('', 'Beyond that zone the step grows with this power.', { min: 0, max: 3 }).default(1.2),
});

const bristles = {
  stiffness: quantity('1/m', 'σ₀: the coefficient per deflection of the bristles.', POSITIVE).default(1e5),
  stepControl: item('Shortens the step while the slip is slow, so that it follows the bristles.', {
    share: quantity(
      '',
      'The shortest step, as a share of the time that bends the bristles fully at `stribeckVelocity`.',
      POSITIVE,
    ).default(0.02),
    ...pacing('Up to so many times `stribeckVelocity` the step is the shortest.'),
  }).optional(),
};

const frictionLaw = z.discriminatedUnion('type', [
  item('Coulomb’s, times 1 − exp(−slip/`velocity`). It is smooth, and creeps.', {
    type: z.literal('regularized'),
    velocity: quantity('m/s', 'The slip at which friction has reached 63%.', POSITIVE).default(0.001),
  }),
  item('Dahl’s: a spring that yields more and more, up to `friction`.', {
    type: z.literal('dahl'),
    ...bristles,
  }),
  item('LuGre: Dahl’s, with Stribeck’s curve, damped bristles and a viscous part.', {
    type: z.literal('lugre'),
    ...bristles,
    damping: quantity('s/m', 'σ₁: the coefficient per rate of that deflection.', NOT_NEGATIVE).default(0),
    viscosity: quantity('s/m', 'σ₂: the coefficient per slip.', NOT_NEGATIVE).default(0),
  }),
]);

/** All of a friction law but its coefficient. */
export const frictionKeys = {
  frictionLaw: frictionLaw
    .meta({ description: 'Left out: Coulomb’s. See [Friction](friction.md).' })
    .optional(),
  staticFriction: quantity('', 'Stribeck’s coefficient at rest. Left out: that in sliding.', {
    min: 0,
    max: 10,
  }).optional(),
  stribeckVelocity: quantity(
    'm/s',
    'Over which `staticFriction` falls by 1/e towards that in sliding.',
    POSITIVE,
  ).default(0.01),
  stribeckExponent: quantity('', 'The power of the slip in that fall.', { min: 0.5, max: 4 }).default(1),
  slipVelocity: quantity(
    'm/s',
    'Below it, Coulomb’s friction is in proportion to the slip. With 0 it sticks.',
    NOT_NEGATIVE,
  ).default(0),
};

export type Friction = z.output<z.ZodObject<typeof frictionKeys>> & { friction: number };

export const hasFriction = ({ friction, staticFriction = 0 }: Friction): boolean =>
  friction + staticFriction > 0;

const ofAJoint = {
  coefficient: quantity('', 'The friction per force across the joint, in sliding.', {
    min: 0,
    max: 10,
  }).default(0.1),
  preload: quantity('N', 'Adds to that force, as a seal or a tight fit does.', NOT_NEGATIVE).default(0),
  ...frictionKeys,
};

export const slideFriction = item('Friction along its axis.', ofAJoint);
export const pinFriction = item('Friction on its pin.', {
  radius: quantity('m', 'Of the pin.', POSITIVE),
  ...ofAJoint,
});

export type JointFriction = z.output<typeof slideFriction> & { radius?: number };
