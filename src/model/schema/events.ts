import * as z from 'zod';
import { item, notes, rateFormula, reference } from './fields.js';

const switched = (description: string): z.ZodDefault<z.ZodArray<z.ZodString>> =>
  z.array(reference('switched', '')).default([]).meta({ description });

export const event = item(
  'A condition that switches supports, joints, loads and contacts on or off when it comes true: see [Events](events.md).',
  {
    when: rateFormula(
      'The condition: an expression of `t`, the sensors, the states and the events, such as `tip.x >= 0.6 m`.',
    ),
    switchOn: switched(
      'What it switches on. That starts off, unless an event listed earlier switches it off. A joint, support or spring takes hold in the pose of that moment.',
    ),
    switchOff: switched('What it switches off.'),
    repeat: z
      .boolean()
      .default(false)
      .meta({ description: 'Happens each time that the condition comes true, and not only the first.' }),
    notes,
  },
);

export type EventEntry = z.output<typeof event>;
