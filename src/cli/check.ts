import { Run } from '../engine/run.js';
import type { Overrides } from '../model/parameters.js';
import { brief } from '../model/problems.js';
import { loadModel } from './files.js';
import { EXIT, counted, report } from './messages.js';

/** Takes a model as far as its state at time 0. */
export function check(file: string, { set }: { set?: Overrides }): number {
  const run = new Run(loadModel(file, set));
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
