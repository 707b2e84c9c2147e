import { brief } from '../../model/problems.js';
import type { Contacts } from '../contact/contacts.js';
import type { Pressing } from '../contact/deformable/pressing.js';
import { Balance } from '../integrators/balance.js';
import { Ledger } from '../integrators/ledger.js';
import { Newton, relativeAccuracy, type NewtonSettings } from '../integrators/newton.js';
import type { Reals } from '../linalg/heap.js';
import { ONE } from '../system/polynomial.js';
import type { Unknowns } from '../system/system.js';
import type { Analysis, Schedule, Workspace } from './analysis.js';
import { partsOf } from './schedule.js';
import { assemble } from './start.js';
import { stopAt } from './stop.js';
import { Subdivision } from './subdivision.js';

const MAX_HALVINGS = 6;
/** With contact each takes many solves. */
const MAX_RELAXATIONS = { plain: 1000, pressed: 100 };
/** A longer step than this, in radians or in model sizes, may have landed on another branch of equilibria. */
export const STRIDE = 0.35;
/** The share of the loads' own stiffness that holds, in the matrix only, what is free and unloaded. */
const STEADYING = 1e-7;

/**
 * Equilibrium as time passes, or under a rising load factor that takes its place. Where no small step leads to a stable
 * equilibrium nearby (a slack cable, a mechanism that has to fall, a snap), the model relaxes into one: it creeps against
 * a drag in proportion to its mass, which is eased until plain Newton's iteration takes over.
 */
export class Statics implements Analysis {
  protected readonly balance: Balance;
  protected readonly newton: Newton;
  protected readonly ledger: Ledger;
  private subdivision = new Subdivision(MAX_HALVINGS);
  /** Turns a change of the coordinates into radians and model sizes. */
  protected readonly reaches: Reals;
  /** The full loads, spread over the model's mass and size: a stiffness per mass. */
  private drag = 0;
  /** Relaxing has found no way out of an unstable equilibrium, so its branch is followed. */
  private acceptsUnstable = false;
  private hasWarned = false;
  private readonly turnsConstraints: boolean;
  private readonly pressing?: Pressing;

  constructor(
    protected readonly workspace: Workspace,
    private readonly schedule: Schedule,
    keepsFactors: NewtonSettings['keepsFactors'] = workspace.system.blueprint.hasTime &&
    !workspace.system.pattern.symmetric
      ? 'while it pays'
      : 'nearby',
    private readonly contacts?: Contacts,
  ) {
    const { system, state, redundantRows, effort, notify } = workspace;
    this.balance = new Balance(system, state);
    const settings = {
      accuracy: relativeAccuracy(1e-11),
      noise: 1e-8,
      maxIterations: 25,
      keepsFactors,
      notify,
    };
    this.newton = new Newton(this.balance, redundantRows, settings, effort);
    this.pressing = contacts?.pressing(this.balance, this.newton);
    this.ledger = new Ledger(this.balance);
    this.turnsConstraints = system.blueprint.rows.some(
      ({ steady, driven }) =>
        driven && (driven.parts[0].factor !== 'value' || steady.some(({ k }) => k !== ONE)),
    );
    const { measures, points, dimension, size } = system.blueprint;
    this.reaches = system.heap.reals(measures.map(({ field }) => (field ? 0 : 1)));
    for (const node of points) this.reaches.array.fill(1 / size, node, node + dimension);
  }

  start(): void {
    const { state } = this.workspace;
    assemble(this.workspace);
    this.gaugeLoads();
    this.pressing?.begin();
    if (!this.tryStep(0, 0)) this.relax(0);
    state.work = state.heatSupplied = 0;
  }

  stepTowards(output: number): boolean {
    const { subdivision, schedule } = this;
    const { analysis } = this.workspace.system.blueprint;
    const [from, to] = [schedule.timeAt(output - 1), schedule.timeAt(output)];
    if (subdivision.isComplete)
      subdivision.begin(analysis.type === 'quasi-static' ? partsOf(to - from, analysis.step) : 1);
    const factor = subdivision.reach === 1 ? to : from + (to - from) * subdivision.reach;
    if (!this.tryStep(factor, 0)) {
      if (subdivision.halve()) return false;
      this.relax(factor);
    }
    subdivision.succeed();
    this.workspace.effort.steps++;
    return subdivision.isComplete;
  }

  forces(): Unknowns {
    return this.workspace.projection.equilibrium();
  }

  /** Forgets the steps so far, for a state that has been set anew. */
  protected restart(): void {
    this.subdivision = new Subdivision(MAX_HALVINGS);
    this.newton.dropFactors();
  }

  private gaugeLoads(): void {
    const { balance } = this;
    const { system } = this.workspace;
    const { blueprint, totalMass } = system;
    const residual = system.vector();
    let force = 0;
    for (const factor of [0.25, 0.5, 1]) {
      balance.begin(factor * (blueprint.hasTime ? this.schedule.end : 1), 0, 0);
      balance.residual(residual);
      const total = this.reaches.array.reduce(
        (sum, reach, j) => sum + (reach && Math.abs(residual.array[j]) / reach),
        0,
      );
      force = Math.max(force, total / blueprint.size || 0);
    }
    // With prescribed motion alone there is no force to go by, and any small stiffness serves.
    const stiffness = force / blueprint.size || 1e-6;
    this.drag = stiffness / (totalMass || 1);
    this.newton.matrix.leastStiffness = stiffness;
    balance.steadying = STEADYING * Math.max(this.drag, this.contacts?.softness ?? 0);
  }

  /** Whether Newton's iteration finds an equilibrium within a stride. It is not yet taken. */
  private solve(factor: number, drag: number): boolean {
    const { balance } = this;
    const { system, state } = this.workspace;
    balance.unknowns.array.fill(0);
    balance.multipliers.array.set(state.multipliers.array);
    balance.begin(factor, drag, 0);
    const iterate = (): boolean => this.newton.solve(this.pressing?.steer);
    // An interference fit is pressed in as the loads rise.
    const forgiven = system.blueprint.hasTime ? 0 : 1 - factor;
    return (
      (this.pressing?.solve(iterate, forgiven) ?? iterate()) &&
      system.heap.largest(system.coordinateCount, balance.unknowns, this.reaches) <= STRIDE
    );
  }

  /** Only a symmetric matrix tells, and only if no contact holds what it does not know of. */
  protected isUnstable(): boolean {
    return (
      !this.pressing && this.workspace.system.pattern.symmetric && this.newton.matrix.unstableDirections > 0
    );
  }

  private tryStep(factor: number, drag: number): boolean {
    const isFound = this.solve(factor, drag) && (!this.isUnstable() || this.acceptsUnstable);
    // The next step starts with these factors, unless they belong elsewhere or drives turn the constraints.
    if (!isFound || this.turnsConstraints) this.newton.dropFactors();
    if (!isFound) return false;
    if (!drag && !this.isUnstable()) this.acceptsUnstable = false;
    this.pressing?.commit(factor - this.workspace.state.time || 1);
    this.ledger.commit(factor);
    return true;
  }

  /** Creeps towards the equilibrium at a factor, and tells whether it got there. */
  private creep(factor: number): boolean {
    const { state, system } = this.workspace;
    let [drag, rise, stillSteps] = [this.drag, factor - state.time, 0];
    const most = this.pressing ? MAX_RELAXATIONS.pressed : MAX_RELAXATIONS.plain;
    for (let count = 0; count < most && stillSteps < 20 && drag < 1e30 * this.drag; count++) {
      // No drag slows a prescribed motion, so the factor has to creep too.
      const moved = this.tryStep(Math.min(state.time + rise, factor), drag);
      drag *= moved ? 1 / 2 : 3;
      rise *= moved ? 2 : 1 / 2;
      if (!moved || state.time < factor) continue;
      const movement = system.heap.largest(system.coordinateCount, this.balance.unknowns, this.reaches);
      stillSteps = movement < 1e-15 ? stillSteps + 1 : 0;
      if (movement < STRIDE / 10 && this.tryStep(factor, 0)) return true;
    }
    return false;
  }

  private relax(factor: number): void {
    const { state, notify, system } = this.workspace;
    const when = (time: number): string =>
      system.blueprint.hasTime ? `t = ${brief(time)} s` : `a load factor of ${brief(time)}`;
    const before = { ...state, q: state.q.array.slice(), multipliers: state.multipliers.array.slice() };
    if (this.creep(factor)) return;
    this.acceptsUnstable = true;
    if (this.tryStep(factor, 0) || this.creep(factor)) {
      if (this.hasWarned || !this.isUnstable()) return;
      this.hasWarned = true;
      return notify(
        ['analysis'],
        `from about ${when(factor)} the equilibrium is unstable: a real structure would buckle or fall. ` +
          'Add a small sideways load to see where it goes.',
      );
    }
    try {
      stopAt(
        this.newton,
        this.balance,
        factor,
        `no equilibrium was found beyond ${when(before.time)}`,
        'Check that its supports hold it in every direction that it is loaded in, and that it can bear the load.',
      );
    } finally {
      // Where the creeping ended is no equilibrium.
      state.q.array.set(before.q);
      state.multipliers.array.set(before.multipliers);
      Object.assign(state, { time: before.time, work: before.work });
    }
  }
}
