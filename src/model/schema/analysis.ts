import * as z from 'zod';
import { INTEGRATORS, type Integrator } from '../integrators.js';
import { NOT_NEGATIVE, POSITIVE, direction, item, quantity, quantityOrAuto, vector } from './fields.js';
import { solver } from './solver.js';

const constraints = z.enum(['nodal', 'null-space', 'multipliers']).default('nodal').meta({
  description:
    'Which constraints the discrete null space method removes from the equations: those within the nodes of beams and shells, all of them, or none. The motion is the same: see [Solving](solving.md#constraints).',
});

const modes = (help: string): ReturnType<typeof quantity> =>
  quantity('', help, { min: 1, max: 200, whole: true });

const spin = item('A steady spin of the whole model, for its whirling modes: see [Rotors](rotors.md).', {
  speed: quantity(
    'rad/s',
    'How fast it spins. This takes the place of a drive about the axis.',
    NOT_NEGATIVE,
  ),
  axis: direction(
    'By the right-hand rule. Left out: that of the first revolute or cylindrical joint to the ground, or z in a planar model.',
  ).optional(),
  point: vector('m', 'A point of the axis. Left out: that joint, or else the origin.').optional(),
  withGround: z.boolean().default(false).meta({
    description:
      'The ground spins too, with all that is joined to it, as the hub of a blade does. Otherwise it may hold the model only by bearings on the axis.',
  }),
  campbell: item('A Campbell diagram up to `speed`, with its critical speeds and unstable bands.', {
    from: quantity('rad/s', 'The lowest speed.', NOT_NEGATIVE).default(0),
    steps: quantity('', 'Even steps of the speed. The solver adds more where something happens.', {
      min: 1,
      max: 1000,
      whole: true,
    }).default(30),
  }).optional(),
});

export const analysis = z.discriminatedUnion('type', [
  item('Motion in time.', {
    type: z.literal('dynamic'),
    integrator: z
      .enum(Object.keys(INTEGRATORS) as [Integrator])
      .default('energy-momentum')
      .meta({ description: 'The time-stepping scheme: see [Integrators](integrators.md).' }),
    step: quantityOrAuto(
      's',
      'The time step. One that fails is retried in halves. With `"auto"` the solver chooses it, to meet `tolerance` and to keep an explicit scheme stable.',
      POSITIVE,
    ),
    end: quantity('s', 'The last time.', POSITIVE),
    outputStep: quantity(
      's',
      'The time between results. Left out: every step, or with an automatic step a thousandth of `end`.',
      POSITIVE,
    ).optional(),
    start: z.enum(['as-drawn', 'equilibrium']).default('as-drawn').meta({
      description:
        'Where the motion starts: as drawn, or in the static equilibrium under the loads at t = 0.',
    }),
    spectralRadius: quantity(
      '',
      'For schemes with numerical damping: the share of an unresolved vibration left after a step.',
      {
        min: 0,
        max: 1,
      },
    ).default(0.8),
    alpha: quantity(
      '',
      'For the HHT schemes, in place of `spectralRadius`: up to 1/3. For Hauret’s: up to 1/2, which is its default. Either sign means the same.',
      { min: -0.5, max: 0.5 },
    ).optional(),
    beta: quantity('', 'Newmark’s β. Left out: (γ + ½)²/4, which is stable at any step.', {
      min: 0.01,
      max: 2,
    }).optional(),
    gamma: quantity('', 'Newmark’s γ. Left out: that of `spectralRadius`.', { above: 0, max: 2 }).optional(),
    iteration: z.enum(['newton', 'quasi-newton']).default('newton').meta({
      description:
        'The quasi-Newton iteration leaves stiffness and damping out of its matrix. It converges only at steps that resolve every vibration.',
    }),
    tolerance: quantity(
      '',
      'With an automatic step: the error that one step may make, as a share of the motion so far; left out, 1e-6. Otherwise: the error that Newton’s iteration may leave, as a share of the motion in a step; left out, the integrator’s own.',
      { above: 0, max: 0.01 },
    ).optional(),
    constraints,
    solver: solver.optional(),
  }),
  item('Equilibrium under loads that rise from nothing to their full size.', {
    type: z.literal('static'),
    steps: quantity('', 'Results after the one at 0. The solver subdivides further as it needs.', {
      min: 1,
      max: 1e6,
      whole: true,
    }).default(10),
    constraints,
    solver: solver.optional(),
  }),
  item(
    'Equilibrium at every time, without inertia: for heat, creep and relaxation. Loads act as they are written.',
    {
      type: z.literal('quasi-static'),
      step: quantity('s', 'The time step.', POSITIVE),
      end: quantity('s', 'The last time.', POSITIVE),
      outputStep: quantity('s', 'The time between results. Left out: every step.', POSITIVE).optional(),
      constraints,
      solver: solver.optional(),
    },
  ),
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
    spin: spin.optional(),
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
export type Spin = z.output<typeof spin>;
export type BucklingAnalysis = Extract<Analysis, { type: 'buckling' }>;
