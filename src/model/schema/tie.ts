import * as z from 'zod';
import { POSITIVE, between, item, notes, quantity } from './fields.js';
import { place } from './place.js';

export const tie = item(
  'Glues two solids where their faces meet. Their meshes need not match: see [Ties](ties.md).',
  {
    type: z.literal('tie'),
    between,
    at: place('A region on both. Left out: wherever they lie on each other.').optional(),
    method: z.enum(['mortar', 'discontinuous']).default('mortar').meta({
      description:
        'The traction is continuous, or with `discontinuous` each face of the slave has its own, and bubbles that keep it stable.',
    }),
    slave: z
      .enum(['finer', 'a', 'b'])
      .default('finer')
      .meta({ description: 'The side that follows the other.' }),
    reach: quantity(
      'm',
      'How far apart faces may be and still be tied. Left out: a tenth of the larger face’s diagonal.',
      POSITIVE,
    ).optional(),
    smooth: z.boolean().default(false).meta({
      description:
        'For a curved interface of linear cells: ties them on Hermite patches through the slave’s nodes.',
    }),
    stiffness: quantity(
      'Pa/m',
      'Traction per gap, which makes it a penalty. Left out: it holds exactly.',
      POSITIVE,
    ).optional(),
    notes,
  },
);

export type Tie = z.output<typeof tie>;
