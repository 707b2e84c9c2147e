import { LIMITS } from '../../model/limits.js';
import { brief, refuse } from '../../model/problems.js';
import type { Analysis, DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Schedule } from './analysis.js';

/** How many parts of at most `part` make up `whole`. A remainder that is only rounding makes no part of its own. */
export const partsOf = (whole: number, part: number): number => Math.max(Math.ceil(whole / part - 1e-6), 1);

/** A live run gives results about this often, in seconds. */
const LIVE_INTERVAL = 1 / 100;

/** With an automatic step, unless `outputStep` is given. */
const OUTPUTS = 1000;

export const outputStepOf = ({ step, outputStep, end }: DynamicAnalysis): number =>
  outputStep ?? (step === 'auto' ? end / OUTPUTS : step);

export function endlessSchedule(analysis: DynamicAnalysis): Schedule {
  const outputStep = outputStepOf(analysis);
  const interval = outputStep * partsOf(LIVE_INTERVAL, outputStep);
  return { count: Infinity, end: Infinity, timeAt: (output) => output * interval };
}

/** The end of an analysis, and the interval between its results. A search for modes is one step of work. */
function spanOf(analysis: Analysis): [end: number, interval: number] {
  switch (analysis.type) {
    case 'dynamic':
      return [analysis.end, outputStepOf(analysis)];
    case 'quasi-static':
      return [analysis.end, analysis.outputStep ?? analysis.step];
    case 'static':
      return [1, 1 / analysis.steps];
    case 'arc-length':
      return [analysis.steps, 1];
    case 'modal':
    case 'buckling':
      return [1, 1];
  }
}

/** `width` is the length of a row of results. */
export function scheduleOf(analysis: Analysis, width: number): Schedule {
  const [end, interval] = spanOf(analysis);
  const count = partsOf(end, interval);
  if ('end' in analysis && analysis.step !== 'auto' && end / analysis.step > LIMITS.steps) {
    refuse(
      ['analysis', 'step'],
      `takes ${brief(end / analysis.step)} steps to the end, and the limit is ${brief(LIMITS.steps)}. Use a larger step or an earlier end.`,
    );
  }
  if (count * width > LIMITS.outputNumbers) {
    refuse(
      ['analysis', 'end' in analysis ? 'outputStep' : 'steps'],
      `gives ${brief(count)} results of ${width} numbers each, and the limit is ${brief(LIMITS.outputNumbers)} numbers. Ask for fewer results.`,
    );
  }
  // Dividing by a whole number gives 0.3 where multiplying gives 0.30000000000000004.
  const perUnit = Math.round(1 / interval);
  const divides = Math.abs(perUnit * interval - 1) < 1e-14;
  return {
    count,
    end,
    timeAt: (output) =>
      output === count ? end : divides ? output / perUnit : Number((output * interval).toPrecision(15)),
  };
}
