import * as z from 'zod';
import { POSITIVE, item, quantity } from './fields.js';

const constraints = z.enum(['nodal', 'null-space', 'multipliers']).default('nodal').meta({
  description:
    'Which constraints the discrete null space method removes from the equations: those within the nodes of beams and shells, all of them, or none. The motion is the same: see [Solving](solving.md#constraints).',
});

const modes = (help: string): ReturnType<typeof quantity> =>
  quantity('', help, { min: 1, max: 200, whole: true });

export const analysis = z.discriminatedUnion('type', [
  item('Motion in time.', {
    type: z.literal('dynamic'),
    integrator: z
      .enum(['energy-momentum', 'generalized-alpha'])
      .default('energy-momentum')
      .meta({ description: 'The time-stepping scheme: see [Solving](solving.md).' }),
    step: quantity('s', 'The time step. One that fails is retried in halves.', POSITIVE),
    end: quantity('s', 'The last time.', POSITIVE),
    outputStep: quantity('s', 'The time between results. Left out: every step.', POSITIVE).optional(),
    start: z.enum(['as-drawn', 'equilibrium']).default('as-drawn').meta({
      description:
        'Where the motion starts: as drawn, or in the static equilibrium under the loads at t = 0.',
    }),
    spectralRadius: quantity(
      '',
      'For generalized-α: the share of an unresolved vibration left after a step.',
      {
        min: 0,
        max: 1,
      },
    ).default(0.8),
    tolerance: quantity(
      '',
      'The error that Newton’s iteration may leave, as a share of the motion in a step. Left out: the integrator’s own.',
      { above: 0, max: 0.01 },
    ).optional(),
    constraints,
  }),
  item('Equilibrium under loads that rise from nothing to their full size.', {
    type: z.literal('static'),
    steps: quantity('', 'Results after the one at 0. The solver subdivides further as it needs.', {
      min: 1,
      max: 1e6,
      whole: true,
    }).default(10),
    constraints,
  }),
  item('Equilibrium along a path on which the loads may also fall, through snap-through and snap-back.', {
    type: z.literal('arc-length'),
    step: quantity(
      '',
      'The longest step along the path, as a share of the full load and of the displacement that goes with it.',
      { above: 0, max: 1 },
    ).default(0.05),
    steps: quantity('', 'The run ends after this many steps, unless it has reached the full load before.', {
      min: 1,
      max: 1e6,
      whole: true,
    }).default(500),
    constraints,
  }),
  item('Natural frequencies and the shapes of free vibration.', {
    type: z.literal('modal'),
    modes: modes('How many of the lowest modes to find, rigid-body modes included.').default(10),
    start: z.enum(['as-drawn', 'equilibrium']).default('as-drawn').meta({
      description:
        'What the model vibrates about: as drawn, without gravity and loads, or the static equilibrium under them at t = 0.',
    }),
    constraints,
  }),
  item('The multiples of the loads at which the model buckles, by linear theory.', {
    type: z.literal('buckling'),
    modes: modes('How many of the lowest load factors to find.').default(4),
    constraints,
  }),
]);

export type Analysis = z.output<typeof analysis>;
export type DynamicAnalysis = Extract<Analysis, { type: 'dynamic' }>;
export type ArcLengthAnalysis = Extract<Analysis, { type: 'arc-length' }>;
export type ModalAnalysis = Extract<Analysis, { type: 'modal' }>;
export type BucklingAnalysis = Extract<Analysis, { type: 'buckling' }>;
