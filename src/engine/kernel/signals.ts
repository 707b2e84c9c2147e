import { evaluate, type Formula } from '../../model/formula.js';

/** In the engine's formulas a state goes by its number, so that a kernel serves whatever it is called. */
export const stateVariable = (index: number): string => `$${index}`;
export const stateIndex = (variable: string): number | undefined =>
  variable.startsWith('$') ? Number(variable.slice(1)) : undefined;

interface Knot {
  time: number;
  values: Float64Array;
  rates: Float64Array;
}

/** The first-order states as loads and drives see them: known functions of time over the present step. */
export class Signals {
  readonly names: readonly string[];
  /** The states themselves at the end of the last step. They differ from its forecast by a term of third order. */
  readonly values: Float64Array;
  private from: Knot;
  private to: Knot;

  constructor(starts: Readonly<Record<string, { initial: number }>> = {}) {
    this.names = Object.keys(starts);
    this.values = Float64Array.from(Object.values(starts), ({ initial }) => initial);
    [this.from, this.to] = [0, 1].map(() => ({
      time: 0,
      values: this.values.slice(),
      rates: this.values.map(() => 0),
    }));
  }

  /** Sets the end of a step, which starts where the last one ended or, if that is tried again, where it began. */
  forecast(startTime: number, time: number, values: ArrayLike<number>, rates: ArrayLike<number>): void {
    if (this.to.time === startTime) [this.from, this.to] = [this.to, this.from];
    this.to.time = time;
    this.to.values.set(values);
    this.to.rates.set(rates);
  }

  valueAt(index: number, time: number): number {
    return this.between(this.from.values[index], this.to.values[index], time);
  }

  rateAt(index: number, time: number): number {
    return this.between(this.from.rates[index], this.to.rates[index], time);
  }

  accelerationOf(index: number): number {
    const { from, to } = this;
    return to.time > from.time ? (to.rates[index] - from.rates[index]) / (to.time - from.time) : 0;
  }

  evaluate(formula: Formula, time: number): number {
    const states = this.names.map((_, i) => [stateVariable(i), this.valueAt(i, time)]);
    return evaluate(formula, { ...Object.fromEntries(states), t: time });
  }

  private between(first: number, last: number, time: number): number {
    const { from, to } = this;
    return time >= to.time ? last : first + ((last - first) * (time - from.time)) / (to.time - from.time);
  }
}
