import { lessonStep, type LessonStep } from '../../model/schema/lesson.js';
import { valueAt } from '../document/paths.js';

/** A step without the keys that the schema refuses. The solver says what is wrong with those. */
export function readStep(written: unknown): LessonStep {
  const sound = Object.entries(lessonStep.shape).flatMap(([key, schema]) => {
    const value = valueAt(written, [key]);
    return value !== undefined && schema.safeParse(value, { jitless: true }).success ? [[key, value]] : [];
  });
  return { title: '', ...Object.fromEntries(sound) };
}

export const headingOf = (written: unknown, index: number): string => {
  const title = valueAt(written, ['title']);
  return typeof title === 'string' && title.trim() ? title : `Step ${index + 1}`;
};
