import * as z from 'zod';
import { item, reference } from './fields.js';

export const solver = item(
  'For a coarse solid with fine details tied to it: solves them in turns, not in one matrix: see [Two scales](two-scale.md). Left out: the direct solver.',
  {
    type: z.literal('two-scale'),
    coarse: reference('body', 'The coarse solid. Its details are the solids that ties join to it.'),
    preconditioner: z.enum(['enhanced', 'simple']).default('enhanced').meta({
      description:
        'The simple one is the coarse body alone. The enhanced one adds how its details resist being moved rigidly.',
    }),
    iteration: z.enum(['conjugate-gradients', 'quasi-newton']).default('conjugate-gradients').meta({
      description:
        'The quasi-Newton method applies the preconditioner only once in each of Newton’s iterations. It needs soft details.',
    }),
  },
);

export type TwoScaleSettings = z.output<typeof solver>;
