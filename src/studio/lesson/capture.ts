import type { LessonStep } from '../../model/schema/lesson.js';
import type { ModelDocument } from '../../model/schema/model.js';
import { useComparing } from '../compare/store.js';
import { writtenParameter } from '../document/edits.js';
import { isRecord, namesOf } from '../document/items.js';
import { shownPlots, usePlots } from '../plots/store.js';
import { documentToRun } from '../run/stand-in.js';
import { currentLook } from './look.js';

/** What can be captured on its own, with the keys of a step that each part fills. */
export const PARTS = {
  parameters: ['parameters'],
  analysis: ['analysis'],
  comparison: ['comparison'],
  plots: ['plots'],
  view: ['camera', 'styling', 'speed', 'loop'],
} as const;

export type Part = keyof typeof PARTS;
export type Capture = Pick<LessonStep, (typeof PARTS)[Part][number]>;

/** Plain data without undefined keys, and with numbers short enough for a link. Nothing, if it is empty. */
function tidy<T extends object>(value: T | undefined): T | undefined {
  const text = JSON.stringify(value ?? {}, (_, part: unknown) =>
    typeof part === 'number' ? Number(part.toPrecision(6)) : part,
  );
  return text === '{}' ? undefined : (JSON.parse(text) as T);
}

/** Every value is taken, and the default integrator too, so that setting up the next step does not change this one. */
function settingsOf(document: ModelDocument | undefined): Pick<Capture, 'parameters' | 'analysis'> {
  const values = namesOf(document, 'parameters').flatMap((name) => {
    const value = writtenParameter(document, name);
    return value === undefined ? [] : [[name, value] as const];
  });
  const analysis = isRecord(document?.analysis) ? document.analysis : undefined;
  return {
    parameters: values.length ? Object.fromEntries(values) : undefined,
    analysis: (analysis?.type === 'dynamic'
      ? { integrator: 'energy-momentum', ...analysis }
      : analysis) as Capture['analysis'],
  };
}

/** What is on screen, as a step would say it. */
export function capture(parts = Object.keys(PARTS) as Part[]): Capture {
  const document = documentToRun();
  const { camera, styling, speed, loop } = currentLook();
  const all: Capture = {
    ...settingsOf(document),
    comparison: useComparing.getState().shown ?? document?.comparison,
    plots: [...shownPlots(usePlots.getState())],
    camera: tidy(camera),
    styling: tidy(styling),
    speed,
    loop,
  };
  return Object.fromEntries(parts.flatMap((part) => PARTS[part].map((key) => [key, all[key]])));
}
