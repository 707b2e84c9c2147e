import { inner } from '../../../model/dense.js';
import type { Balance } from '../../integrators/balance.js';
import type { Newton } from '../../integrators/newton.js';
import type { Reals } from '../../linalg/heap.js';
import { Point } from '../detection/point.js';
import type { Entry } from '../entry.js';
import type { Pair, Pairs } from '../pairs.js';
import { book } from '../stage.js';
import { ActiveSet } from './active-set.js';
import type { Bond } from './bond.js';
import { BondFinder } from './bonds.js';

/**
 * Bonds are found again, up to `passes` times, while the step ends up more than the share `shift` of a piece from where
 * they were found. What the geometry is then off by is of second order in that.
 */
const RENEWAL = {
  motion: { passes: 4, shift: 0.1 },
  statics: { passes: 20, shift: 1e-8 },
};
/** Where an edge keeps the bonds from settling for so many passes, this shift is borne. */
const STALLS = 3;
const RESTLESS = 0.05;
/** While nothing touches, statics looks this share of the model's size ahead, since a loose body falls any distance. */
const FALL = 0.2;

/** In motion, an iteration with closed bonds takes about so many solves. */
const BURDEN = 5;

const world = new Point();

/** Values by pair and slave node. */
class ByNode<T> {
  private readonly values = new Map<string, T>();

  get(pair: Pair, node: number): T | undefined {
    return this.values.get(`${pair.a.index} ${pair.b.index} ${node}`);
  }

  set(pair: Pair, node: number, value: T): void {
    this.values.set(`${pair.a.index} ${pair.b.index} ${node}`, value);
  }
}

/** `pressing` scales their normal parts. */
function forcesOf(bonds: readonly Bond[], pressing = 1): ByNode<Point> {
  const forces = new ByNode<Point>();
  for (const bond of bonds)
    if (bond.force[0] > 0)
      forces.set(
        bond.pair,
        bond.node,
        bond.inWorld(bond.force.with(0, pressing * bond.force[0]), new Point()),
      );
  return forces;
}

const variantOf = ({ entry: { contact } }: Pair): string =>
  'variant' in contact ? contact.variant : 'conserving';

/**
 * Mortar and node-to-surface contact, as part of the balance of a scheme or of statics.
 *
 * In motion the gap is summed from the same J that spreads the force, so a bond that stays closed does no
 * work. And J is blind to rigid motions of the step's middle, so both momenta are kept.
 */
export class Pressing {
  readonly applied: Reals;
  /** Whether anything touched in the last step. */
  isLoaded = false;
  private readonly finder: BondFinder;
  private readonly solver: ActiveSet;
  private readonly isMoving: boolean;
  private bonds: Bond[] = [];
  /** The forces on the masters in the last step, and the overlaps of the start that are still forgiven. */
  private past = new ByNode<Point>();
  private pastFriction = new ByNode<Point>();
  private near = new ByNode<boolean>();
  private slack = new ByNode<number>();
  /** The step that the bonds were found for, how far it was from the solution, and the same a pass earlier. */
  private readonly guess: Reals;
  private readonly shift: Reals;
  private readonly lastShift: Reals;
  private readonly spare: Reals;
  private readonly middle: Reals;

  constructor(
    private readonly entries: readonly Entry[],
    pairs: Pairs,
    private readonly balance: Balance,
    private readonly newton: Newton,
  ) {
    const { system, state } = balance;
    this.finder = new BondFinder(pairs, system, state, (pair, node) => this.near.get(pair, node) ?? false);
    this.solver = new ActiveSet(system, newton.matrix);
    this.applied = balance.pressed = this.solver.applied;
    this.isMoving = !system.blueprint.isStatic;
    [this.guess, this.shift, this.lastShift, this.spare, this.middle] = [0, 1, 2, 3, 4].map(() =>
      system.vector(),
    );
  }

  /** Notes the overlaps of the start, or of a contact that is switched on. */
  begin(): void {
    const { finder } = this;
    const { zero } = this.balance.system;
    const lost = finder.pairs.followSwitches();
    this.solver.begin((this.bonds = this.bonds.filter(({ pair }) => !lost.includes(pair))));
    for (const entry of this.entries) entry.pairs = entry.pairs.filter((pair) => !lost.includes(pair));
    finder.allowFor(zero);
    this.slack = new ByNode();
    for (const { pair, node, gap } of finder.find(zero)) if (gap < 0) this.slack.set(pair, node, -gap);
  }

  /** For `Newton.solve`: changes a correction so that it meets the bonds' laws. */
  readonly steer = (correction: Reals): void => {
    if (!this.bonds.length) return;
    const { unknowns, system } = this.balance;
    const { heap, unknownCount } = system;
    const trial = this.spare;
    heap.combine(unknownCount, trial, 1, unknowns, -1, correction);
    this.solver.solve(trial);
    heap.combine(unknownCount, correction, 1, unknowns, -1, trial);
    this.balanceFor(trial);
    this.solver.spread();
  };

  /** `iterate` solves the balance, steered. `forgiven` is the share of the start's overlaps that may stay. */
  solve(iterate: () => boolean, forgiven = 1): boolean {
    const { finder, guess, shift, lastShift } = this;
    const { unknowns, system } = this.balance;
    const { heap, coordinateCount: n, blueprint } = system;
    const { passes, shift: allowed } = blueprint.isStatic ? RENEWAL.statics : RENEWAL.motion;
    const least = blueprint.isStatic && !this.isLoaded ? FALL * blueprint.size : 0;
    finder.allowFor(unknowns, least);
    this.trustUnknowns();
    let [forces, relaxation, before, stalls] = [this.past, 1, Infinity, 0];
    for (let pass = 1; ; pass++) {
      this.pose(forces, forgiven);
      if (!iterate() || !this.solver.isSettled) return false;
      forces = forcesOf(this.bonds);
      heap.combine(n, shift, 1, unknowns, -1, guess);
      const off = finder.travel(shift) / finder.span;
      if (!finder.covers(unknowns)) {
        if (pass >= passes || !(finder.travel(unknowns) < 1e3 * blueprint.size)) return false;
        finder.allowFor(unknowns, least);
        this.trustUnknowns();
        before = Infinity;
        continue;
      }
      if (off <= allowed || finder.pairs.list.every((pair) => this.lags(pair))) return true;
      stalls += Number(off > 0.8 * before);
      if (pass >= passes || (stalls >= STALLS && off < RESTLESS)) return off < RESTLESS;
      relaxation = before < Infinity && pass > 2 ? this.relaxed(relaxation) : 1;
      heap.combine(n, guess, 1, guess, relaxation, shift);
      heap.scale(n, lastShift, 1, shift);
      before = Math.min(off, before);
    }
  }

  /** Books the step's losses, and leaves its touches for sensors and frames. The forces stood `gain` times in the balance. */
  commit(h: number, gain = 1): void {
    const { state, unknowns } = this.balance;
    const { pairs, segments } = this.finder;
    const [slack, forces] = [new ByNode<number>(), forcesOf(this.bonds)];
    for (const entry of this.entries) {
      entry.pairs = pairs.list.filter((pair) => pair.entry === entry);
      for (const pair of entry.pairs) {
        [pair.past.count, pair.deepest] = [0, 0];
        pair.outlines = (segments.get(pair) ?? [])
          .filter(({ slave }) => slave.nodes.some((node) => forces.get(pair, node)))
          .map(({ outline }) => outline.map(({ point }) => point));
      }
    }
    this.near = new ByNode();
    for (const bond of this.bonds) {
      const { pair, node, force, moved, axes } = bond;
      this.near.set(pair, node, true);
      bond.measure(unknowns.array, moved);
      const overlap = this.slack.get(pair, node) ?? 0;
      const left = overlap - (this.isMoving ? Math.max(bond.lead + moved[0], 0) : 0);
      if (left > 0) slack.set(pair, node, left);
      // Statics takes the force at the ends of the step.
      const earlier = this.pastFriction.get(pair, node) ?? world.set(0, 0, 0);
      const [normal, y, z] = force.map((part, i) =>
        this.isMoving ? part / gain : (part + earlier.dot(axes[i])) / 2,
      );
      book(state, this.isMoving ? -normal * moved[0] : 0, -y * moved[1] - z * moved[2]);
      if (force[0] > 0) this.record(bond, h, gain);
    }
    segments.clear();
    this.slack = slack;
    this.past = forces;
    if (!this.isMoving) this.pastFriction = forcesOf(this.bonds, 0);
    this.isLoaded = this.bonds.some(({ force }) => force[0] > 0);
    this.newton.burden = this.isMoving && this.isLoaded ? BURDEN : 1;
  }

  private record(bond: Bond, h: number, gain: number): void {
    const { pair, force, moved } = bond;
    const touch = pair.past.fresh(pair);
    const sign = bond.slave === pair.a ? 1 : -1;
    touch.position.copy(bond.position);
    touch.normal.copy(bond.axes[0]).scale(sign);
    bond.inWorld(force, touch.blow).scale(sign / gain);
    touch.slip = Math.hypot(moved[1], moved[2]) / h;
    touch.slips = bond.slips;
    touch.pressure = force[0] / (gain * bond.area * bond.slave.thickness);
    pair.deepest = this.finder.depth / 2;
  }

  /** Takes them for the guess, unless they may lead so deep into the other body that it is not found. */
  private trustUnknowns(): void {
    const { finder, balance } = this;
    const isShallow = (this.isMoving ? 1 : 2) * finder.travel(balance.unknowns) < finder.depth;
    balance.system.heap.scale(
      balance.system.coordinateCount,
      this.guess,
      Number(isShallow),
      balance.unknowns,
    );
  }

  /** Whether its segments are those of the step's start. */
  private lags(pair: Pair): boolean {
    return this.isMoving && variantOf(pair) !== 'conserving';
  }

  /** Aitken's factor for the next change of the guess. */
  private relaxed(last: number): number {
    const { heap, coordinateCount } = this.balance.system;
    const change = this.spare;
    change.array.fill(0);
    heap.combine(coordinateCount, change, 1, this.shift, -1, this.lastShift);
    const factor = (-last * inner(this.lastShift.array, change.array)) / inner(change.array, change.array);
    return Math.min(Math.max(factor || 1, 0.1), 2);
  }

  /** Finds the bonds for the guess, and starts them with some forces. */
  private pose(forces: ByNode<Point>, forgiven: number): void {
    const { finder, guess, spare, isMoving } = this;
    const { heap, coordinateCount, blueprint } = this.balance.system;
    const found = (share: number, isWanted: (pair: Pair) => boolean): Bond[] => {
      heap.scale(coordinateCount, spare, share, guess);
      const bonds = finder.find(spare, isWanted);
      this.balanceFor(guess, bonds);
      for (const bond of bonds) bond.lead = bond.gap - share * bond.measure(guess.array, bond.moved)[0];
      return bonds;
    };
    this.bonds = [
      ...found(0, (pair) => this.lags(pair)),
      ...found(isMoving ? 0.5 : 1, (pair) => !this.lags(pair)),
    ];
    for (const bond of this.bonds) {
      const { pair, node, force, axes, friction } = bond;
      if (isMoving && variantOf(pair) !== 'momentum') bond.lead = Math.max(bond.lead, 0);
      else bond.lead += forgiven * (this.slack.get(pair, node) ?? 0);
      const known = forces.get(pair, node);
      if (!known || known.dot(axes[0]) <= 0) continue;
      for (let i = 0; i < (friction ? blueprint.dimension : 1); i++) force[i] = known.dot(axes[i]);
    }
    this.balanceFor(this.balance.unknowns);
    this.solver.begin(this.bonds);
  }

  private balanceFor(step: Reals, bonds = this.bonds): void {
    if (!this.isMoving || !bonds.length) return;
    const { system, state } = this.balance;
    const { middle } = this;
    system.heap.combine(system.coordinateCount, middle, 1, state.q, 0.5, step);
    for (const bond of bonds) bond.balanceAt(middle.array, system.blueprint.dimension);
  }
}
