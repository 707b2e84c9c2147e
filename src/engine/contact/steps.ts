import { isDeformable } from '../../model/schema/contacts.js';
import type { Workspace } from '../analyses/analysis.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Scheme } from '../integrators/scheme.js';
import type { Reals } from '../linalg/heap.js';
import type { Unknowns } from '../system/system.js';
import type { Contacts } from './contacts.js';
import type { Pressing } from './deformable/pressing.js';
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
  private readonly pressing?: Pressing;
  /** How many times over its forces stand in the balance, and what they do to the masses alone. */
  private gain = 1;
  private accelerations?: Unknowns;
  /** The forces of the last step, for sensors. */
  private readonly load: Reals;

  constructor(
    private readonly contacts: Contacts,
    private readonly workspace: Workspace,
    private readonly balance: Balance,
    newton: Newton,
  ) {
    const { layout } = contacts;
    const entries = contacts.entries.filter(({ contact }) => !isDeformable(contact));
    this.pressing = contacts.pressing(balance, newton);
    const own = entries.filter(({ law }) => law || !balance.stencil.forces);
    const hard = entries.filter((entry) => !own.includes(entry));
    if (own.length) this.within = new WithinBalance(own, this.touchesOf(own), balance, newton, layout);
    if (hard.length) this.impacts = new Impacts(this.touchesOf(hard), balance, workspace, layout);
    this.load = workspace.projection.load = workspace.system.vector();
  }

  /** For `Newton.solve`. */
  readonly steer = (correction: Reals): void => {
    this.within?.steer(correction);
    this.pressing?.steer(correction);
  };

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
    this.pressing?.begin();
    this.forgetImpulses();
  }

  start(): void {
    const { entries, assemblies, layout } = this.contacts;
    removeOverlaps(this.workspace, this.touchesOf(entries), assemblies, layout);
    this.within?.touches.begin();
    this.impacts?.touches.begin();
    this.pressing?.begin();
  }

  /** `iterate` solves the scheme's balance. */
  solve(h: number, time: number, iterate: () => boolean, mayShorten: boolean): Outcome {
    const { pressing } = this;
    const solve = pressing ? (): boolean => pressing.solve(iterate) : iterate;
    const outcome = this.within?.solve(h, solve, mayShorten) ?? (solve() ? 'solved' : 'failed');
    return outcome === 'solved' && this.impacts ? this.impacts.solve(h, time, mayShorten) : outcome;
  }

  /** After the scheme has finished its step, and before the ledger takes it. */
  commit(h: number, scheme: Scheme): void {
    const { heap, coordinateCount } = this.workspace.system;
    this.within?.commit(h);
    this.commitPressing(h, scheme);
    this.impacts?.commit(h, scheme);
    this.forgetImpulses();
    if (this.impacts) heap.combine(coordinateCount, this.load, 1, this.load, 1, this.impacts.forces);
  }

  /** Leaves the forces that a smooth step starts from. */
  forgetImpulses(): void {
    const { heap, coordinateCount, zero } = this.workspace.system;
    const { applied = zero, factor = 1 } = this.within?.solver ?? {};
    heap.combine(
      coordinateCount,
      this.load,
      1 / factor,
      applied,
      1 / this.gain,
      this.pressing?.applied ?? zero,
    );
  }

  /** Newmark's formulas would carry a hard contact's force into the next step, and so make energy. It acts evenly instead. */
  private commitPressing(h: number, scheme: Scheme): void {
    const { pressing } = this;
    if (!pressing) return;
    const { system, projection } = this.workspace;
    this.gain = scheme.evenOut ? (this.balance.massGain * h * h) / 2 : 1;
    pressing.commit(h, this.gain);
    if (!scheme.evenOut || !pressing.isLoaded) return;
    projection.respondHere(pressing.applied, (this.accelerations ??= system.vector()));
    scheme.evenOut(this.accelerations, h);
  }

  private touchesOf(entries: readonly Entry[]): Touches {
    const { system, state } = this.workspace;
    return new Touches(entries, this.contacts.pairsOf(entries), system, state);
  }
}
