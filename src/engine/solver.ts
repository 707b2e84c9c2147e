import { listOf, type Path, type Problem } from '../model/problems.js';
import type { Model } from '../model/schema/model.js';
import type { ModelFacts } from '../results/run.js';
import type { Analysis, Schedule, Workspace } from './analyses/analysis.js';
import { ArcLength } from './analyses/arc-length.js';
import { Buckling } from './analyses/buckling.js';
import { Dynamics } from './analyses/dynamic.js';
import { assemblingModel, restingModel, takeOver } from './analyses/equilibrium.js';
import { errorTolerance } from './analyses/error-control.js';
import { Events } from './analyses/events.js';
import { Modal } from './analyses/modal.js';
import { scheduleOf } from './analyses/schedule.js';
import { SpinningModal } from './analyses/spin/spinning-modal.js';
import { States } from './analyses/states.js';
import { Statics } from './analyses/static.js';
import { checkHeld } from './checks/held.js';
import { Projection } from './integrators/projection.js';
import { RedundancyProbe, type Redundancy } from './integrators/redundancy.js';
import { SCHEMES } from './integrators/schemes.js';
import { feedbackProbes, readingOf, type Probe, type Reading } from './output/sensors.js';
import { compile, type CompiledModel } from './system/compile.js';
import { statesOf } from './system/states.js';
import { System, type State } from './system/system.js';
import { hasLoops } from './system/topology.js';
import { Split } from './two-scale/split.js';

function factsOf(
  { bodies }: CompiledModel,
  { constraints, coordinateCount, fields }: System,
  { rows, count }: Redundancy,
): ModelFacts {
  const held = constraints.groups.reduce((sum, group) => sum + (group.isOff ? 0 : group.count), 0);
  return {
    degreesOfFreedom: coordinateCount - fields.length - held + count,
    redundant: [...new Set(rows.map((row) => constraints.itemOf(row)))].filter(
      ([group]) => group !== 'bodies',
    ),
    bodies: Object.fromEntries([...bodies].flatMap(([name, { facts }]) => (facts ? [[name, facts]] : []))),
  };
}

/** Redundancy shows in multipliers, so it is looked for in a system that has kept those of the joints. */
function redundancyOf(model: Model, system: System, state: State): Redundancy {
  const { blueprint, pattern, coordinateCount } = system;
  const isAllNodal =
    model.analysis.constraints === 'nodal' &&
    blueprint.rows.every((_, row) => pattern.isRemoved(coordinateCount + row));
  if (!system.split && (isAllNodal || !hasLoops(model))) return { rows: [], count: 0 };
  if (model.analysis.constraints !== 'null-space') return new RedundancyProbe(system).find(state);
  const nodal = new System(blueprint, model.gravity, 'point');
  const found = new RedundancyProbe(nodal).find(nodal.initialState());
  nodal.heap.release();
  return found;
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
  if (isAtRest) checkHeld(resting);
  const notices: Problem[] = [];
  const statics = prepareAnalysis(resting, scheduleOf(resting.model.analysis, 0), notices);
  return () => {
    notices.length = 0;
    statics.analysis.start();
    while (!statics.analysis.stepTowards(1));
    takeOver(compiled, workspace.state, statics.workspace.state.q.array, isAtRest);
    statics.workspace.system.heap.release();
    if (isAtRest) for (const { path, message } of notices) workspace.notify(path, message);
  };
}

/** The model as its analysis sees it. For modes, loads and drives rise from nothing to what they are at t = 0. */
export const posedModel = (model: Model): Model =>
  model.analysis.type === 'modal' ? { ...restingModel(model), analysis: model.analysis } : model;

/** Whether an analysis does no more than find equilibria, or works about one. */
export const restsOnStatics = ({ analysis }: Model): boolean =>
  analysis.type === 'modal' ? analysis.start === 'equilibrium' : analysis.type !== 'dynamic';

function analysisOf(
  compiled: CompiledModel,
  workspace: Workspace,
  schedule: Schedule,
  probes: readonly Probe[],
): Analysis {
  const { analysis: settings, bodies, events } = compiled.model;
  const statics = (): Statics => new Statics(workspace, schedule, undefined, compiled.contacts);
  switch (settings.type) {
    case 'static':
    case 'quasi-static':
      return statics();
    case 'arc-length':
      return new ArcLength(workspace, schedule, settings);
    case 'modal':
      if (settings.spin) return new SpinningModal(compiled, workspace, settings, schedule);
      return new Modal(workspace, settings, settings.start === 'equilibrium' ? statics() : undefined);
    case 'buckling':
      return new Buckling(workspace, settings, statics());
    case 'dynamic': {
      const isAtRest = settings.start === 'equilibrium';
      const movesFlexible =
        Object.values(bodies).some(({ type }) => type !== 'rigid' && type !== 'mass') &&
        workspace.system.constraints.drives.some(({ motion }) => Math.abs(motion.moveTo(0).value) > 0);
      const settle = isAtRest || movesFlexible ? settling(compiled, workspace, isAtRest) : undefined;
      const { signals } = compiled.blueprint;
      const reading = (): Reading => readingOf(workspace, () => workspace.projection.accelerations());
      return new Dynamics(
        workspace,
        settings,
        schedule,
        settle,
        signals.names.length
          ? new States(
              statesOf(compiled.model),
              signals,
              [...probes, ...feedbackProbes(compiled)],
              reading,
              errorTolerance(settings),
            )
          : undefined,
        compiled.contacts,
        Object.keys(events).length
          ? (...parts) => new Events(compiled, probes, workspace, ...parts)
          : undefined,
      );
    }
  }
}

/** Orders and allocates everything that the model's analysis needs. What the user should know goes into `notices`. */
export function prepareAnalysis(
  compiled: CompiledModel,
  schedule: Schedule,
  notices: Problem[],
  probes: readonly Probe[] = [],
): { workspace: Workspace; analysis: Analysis; facts: ModelFacts } {
  const { model, blueprint } = compiled;
  const settings = model.analysis;
  const scheme = settings.type === 'dynamic' ? SCHEMES[settings.integrator] : undefined;
  const split = 'solver' in settings ? settings.solver && new Split(compiled, settings.solver) : undefined;
  const system = new System(blueprint, model.gravity, scheme?.rule ?? 'point', {
    split,
    isStaggered: scheme && scheme.stencil.constraints < 1,
    form: settings.constraints,
    symmetrize: settings.type === 'modal' || settings.type === 'buckling',
  });
  const state = system.initialState();
  const redundancy = redundancyOf(model, system, state);
  split?.checkIndependent(system, redundancy.rows);
  const facts = factsOf(compiled, system, redundancy);
  const workspace = {
    system,
    state,
    redundantRows: redundancy.rows,
    freedoms: facts.degreesOfFreedom,
    projection: new Projection(system, state, redundancy.rows),
    effort: { steps: 0, iterations: 0, factorizations: 0, condition: 0 },
    notify: (path: Path, message: string): void => void notices.push({ path, message }),
  };
  noteRedundancy(workspace, facts);
  const analysis = analysisOf(compiled, workspace, schedule, probes);
  return { workspace, analysis, facts: { ...facts, stableStep: analysis.stableStep } };
}
