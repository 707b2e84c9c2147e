import { MOST_RUNS } from '../../model/limits.js';
import { formatProblem, type Problem } from '../../model/problems.js';
import type { RunRequest } from '../../results/stream.js';
import { labelsOf } from '../compare/labels.js';
import { valueAt } from '../document/paths.js';
import {
  NOT_RUN,
  NO_RUN,
  analysisOf,
  isUnfinished,
  type RunState,
  type ShownRun,
  type SingleRun,
} from './store.js';

/** A lane as the page sees it. `place` is its index in the comparison, and `pin` its index among the pins. */
export interface Entry {
  run: SingleRun;
  /** The last that was asked for, which may have been refused. */
  request: RunRequest;
  place?: number;
  pin?: number;
  isHidden: boolean;
}

export const inkOf = ({ place, pin }: Entry): number => (pin === undefined ? place! : MOST_RUNS + pin);

const namedIn = ({ path, message }: Problem, label: string): Problem => ({
  path,
  message: `${message} (In the run “${label}”.)`,
});

/** Leads a problem to the run's own entry in the comparison, or else names the run in it. */
function blamed(problem: Problem, { request, place }: Entry, label: string): Problem {
  const { path, message } = problem;
  const isOwn = path.length > 0 && valueAt(request.changes, path) !== undefined;
  return place !== undefined && isOwn
    ? { path: ['comparison', 'runs', place, ...path], message }
    : namedIn(problem, label);
}

/** What every run says is said once, and the rest with its run. */
function gathered(
  entries: Entry[],
  labels: string[],
  listOf: (run: SingleRun) => readonly Problem[],
): Problem[] {
  const said = entries.map(({ run }) => listOf(run).map(formatProblem));
  return entries.flatMap((entry, index) =>
    listOf(entry.run).flatMap((problem, at) => {
      const isCommon = said.every((texts) => texts.includes(said[index][at]));
      return !isCommon ? blamed(problem, entry, labels[index]) : index ? [] : problem;
    }),
  );
}

function phaseOf(runs: SingleRun[]): SingleRun['phase'] {
  const phases = ['running', 'paused', 'cancelled', 'ok', 'stopped'] as const;
  return phases.find((phase) => runs.some((run) => run.phase === phase)) ?? 'idle';
}

/** Why single runs of a comparison cannot run, or have stopped. */
export const troublesOf = ({ runs }: RunState): Problem[] =>
  runs.length < 2
    ? []
    : runs.flatMap(({ problems, failure, label }) =>
        problems.length || !failure ? problems : namedIn(failure, label),
      );

/** The runs as one, for all that does not tell them apart: the first run's results, on the timeline of them all. */
export function together(all: readonly Entry[]): Omit<RunState, 'mode'> {
  const current = all.filter(({ place }) => place !== undefined);
  const isRefused = current.every(({ run }) => run.problems.length > 0);
  // Beside runs of the present model, the last good run of a lane would pass for one of them.
  const isLeftOut = ({ run }: Entry): boolean => !isRefused && run.problems.length > 0;
  const lead = (current.find((entry) => entry.run.recording && !isLeftOut(entry)) ?? current[0]).run;
  const entries = all.filter(({ run, place }) => place !== undefined || analysisOf(run) === analysisOf(lead));
  const requests = entries.map((entry) => (!isLeftOut(entry) && entry.run.request) || entry.request);
  const labels = (entries.length > 1 ? labelsOf(requests) : ['']).map((label, index) => {
    const { place, pin } = entries[index];
    if (label || pin !== undefined) return label || `Pinned ${pin! + 1}`;
    return current.length > 1 ? `Run ${place! + 1}` : 'Present model';
  });
  const runs = entries.map((entry, index): ShownRun => {
    const { run, pin, isHidden } = entry;
    const problems = run.problems.map((problem) => blamed(problem, entry, labels[index]));
    return {
      ...(isLeftOut(entry) ? { ...NOT_RUN, problems } : run),
      ink: inkOf(entry),
      label: labels[index],
      isPinned: pin !== undefined,
      isHidden,
    };
  });
  if (runs.length === 1) return { ...lead, runs };
  const unfinished = runs.filter(isUnfinished).map(({ solvedTo }) => solvedTo);
  const isStarting = current.some(({ run }) => run.isStarting);
  return {
    ...lead,
    runs,
    isStarting,
    reducing: current.find(({ run }) => run.reducing)?.run.reducing,
    phase: phaseOf(runs),
    solvedTo: unfinished.length ? Math.min(...unfinished) : Math.max(...runs.map(({ solvedTo }) => solvedTo)),
    problems: isRefused ? gathered(current, labels, (run) => run.problems) : NO_RUN.problems,
    notices: gathered(current, labels, (run) => run.notices),
    failure: undefined,
  };
}
