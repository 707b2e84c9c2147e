import { Run } from '../engine/run.js';
import { brief } from '../model/problems.js';
import { EXIT, counted, report } from './messages.js';
import { loadReducedModel, type ModelOptions } from './reductions.js';

/** Takes a model as far as its state at time 0. */
export function check(file: string, options: ModelOptions): number {
  const run = new Run(loadReducedModel(file, options));
  const { notices, failure, stats } = run.advance(0);
  report('notice', notices);
  if (failure) {
    report('error', [failure]);
    return EXIT.badInput;
  }
  console.error(
    `${file} is ready to run: ${counted(run.outline.facts.degreesOfFreedom, 'degree')} of freedom, ${counted(stats.unknowns, 'unknown')}, ${counted(run.outline.rowCount, 'result')}.`,
  );
  const { stableStep } = run.outline.facts;
  if (stableStep) console.error(`Its stable step is ${brief(stableStep)} s.`);
  return EXIT.done;
}
