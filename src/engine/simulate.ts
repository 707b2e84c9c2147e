import type { Overrides } from '../model/parameters.js';
import { resolveModel } from '../model/resolve.js';
import type { ModelDocument } from '../model/schema/model.js';
import { resultOf, type Result } from '../results/result.js';
import { Run } from './run.js';

/**
 * Runs a model to its end, or to where the solver stops.
 * @throws ModelError if the model cannot run.
 */
export function simulate(model: ModelDocument, overrides?: Overrides): Result {
  const run = new Run(resolveModel(model, overrides));
  return resultOf(run.outline.history, [run.advance(Infinity)]);
}
