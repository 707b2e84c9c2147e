import { dependsOn, evaluate } from '../../model/formula.js';
import { brief } from '../../model/problems.js';
import type { EventEntry } from '../../model/schema/events.js';
import { componentNames } from '../../model/signals.js';
import type { Occurrence } from '../../results/run.js';
import type { ContactSteps } from '../contact/steps.js';
import type { Balance } from '../integrators/balance.js';
import type { Reals } from '../linalg/heap.js';
import { readingOf, type Probe } from '../output/sensors.js';
import type { CompiledModel } from '../system/compile.js';
import { Switchboard } from '../system/switchboard.js';
import type { Workspace } from './analysis.js';
import { firstCrossing, marginOf, type Verdict } from './crossing.js';
import type { States } from './states.js';
import { SolverStop } from './stop.js';

/** Steps that are cut in a row with nothing happening, as where a trial step misjudges a contact. */
const MAX_CUTS = 2;
const MAX_JOLTS = 8;
/** An event that happens so often within one step switches its own cause back and forth. */
const CHATTER = 20;
/** A prescribed motion or its speed jumps if an event changes it by this share. */
const JUMP = 1e-9;

/** So that `t > 0.3` holds at the end of a step that is meant to end there, however that was rounded. */
const justAfter = (time: number): number => time * (1 + 16 * Number.EPSILON) + Number.MIN_VALUE;

interface Watch extends EventEntry {
  name: string;
  count: number;
  /** In the last state that was taken. */
  verdict: Verdict;
  /** How often it has happened since a time less than a step ago. */
  burst: { since: number; count: number };
}

/**
 * Watches the conditions of events. A step at whose end one holds is solved again, shorter, until it ends where that comes
 * true. Only then is it taken, so nothing ever has to be undone.
 */
export class Events {
  /** Those that nobody has taken out yet. */
  readonly occurrences: Occurrence[] = [];
  /** Those that may still happen. */
  private watches: Watch[];
  private readonly probes: { probe: Probe; names: string[] }[];
  private readonly switchboard: Switchboard;
  private readonly saved: Record<'q' | 'v', Reals>;
  private cuts = 0;

  constructor(
    compiled: CompiledModel,
    probes: readonly Probe[],
    private readonly workspace: Workspace,
    private readonly balance: Balance,
    private readonly states: States,
    private readonly contacts?: ContactSteps,
  ) {
    const { events, sensors } = compiled.model;
    this.watches = Object.entries(events).map(([name, entry]) => ({
      ...entry,
      name,
      count: 0,
      verdict: { holds: false, margin: -Infinity },
      burst: { since: 0, count: 0 },
    }));
    this.probes = probes
      .filter(({ channel }) => Object.hasOwn(sensors, channel.name))
      .map((probe) => ({ probe, names: componentNames(probe.channel.name, probe.channel.size) }))
      .filter(({ names }) => names.some((name) => this.watches.some(({ when }) => dependsOn(when, name))));
    this.switchboard = new Switchboard(compiled, workspace, contacts);
    this.saved = { q: workspace.system.vector(), v: workspace.system.vector() };
  }

  /**
   * After a step of size h to `time` is solved: the share of it to take, which is then the one that is solved.
   * Nothing if `solve` has failed.
   */
  locate(h: number, time: number, solve: (share: number) => boolean): number | undefined {
    const armed = this.watches.filter(({ verdict }) => !verdict.holds);
    const end = armed.length ? this.foresee(armed, h, time) : [];
    if (this.cuts >= MAX_CUTS || !end.some(({ holds }) => holds)) {
      this.cuts = 0;
      return 1;
    }
    this.cuts++;
    const startTime = this.workspace.state.time;
    let solved = 1;
    const share = firstCrossing(
      armed.map(({ verdict }) => verdict),
      end,
      (part) => {
        solved = solve(part) ? part : NaN;
        return solved ? this.foresee(armed, part * h, startTime + part * h) : undefined;
      },
    );
    return solved === share || solve(share) ? share : undefined;
  }

  /** Lets happen what is due in the present state, and what that makes due. Tells whether anything did. */
  happen(step: number): boolean {
    const happened: Watch[] = [];
    for (;;) {
      const others = this.watches.filter((watch) => !happened.includes(watch));
      const verdicts = others.length ? this.judge(others) : [];
      const due = others.filter((watch, i) => verdicts[i].holds && !watch.verdict.holds);
      others.forEach((watch, i) => (watch.verdict = verdicts[i]));
      if (!due.length) return happened.length > 0;
      for (const watch of due) this.note(watch, step);
      this.apply(due);
      happened.push(...due);
      this.watches = this.watches.filter(({ repeat, count }) => repeat || !count);
      this.cuts = 0;
    }
  }

  private note(watch: Watch, step: number): void {
    const { time } = this.workspace.state;
    const { name, burst } = watch;
    if (time - burst.since > step) [burst.since, burst.count] = [time, 0];
    if (++burst.count > CHATTER)
      throw new SolverStop({
        path: ['events', name],
        message: `has happened ${CHATTER} times within one step by t = ${brief(time)} s. Leave a gap between its condition and the one that undoes it, or use a smaller step.`,
      });
    watch.count++;
    this.occurrences.push({ name, time });
  }

  private apply(due: readonly Watch[]): void {
    const { system, state } = this.workspace;
    const { constraints, blueprint } = system;
    const { time } = state;
    const isOn = (row: number): boolean => !constraints.groups.findLast(({ first }) => first <= row)!.isOff;
    const drives = constraints.drives
      .filter(({ row }) => isOn(row))
      .map(({ row, motion }) => ({ row, motion, value: motion.moveTo(time).value, rate: motion.rate }));

    this.states.restart(
      Object.fromEntries(
        due.flatMap(({ name, count }) => [
          [name, count],
          [`${name}.t`, time],
        ]),
      ),
    );
    for (const { switchOn, switchOff } of due) {
      for (const name of switchOff) this.switchboard.set(blueprint.switches.get(name)!, false);
      for (const name of switchOn) this.switchboard.set(blueprint.switches.get(name)!, true);
    }

    const { name } = due[0];
    const running = drives.filter(({ row }) => isOn(row));
    for (const { row, motion, value } of running) {
      const jump = Math.abs(motion.moveTo(time).value - value);
      if (jump <= JUMP * Math.max(blueprint.size, Math.abs(value))) continue;
      throw new SolverStop({
        path: constraints.itemOf(row),
        message: `its prescribed motion jumps by ${brief(jump)} when "${name}" happens at t = ${brief(time)} s. Let it go on from where it is, as "${name}*(t - ${name}.t)" does.`,
      });
    }
    this.settle(running.some(({ motion, rate }) => motion.rate !== rate));
  }

  /** The states' rates set the speeds of drives, and may depend on the velocities that those and the latches leave. */
  private settle(hasNewSpeeds: boolean): void {
    const { system, state } = this.workspace;
    const speeds = (): number[] =>
      system.constraints.drives.map(({ motion }) => motion.moveTo(state.time).rate);
    for (let pass = 0; pass < MAX_JOLTS && (hasNewSpeeds || !pass); pass++) {
      this.switchboard.settle(hasNewSpeeds);
      const before = speeds();
      this.states.restart();
      hasNewSpeeds = speeds().some((speed, i) => Math.abs(speed - before[i]) > JUMP * Math.abs(before[i]));
    }
  }

  /** At the end of the step that is solved but not yet taken. */
  private foresee(watches: readonly Watch[], h: number, time: number): Verdict[] {
    const { system, state, stencil, drift, baseVelocity, massGain, velocityGain } = this.balance;
    const { heap, coordinateCount: n } = system;
    const { saved } = this;
    const unknowns = this.contacts?.corrected ?? this.balance.unknowns;
    const startTime = state.time;
    heap.scale(n, saved.q, 1, state.q);
    heap.scale(n, saved.v, 1, state.v);
    heap.combine(n, state.q, 1, saved.q, 1, unknowns);
    // In these schemes the balance is that of the whole step's change of momentum.
    if (stencil.constraints === 0.5 || !stencil.forces)
      heap.combine3(n, state.v, 1, saved.v, h * massGain, unknowns, -h * massGain, drift);
    else heap.combine(n, state.v, 1, baseVelocity, velocityGain, unknowns);
    state.time = time;
    const verdicts = this.judge(watches);
    state.time = startTime;
    heap.scale(n, state.q, 1, saved.q);
    heap.scale(n, state.v, 1, saved.v);
    return verdicts;
  }

  /** States are read as loads and drives see them, which is the same before and after a step is taken. */
  private judge(watches: readonly Watch[]): Verdict[] {
    const { system, state, projection } = this.workspace;
    const { signals } = system.blueprint;
    const reading = readingOf(this.workspace, () => projection.accelerations());
    const variables: Record<string, number> = { t: justAfter(state.time) };
    signals.names.forEach((name, i) => (variables[name] = signals.valueAt(i, state.time)));
    for (const { probe, names } of this.probes) {
      const value = probe.read(reading);
      names.forEach((name, i) => (variables[name] = value[i]));
    }
    return watches.map(({ when }) => ({
      holds: Boolean(evaluate(when, variables)),
      margin: marginOf(when, variables),
    }));
  }
}
