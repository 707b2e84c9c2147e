import * as z from 'zod';
import { LIMITS, MOST_STEPS } from '../limits.js';
import { comparison } from './comparison.js';
import { item, quoted, triple, written } from './fields.js';

const number = z
  .number({
    error: ({ input }) => (input === undefined ? undefined : `${quoted(input)} is not a plain number.`),
  })
  .refine((value) => Math.abs(value) <= LIMITS.magnitude, 'is too large.');
const positive = number.refine((value) => value > 1 / LIMITS.magnitude, 'must be more than 0.');

const optional = <T extends z.ZodType>(schema: T, description: string): z.ZodOptional<T> =>
  schema.optional().meta({ description });

const camera = item('A camera, as in a [link](sharing.md#stored-formats).', {
  turn: z
    .tuple([number, number, number, number])
    .refine(
      (turn) => Math.abs(Math.hypot(...turn) - 1) <= 1e-3,
      'is not a quaternion of length 1. The front view of the x-y plane is [0, 0, 0, 1].',
    )
    .meta({ description: 'A unit quaternion x, y, z, w.' }),
  closeUp: optional(
    item('What the camera shows.', {
      target: triple(number).meta({ description: 'The point in the middle, in m.' }),
      span: positive.meta({ description: 'The metres across the shorter side of the picture.' }),
    }),
    'Left out: the whole motion.',
  ),
});

const cut = item('What lies beyond the plane, in the model as drawn, is taken away.', {
  axis: z.enum(['x', 'y', 'z']).meta({ description: 'The normal of the plane.' }),
  share: number.meta({ description: 'How far through the solids it lies, from 0 to 1.' }),
  flipped: optional(z.boolean(), 'Whether the part before the plane is taken away instead.'),
});

const styling = item('How results are drawn. What is left out is chosen to suit the model.', {
  coloring: optional(z.string(), '`body`, or a field such as `speed` or `stress`.'),
  layer: optional(number, 'The layer whose stress is shown, counted from 0.'),
  face: optional(z.enum(['front', 'back']), 'The face whose stress is shown.'),
  deformation: optional(positive, 'The factor on displacements.'),
  ghost: optional(z.boolean(), 'Whether the undeformed shape is shown.'),
  meshLines: optional(z.boolean(), 'Whether the cells of shells and solids are shown.'),
  perElement: optional(z.boolean(), 'Whether each cell of a solid has one colour.'),
  cut: optional(z.union([cut, z.literal(false)]), 'A plane that cuts solids open, or `false` for none.'),
});

export const lessonStep = item('One step. It starts from the model as written, never from the step before.', {
  title: z.string().meta({ description: 'Its heading.' }),
  text: optional(z.string(), 'Markdown, with formulas between `$` signs.'),
  parameters: optional(
    z.record(z.string(), written),
    'Parameters by name, with the values that replace the model’s.',
  ),
  analysis: optional(
    z.record(z.string(), written),
    'Keys of the analysis, with the values that replace the model’s. With another `type` it is the whole analysis.',
  ),
  comparison: optional(comparison, 'Runs to show together, each on top of the step. Left out: one run.'),
  sliders: optional(z.array(z.string()), 'The parameters that get a slider.'),
  plots: optional(z.array(z.string()), 'The plots, named as in a link. Left out: the usual ones.'),
  camera: optional(camera, 'Left out: the whole motion.'),
  styling: optional(styling, 'Colouring and deformation.'),
  speed: optional(positive, 'The speed of playback, taken to the nearest that the timeline offers.'),
  loop: optional(z.boolean(), 'With `false`, playback stays on the last frame.'),
});

export const lesson = z
  .array(lessonStep)
  .min(1, 'is empty. Add a step, or leave "lesson" out.')
  .max(MOST_STEPS, `has more than ${MOST_STEPS} steps. Split it.`)
  .meta({ description: 'Steps to present: see [Lessons](lessons.md). The command line only checks them.' });

/** As it is written. Its values are worked out when it is shown. */
export type LessonStep = z.input<typeof lessonStep>;
