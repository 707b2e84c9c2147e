import * as z from 'zod';
import { suggestion } from '../problems.js';
import { analysis } from './analysis.js';
import { MOST_RUNS } from '../limits.js';
import { item, quoted, written } from './fields.js';

/** The runs share one timeline, so they share the type of their analysis. */
const ANALYSIS_KEYS = [...new Set(analysis.options.flatMap(({ shape }) => Object.keys(shape)))].filter(
  (key) => key !== 'type',
);

const analysisChanges = z.record(z.string(), written).superRefine((changes, context) => {
  for (const key of Object.keys(changes).filter((each) => !ANALYSIS_KEYS.includes(each))) {
    const message =
      key === 'type'
        ? 'cannot differ between runs, since they share one timeline. Set it in "analysis".'
        : `${quoted(key)} is not a key of an analysis. ${suggestion(key, ANALYSIS_KEYS)}`;
    context.addIssue({ code: 'custom', path: [key], message });
  }
});

const run = item('One run: the model with these changes.', {
  label: z.string().optional().meta({ description: 'Its name in legends. Left out: what it changes.' }),
  analysis: analysisChanges.optional().meta({
    description: 'Keys of the analysis, other than `type`, with the values that replace the model’s.',
  }),
  parameters: z
    .record(z.string(), written)
    .optional()
    .meta({ description: 'Parameters by name, with the values that replace the model’s.' }),
});

export const comparison = item(
  'Runs that the studio shows together, in place of the plain run: see [Comparing](comparing.md). The command line ignores it.',
  {
    layout: z
      .enum(['overlaid', 'side-by-side'])
      .default('overlaid')
      .meta({ description: 'Whether the runs share one picture, or each has its own.' }),
    runs: z
      .array(run)
      .min(1, 'is empty. List a run, or leave "comparison" out.')
      .max(MOST_RUNS, `has more than ${MOST_RUNS} runs, which could not be told apart. Take some out.`)
      .meta({ description: `From 1 to ${MOST_RUNS} runs.` }),
  },
);

/** As it is written. Its values are worked out with each run's model. */
export type Comparison = z.input<typeof comparison>;
export type ComparedRun = Comparison['runs'][number];
export type ComparisonLayout = NonNullable<Comparison['layout']>;
