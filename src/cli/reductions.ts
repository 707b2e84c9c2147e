import { existsSync } from 'node:fs';
import { loadReduction, reduceBodies, reducedBodiesOf } from '../engine/reduction/cache.js';
import type { Overrides } from '../model/parameters.js';
import { ModelError, refuse } from '../model/problems.js';
import type { Model } from '../model/schema/model.js';
import { REDUCTION_ENDING, safeName } from '../results/reduction.js';
import { loadModel, sourceOf } from './files.js';
import { report } from './messages.js';
import { withProgress } from './progress.js';

export interface ModelOptions {
  set?: Overrides;
  reduction?: string[];
}

/** Where a body's reduction is saved, and looked for. */
export const reductionBeside = (modelFile: string, body: string): string =>
  `${modelFile.replace(/\.json$/i, '')}.${safeName(body)}${REDUCTION_ENDING}`;

/** A file that was only found beside the model never stops a run. Gives the keys of those that were read. */
export function loadReductions(
  modelFile: string,
  model: Model,
  given: readonly string[] = [],
): Map<string, string> {
  const bodies = reducedBodiesOf(model);
  const found = bodies.map(({ name }) => reductionBeside(modelFile, name)).filter((file) => existsSync(file));
  const keys = new Map<string, string>();
  for (const file of new Set([...given, ...found])) {
    try {
      keys.set(file, loadReduction(sourceOf(file).bytes));
    } catch (error) {
      if (!(error instanceof ModelError)) throw error;
      if (given.includes(file)) refuse([], `--reduction ${file}: ${error.message}`);
      report('notice', [{ path: [], message: `${file} is not used. ${error.message}` }]);
    }
  }
  return keys;
}

/** With its reduced bodies ready: from their saved reductions, or else reduced now. */
export function loadReducedModel(file: string, { set, reduction }: ModelOptions): Model {
  const model = loadModel(file, set);
  const wanted = reducedBodiesOf(model).map(({ key }) => key);
  for (const [saved, key] of loadReductions(file, model, reduction)) {
    const message = `${saved} is of another mesh, material or basis than this model has, so it is not used. Renew it with "lithe reduce".`;
    if (!wanted.includes(key)) report('notice', [{ path: [], message }]);
  }
  if (wanted.length) withProgress(reduceBodies(model));
  return model;
}
