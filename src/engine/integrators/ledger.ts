import { ACCOUNTS } from '../kernel/element.js';
import type { Reals } from '../linalg/heap.js';
import { Evaluator, Instant } from '../system/batch.js';
import type { Balance } from './balance.js';

const WHOLE_MEMORY = { address: 0 };

/** Takes a converged step into the state, and books the work and the dissipation of every term over it. */
export class Ledger {
  private readonly instant: Instant;
  private readonly totals: Reals;
  private readonly terms: Evaluator;
  private readonly histories: Evaluator;

  constructor(private readonly balance: Balance) {
    const { system, state, end } = balance;
    this.instant = new Instant(system, state.q, end, system.vector());
    this.totals = system.heap.reals(ACCOUNTS.length + 1);
    this.terms = system.ledger();
    this.histories = new Evaluator(
      system.batches.flatMap((batch) => (batch.kind.remembers ? batch.bindAdvance() : [])),
    );
  }

  commit(time: number): void {
    const { system, state, unknowns, end } = this.balance;
    const { heap, coordinateCount, constraints, blueprint } = system;
    this.balance.locateEnd();
    // Statics has no time, but what takes time to dissipate is left out of it, so any duration gives the same work.
    const duration = time - state.time || 1;
    if (!this.terms.isEmpty || !this.histories.isEmpty) {
      heap.scale(coordinateCount, this.instant.velocity, 1 / duration, unknowns);
      this.instant.setTimes(state.time, time, duration, 0);
      this.instant.setElapsed(time - state.time);
      this.totals.array.fill(0);
      this.terms.add(this.instant, this.totals);
      state.work += this.totals.array[0];
      state.dissipated += this.totals.array[1];
      state.heatSupplied += this.totals.array[2];
      state.entropyProduced += this.totals.array[3];
      this.histories.add(this.instant, WHOLE_MEMORY);
    }
    if (constraints.drives.length) this.bookDrives(time);
    // Raising gravity raises its potential.
    if (!blueprint.hasTime)
      state.work += ((time - state.time) * (system.height(state.q) + system.height(end))) / 2;

    heap.scale(coordinateCount, state.q, 1, end);
    heap.scale(constraints.count, state.multipliers, 1, unknowns.tail);
    state.time = time;
  }

  private bookDrives(time: number): void {
    const { system, state, multipliers, end, stencil } = this.balance;
    system.constraints.prescribe(state.time, time);
    for (const drive of system.constraints.drives) {
      const last = multipliers.array[drive.row];
      const multiplier = stencil.constraints < 1 ? last : (last + state.multipliers.array[drive.row]) / 2;
      state.work += multiplier * drive.work(state.q.array, end.array);
    }
  }
}
