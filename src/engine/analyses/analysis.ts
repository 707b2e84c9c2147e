import { brief, type Path, type Problem } from '../../model/problems.js';
import type { Balance } from '../integrators/balance.js';
import type { Effort, Newton } from '../integrators/newton.js';
import type { Projection } from '../integrators/projection.js';
import type { Redundancy } from '../integrators/redundancy.js';
import type { State, System, Unknowns } from '../system/system.js';

/** What every analysis works on. */
export interface Workspace {
  system: System;
  state: State;
  redundancy: Redundancy;
  projection: Projection;
  effort: Effort & { steps: number };
  notify(path: Path, message: string): void;
}

/** The times at which a run gives results: 0, and `count` more. */
export interface Schedule {
  count: number;
  end: number;
  timeAt(output: number): number;
}

export interface Analysis {
  /** Makes the state at time 0 one that the model allows. */
  start(): void;
  /** Takes one step towards an output, and tells whether it is reached. */
  stepTowards(output: number): boolean;
  /** The accelerations and multipliers that go with the present state. */
  forces(): Unknowns;
}

/** The solver cannot go on. The state is the last one that converged. */
export class SolverStop extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Finds a formula that has no value at the end of the step that failed. */
function undefinedFormula(balance: Balance, time: number): Path | undefined {
  const { constraints, batches } = balance.system;
  const drive = constraints.drives.find(({ motion }) => !Number.isFinite(motion.moveTo(time).value));
  if (drive) return constraints.itemOf(drive.row);
  balance.unknowns.array.fill(0);
  balance.locateEnd();
  balance.instant.velocity.array.set(balance.state.v.array);
  return batches.map((batch) => batch.findUndefined(balance.instant)).find(Boolean);
}

const REMEDIES: Record<string, string> = {
  joints:
    'The mechanism may have locked, or two drives may contradict each other: check the drives and the lengths.',
  supports:
    'Its prescribed motion may contradict another support or joint, or ask for more than the model can follow.',
};

/** `what` failed in a step to `time`, and `remedy` is what to try unless a joint or a formula is to blame. */
export function stopAt(
  newton: Newton,
  balance: Balance,
  time: number,
  what: string,
  remedy: string,
): SolverStop {
  const path = newton.culprit();
  const formula = undefinedFormula(balance, time);
  if (formula) {
    return new SolverStop({
      path: formula,
      message: `has no finite value at t = ${brief(time)}. Check its expression for a root or a logarithm of a negative number, or a division by zero.`,
    });
  }
  return new SolverStop({
    path,
    message: `${what}, and the largest residual is here. ${REMEDIES[path[0]] ?? remedy}`,
  });
}
