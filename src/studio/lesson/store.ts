import { create } from 'zustand';
import type { Overrides } from '../../model/parameters.js';
import { valueAt } from '../document/paths.js';

export interface LessonState {
  /** The presenter view has taken the place of the studio. */
  isPresenting: boolean;
  /** The index of the step that was chosen last. */
  step: number;
  /** Whether that step is solved in place of the document. */
  isShown: boolean;
  /** Where its sliders have been moved to. */
  moved: Overrides;
}

export const NO_LESSON: LessonState = { isPresenting: false, step: 0, isShown: false, moved: {} };

export const useLesson = create<LessonState>(() => NO_LESSON);

const NO_STEPS: readonly unknown[] = [];

/** The steps as they are written, and so of any form. */
export function writtenSteps(document: unknown): readonly unknown[] {
  const steps = valueAt(document, ['lesson']);
  return Array.isArray(steps) ? steps : NO_STEPS;
}
