import type { LessonStep } from '../../model/schema/lesson.js';
import { withValue } from '../document/paths.js';
import type { Edit } from '../document/store.js';
import { writtenSteps } from './store.js';

/** The last step takes the lesson with it. */
const stepsEdit = (name: string, change: (steps: readonly unknown[]) => unknown[]): Edit => ({
  name,
  apply(document) {
    const steps = change(writtenSteps(document));
    return withValue(document, ['lesson'], steps.length ? steps : undefined);
  },
});

/** An undefined value takes its key out. */
const withKeys = (step: unknown, keys: Partial<LessonStep>): unknown =>
  Object.entries(keys).reduce((changed, [key, value]) => withValue(changed, [key], value), step);

export const addStep = (index: number, step: LessonStep): Edit =>
  stepsEdit('Add a step', (steps) => steps.toSpliced(index, 0, withKeys({}, step)));

export const deleteStep = (index: number): Edit =>
  stepsEdit(`Delete step ${index + 1}`, (steps) => steps.toSpliced(index, 1));

export const moveStep = (from: number, to: number): Edit =>
  stepsEdit(`Move step ${from + 1}`, (steps) => steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]));

export const changeStep = (index: number, keys: Partial<LessonStep>): Edit => ({
  name: `Change step ${index + 1}`,
  apply(document) {
    const step = writtenSteps(document)[index];
    const changed = withKeys(step, keys);
    return JSON.stringify(changed) === JSON.stringify(step)
      ? document
      : withValue(document, ['lesson', index], changed);
  },
});
