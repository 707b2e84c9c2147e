import { brief } from '../../model/problems.js';
import { ASSEMBLING, Balance } from '../integrators/balance.js';
import { Newton, relativeAccuracy } from '../integrators/newton.js';
import type { System } from '../system/system.js';
import type { Workspace } from './analysis.js';
import { checkFormulas, stopAt } from './stop.js';

/** The largest part of a prescribed motion that is taken up at once, in radians or in model sizes. */
const STRIDE = 0.2;
const MAX_STAGES = 2000;

/** For each body, the largest movement of its points that a change of the coordinates stands for. */
function movementByBody({ blueprint }: System, change: ArrayLike<number>): Map<string | number, number> {
  const movements = new Map<string | number, number>();
  blueprint.measures.forEach(({ length, auxiliary, field }, j) => {
    const [, name] = blueprint.blocks[blueprint.blockOf[j]].item;
    if (!auxiliary && !field)
      movements.set(name, Math.max(movements.get(name) ?? 0, Math.abs(change[j]) * length));
  });
  return movements;
}

/** Moves the bodies as little as possible to where their joints and drives hold at time 0. */
export function assemble({ system, state, redundantRows, effort, notify }: Workspace): void {
  const { constraints, blueprint, heap, coordinateCount } = system;
  checkFormulas({ system, state }, 0);
  const gaps = heap.reals(constraints.count);
  constraints.prescribe(0, 0);
  constraints.bilinear(state.q, state.q, gaps);
  const offsets = constraints.drives.map(({ motion }) => Math.abs(motion.moveTo(0).value));
  const rounding = 1e-13 * Math.max(heap.largest(coordinateCount, state.q, system.lengths), 1);
  if (offsets.every((offset) => offset === 0) && gaps.array.every((gap) => Math.abs(gap) <= rounding)) return;

  const balance = new Balance(system, state, ASSEMBLING);
  const settings = {
    accuracy: relativeAccuracy(0),
    noise: 1e-11,
    maxIterations: 30,
    keepsFactors: 'never',
  } as const;
  const newton = new Newton(balance, redundantRows, settings, effort);
  const drawn = state.q.array.slice();
  const reach = Math.max(0, ...offsets) / (STRIDE * Math.min(blueprint.size, 1));
  const stages = Math.min(Math.ceil(reach) || 1, MAX_STAGES);
  for (let stage = 1; stage <= stages; stage++) {
    balance.unknowns.array.fill(0);
    balance.begin(0, 1, 0, stage / stages);
    if (!newton.solve()) {
      stopAt(
        newton,
        balance,
        0,
        'the model cannot be put together at t = 0',
        'Check its joints and their drives.',
      );
    }
    heap.combine(coordinateCount, state.q, 1, state.q, 1, balance.unknowns);
  }
  for (const [name, moved] of movementByBody(
    system,
    drawn.map((value, j) => state.q.array[j] - value),
  )) {
    if (moved < 1e-9 * blueprint.size) continue;
    notify(
      ['bodies', name],
      `was moved by about ${brief(moved)} m to where its joints and drives hold at t = 0.`,
    );
  }
}

/** Takes out of the start velocities what the joints forbid. A body given none simply goes along with the others. */
export function admitVelocities({ system, state, projection, notify }: Workspace): void {
  const { drives } = system.constraints;
  if (!drives.length && state.v.array.every((speed) => speed === 0)) return;
  const given = movementByBody(system, state.v.array);
  const change = projection.velocities();
  for (const [name, changed] of movementByBody(system, change.array)) {
    const speed = given.get(name)!;
    if (!speed || changed <= 1e-4 * speed) continue;
    notify(
      ['bodies', name],
      `its start velocity does not fit its joints, supports or drives, and was changed by about ${brief(changed)} m/s.`,
    );
  }
}
