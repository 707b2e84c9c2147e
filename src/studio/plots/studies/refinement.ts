import { gridSizeOf } from '../../../model/geometry/bricks.js';
import type { Analysis } from '../../../model/schema/analysis.js';
import type { Model } from '../../../model/schema/model.js';
import { costOf, type Level } from '../../../results/convergence.js';
import type { ModelFacts, RunOutline } from '../../../results/run.js';
import type { RunRequest } from '../../../results/stream.js';
import type { Solution } from './solutions.js';

export type Refined = 'step' | 'mesh';

/** What a study starts from: a run that the solver has taken. */
export interface Subject {
  request: RunRequest;
  model: Model;
  facts: ModelFacts;
}

type Timed = Extract<Analysis, { end: number }>;

/** Unless it is asked for the whole run, a study takes this many steps of it. Chaos would hide the order later. */
const FIRST_STEPS = 200;
const MOST_ROWS = 500;
/** Each halving doubles the cost of a step or of a beam, and takes at least four times that of a shell. A solid goes one finer than its own. */
const LEVELS = { step: 6, beams: 6, shells: 4, solids: 3 };

/** A study takes fixed steps, also where the model's are automatic. */
function stepOf({ step, outputStep, end }: Timed, { stableStep = Infinity }: ModelFacts): number {
  return Math.min(step === 'auto' ? Math.min(end / 1000, 0.8 * stableStep) : step, outputStep ?? end, end);
}

/** The time that all subjects are studied for. Statics has none. */
export function durationOf(subjects: readonly Subject[], isWhole: boolean): number {
  const spans = subjects.flatMap(({ model: { analysis }, facts }) =>
    'end' in analysis ? { end: analysis.end, first: FIRST_STEPS * stepOf(analysis, facts) } : [],
  );
  const end = Math.min(...spans.map((span) => span.end));
  return isWhole ? end : Math.min(end, Math.max(...spans.map(({ first }) => first)));
}

/** The counts of elements along each cable and beam, and of cells along the directions of each mesh that is not a file's. */
const countsOf = ({ bodies }: Model): number[] =>
  Object.values(bodies).flatMap((body) =>
    'elements' in body
      ? body.elements
      : 'mesh' in body && 'divisions' in body.mesh
        ? body.mesh.divisions
        : [],
  );

export const hasMesh = (model: Model): boolean => countsOf(model).length > 0;

/** Runs that halve the step from the subject's own, or halve the elements from coarser ones to finer than its own. */
export function levelsOf(
  { request, model, facts }: Subject,
  refined: Refined,
  duration: number,
): RunRequest[] {
  const { source, changes } = request;
  const { analysis } = model;
  function requestAt(halvings: number): RunRequest {
    if (!('end' in analysis)) return { source, changes };
    const step = stepOf(analysis, facts);
    const steps = Math.max(1, Math.round(duration / step));
    const stride = Math.ceil(steps / MOST_ROWS);
    const timing = {
      step: step / 2 ** halvings,
      outputStep: stride * step,
      end: Math.floor(steps / stride) * stride * step,
      // With an automatic step it bounds the error of a step, and would be far too loose for Newton's iteration.
      ...(analysis.step === 'auto' && { tolerance: 1e-8 }),
    };
    return { source, changes: { ...changes, analysis: { ...changes?.analysis, ...timing } } };
  }
  if (refined === 'step') return Array.from({ length: LEVELS.step }, (_, level) => requestAt(level));
  if (!hasMesh(model)) return [];
  const types = Object.values(model.bodies).flatMap((body) => ('mesh' in body ? body.type : []));
  const most = countsOf(model).reduce((a, b) => Math.max(a, b));
  const fewest = types.includes('solid') ? 1 : 2;
  const doublings = Math.max(0, Math.min(types.length ? 2 : 3, Math.floor(Math.log2(most / fewest))));
  const length = types.includes('solid')
    ? Math.max(LEVELS.solids, doublings + 2)
    : types.length
      ? LEVELS.shells
      : LEVELS.beams;
  const coarsest = 2 ** -doublings;
  return Array.from({ length }, (_, level) => ({ ...requestAt(0), mesh: { coarsest, finer: 2 ** level } }));
}

/** The mean length of an element, or the side of a square or cube as large as a cell, in the first body that has any. */
function elementSizeOf({ bodies }: Model, { facts, scene: { size } }: RunOutline): number {
  for (const [name, body] of Object.entries(bodies)) {
    const { length, area, volume } = facts.bodies[name] ?? {};
    if ('elements' in body && length) return length / body.elements;
    if (body.type === 'solid' && 'divisions' in body.mesh) {
      const { cells, dimension } = gridSizeOf(body.mesh);
      // A fixed body has no facts.
      return (
        ((volume ? volume / (dimension === 2 ? body.thickness : 1) : size ** dimension) / cells) **
        (1 / dimension)
      );
    }
    if (body.type === 'shell' && 'divisions' in body.mesh && area)
      return Math.sqrt(area / body.mesh.divisions[0] / body.mesh.divisions[1]);
  }
  return NaN;
}

/** Nothing, unless the run reached its end and has the sensor. */
export function levelOf(solution: Solution | undefined, refined: Refined, sensor: string): Level | undefined {
  const columns = solution?.run?.readings.get(sensor);
  if (!solution?.run || solution.problem || !columns) return undefined;
  const { model, outline, stats } = solution.run;
  return {
    size: refined === 'mesh' ? elementSizeOf(model, outline) : ((model.analysis as Timed).step as number),
    cost: costOf(outline, stats),
    // So that the mean square is that of the length of the vector.
    readings: columns.flat().map((value) => value * Math.sqrt(columns.length)),
  };
}
