import { restitutionOf } from '../../model/schema/contacts.js';
import type { Balance } from '../integrators/balance.js';
import type { Newton } from '../integrators/newton.js';
import type { Reals } from '../linalg/heap.js';
import type { CompliantLaw } from './compliant-law.js';
import type { Entry } from './entry.js';
import type { Pair } from './pairs.js';
import { Mobility, type Layout } from './solver/mobility.js';
import { ContactSolver } from './solver/solver.js';
import { book, bookImpulse, type Outcome } from './stage.js';
import type { Touch } from './touch.js';
import { nearestTo, type Touches } from './touches.js';

const PATIENCE = {
  compliant: { tolerance: 1e-12, budget: 2e7, least: 50, most: 1000, tries: 3 },
  impulsive: { tolerance: 1e-7, budget: 4e5, least: 20, most: 500, tries: 1 },
};
const PASSES = 4;
/** Touches are found again if the step ends up this share of the finer shape from where they were found. */
const SHIFT = 1e-5;
/** A step may change an overlap by this share of the deepest that the impact will reach. */
const RESOLVED = 1 / 12;
/** The share of an overlap that one step of the DVI stepper takes back. */
const RECOVERY = 0.2;

/**
 * The contacts whose forces are part of a scheme's own balance: compliant ones, and the impulsive ones of the DVI stepper.
 *
 * Under a discrete gradient the force is the slope of the law's energy (Hauret and Le Tallec), and the overlap is summed
 * from the same J that spreads the force. So the work is exact, whichever pieces of the bodies meet.
 */
export class WithinBalance {
  readonly solver: ContactSolver;
  readonly steer: (correction: Reals) => void;
  /** Where in a step the touches are found. */
  private readonly place: number;
  private readonly conserves: boolean;
  private readonly guess: Reals;
  /** The energy of touches that have ended with no other to take it. */
  private orphaned = 0;

  constructor(
    entries: readonly Entry[],
    readonly touches: Touches,
    private readonly balance: Balance,
    newton: Newton,
    layout: Layout,
  ) {
    const { system, stencil } = balance;
    this.conserves = system.rule !== 'point';
    this.place = this.conserves ? 0.5 : stencil.forces;
    for (const { law, friction } of entries) {
      if (law) law.place = this.conserves ? undefined : stencil.forces || undefined;
      friction.isMean = this.place === 0.5;
    }
    const patience = entries.some(({ law }) => !law) ? PATIENCE.impulsive : PATIENCE.compliant;
    this.solver = new ContactSolver(new Mobility(system, newton.matrix, layout), touches.rows, patience);
    this.steer = this.solver.steering(balance);
    this.guess = system.vector();
    balance.applied = this.solver.applied;
  }

  /** `iterate` solves the balance, steered. */
  solve(h: number, iterate: () => boolean, mayShorten: boolean): Outcome {
    const { touches, solver, balance, place, guess } = this;
    const { unknowns, system, massGain } = balance;
    const { heap, coordinateCount: n, lengths } = system;
    // Leapfrog's balance is its first half kick, which gives the whole of a contact's: see `Explicit`.
    solver.factor = place ? 1 : massGain * h * h;
    solver.duration = h;
    for (let pass = 1, isCovered = false; ; pass++) {
      let share = place;
      if (!isCovered) {
        touches.allowFor(unknowns);
        this.detect(h, 0);
        if (mayShorten && touches.isTooFast(h)) return 'coarse';
        if (!place || !this.foreseesGentleLoad()) share = 0;
      }
      if (share) this.detect(h, share);
      heap.scale(n, guess, share, unknowns);
      solver.begin(touches.all, massGain);
      if (!iterate()) return 'failed';
      touches.measure(unknowns);
      let fine = Infinity;
      for (let i = 0; i < touches.all.count; i++) {
        const touch = touches.all.items[i];
        touch.worldForce(1, touch.push);
        if (touch.force.x) fine = Math.min(fine, touch.pair.fine);
      }
      if (mayShorten && solver.isLoaded && touches.pairs.list.some(this.isUnresolved, this)) return 'coarse';
      isCovered = touches.covers(unknowns);
      heap.combine(n, guess, place, unknowns, -1, guess);
      if (pass === PASSES || (isCovered && heap.largest(n, guess, lengths) <= SHIFT * fine)) return 'solved';
    }
  }

  commit(h: number): void {
    const { state } = this.balance;
    const { items, count } = this.touches.all;
    state.contact.stored = 0;
    book(state, this.orphaned, 0);
    for (let i = 0; i < count; i++) {
      const touch = items[i];
      const { force, moved, lead } = touch;
      const { law, friction } = touch.pair.entry;
      friction.finish(touch);
      touch.blow.copy(touch.push);
      touch.parting = moved.x / h;
      touch.slip = touch.rate * Math.sqrt((moved.y + lead.y) ** 2 + (moved.z + lead.z) ** 2);
      if (law) {
        book(state, law.finish(touch, h), -force.y * moved.y - force.z * moved.z);
        state.contact.stored += law.energy(touch, touch.overlap);
      } else {
        touch.overlap = -touch.startGap - touch.slack - moved.x;
        bookImpulse(touch, h, h, state);
      }
    }
    this.touches.commit();
  }

  private detect(h: number, share: number): void {
    const { touches } = this;
    touches.detect(this.balance.unknowns, share);
    for (let i = 0; i < touches.all.count; i++) {
      const touch = touches.all.items[i];
      const { law, contact, friction } = touch.pair.entry;
      touch.guess(touch.push, 1);
      touch.rate = 1 / h;
      touch.rebound = 0;
      touch.lead.set(0, 0, 0);
      friction.pose(touch, h);
      if (law) this.poseCompliant(touch, law, h);
      else {
        const gap = touch.gap + touch.slack;
        const approach = -h * touch.before.x;
        touch.rebound = approach > Math.max(gap, 0) ? restitutionOf(contact) * approach : 0;
        touch.lead.x = touch.rebound ? -touch.rebound : gap < 0 ? RECOVERY * gap : gap;
      }
    }
    this.orphaned = 0;
    if (this.conserves) for (const pair of touches.pairs.list) this.passOnEnergy(pair);
  }

  private poseCompliant(touch: Touch, law: CompliantLaw, h: number): void {
    const { baseVelocity, velocityGain, stencil } = this.balance;
    const { past, before, lead } = touch;
    law.recall(touch);
    touch.open = -touch.startGap - touch.slack;
    if (this.conserves) touch.open = past && past.overlap > 0 ? past.overlap : Math.min(touch.open, 0);
    touch.earlier = this.conserves ? touch.open : (past?.overlap ?? Math.min(touch.open, 0));
    if (!stencil.forces) {
      // The slope of the energy from a step back to a step ahead is stable at any stiffness.
      const parting = past?.parting ?? before.x;
      touch.earlier = touch.open + h * parting;
      touch.sinking = -parting / 2;
      touch.sinkRate = 1 / (2 * h);
      return;
    }
    touch.rate = touch.sinkRate = velocityGain;
    touch.sinking = -this.touches.rows.measure(touch, baseVelocity.array, lead).x;
    lead.scale(touch.isSmooth ? 0 : 1 / velocityGain);
    if (touch.isSmooth) return void (touch.rate = 1 / h);
    if (stencil.constraints !== 0.5 || !past || past.overlap <= 0 || past.slips) return;
    // Holding the mean velocity of a step would leave the velocities at its ends to swing for ever.
    touch.rate = 2 / h;
    lead.copy(before).scale(-h / 2);
  }

  /** A touch ends while it is pressed when it meets another, or slides off an edge. */
  private passOnEnergy({ past, present, entry }: Pair): void {
    const law = entry.law!;
    for (let i = 0; i < past.count; i++) {
      const old = past.items[i];
      if (old.isClaimed || old.overlap <= 0) continue;
      const energy = law.energy(old, old.overlap);
      const heir = law.isPlain ? nearestTo(old, present, Infinity, true) : undefined;
      if (heir)
        heir.open = heir.earlier = law.overlapFor(heir.stiffness, energy + law.energy(heir, heir.open));
      else this.orphaned += energy;
    }
  }

  /** Whether the first guess presses some touch, and none so deep that it could come out on the other side. */
  private foreseesGentleLoad(): boolean {
    const { all } = this.touches;
    this.touches.measure(this.balance.unknowns);
    let isLoaded = false;
    for (let i = 0; i < all.count; i++) {
      const touch = all.items[i];
      if (-touch.moved.x - Math.max(touch.gap, 0) > touch.pair.thick / 2) return false;
      isLoaded ||= touch.needsForce;
    }
    return isLoaded;
  }

  private isUnresolved({ present, entry: { law }, mass, a, b }: Pair): boolean {
    if (!law || law.isSmeared) return false;
    const h = this.solver.duration;
    let [change, deepest, stiffness, speed] = [0, 0, 0, 0];
    for (let i = 0; i < present.count; i++) {
      const { isScout, force, open, moved, before, past, stiffness: own } = present.items[i];
      if (isScout || !force.x) continue;
      const start = Math.max(past?.overlap ?? 0, 0);
      const end = Math.max(open - moved.x, 0);
      // A scheme that damps stops a rigid body within a long step, with hardly any overlap.
      change = Math.max(change, Math.abs(end - start), a.isRigid && b.isRigid && end ? -h * before.x : 0);
      deepest = Math.max(deepest, start);
      stiffness += own;
      speed = Math.max(speed, Math.abs(before.x), Math.abs(moved.x) / h);
    }
    return (
      change > RESOLVED * deepest && change > RESOLVED * law.overlapFor(stiffness, (mass * speed ** 2) / 2)
    );
  }
}
