import { documentAt } from '../../model/lesson.js';
import type { Overrides } from '../../model/parameters.js';
import type { Written } from '../../model/schema/fields.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { useDocument } from '../document/store.js';
import { useStandIn } from '../run/stand-in.js';
import { useRun } from '../run/store.js';
import { usePlayback } from '../timeline/playback.js';
import { dressNextRun, forgetLook } from './look.js';
import { readStep } from './steps.js';
import { NO_LESSON, useLesson, writtenSteps } from './store.js';

/** A model without a lesson is presented as it stands. */
function standInOf(document: ModelDocument): ModelDocument {
  const { step, moved } = useLesson.getState();
  const steps = writtenSteps(document);
  const changes = steps.length ? readStep(steps[step]) : { comparison: document.comparison, parameters: {} };
  return documentAt(document, { ...changes, parameters: { ...changes.parameters, ...moved } });
}

function solve(): void {
  const { document } = useDocument.getState();
  useStandIn.setState({ document: document && standInOf(document), alone: undefined });
}

/** Runs a step from its start, as its author left it but for the sliders that are `moved`. */
export function showStep(wanted: number, moved: Overrides = {}): void {
  const steps = writtenSteps(useDocument.getState().document);
  const step = Math.max(0, Math.min(wanted, steps.length - 1));
  useLesson.setState({ step, isShown: true, moved });
  solve();
  if (steps.length) dressNextRun(readStep(steps[step]));
}

/** Goes back to the model as it is written. */
export function hideStep(): void {
  if (!useLesson.getState().isShown) return;
  forgetLook();
  useLesson.setState({ isShown: false, moved: {} });
  useStandIn.setState({ document: undefined, alone: undefined });
}

export function moveSlider(name: string, value: Written): void {
  useLesson.setState(({ moved }) => ({ moved: { ...moved, [name]: value } }));
  solve();
}

export function resetSliders(): void {
  useLesson.setState({ moved: {} });
  solve();
}

const differsBeyondLesson = (a: object, b: object): boolean =>
  Object.keys({ ...a, ...b }).some((key) => key !== 'lesson' && Reflect.get(a, key) !== Reflect.get(b, key));

const changesIn = (document?: ModelDocument): string =>
  JSON.stringify([document?.parameters, document?.analysis, document?.comparison, document?.lesson?.length]);

useDocument.subscribe(({ document, original }, before) => {
  if (original !== before.original) {
    if (useLesson.getState().isShown) usePlayback.setState({ loops: true });
    hideStep();
    return useLesson.setState(NO_LESSON, true);
  }
  if (!document || !before.document || document === before.document) return;
  const { length } = writtenSteps(document);
  useLesson.setState(({ step }) => ({ step: Math.max(0, Math.min(step, length - 1)) }));
  if (!useLesson.getState().isShown) return;
  // Whoever edits the model has to see what they edit, which the step's own values could hide.
  if (!length || differsBeyondLesson(document, before.document)) return hideStep();
  // Typing a step's text leaves its run alone.
  const isSame = changesIn(standInOf(document)) === changesIn(useStandIn.getState().document);
  if (!isSame || useRun.getState().problems.length) solve();
});
