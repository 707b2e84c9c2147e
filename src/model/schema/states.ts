import * as z from 'zod';
import { item, notes, quantity, rateFormula } from './fields.js';

export const state = item(
  'A number that follows its own differential equation, and that loads and drives may use by name: see [Controllers](controllers.md).',
  {
    rate: rateFormula(
      'Its derivative in time: an expression of `t`, the states and the sensors, such as `(tip.x - y)/0.1`.',
    ),
    initial: quantity(undefined, 'Its value at t = 0, and in every analysis that is not dynamic.').default(0),
    unit: z.string().default('').meta({ description: 'Its SI unit, as a label for plots.' }),
    notes,
  },
);

export type StateEntry = z.output<typeof state>;
