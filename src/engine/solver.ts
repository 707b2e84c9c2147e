import { listOf, type Path, type Problem } from '../model/problems.js';
import type { ModelFacts } from '../results/run.js';
import type { Analysis, Schedule, Workspace } from './analyses/analysis.js';
import { Dynamics } from './analyses/dynamic.js';
import { assemblingModel, restingModel, takeOver } from './analyses/equilibrium.js';
import { scheduleOf } from './analyses/schedule.js';
import { Statics } from './analyses/static.js';
import { checkHeld } from './checks/held.js';
import { doubtsAboutDrives } from './checks/joining.js';
import { Projection } from './integrators/projection.js';
import { findRedundancy, type Redundancy } from './integrators/redundancy.js';
import { SCHEMES } from './integrators/schemes.js';
import { compile, type CompiledModel } from './system/compile.js';
import { System } from './system/system.js';
import { hasLoops } from './system/topology.js';

function factsOf(
  { bodies }: CompiledModel,
  { constraints, coordinateCount }: System,
  { rows, count }: Redundancy,
): ModelFacts {
  return {
    degreesOfFreedom: coordinateCount - constraints.count + count,
    redundant: [...new Set(rows.map((row) => constraints.itemOf(row)))].filter(
      ([group]) => group !== 'bodies',
    ),
    bodies: Object.fromEntries([...bodies].flatMap(([name, { facts }]) => (facts ? [[name, facts]] : []))),
  };
}

function noteRedundancy({ notify }: Workspace, { redundant }: ModelFacts): void {
  if (!redundant.length) return;
  notify(
    [redundant[0][0]],
    `${listOf(redundant.map(([, name]) => String(name)))} hold some of the same motions (they are redundant, or start in a singular position). ` +
      'The motion is unaffected, but their reactions are not unique: the smallest that balance are given.',
  );
}

/** Prepares the statics that a motion starts from, and gives the way to solve it into a workspace. */
function settling(compiled: CompiledModel, workspace: Workspace, isAtRest: boolean): () => void {
  const resting = compile((isAtRest ? restingModel : assemblingModel)(compiled.model));
  const notices: Problem[] = [];
  const statics = prepareAnalysis(resting, scheduleOf(resting.model.analysis, 0), notices, isAtRest);
  return () => {
    notices.length = 0;
    statics.analysis.start();
    while (!statics.analysis.stepTowards(1));
    takeOver(compiled, workspace.state, statics.workspace.state.q.array);
    statics.workspace.system.heap.release();
    if (isAtRest) for (const { path, message } of notices) workspace.notify(path, message);
  };
}

/** Orders and allocates everything that the model's analysis needs. What the user should know goes into `notices`. */
export function prepareAnalysis(
  compiled: CompiledModel,
  schedule: Schedule,
  notices: Problem[],
  mustBeHeld = true,
): { workspace: Workspace; analysis: Analysis; facts: ModelFacts } {
  const { model, blueprint } = compiled;
  const settings = model.analysis;
  if (settings.type === 'static' && mustBeHeld) checkHeld(compiled);
  const system = new System(
    blueprint,
    model.gravity,
    settings.type === 'static' ? 'point' : SCHEMES[settings.integrator].rule,
  );
  const state = system.initialState();
  const redundancy = hasLoops(model) ? findRedundancy(system, state) : { rows: [], count: 0 };
  const workspace = {
    system,
    state,
    redundantRows: redundancy.rows,
    projection: new Projection(system, state, redundancy.rows),
    effort: { steps: 0, iterations: 0, factorizations: 0 },
    notify: (path: Path, message: string): void => void notices.push({ path, message }),
  };
  const facts = factsOf(compiled, system, redundancy);
  noteRedundancy(workspace, facts);
  if (settings.type === 'static') return { workspace, facts, analysis: new Statics(workspace, schedule) };
  const isAtRest = settings.start === 'equilibrium';
  const movesCables =
    Object.values(model.bodies).some(({ type }) => type === 'cable') &&
    doubtsAboutDrives(compiled).length > 0;
  const settle = isAtRest || movesCables ? settling(compiled, workspace, isAtRest) : undefined;
  return { workspace, facts, analysis: new Dynamics(workspace, settings, schedule, settle) };
}
