import { dependsOn, evaluate, type Formula } from '../../model/formula.js';
import { brief } from '../../model/problems.js';
import type { StateEntry } from '../../model/schema/states.js';
import { componentNames } from '../../model/signals.js';
import type { Signals } from '../kernel/signals.js';
import { applied, inverseOf } from '../../model/dense.js';
import type { Probe, Reading } from '../output/sensors.js';
import { SolverStop } from './stop.js';

/** Of Alexander's diagonally implicit Runge-Kutta scheme, which is of second order and L-stable. */
const STAGE = 1 - Math.SQRT1_2;
const MAX_ITERATIONS = 12;
const MAX_PARTS = 64;

/**
 * The first-order states. Before each step of the motion they are forecast from extrapolated sensors, so that loads and
 * drives are known functions of time to every scheme. After it they take the step again with the true readings.
 */
export class States {
  private readonly formulas: Formula[];
  private readonly probes: readonly Probe[];
  /** The sensors' components that are used: their names, readings and latest rates. */
  private readonly names: string[];
  private sensed: number[] = [];
  private trends: number[] = [];
  private readonly variables: Record<string, number> = {};
  private time = 0;
  /** The largest size of each state so far. */
  private peaks: number[] = [];

  constructor(
    entries: Record<string, StateEntry>,
    private readonly signals: Signals,
    probes: readonly Probe[],
    private readonly reading: () => Reading,
    /** With one, a step is taken in as many parts as it needs. */
    private readonly tolerance?: number,
  ) {
    const namesOf = ({ channel }: Probe): string[] => componentNames(channel.name, channel.size);
    const isUsed = (name: string): boolean =>
      !Object.hasOwn(entries, name) && this.formulas.some((formula) => dependsOn(formula, name));
    this.formulas = Object.values(entries).map(({ rate }) => rate);
    this.probes = probes.filter((probe) => namesOf(probe).some(isUsed));
    this.names = this.probes.flatMap(namesOf);
  }

  start(): void {
    this.sensed = this.sense();
    this.trends = this.sensed.map(() => 0);
    this.announce(0, [...this.signals.values]);
  }

  /** After an event, which sets some states and may make the sensors jump. The others stay as the drives have seen them. */
  restart(changes: Readonly<Record<string, number>> = {}): void {
    const { signals, time } = this;
    const values = signals.names.map((name, i) =>
      Object.hasOwn(changes, name) ? (signals.values[i] = changes[name]) : signals.valueAt(i, time),
    );
    this.sensed = this.sense();
    this.trends.fill(0);
    this.announce(time, values);
  }

  forecast(time: number): void {
    this.announce(time, this.stepTo(time));
  }

  /** The motion has reached this time. */
  correct(time: number): void {
    const sensed = this.sense();
    this.trends = sensed.map((value, i) => (value - this.sensed[i]) / (time - this.time));
    this.signals.values.set(this.stepTo(time));
    this.peaks = Array.from(this.signals.values, (value, i) => Math.max(Math.abs(value), this.peaks[i] ?? 0));
    [this.sensed, this.time] = [sensed, time];
  }

  private sense(): number[] {
    const reading = this.reading();
    return this.probes.flatMap(({ channel, read }) => read(reading).slice(0, channel.size));
  }

  private announce(time: number, values: number[]): void {
    const rates = this.ratesAt(time, values);
    const lost = rates.findIndex((rate) => !Number.isFinite(rate));
    if (lost >= 0) {
      throw new SolverStop({
        path: ['states', this.signals.names[lost]],
        message: `has no finite rate at t = ${brief(time)}. Check its expression, and that its control loop is stable.`,
      });
    }
    this.signals.forecast(this.time, time, values, rates);
  }

  private ratesAt(time: number, values: readonly number[]): number[] {
    const { variables } = this;
    this.names.forEach((name, i) => (variables[name] = this.sensed[i] + (time - this.time) * this.trends[i]));
    this.signals.names.forEach((name, i) => (variables[name] = values[i]));
    variables.t = time;
    return this.formulas.map((formula) => evaluate(formula, variables));
  }

  private stepTo(time: number): number[] {
    const { tolerance, peaks } = this;
    let values = this.march(time, 1);
    for (let parts = 2; tolerance && parts <= MAX_PARTS; parts *= 2) {
      const coarse = values;
      values = this.march(time, parts);
      // At second order the error that is left is a third of the change.
      if (
        values.every(
          (value, i) =>
            Math.abs(value - coarse[i]) / 3 <= tolerance * Math.max(Math.abs(value), peaks[i] ?? 0),
        )
      )
        break;
    }
    return values;
  }

  private march(time: number, parts: number): number[] {
    const h = (time - this.time) / parts;
    let values = [...this.signals.values];
    for (let left = parts - 1; left >= 0; left--) {
      const end = time - left * h;
      const stage = this.implicit(end - (1 - STAGE) * h, STAGE * h, values);
      values = this.implicit(
        end,
        STAGE * h,
        values.map((value, i) => value + (1 / STAGE - 1) * (stage[i] - value)),
      );
    }
    return values;
  }

  /** Solves y = base + span·rate(y). Where a rate jumps there may be no solution, and the rate at `base` is taken. */
  private implicit(time: number, span: number, base: number[]): number[] {
    const first = this.ratesAt(time, base);
    let [values, rates] = [base, first];
    for (let count = 0; count < MAX_ITERATIONS; count++) {
      const sizes = values.map((value, i) => Math.abs(value) + Math.abs(base[i]) + span * Math.abs(rates[i]));
      const misfits = values.map((value, i) => value - base[i] - span * rates[i]);
      if (misfits.every((misfit, i) => Math.abs(misfit) <= 1e-10 * sizes[i])) return values;
      const columns = values.map((_, j) => {
        const nudge = 1e-7 * (sizes[j] || 1);
        return this.ratesAt(time, values.with(j, values[j] + nudge)).map(
          (rate, i) => (rate - rates[i]) / nudge,
        );
      });
      const inverse = inverseOf(
        values.map((_, i) => columns.map((column, j) => Number(i === j) - span * column[i])),
      );
      if (!inverse) break;
      const corrections = applied(inverse, misfits);
      values = values.map((value, i) => value - corrections[i]);
      if (corrections.every((correction, i) => Math.abs(correction) <= 1e-12 * sizes[i])) return values;
      rates = this.ratesAt(time, values);
    }
    return base.map((value, i) => value + span * first[i]);
  }
}
