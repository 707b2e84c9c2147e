import * as z from 'zod';
import {
  NOT_NEGATIVE,
  POSITIVE,
  item,
  notes,
  powerStiffness,
  quantity,
  quoted,
  reference,
} from './fields.js';
import { coefficient as friction, frictionKeys, type Friction } from './friction.js';

const side = z.union([
  reference('body', 'A body.'),
  z.array(reference('body', '')).min(1, 'is empty. Name a body.'),
]);

const between = z
  .union([z.literal('all'), z.tuple([side, side])], {
    error: ({ input }) =>
      input === undefined
        ? undefined
        : `${quoted(input)} is not "all", nor a list of two bodies or two lists of bodies.`,
  })
  .meta({
    description:
      'The sides a and b, each a body or a list of bodies; or `"all"`. A flexible body on both sides touches itself. In lists and in `"all"`, bodies that a joint ties do not touch.',
  });

const adhesion = item('Of the Edinburgh model.', {
  pullOff: quantity('N', 'The constant pull between bodies that overlap.', NOT_NEGATIVE).default(0),
  stiffness: powerStiffness(
    'The most pull per overlap to the power `exponent`, in SI.',
    NOT_NEGATIVE,
  ).default(0),
  exponent: quantity('', 'That power.', { min: 0.1, max: 10 }).default(1),
});

/** What damps a compliant law. */
export const impactKeys = {
  damping: quantity('N·s/m', 'Force per rate of overlap at each point.', NOT_NEGATIVE).default(0),
  restitution: quantity('', 'The share of its speed with which an impact rebounds.', {
    min: 0.001,
    max: 1,
  }).default(1),
  law: z.enum(['carvalho-martins', 'hunt-crossley']).default('carvalho-martins').meta({
    description: 'How `restitution` becomes damping. Hunt and Crossley’s is accurate only near 1.',
  }),
  minimumImpactVelocity: quantity(
    'm/s',
    'A slower impact, and a resting contact, is damped as if it had this speed.',
    POSITIVE,
  ).default(0.001),
};

const hardFrictionKeys = z.object(frictionKeys).omit({ slipVelocity: true }).shape;

export const contact = z.discriminatedUnion('type', [
  item(
    'Bodies push each other in proportion to a power of their overlap: see [Contact](contact.md). It runs under any integrator.',
    {
      type: z.literal('compliant'),
      between,
      stiffness: powerStiffness(
        'The force at each point per overlap to the power `exponent`, in SI. Left out: Hertz’s, from the materials.',
        POSITIVE,
      ).optional(),
      exponent: quantity('', 'Left out: 1, or 1.5 if `stiffness` is left out too.', {
        min: 1,
        max: 5,
      }).optional(),
      ...impactKeys,
      plasticity: quantity(
        '',
        'Of the Edinburgh model: 1 less the ratio of the stiffness in loading to that in unloading.',
        { min: 0, max: 0.999 },
      ).default(0),
      adhesion: adhesion.optional(),
      friction,
      ...frictionKeys,
      notes,
    },
  ),
  item(
    'Bodies do not overlap, and rebound at once: see [Contact](contact.md). It needs `nonsmooth-alpha` or `dvi`.',
    {
      type: z.literal('impulsive'),
      between,
      restitution: quantity('', 'Newton’s coefficient: the share of its speed with which a point rebounds.', {
        min: 0,
        max: 1,
      }).default(0),
      friction,
      ...hardFrictionKeys,
      notes,
    },
  ),
  item(
    'Solids press on each other over their faces, in motion or in statics: see [Deformable contact](deformable-contact.md).',
    {
      type: z.literal('mortar'),
      between,
      friction,
      variant: z.enum(['conserving', 'lagged', 'momentum']).default('conserving').meta({
        description:
          'In motion. `conserving` finds the segments in the middle of each step. `lagged` takes those of its start, which is cheaper. `momentum` does too, and pushes out every overlap, so it keeps the momenta but not the energy.',
      }),
      notes,
    },
  ),
  item(
    'The nodes of one solid stay outside the other body, in motion or in statics: see [Deformable contact](deformable-contact.md).',
    { type: z.literal('node-to-surface'), between, friction, notes },
  ),
]);

export type Contact = z.output<typeof contact>;
export type Compliant = Extract<Contact, { type: 'compliant' }>;

/** Whether it is one of the contacts between deformable bodies, which statics solves too. */
export const isDeformable = ({ type }: { type?: unknown }): boolean =>
  type === 'mortar' || type === 'node-to-surface';

/** Its law of friction, with the keys that its type lacks at their defaults. */
export const frictionLawOf = (entry: Contact): Friction => ({
  ...z.object(frictionKeys).parse({}),
  ...entry,
});

export const restitutionOf = (entry: Contact): number => ('restitution' in entry ? entry.restitution : 0);

/** The names on both sides. */
export const sidesOf = (
  { between }: Pick<Contact, 'between'>,
  all: readonly string[],
): (readonly string[])[] => (between === 'all' ? [all, all] : between.map((names) => [names].flat()));
