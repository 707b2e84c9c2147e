import * as z from 'zod';
import { item, written } from './fields.js';

const slider = item('A value with the range of its slider.', {
  value: written.meta({ description: 'A number, a quantity or an expression of other parameters.' }),
  min: written.optional().meta({ description: 'The low end of the slider.' }),
  max: written.optional().meta({ description: 'The high end of the slider.' }),
  step: written.optional().meta({ description: 'The step of the slider, such as 1 for a count.' }),
  label: z.string().optional().meta({ description: 'What the parameter means, in a few words.' }),
});

export const parameters = z
  .record(z.string(), z.union([written, slider]))
  .default({})
  .meta({ description: 'Named values that any expression may use. Each is a slider in the studio.' });

export type ParameterEntries = z.output<typeof parameters>;
