import * as z from 'zod';
import { NOT_NEGATIVE, POSITIVE, between, formula, item, notes, quantity, vector } from './fields.js';
import { coefficient, frictionKeys, slideFriction } from './friction.js';

const wall = item('The channel that stores the cable, and the lip of its inlet.', {
  clearance: quantity(
    'm',
    'How far the cable can stray from the axis. Left out: a 25th of an element.',
    POSITIVE,
  ).optional(),
  lipRadius: quantity(
    'm',
    'The radius that the cable takes round the lip. 0 is a sharp edge.',
    NOT_NEGATIVE,
  ).default(0),
  stiffness: quantity(
    'N/m',
    'Force per overlap at each point. Left out: the axial stiffness of an element.',
    POSITIVE,
  ).optional(),
  damping: quantity(
    'N·s/m',
    'Force per rate of overlap at each point. Left out: critical, for the mass of an element.',
    NOT_NEGATIVE,
  ).optional(),
  friction: coefficient,
  ...frictionKeys,
});

const slack = item('Feedback that pays out or reels in so as to hold the slack.', {
  target: formula('m', 'The length paid out, less the distance from the inlet to the far end.').default(0),
  gain: quantity('1/s', 'An error in the slack dies away with the time constant 1/gain.', POSITIVE).default(
    20,
  ),
  weight: formula('', 'The share of the feedback in the speed, from 0 to 1. `speed` has the rest.').default(
    1,
  ),
});

export const winch = item(
  'Pays the cable b out of an inlet in a, and reels it in: see [Winches and sliding joints](tether.md).',
  {
    type: z.literal('winch'),
    between: between.meta({ description: 'The carrier, which is rigid or `ground`, and the cable.' }),
    at: vector('m', 'The inlet, a point of the cable.'),
    stored: z.enum(['start', 'end']).default('start').meta({
      description: 'The end of the cable that is in the winch. From there to the inlet it is stored.',
    }),
    speed: formula('m/s', 'How fast it pays out. A negative speed reels in.').optional(),
    drive: formula('m', 'In place of a speed: the length paid out since the start.').optional(),
    slack: slack.optional(),
    wall: wall.optional(),
    notes,
  },
);

const buffer = item('A spring past each end. Left out: the run stops when b reaches an end.', {
  stiffness: quantity('N/m', 'Force per distance past the end.', POSITIVE).default(1e5),
  damping: quantity('s/m', 'The share that the force gains per speed into the buffer.', NOT_NEGATIVE).default(
    1,
  ),
});

export const sliding = item(
  'A point of b rides along the cable or beam a, and turns freely: see [Winches and sliding joints](tether.md#a-sliding-joint).',
  {
    type: z.literal('sliding'),
    between: between.meta({
      description: 'The cable or beam, and its rider. `ground` as the rider is a fixed eyelet.',
    }),
    at: vector('m', 'Where b starts, on the axis of a.'),
    drive: formula('m', 'The travel of b towards the end of a, from the start.').optional(),
    friction: slideFriction.meta({ description: 'Friction along the cable.' }).optional(),
    buffer: buffer.optional(),
    notes,
  },
);

export type Sliding = z.output<typeof sliding>;
export type Winch = z.output<typeof winch>;
export type Wall = z.output<typeof wall>;

export const plainWall = (): Wall => wall.parse({});
