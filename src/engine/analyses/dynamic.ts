import { brief } from '../../model/problems.js';
import type { DynamicAnalysis } from '../../model/schema/analysis.js';
import type { Occurrence } from '../../results/run.js';
import type { Contacts } from '../contact/contacts.js';
import type { Outcome } from '../contact/stage.js';
import type { ContactSteps } from '../contact/steps.js';
import { Balance } from '../integrators/balance.js';
import { Ledger } from '../integrators/ledger.js';
import { Newton, relativeAccuracy } from '../integrators/newton.js';
import { Predictor } from '../integrators/predictor.js';
import type { Scheme } from '../integrators/scheme.js';
import { SCHEMES } from '../integrators/schemes.js';
import type { Unknowns } from '../system/system.js';
import type { Analysis, Schedule, Workspace } from './analysis.js';
import { Attendance } from './attendance.js';
import { ErrorControl, errorTolerance } from './error-control.js';
import type { Events } from './events.js';
import { partsOf } from './schedule.js';
import { stableStep } from './stable-step.js';
import type { States } from './states.js';
import { admitVelocities, assemble } from './start.js';
import { stopAt } from './stop.js';
import { Subdivision } from './subdivision.js';

const MAX_HALVINGS = { given: 12, auto: 30 };
/** How often a step is solved for velocities that meet their constraints. */
const MAX_PASSES = 12;
/** And how often for the normal forces of friction in joints. What is left then waits for the next step. */
const FRICTION_PASSES = 5;

/** Motion in time, under any scheme. */
export class Dynamics implements Analysis {
  readonly stableStep?: number;
  shortestStep: number;
  private readonly attendance: Attendance;
  private readonly balance: Balance;
  private readonly newton: Newton;
  private readonly scheme: Scheme;
  private readonly ledger: Ledger;
  private readonly movements: Predictor;
  private readonly multipliers: Predictor;
  private readonly subdivision: Subdivision;
  private readonly control?: ErrorControl;
  private readonly contacts?: ContactSteps;
  private readonly events?: Events;
  private readonly longestStep: number;
  /** The present interval between outputs, and its full step. */
  private from = 0;
  private to = 0;
  private fullStep = 0;
  /** The step that the predictors' history was taken at. */
  private lastStep = 0;
  /** Where the step that is being solved ends. */
  private stepEnd = 0;
  private hasWarned = false;
  private hasBegun = false;

  constructor(
    private readonly workspace: Workspace,
    settings: DynamicAnalysis,
    private readonly schedule: Schedule,
    /** Takes the state to where the motion starts, if that is not as drawn. */
    private readonly settle?: () => void,
    private readonly states?: States,
    contacts?: Contacts,
    watch?: (balance: Balance, states: States, contacts?: ContactSteps) => Events,
  ) {
    const { system, state, redundantRows, effort, projection, notify } = workspace;
    const { heap, coordinateCount, constraints, lengths } = system;

    const { step, tolerance } = settings;
    const kind = SCHEMES[settings.integrator];
    const isQuasi = settings.iteration === 'quasi-newton';
    const balance = (this.balance = new Balance(system, state, { ...kind.stencil, isQuasi }));
    this.scheme = kind.create(balance, settings, projection);
    const { limit, safe } = stableStep(workspace, settings);
    if (limit < Infinity) this.stableStep = limit;
    this.longestStep = step === 'auto' ? safe : step;
    this.shortestStep = Math.min(this.longestStep, schedule.timeAt(1));
    this.attendance = new Attendance(system);
    this.subdivision = new Subdivision(step === 'auto' ? MAX_HALVINGS.auto : MAX_HALVINGS.given);
    const allowed = errorTolerance(settings);
    if (allowed) this.control = new ErrorControl(balance, allowed, this.scheme.firstOrderError ?? 0);
    const accuracy = tolerance && !allowed ? relativeAccuracy(tolerance) : this.scheme;
    this.newton = new Newton(
      balance,
      redundantRows,
      { accuracy, noise: 1e-11, maxIterations: isQuasi ? 60 : 20, keepsFactors: 'while it pays', notify },
      effort,
    );
    this.contacts = contacts?.steps(workspace, balance, this.newton);
    this.events = watch?.(balance, states!, this.contacts);
    this.ledger = new Ledger(balance);
    this.movements = new Predictor(heap, balance.unknowns, coordinateCount, lengths.array.slice());
    this.multipliers = new Predictor(
      heap,
      balance.multipliers,
      constraints.count,
      Array(constraints.count).fill(1),
    );
  }

  get occurrences(): Occurrence[] | undefined {
    return this.events?.occurrences;
  }

  start(): void {
    this.settle?.();
    assemble(this.workspace);
    this.contacts?.start();
    // The states' rates set the speeds of drives, and may depend on the velocities that those leave.
    this.states?.start();
    admitVelocities(this.workspace);
    this.states?.start();
    this.restart();
  }

  stepTowards(output: number): boolean {
    const { subdivision } = this;
    if (subdivision.isComplete) this.beginInterval(this.to, this.schedule.timeAt(output));
    // What holds from the start happens after the first results, which show the model as it is given.
    if (!this.hasBegun) this.happen();
    this.hasBegun = true;
    const pace = this.pace();
    while (this.fullStep * subdivision.share > pace && subdivision.halve());
    const h = this.fullStep * subdivision.share;
    const time = subdivision.reach === 1 ? this.to : this.from + (this.to - this.from) * subdivision.reach;
    const outcome = this.solve(h, time);
    if (outcome === 'failed') this.retry(h, time);
    else if (outcome === 'coarse') subdivision.halve();
    else if (this.control?.admits(h) !== false || !this.shorten(h)) this.take(h, time);
    return subdivision.isComplete;
  }

  forces(): Unknowns {
    return this.workspace.projection.accelerations();
  }

  private beginInterval(from: number, to: number): void {
    [this.from, this.to] = [from, to];
    const steps = partsOf(this.to - this.from, this.longestStep);
    const step = (this.to - this.from) / steps;
    // A step that differs only by the rounding of the times is the same step, and keeps its factorization.
    if (Math.abs(step - this.fullStep) > (4 * Number.EPSILON * this.to) / steps) this.fullStep = step;
    this.subdivision.begin(steps);
    this.shortestStep = this.fullStep;
  }

  /** The longest step that joints with play and laws of friction allow just now. */
  private pace(): number {
    return Math.min(this.attendance.longestStep(), this.contacts?.longestStep() ?? Infinity);
  }

  private solve(h: number, time: number): Outcome {
    this.predict(h);
    this.states?.forecast(time);
    this.scheme.prepare(h, time);
    this.stepEnd = time;
    return (
      this.contacts?.solve(h, time, this.iterate, this.subdivision.canHalve) ??
      (this.iterate() ? 'solved' : 'failed')
    );
  }

  private readonly iterate = (): boolean => {
    const multipliers = this.balance.multipliers;
    this.attendance.bear(multipliers.array);
    for (let pass = 0; pass < MAX_PASSES && this.newton.solve(this.contacts?.steer); pass++) {
      const isBorne = pass >= FRICTION_PASSES || this.attendance.bear(multipliers.array, this.scheme.kick);
      if ((this.scheme.settle?.(this.lastStep, this.stepEnd) ?? true) && isBorne) return true;
    }
    return false;
  };

  private predict(h: number): void {
    const { system, state } = this.workspace;
    const { unknowns } = this.balance;
    if (h !== this.lastStep) {
      this.movements.reset();
      this.multipliers.reset();
      this.lastStep = h;
    }
    if (!this.movements.predict()) {
      system.heap.scale(system.coordinateCount, unknowns, h, state.v);
      system.clearFields(unknowns);
    }
    if (!this.multipliers.predict()) unknowns.tail.array.set(state.multipliers.array);
  }

  /** Takes a step that is solved, or the part of it up to an event. What is left of the interval is then divided anew. */
  private take(h: number, time: number): void {
    const { events } = this;
    if (!events) return this.advance(h, time);
    const startTime = this.workspace.state.time;
    const timeAt = (share: number): number => (share < 1 ? startTime + share * h : time);
    const share = events.locate(h, time, (part) => this.solve(part * h, timeAt(part)) === 'solved');
    if (share === undefined) return this.retry(h, time);
    if (share < 1) this.control?.admits(share * h);
    this.advance(share * h, timeAt(share));
    if (share < 1) this.beginInterval(timeAt(share), this.to);
    this.happen();
  }

  private happen(): void {
    if (!this.events?.happen(this.fullStep * this.subdivision.share)) return;
    this.newton.dropFactors();
    this.restart();
  }

  private advance(h: number, time: number): void {
    const { system, state, projection, effort } = this.workspace;
    const startTime = state.time;
    this.control?.accept(h);
    this.scheme.finish(h, time);
    this.contacts?.commit(h, this.scheme);
    this.ledger.commit(time);
    this.movements.record();
    this.multipliers.record();
    this.states?.correct(time);
    this.subdivision.succeed(this.control?.hasRoom !== false && 2 * h <= this.pace());
    this.shortestStep = Math.min(this.shortestStep, h);
    effort.steps++;
    // Schemes that hold only positions to their constraints would ring for ever after a jump in a drive's speed.
    for (const drive of system.constraints.drives) {
      if (!drive.jolts(startTime, time)) continue;
      state.work += projection.jolt();
      return this.restart();
    }
  }

  private restart(): void {
    this.contacts?.forgetImpulses();
    const consistent = this.forces();
    this.workspace.state.multipliers.array.set(consistent.tail.array);
    this.attendance.bear(consistent.tail.array);
    this.scheme.restart?.(consistent);
    this.control?.restart(consistent);
    this.lastStep = 0;
  }

  /** For a step that misses the tolerance. False if it has to be taken all the same. */
  private shorten(h: number): boolean {
    if (this.subdivision.halve()) return true;
    const { time } = this.workspace.state;
    this.warn(
      'tolerance',
      `could not be met at t = ${brief(time)} s, not even by a step of ${brief(h)} s. Check for a load or a drive that jumps or grows without bound there.`,
    );
    return false;
  }

  private warn(key: string, message: string): void {
    if (!this.hasWarned) this.workspace.notify(['analysis', key], message);
    this.hasWarned = true;
  }

  private retry(h: number, time: number): void {
    const when = `t = ${brief(this.workspace.state.time)} s`;
    if (!this.subdivision.halve()) {
      const what = `no step from ${when} converged, not even one of ${brief(h)} s`;
      stopAt(
        this.newton,
        this.balance,
        time,
        what,
        'Check its stiffness, mass and loads, or try a smaller step or some damping.',
      );
    }
    if (!this.control && !this.workspace.system.blueprint.attendants.length)
      this.warn('step', `was too long to converge at ${when}. The solver halves it where it has to.`);
  }
}
