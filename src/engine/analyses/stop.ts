import { brief, type Path, type Problem } from '../../model/problems.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import { Instant } from '../system/batch.js';
import type { System } from '../system/system.js';
import type { Workspace } from './analysis.js';

/** The solver cannot go on. The state is the last one that converged. */
export class SolverStop extends Error {
  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}

/** Stops at the first formula that has no value at a time, with the model where it stands. */
export function checkFormulas({ system, state }: Pick<Workspace, 'system' | 'state'>, time: number): void {
  const { constraints, batches, blueprint } = system;
  const drive = constraints.drives.find(({ motion }) => {
    const { value, rate } = motion.moveTo(time);
    return !Number.isFinite(blueprint.isStatic ? value : value + rate);
  });
  const instant = new Instant(system, state.q, state.q, state.v);
  instant.setTimes(time, time, 0, 0);
  const faults = drive
    ? [constraints.itemOf(drive.row)]
    : batches.map((batch) =>
        blueprint.switchOf(batch.instances[0].item)?.isOn === false
          ? undefined
          : batch.findUndefined(instant),
      );
  const path = faults.find(Boolean);
  if (!path) return;
  const cause = !drive && batches[faults.indexOf(path)].kind.undefinedWhere;
  if (cause)
    throw new SolverStop({
      path,
      message: `by t = ${brief(time)} ${cause}. Use a smaller step, a finer mesh or a smaller load.`,
    });
  throw new SolverStop({
    path,
    message: `has no finite value at t = ${brief(time)}. Check its expression for a root or a logarithm of a negative number, or a division by zero.`,
  });
}

/** The item with the largest residual. In motion, what goes wrong at a rigid body comes from whatever holds it. */
function culprit(system: System, misfits: Float64Array): Path {
  const { blueprint, batches } = system;
  const strained = new Set(
    batches.flatMap(({ instances }) =>
      instances.flatMap(({ nodes }) => nodes.map((node) => blueprint.blockOf[node])),
    ),
  );
  const rowItems = blueprint.rows.map((_, row) => system.constraints.itemOf(row));
  const items = [...blueprint.blockOf.map((block) => blueprint.blocks[block].item), ...rowItems];
  const rank = (j: number): number => {
    const canFail = blueprint.isStatic || items[j][0] !== 'bodies' || strained.has(blueprint.blockOf[j]);
    return canFail ? (Number.isNaN(misfits[j]) ? Infinity : misfits[j]) : -1;
  };
  return items[items.reduce((worst, _, j) => (rank(j) > rank(worst) ? j : worst), 0)];
}

const REMEDIES: Record<string, string> = {
  joints:
    'The mechanism may have locked, or two drives may contradict each other: check the drives and the lengths.',
  supports:
    'Its prescribed motion may contradict another support or joint, or ask for more than the model can follow.',
};

/** `what` failed in a step to `time`, and `remedy` is what to try unless a joint or a formula is to blame. */
export function stopAt(newton: Newton, balance: Balance, time: number, what: string, remedy: string): never {
  checkFormulas(balance, time);
  const path = culprit(balance.system, newton.misfits());
  throw new SolverStop({
    path,
    message: `${what}, and the largest residual is here. ${REMEDIES[path[0]] ?? remedy}`,
  });
}
