import { listOf, type Path, type Problem } from '../model/problems.js';
import type { Analysis, Schedule, Workspace } from './analyses/analysis.js';
import { Dynamics } from './analyses/dynamic.js';
import { Statics } from './analyses/static.js';
import { Projection } from './integrators/projection.js';
import { findRedundantRows } from './integrators/redundancy.js';
import { SCHEMES } from './integrators/schemes.js';
import type { CompiledModel } from './system/compile.js';
import { System } from './system/system.js';
import { hasLoops } from './system/topology.js';

function noteRedundancy({ system, redundantRows, notify }: Workspace): void {
  const items = redundantRows
    .map((row) => system.constraints.itemOf(row))
    .filter(([group]) => group !== 'bodies');
  if (!items.length) return;
  const names = [...new Set(items.map(([, name]) => String(name)))];
  notify(
    [items[0][0]],
    `${listOf(names)} hold some of the same motions (they are redundant, or start in a singular position). ` +
      'The motion is unaffected, but their reactions are not unique: the smallest that balance are given.',
  );
}

/** Orders and allocates everything that the model's analysis needs. What the user should know goes into `notices`. */
export function prepareAnalysis(
  { model, blueprint }: CompiledModel,
  schedule: Schedule,
  notices: Problem[],
): { workspace: Workspace; analysis: Analysis } {
  const settings = model.analysis;
  const system = new System(
    blueprint,
    model.gravity,
    settings.type === 'static' ? 'point' : SCHEMES[settings.integrator].rule,
  );
  const state = system.initialState();
  const redundantRows = hasLoops(model) ? findRedundantRows(system, state) : [];
  const workspace = {
    system,
    state,
    redundantRows,
    projection: new Projection(system, state, redundantRows),
    effort: { steps: 0, iterations: 0, factorizations: 0 },
    notify: (path: Path, message: string): void => void notices.push({ path, message }),
  };
  noteRedundancy(workspace);
  const analysis =
    settings.type === 'static'
      ? new Statics(workspace, schedule)
      : new Dynamics(workspace, settings, schedule);
  return { workspace, analysis };
}
