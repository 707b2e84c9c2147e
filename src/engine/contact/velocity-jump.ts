import { restitutionOf } from '../../model/schema/contacts.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Scheme } from '../integrators/scheme.js';
import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';
import type { ContactSolver } from './solver/solver.js';
import { bookImpulse } from './stage.js';
import { TouchList, type Touch } from './touch.js';
import type { Rows } from './rows.js';

/**
 * The last stage of a nonsmooth step: impulses at the closed touches, by Newton's impact law and Coulomb's.
 *
 * They act on the matrix of the position correction, so damping and stiffness spread them as far as they would in one
 * step. On the mass alone they would set off vibrations that the step cannot follow, and a damped one would blow up.
 * For rigid bodies the two are the same. Impulses are kept over the step, and velocities times half of it, which is
 * how far they have moved a body by the end of a step that built them up evenly.
 */
export class VelocityJump {
  private readonly closed = new TouchList();
  private readonly velocities: Unknowns;
  private readonly given: Unknowns;
  private readonly spare: Unknowns;
  /** The constraints whose forces are no stress of a flexible body, and so must not stiffen the matrix. */
  private readonly rigidRows: number[];

  constructor(
    private readonly balance: Balance,
    private readonly newton: Newton,
    readonly solver: ContactSolver,
    private readonly rows: Rows,
  ) {
    const { system } = balance;
    const { blockOf } = system.blueprint;
    [this.velocities, this.given, this.spare] = [0, 1, 2].map(() => system.vector());
    const strained = new Set(
      system.batches.flatMap(({ instances }) =>
        instances.flatMap(({ item, nodes }) =>
          item[0] === 'bodies' ? nodes.map((node) => blockOf[node]) : [],
        ),
      ),
    );
    this.rigidRows = system.tied.flatMap((tied, row) =>
      tied.some((j) => strained.has(blockOf[j])) ? [] : [row],
    );
  }

  get isEmpty(): boolean {
    return !this.closed.count;
  }

  clear(): void {
    this.closed.count = 0;
    this.solver.applied.array.fill(0);
  }

  close(touch: Touch, h: number): void {
    touch.rebound = restitutionOf(touch.pair.entry.contact) * Math.max((-h / 2) * touch.before.x, 0);
    touch.lead.set(-touch.rebound, 0, 0);
    touch.guess(touch.blow, 1);
    touch.pair.entry.friction.pose(touch, h, 2);
    this.closed.add(touch);
  }

  /** After the positions are corrected, by the forces `pushes`. */
  solve(h: number, time: number, pushes: Reals): void {
    const { balance, solver, velocities, given, closed } = this;
    const { heap, coordinateCount: n, unknownCount, constraints, hasFlatConstraints } = balance.system;
    if (!hasFlatConstraints || !this.newton.hasFactors) this.factorize();
    balance.locateEnd();
    const half = (solver.duration = h / 2);
    solver.begin(closed, balance.massGain);
    velocities.array.fill(0);
    heap.combine(n, velocities, 1, balance.baseVelocity, 1 / half, balance.unknowns);
    constraints.rates(time, balance.end, velocities, given.tail);
    heap.scale(constraints.count, given.tail, -half, given.tail);
    heap.combine(n, given, 1, solver.applied, -1, pushes);
    this.newton.matrix.solve(given, given);
    heap.combine(unknownCount, velocities, half, velocities, 1, given);
    solver.solve(velocities);
    balance.system.clearFields(velocities);
    heap.combine(constraints.count, balance.multipliers, 1, balance.multipliers, 1, velocities.tail);
    for (let i = 0; i < closed.count; i++) {
      const touch = closed.items[i];
      const { y, z } = this.rows.measure(touch, velocities.array, touch.moved);
      touch.slip = Math.sqrt(y * y + z * z) / half;
      touch.worldForce(1, touch.blow);
    }
  }

  /** Takes the state from the smooth velocities to these, and the scheme to the centripetal accelerations that go with them. */
  commit(h: number, scheme: Scheme): void {
    const { given, spare, closed } = this;
    const { system, state } = this.balance;
    const { heap, coordinateCount, constraints } = system;
    constraints.bilinear(state.v, state.v, spare.tail);
    heap.scale(coordinateCount, state.v, 2 / h, this.velocities);
    for (let i = 0; i < closed.count; i++) {
      const touch = closed.items[i];
      bookImpulse(touch, h, h / 2, state);
      touch.pair.entry.friction.finish(touch);
    }
    if (system.hasFlatConstraints) return;
    given.array.fill(0);
    constraints.bilinear(state.v, state.v, given.tail);
    heap.combine(constraints.count, given.tail, 1, spare.tail, -1, given.tail);
    this.newton.matrix.solve(given, given);
    system.clearFields(given);
    scheme.accelerate?.(given);
  }

  private factorize(): void {
    const { multipliers, system } = this.balance;
    system.heap.scale(system.constraints.count, this.spare.tail, 1, multipliers);
    for (const row of this.rigidRows) multipliers.array[row] = 0;
    this.newton.factorizeHere();
    system.heap.scale(system.constraints.count, multipliers, 1, this.spare.tail);
  }
}
