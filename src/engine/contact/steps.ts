import type { Workspace } from '../analyses/analysis.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Scheme } from '../integrators/scheme.js';
import type { Reals } from '../linalg/heap.js';
import type { Contacts } from './contacts.js';
import type { Entry } from './entry.js';
import { Impacts } from './impacts.js';
import { removeOverlaps } from './overlaps.js';
import { book, type Outcome } from './stage.js';
import { Touches } from './touches.js';
import { WithinBalance } from './within-balance.js';

/** Takes a model's contacts through the steps of a scheme. */
export class ContactSteps {
  private readonly within?: WithinBalance;
  private readonly impacts?: Impacts;
  /** The forces of the last step, for sensors. */
  private readonly load: Reals;

  constructor(
    private readonly contacts: Contacts,
    private readonly workspace: Workspace,
    balance: Balance,
    newton: Newton,
  ) {
    const { entries, layout } = contacts;
    const own = entries.filter(({ law }) => law || !balance.stencil.forces);
    const hard = entries.filter((entry) => !own.includes(entry));
    if (own.length) this.within = new WithinBalance(own, this.touchesOf(own), balance, newton, layout);
    if (hard.length) this.impacts = new Impacts(this.touchesOf(hard), balance, workspace, layout);
    this.load = workspace.projection.load = workspace.system.vector();
  }

  /** For `Newton.solve`. */
  get steer(): ((correction: Reals) => void) | undefined {
    return this.within?.steer;
  }

  longestStep(): number {
    let longest = Infinity;
    for (const { pairs, friction } of this.contacts.entries)
      for (let i = 0; friction.isSmooth && i < pairs.length; i++)
        longest = Math.min(longest, friction.longestStep(pairs[i]));
    return longest;
  }

  /** See `Impacts.corrected`. */
  get corrected(): Reals | undefined {
    return this.impacts?.corrected;
  }

  /** After an event has switched a contact. What is pressed as it goes off loses its energy, and what comes on starts with none. */
  followSwitches(): void {
    const { state } = this.workspace;
    for (const stage of [this.within, this.impacts]) {
      if (!stage) continue;
      const { touches } = stage;
      for (const { past, entry } of touches.pairs.followSwitches()) {
        for (const touch of past.items.slice(0, past.count)) {
          if (touch.isScout || stage !== this.within) continue;
          const energy = entry.law?.energy(touch, touch.overlap) ?? 0;
          state.contact.stored -= energy;
          book(state, energy, 0);
          if (touch.force.x) stage.solver.applied.array.fill(0);
        }
      }
      touches.begin(new Set(touches.pairs.list));
    }
    this.forgetImpulses();
  }

  start(): void {
    const { entries, assemblies, layout } = this.contacts;
    removeOverlaps(this.workspace, this.touchesOf(entries), assemblies, layout);
    this.within?.touches.begin();
    this.impacts?.touches.begin();
  }

  /** `iterate` solves the scheme's balance. */
  solve(h: number, time: number, iterate: () => boolean, mayShorten: boolean): Outcome {
    const outcome = this.within?.solve(h, iterate, mayShorten) ?? (iterate() ? 'solved' : 'failed');
    return outcome === 'solved' && this.impacts ? this.impacts.solve(h, time, mayShorten) : outcome;
  }

  /** After the scheme has finished its step, and before the ledger takes it. */
  commit(h: number, scheme: Scheme): void {
    const { heap, coordinateCount } = this.workspace.system;
    this.within?.commit(h);
    this.impacts?.commit(h, scheme);
    this.forgetImpulses();
    if (this.impacts) heap.combine(coordinateCount, this.load, 1, this.load, 1, this.impacts.forces);
  }

  /** Leaves the forces that a smooth step starts from. */
  forgetImpulses(): void {
    const { heap, coordinateCount, zero } = this.workspace.system;
    const { applied = zero, factor = 1 } = this.within?.solver ?? {};
    heap.scale(coordinateCount, this.load, 1 / factor, applied);
  }

  private touchesOf(entries: readonly Entry[]): Touches {
    const { system, state } = this.workspace;
    return new Touches(entries, this.contacts.pairsOf(entries), system, state);
  }
}
